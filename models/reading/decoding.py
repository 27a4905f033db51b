"""Files as people save them: within a size limit, in any of the usual encodings."""

import codecs
import os
import re
from pathlib import Path

from ..errors import InputError, quoted
from ..text import Text

# UTF-32 comes first, as its little-endian mark begins with UTF-16's.
_MARKS = {
    codecs.BOM_UTF32_LE: "utf-32-le",
    codecs.BOM_UTF32_BE: "utf-32-be",
    codecs.BOM_UTF16_LE: "utf-16-le",
    codecs.BOM_UTF16_BE: "utf-16-be",
    codecs.BOM_UTF8: "utf-8",
}
_CONTROL = re.compile(r"[\x00-\x08\x0e-\x1f]")
# No western word has four accented letters in a row; Cyrillic and Asian code pages have little else.
_FOREIGN_RUN = re.compile(rb"[\xa1-\xff]{4}")
# á, ç, õ and their kin in UTF-8, which in Windows-1252 would be Ã and a symbol.
_UTF8_LETTER = re.compile(rb"\xc3[\xa1-\xbc]")
_SAMPLE_BYTES = 4096
_END_OF_DOS_FILE = "\x1a"

_NOT_TEXT = Text(
    "This is not a text file, or it is damaged. Save it as plain text in UTF-8.",
    "Este não é um arquivo de texto, ou está danificado. Salve-o como texto simples em UTF-8.",
)
_UNKNOWN_ENCODING = Text(
    "This file mixes encodings or uses one that cannot be told for sure. Save it as UTF-8.",
    "Este arquivo mistura codificações ou usa uma que não se pode identificar. Salve-o em UTF-8.",
)
_MISSING = Text(
    "There is no file {name}. Check its name and folder.",
    "O arquivo {name} não existe. Confira o nome e a pasta.",
)
_FOLDER = Text(
    "{name} is a folder. Name a file in it.", "{name} é uma pasta. Indique um arquivo dentro dela."
)
_UNREADABLE = Text(
    "{name} cannot be read ({reason}). Check its name and permissions.",
    "Não foi possível ler {name} ({reason}). Confira o nome e as permissões.",
)
_TOO_LARGE = Text(
    "{name} is larger than the limit of {limit} bytes. Check that it is the right file.",
    "{name} passa do limite de {limit} bytes. Confira se é o arquivo certo.",
)


def decode(data: bytes, field: str) -> str:
    """The text in UTF-8, UTF-16, UTF-32 (with or without a byte-order mark) or Windows-1252."""
    for encoding in _likely_encodings(data):
        try:
            text = data.decode(encoding).lstrip("\ufeff").removesuffix(_END_OF_DOS_FILE)
        except UnicodeDecodeError:
            continue
        if _CONTROL.search(text):
            continue
        if encoding == "cp1252" and not _looks_western(data):
            raise InputError(field, _UNKNOWN_ENCODING)
        return text
    raise InputError(field, _NOT_TEXT)


def read_limited(path: str | os.PathLike[str], limit_bytes: int, field: str) -> bytes:
    """The file's bytes. No more than the limit is ever read, so a pipe is as safe as a file."""
    file = Path(path)
    # The end of a long path is the part that tells which file it is.
    name = quoted(file if len(str(file)) <= 60 else f"…{str(file)[-59:]}")
    try:
        if file.is_dir():
            raise IsADirectoryError
        with file.open("rb") as stream:
            data = stream.read(limit_bytes + 1)
    except FileNotFoundError:
        raise InputError(field, _MISSING.format(name=name)) from None
    except IsADirectoryError:
        raise InputError(field, _FOLDER.format(name=name)) from None
    except (OSError, ValueError) as error:
        reason = getattr(error, "strerror", None) or error
        raise InputError(field, _UNREADABLE.format(name=name, reason=reason)) from None
    if len(data) > limit_bytes:
        raise InputError(field, _TOO_LARGE.format(name=name, limit=limit_bytes))
    return data


def _looks_western(data: bytes) -> bool:
    return not (_FOREIGN_RUN.search(data) or _UTF8_LETTER.search(data))


def _likely_encodings(data: bytes) -> list[str]:
    for mark, encoding in _MARKS.items():
        if data.startswith(mark):
            return [encoding]
    sample = data[:_SAMPLE_BYTES]
    if b"\0" not in sample:
        return ["utf-8", "cp1252"]
    # In wide encodings most of the high bytes of Latin text are zero.
    zero = [2 * sample[offset::4].count(0) > len(sample[offset::4]) for offset in range(4)]
    order = "le" if sample[1::2].count(0) > sample[::2].count(0) else "be"
    if sum(zero) >= 3:
        return [f"utf-32-{order}"]
    return [f"utf-16-{order}"] if any(zero) else []
