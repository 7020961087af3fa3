"""Checks that a Mach-O file's ad-hoc signature holds the right hash for every page."""

import hashlib
import struct
import sys
from pathlib import Path

SIGNATURE_MAGIC = bytes.fromhex("fade0cc0")
CODE_DIRECTORY_MAGIC = 0xFADE0C02
AD_HOC = 2

image = Path(sys.argv[1]).read_bytes()
signature = image.rindex(SIGNATURE_MAGIC)
directory = signature + struct.unpack_from(">I", image, signature + 16)[0]
magic, _, _, flags, hashes, _, _, pages, limit, size, _, _, page_bits = struct.unpack_from(
    ">9I4B", image, directory
)
assert magic == CODE_DIRECTORY_MAGIC and flags & AD_HOC
assert limit == signature, "the signature must cover all that comes before it"

expected = b"".join(
    hashlib.sha256(image[start:min(start + (1 << page_bits), limit)]).digest()
    for start in range(0, limit, 1 << page_bits)
)
assert image[directory + hashes:][: pages * size] == expected
