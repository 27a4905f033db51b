"""Numbers as people type them, in English or Portuguese."""

import math
import re
import unicodedata

from ..errors import InputError, quoted
from ..text import Language, Text

MAX_LENGTH = 64

_DECIMAL_MARK = {"en": ".", "pt": ","}
_LOOKALIKES = str.maketrans("−–‒‑‐⁄∕’", "-----//'")
_NUMBER = re.compile(r"([+-]?) ?([0-9.,' ]+?)(e[+-]?[0-9]+)?", re.IGNORECASE)
_PLAIN = re.compile(r"[0-9]+[.,]?[0-9]*|[.,][0-9]+")
_AMBIGUOUS = re.compile(r"([1-9][0-9]{0,2})([.,])([0-9]{3})")
# Threes set apart by one kind of mark, then decimals after another.
_GROUPED = re.compile(r"(?P<whole>[1-9][0-9]{0,2}([.,' ])[0-9]{3}(\2[0-9]{3})*)((?!\2)[.,](?P<part>[0-9]*))?")

_EMPTY = Text("Type a number.", "Digite um número.")
_NOT_A_NUMBER = Text(
    "{typed} is not a number. Write it like 2.5, 1 000 000 or 1e6.",
    "{typed} não é um número. Escreva-o como 2,5, 1 000 000 ou 1e6.",
)
_TOO_LONG = Text(
    "{typed} is too long for a number. Use at most {limit} characters.",
    "{typed} é longo demais para um número. Use no máximo {limit} caracteres.",
)
_OUT_OF_RANGE = Text(
    "{typed} is too large or too small to compute with. Check its exponent.",
    "{typed} é grande ou pequeno demais para o cálculo. Confira o expoente.",
)
_BY_ZERO = Text("{typed} divides by zero. Check the fraction.", "{typed} divide por zero. Confira a fração.")
_EITHER = Text(
    "{typed} is ambiguous: its mark may set off thousands or decimals. Write {large} or {small}.",
    "{typed} é ambíguo: o separador pode ser de milhar ou decimal. Escreva {large} ou {small}.",
)


def parse_number(text: str, language: Language | None, field: str) -> float:
    """The finite number that `text` means. A trailing % is dropped: `30%` is 30.

    Only `1.500` and its like depend on `language`; with None they are refused.
    """
    if len(text) > MAX_LENGTH and len(text.strip()) > MAX_LENGTH:
        raise InputError(field, _TOO_LONG.format(typed=quoted(text), limit=MAX_LENGTH))
    tidy = _tidy(text)
    if not tidy:
        raise InputError(field, _EMPTY)
    terms = [_literal(term.strip(), language, field) for term in tidy.removesuffix("%").split("/")]
    # "1 100/3" could be a mixed number.
    if len(terms) > 2 or "" in terms or (len(terms) == 2 and " " in tidy.split("/")[0].strip("+- ")):
        raise InputError(field, _NOT_A_NUMBER.format(typed=quoted(text)))
    numerator, denominator = float(terms[0]), float(terms[1]) if len(terms) == 2 else 1.0
    if denominator == 0:
        raise InputError(field, _BY_ZERO.format(typed=quoted(text)))
    value = numerator / denominator
    vanished = value == 0 and terms[0].lower().partition("e")[0].strip("+-0.") != ""
    if vanished or not math.isfinite(value):
        raise InputError(field, _OUT_OF_RANGE.format(typed=quoted(text)))
    return value + 0.0


def _tidy(text: str) -> str:
    """Without the invisible marks and look-alikes that pasting brings. 10² must not turn into 102."""
    plain = (
        unicodedata.normalize("NFKC", char) if "\uff01" <= char <= "\uff5e" else char
        for char in text.strip()
        if unicodedata.category(char) != "Cf"
    )
    return " ".join("".join(plain).translate(_LOOKALIKES).split())


def _literal(term: str, language: Language | None, field: str) -> str:
    """`term` as Python writes it, or "" if it is no number."""
    number = _NUMBER.fullmatch(term)
    if not number:
        return ""
    sign, digits, exponent = number.groups("")
    # Nobody groups thousands before an exponent.
    if not exponent and (either := _AMBIGUOUS.fullmatch(digits)):
        whole, mark, part = either.groups()
        if language is None:
            large, small = sign + whole + part, f"{sign}{whole}{mark}{part}0"
            raise InputError(field, _EITHER.format(typed=quoted(term), large=large, small=small))
        return sign + whole + ("." if mark == _DECIMAL_MARK[language] else "") + part
    if _PLAIN.fullmatch(digits):
        return sign + digits.replace(",", ".") + exponent
    if grouped := _GROUPED.fullmatch(digits):
        return f"{sign}{re.sub('[^0-9]', '', grouped['whole'])}.{grouped['part'] or 0}{exponent}"
    return ""
