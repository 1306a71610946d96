import gzip

STYLE = "/static/bootstrap/css/bootstrap.min.css"
ACCEPT = {"accept-encoding": "gzip"}


def test_a_style_sheet_is_compressed_and_not_sent_twice(client, db):
    first = client.get(STYLE, headers=ACCEPT)
    assert b"Bootstrap" in gzip.decompress(first.getvalue())
    again = client.get(STYLE, headers=ACCEPT | {"if-none-match": first["ETag"]})
    assert again.status_code == 304
