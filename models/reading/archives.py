"""Files that come compressed: one in gzip, or several in a zip archive."""

import gzip
import io
import zipfile
import zlib
from collections.abc import Iterator

from ..errors import InputError
from ..text import Text
from .workbooks import ZIP_MARK

MOST_MEMBERS = 100

_TABLES = (".csv", ".tsv", ".txt", ".xlsx", ".xls", ".ods")
# Workbooks are zip archives too, and have one of these.
_WORKBOOK_PARTS = {"[Content_Types].xml", "mimetype"}
# A password is a RuntimeError, and so is a method of compression that Python lacks.
_DAMAGE = (OSError, EOFError, zlib.error, zipfile.BadZipFile, RuntimeError)

_DAMAGED = Text(
    "This compressed file is damaged or cut short. Download it again.",
    "Este arquivo compactado está danificado ou incompleto. Baixe-o de novo.",
)
_TOO_MANY = Text(
    "The archive has more than {limit} tables. Keep only those that are needed.",
    "O pacote tem mais de {limit} tabelas. Deixe só as necessárias.",
).format(limit=MOST_MEMBERS)


def unpacked(data: bytes, field: str, most_bytes: int, too_much: InputError) -> Iterator[tuple[str, bytes]]:
    """Each table's name in the archive and its content, `most_bytes` in all. A lone file's name is ""."""
    try:
        data = _gunzipped(data, most_bytes)
        members = _tables(data)
        if len(members) > MOST_MEMBERS:
            raise InputError(field, _TOO_MANY)
        # A member that is longer than it claims fails its checksum, so the sizes can be trusted.
        if max(len(data), sum(member.file_size for member in members)) > most_bytes:
            raise too_much
        if not members:
            yield "", data
            return
        with zipfile.ZipFile(io.BytesIO(data)) as archive:
            for member in members:
                with archive.open(member) as stream:
                    yield member.filename, stream.read(member.file_size + 1)
    except _DAMAGE:
        raise InputError(field, _DAMAGED) from None


def unpacked_size(data: bytes, most_bytes: int) -> int:
    """How many bytes of tables it holds, counted no further than just past `most_bytes`."""
    try:
        data = _gunzipped(data, most_bytes)
        return max(len(data), sum(member.file_size for member in _tables(data)))
    except _DAMAGE:
        return len(data)


def _gunzipped(data: bytes, most_bytes: int) -> bytes:
    return (
        gzip.GzipFile(fileobj=io.BytesIO(data)).read(most_bytes + 1) if data.startswith(b"\x1f\x8b") else data
    )


def _tables(data: bytes) -> list[zipfile.ZipInfo]:
    if not data.startswith(ZIP_MARK) or not zipfile.is_zipfile(io.BytesIO(data)):
        return []
    with zipfile.ZipFile(io.BytesIO(data)) as archive:
        if _WORKBOOK_PARTS & set(archive.namelist()):
            return []
        return [
            member
            for member in sorted(archive.infolist(), key=lambda member: member.filename)
            # macOS adds a hidden twin of each file.
            if member.filename.casefold().endswith(_TABLES)
            and not member.filename.rpartition("/")[2].startswith(".")
            and member.file_size
        ]
