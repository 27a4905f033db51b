"""Scenario files as bytes."""

import json
import re
from typing import Any

from ..errors import InputError, quoted
from ..reading.decoding import decode
from ..text import Text

MOST_BYTES = 8_000_000

# Half of an emoji, as left by a program that cut a name short. No file or reply can hold one.
_SURROGATE = re.compile("[\ud800-\udfff]")
_WRITTEN_SURROGATE = re.compile(rb"\\u[dD][89a-fA-F]|\xed[\xa0-\xbf]")


def well_formed(content: Any, source: bytes) -> Any:
    """JSON that was read from `source`, in UTF-8, with “�” for each lone surrogate."""
    if not _WRITTEN_SURROGATE.search(source):
        return content
    return json.loads(_SURROGATE.sub("\ufffd", json.dumps(content, ensure_ascii=False)))


def parse_json(data: bytes, field: str) -> Any:
    def once_each(pairs: list[tuple[str, Any]]) -> dict[str, Any]:
        content: dict[str, Any] = {}
        for key, value in pairs:
            if key in content:
                message = Text("{key} is given twice; keep one.", "{key} aparece duas vezes; deixe só um.")
                raise InputError(field, message.format(key=quoted(key)))
            content[key] = value
        return content

    text = decode(data, field)
    if not text.strip():
        raise InputError(
            field, Text("This is empty. Choose a saved scenario.", "Está vazio. Escolha um cenário salvo.")
        )
    try:
        return well_formed(json.loads(text, object_pairs_hook=once_each), text.encode())
    except InputError:
        raise
    except json.JSONDecodeError as error:
        message = Text(
            "This is not valid JSON at line {line}, column {column}. Check the commas, quotes and brackets "
            "there; decimals take a point.",
            "Isto não é um JSON válido na linha {line}, coluna {column}. Confira ali vírgulas, aspas e "
            "colchetes; decimais levam ponto.",
        )
        raise InputError(field, message.format(line=str(error.lineno), column=str(error.colno))) from None
    except (RecursionError, ValueError):
        message = Text(
            "This is nested too deeply, or holds too long a number, to be a scenario. Choose another file.",
            "Há níveis demais, ou um número longo demais, para ser um cenário. Escolha outro arquivo.",
        )
        raise InputError(field, message) from None
