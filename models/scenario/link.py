"""A scenario as the fragment of an address: `#v1.VIEW.DATA.end`, where the view may be left out.

DATA is the document's JSON in zlib, whose checksum shows damage, in URL-safe base 64. Browsers never send
a fragment, so it passes any proxy and stays out of logs.
assets/js/features/sharing/address.js writes the same format.
"""

import base64
import binascii
import json
import re
import zlib
from urllib.parse import unquote

from ..errors import InputError
from ..text import Text
from .files import MOST_BYTES, parse_json
from .scenario import Scenario

VERSION = 1
# Chromium's longest address is 2 MiB.
MOST_CHARACTERS = 2_000_000

_VERSION = re.compile(r"v([0-9]{1,6})\.")
# Mail and chat programs take the sentence's punctuation into a link.
_PARTS = re.compile(r"v[0-9]+\.(?:(?P<view>[\w-]{1,40})\.)?(?P<data>[\w-]+)\.end[.,;:!?)\]>]*", re.ASCII)

_DAMAGED = Text(
    "The link is cut short or damaged. Copy all of it, up to “.end”, or ask for the scenario's file.",
    "O link está cortado ou danificado. Copie-o inteiro, até “.end”, ou peça o arquivo do cenário.",
)
_OTHER_VERSION = Text(
    "This Surto reads links of version {known}, not {found}. If the link is newer, update Surto.",
    "Este Surto lê links da versão {known}, não {found}. Se o link for mais novo, atualize o Surto.",
)
_TOO_LARGE = Text(
    "The scenario is too large for a link. Send it as a file.",
    "O cenário é grande demais para um link. Envie-o como arquivo.",
)


def write_link(scenario: Scenario) -> str:
    """The page's address from its first `/`."""
    text = json.dumps(scenario.to_document(), ensure_ascii=False, separators=(",", ":")).encode()
    data = base64.urlsafe_b64encode(zlib.compress(text, 9)).decode().rstrip("=")
    fragment = f"v{VERSION}.{data}.end"
    if len(text) > MOST_BYTES or len(fragment) > MOST_CHARACTERS:
        raise InputError("link", _TOO_LARGE)
    return f"/#{fragment}"


def unpack_link(address: str) -> tuple[object, str | None]:
    """The unchecked document and the view of a whole address, or of its part from `#`."""
    fragment = address.partition("#")[2]
    if len(fragment) > MOST_CHARACTERS:
        raise InputError("link", _TOO_LARGE)
    # A long link may have been wrapped over several lines.
    fragment = "".join(unquote(fragment).split())
    if (version := _VERSION.match(fragment)) and int(version[1]) != VERSION:
        raise InputError("link", _OTHER_VERSION.format(known=VERSION, found=version[1]))
    if not version or not (parts := _PARTS.fullmatch(fragment)):
        raise InputError("link", _DAMAGED)
    return parse_json(_unpacked(parts["data"]), "link"), parts["view"]


def _unpacked(data: str) -> bytes:
    stream = zlib.decompressobj()
    try:
        text = stream.decompress(base64.urlsafe_b64decode(data + "=" * (-len(data) % 4)), MOST_BYTES + 1)
    except (binascii.Error, zlib.error):
        raise InputError("link", _DAMAGED) from None
    if len(text) > MOST_BYTES:
        raise InputError("link", _TOO_LARGE)
    if not stream.eof or stream.unused_data:
        raise InputError("link", _DAMAGED)
    return text
