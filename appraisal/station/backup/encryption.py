"""A stream under a passphrase: a header, then C2SP chunked encryption (Cobblestone-256)."""

import io
import os
import unicodedata
from typing import IO, Any

from cryptography.cobblestone import Cobblestone256Decryptor, Cobblestone256Encryptor
from cryptography.exceptions import InvalidTag
from cryptography.hazmat.primitives.kdf.scrypt import Scrypt

from appraisal.errors import Refused

MAGIC = b"appraisal encrypted backup 1\n"
SALT_BYTES = 16
CHUNK = 2**16


def _key(passphrase: str, salt: bytes) -> bytes:
    typed = unicodedata.normalize("NFKC", passphrase).encode()
    return Scrypt(salt, length=32, n=2**15, r=8, p=3).derive(typed)


class Encrypting(io.RawIOBase):
    def __init__(self, file: IO[bytes], passphrase: str) -> None:
        salt = os.urandom(SALT_BYTES)
        self._file, self._cipher = file, Cobblestone256Encryptor(_key(passphrase, salt), MAGIC)
        file.write(MAGIC + salt)

    def writable(self) -> bool:
        return True

    def write(self, data: Any) -> int:
        self._file.write(self._cipher.update(data))
        return len(data)

    def finish(self) -> None:
        self._file.write(self._cipher.finalize())


class Decrypting(io.RawIOBase):
    def __init__(self, file: IO[bytes], passphrase: str) -> None:
        salt = file.read(len(MAGIC) + SALT_BYTES)[len(MAGIC) :]
        self._file, self._cipher = file, Cobblestone256Decryptor(_key(passphrase, salt), MAGIC)
        self._ready, self._ended = bytearray(), False

    def readable(self) -> bool:
        return True

    def readinto(self, buffer: Any) -> int:
        while not self._ready and not self._ended:
            chunk = self._file.read(CHUNK)
            self._ended = not chunk
            try:
                self._ready += self._cipher.update(chunk) if chunk else self._cipher.finalize()
            except InvalidTag:
                raise Refused("The passphrase is wrong, or the backup is damaged.") from None
        count = min(len(buffer), len(self._ready))
        buffer[:count] = self._ready[:count]
        del self._ready[:count]
        return count
