"""Small files that unpack to much, and ordinary files that are large."""

import io
import struct
import zipfile
import zlib

from PIL import Image

MEGABYTE = 2**20


def deflated(start, filling, megabytes, end=b""):
    """Made from one packed megabyte, so that a gigabyte costs nothing to make."""

    def packed(data):
        packer = zlib.compressobj(9, wbits=-15)
        return packer.compress(data) + packer.flush(zlib.Z_FULL_FLUSH)

    block = filling * (MEGABYTE // len(filling))
    checksum = zlib.adler32(start)
    for _each in range(megabytes):
        checksum = zlib.adler32(block, checksum)
    body = packed(start) + packed(block) * megabytes + packed(end) + b"\x03\x00"
    return b"\x78\xda" + body + struct.pack(">I", zlib.adler32(end, checksum))


def pdf(*, objects=0, references=0, twice=False, filling=b" "):
    """One page, with that many megabytes more in its object stream or its cross-references."""
    bodies = [
        b"<</Type/Catalog/Pages 2 0 R>>",
        b"<</Type/Page/Parent 2 0 R/MediaBox[0 0 9 9]/Resources<<>>>>",
        b"<</Type/Pages/Count 1/Kids[3 0 R]/More[",
    ]
    index = b"1 0 3 %d 2 %d " % (len(bodies[0]), len(bodies[0] + bodies[1]))
    filters = b"[/FlateDecode/FlateDecode]" if twice else b"/FlateDecode"

    def stream(number, keys, data):
        data = zlib.compress(data) if twice else data
        head = b"%d 0 obj\n<<%s/Filter%s/Length %d>>" % (number, keys, filters, len(data))
        return head + b"\nstream\n" + data + b"\nendstream\nendobj\n"

    file = b"%PDF-1.7\n"
    rows = [(0, 0, 0), (2, 4, 0), (2, 4, 2), (2, 4, 1), (1, len(file), 0)]
    keys = b"/Type/ObjStm/N 3/First %d" % len(index)
    file += stream(4, keys, deflated(index + b"".join(bodies), filling, objects, b"]>>"))
    start = len(file)
    table = b"".join(struct.pack(">BIB", *row) for row in [*rows, (1, start, 0)])
    keys = b"/Type/XRef/Size 6/W[1 4 1]/Root 1 0 R"
    file += stream(5, keys, deflated(table, b"\0", references))
    return file + b"startxref\n%d\n%%%%EOF\n" % start


def png(width, height, *chunks, channels=4):
    """Blank, with eight bits to a channel."""
    size = (width * channels + 1) * height
    head = struct.pack(">IIBBBBB", width, height, 8, {1: 0, 3: 2, 4: 6}[channels], 0, 0, 0)
    pixels = deflated(bytes(size % MEGABYTE), b"\0", size // MEGABYTE)
    parts = [(b"IHDR", head), *chunks, (b"IDAT", pixels), (b"IEND", b"")]
    return b"\x89PNG\r\n\x1a\n" + b"".join(
        struct.pack(">I", len(data)) + kind + data + struct.pack(">I", zlib.crc32(kind + data))
        for kind, data in parts
    )


def png_of_text(megabytes, chunks=1):
    text = deflated(b"", b"a", megabytes)
    return png(9, 9, *((b"zTXt", b"note%d\0\0" % number + text) for number in range(chunks)))


def jpeg(size, mode="RGB", **options):
    content = io.BytesIO()
    Image.new(mode, size).save(content, "JPEG", **options)
    return content.getvalue()


def progressive_jpeg(width, height):
    """In CMYK. Only its heading is of that size, which is all that a decoder goes by."""
    small = jpeg((8, 8), "CMYK", progressive=True)
    place = small.index(b"\xff\xc2") + 5
    return small[:place] + struct.pack(">HH", height, width) + small[place + 4 :]


def office_file(root, megabytes=9, filling=b"a<a/>"):
    """An .xlsx for the root "workbook", and a .docx for "document"."""
    content = io.BytesIO()
    inside = filling * (megabytes * MEGABYTE // len(filling))
    with zipfile.ZipFile(content, "w", zipfile.ZIP_DEFLATED) as package:
        link = '<Relationship Id="a" Type="x/officeDocument" Target="main.xml"/>'
        package.writestr("_rels/.rels", f"<Relationships>{link}</Relationships>")
        package.writestr("main.xml", b"<%s>%s</%s>" % (root.encode(), inside, root.encode()))
    return content.getvalue()


def manual(pages, scan):
    """With a copy of the JPEG `scan` on each page."""
    import pikepdf

    content, book = io.BytesIO(), pikepdf.new()
    width, height = Image.open(io.BytesIO(scan)).size
    kind = pikepdf.Name
    facts = {"Subtype": kind.Image, "Filter": kind.DCTDecode, "ColorSpace": kind.DeviceRGB}
    for _each in range(pages):
        page = book.add_blank_page()
        picture = book.make_stream(scan, Width=width, Height=height, BitsPerComponent=8, **facts)
        page.Resources = pikepdf.Dictionary(XObject=pikepdf.Dictionary(Scan=picture))
        page.Contents = book.make_stream(b"612 0 0 792 0 0 cm /Scan Do")
    book.save(content, object_stream_mode=pikepdf.ObjectStreamMode.generate)
    return content.getvalue()
