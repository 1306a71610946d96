"""Readers that owe nothing to the code under test, and another party's certificates."""

import io
import json
import shutil
import subprocess
import threading
from contextlib import contextmanager
from datetime import UTC, datetime, timedelta
from functools import cache
from http.server import BaseHTTPRequestHandler, HTTPServer
from tempfile import NamedTemporaryFile

import pikepdf
import pytest
from asn1crypto import keys as asn1_keys
from asn1crypto import tsp
from cryptography import x509
from cryptography.hazmat.primitives import hashes, serialization
from cryptography.hazmat.primitives.asymmetric import rsa
from cryptography.hazmat.primitives.serialization import pkcs12
from cryptography.x509.oid import ExtendedKeyUsageOID, NameOID
from PIL import Image
from pyhanko.sign.timestamps import DummyTimeStamper

from reports.pki.pades import to_asn1


def poppler(program, content, *after):
    return _run(program, content, *after).decode(errors="replace")


def picture(content, dots):
    """The first page, in shades of grey."""
    return Image.open(io.BytesIO(_run("pdftoppm", content, "-l", "1", "-r", str(dots), "-gray")))


def _run(program, content, *after):
    if not shutil.which(program):
        pytest.skip(f"No {program}: run `apt-get install poppler-utils`.")
    with NamedTemporaryFile(suffix=".pdf") as file:
        file.write(content)
        file.flush()
        done = subprocess.run([program, file.name, *after], capture_output=True, timeout=120)
    return done.stdout


def pages(content):
    """Each page's text, without any white space."""
    return [
        "".join(page.split())
        for page in poppler("pdftotext", content, "-raw", "-").split("\f")[:-1]
    ]


def says(content):
    return "".join(pages(content))


def attached(content, name):
    with pikepdf.open(io.BytesIO(content)) as pdf:
        return json.loads(pdf.attachments[name].get_file().read_bytes())


def certify(name, *, key=None, days=365, signs=True, time_stamps=False, extensions=(), issuer=None):
    """A key and its certificate, from a made-up public authority or from `issuer`, another such
    pair. `extensions` are all critical, and take the place of the key usage if they have one.
    """
    key, now = key or rsa.generate_private_key(65537, 2048), datetime.now(UTC)
    authority = x509.Name([x509.NameAttribute(NameOID.COMMON_NAME, "Example public CA")])
    builder = x509.CertificateBuilder(
        issuer[1].subject if issuer else authority,
        x509.Name([x509.NameAttribute(NameOID.COMMON_NAME, name)]),
        key.public_key(),
        x509.random_serial_number(),
        now - timedelta(days=30),
        now + timedelta(days=days),
    )
    usage = x509.KeyUsage(signs, False, not signs, False, False, False, False, False, False)
    purpose = [x509.ExtendedKeyUsage([ExtendedKeyUsageOID.TIME_STAMPING])] if time_stamps else []
    for extension in {each.oid: each for each in (usage, *purpose, *extensions)}.values():
        builder = builder.add_extension(extension, critical=True)
    return key, builder.sign(issuer[0] if issuer else _authority_key(), hashes.SHA256())


@cache
def _authority_key():
    return rsa.generate_private_key(65537, 2048)


def p12(name, password="file password", chain=None, **options):
    key, certificate = certify(name, **options)
    encryption = serialization.BestAvailableEncryption(password.encode())
    return pkcs12.serialize_key_and_certificates(None, key, certificate, chain, encryption)


@contextmanager
def time_stamp_service(garbled=False, at=None, for_another=False, **options):
    """An RFC 3161 service on loopback. Yields its address. `options` are `certify`'s."""
    key, certificate = certify("Example time-stamp service", **{"time_stamps": True} | options)
    der = key.private_bytes(
        serialization.Encoding.DER, serialization.PrivateFormat.PKCS8, serialization.NoEncryption()
    )
    stamper = DummyTimeStamper(
        to_asn1(certificate), asn1_keys.PrivateKeyInfo.load(der), fixed_dt=at
    )

    class Handler(BaseHTTPRequestHandler):
        def do_POST(self):
            asked = tsp.TimeStampReq.load(self.rfile.read(int(self.headers["Content-Length"])))
            if for_another:
                asked["message_imprint"]["hashed_message"] = bytes(32)
            body = b"<html>" if garbled else stamper.request_tsa_response(asked).dump()
            self.send_response(200)
            self.send_header("Content-Type", "application/timestamp-reply")
            self.send_header("Content-Length", str(len(body)))
            self.end_headers()
            self.wfile.write(body)

        def log_message(self, *args):
            pass

    with HTTPServer(("127.0.0.1", 0), Handler) as server:
        threading.Thread(target=server.serve_forever, args=[0.02], daemon=True).start()
        try:
            yield f"http://127.0.0.1:{server.server_port}/"
        finally:
            server.shutdown()
