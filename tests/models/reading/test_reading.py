import json
import random

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from surto.models.errors import InputError
from surto.models.reading.decoding import decode, read_limited
from surto.models.reading.numbers import parse_number
from surto.models.text import format_number

SPELLINGS = {
    1e6: [
        "1.000.000",
        "1,000,000",
        "1 000 000",
        "1\u00a0000\u202f000",
        "1’000’000",
        "1e6",
        "1E+06",
        "\ufeff1000000\n",
    ],
    2.5: ["2,5", "2.5", " +2.50 ", "2,5%", "2.5 %", "5/2", "２．５", "\u200e2,5"],
    1234.56: ["1.234,56", "1,234.56", "1 234,56", "1234,56"],
    1234.567: ["1234.567", "1234,567", "1.234,567", "1,234.567"],
    0.5: ["0.500", "0,500", ".5", ",5", "1 / 2"],
    -3: ["-3", "−3", "– 3", "-3."],
    1500: ["1,5e3", "1.500e3", "1 500", "1.500,", "1500"],
    1 / 14: ["1/14", "1⁄14"],
    0: ["0", "-0", "0,000", "0e5", "0/3"],
}


@pytest.mark.parametrize("language", ["en", "pt", None])
def test_numbers_with_one_meaning_read_the_same_in_every_language(language):
    for value, spellings in SPELLINGS.items():
        assert {typed: parse_number(typed, language, "N") for typed in spellings} == dict.fromkeys(
            spellings, value
        )


def test_one_mark_before_three_digits_follows_the_language():
    assert [parse_number(typed, "en", "N") for typed in ("1.500", "1,500", "-12,345")] == [1.5, 1500, -12345]
    assert [parse_number(typed, "pt", "N") for typed in ("1.500", "1,500", "-12,345")] == [1500, 1.5, -12.345]


def test_without_a_language_the_ambiguity_is_named_and_both_mends_work():
    with pytest.raises(InputError, match=r"N: .*ambiguous.*1500 or 1\.5000"):
        parse_number("1.500", None, "N")
    assert [parse_number(mend, None, "N") for mend in ("1500", "1.5000")] == [1500, 1.5]


JUNK = [
    *["", " ", "%", ".", "e5", "5%%", "abc", "10 mil", "--1", "1-2", "1_000", "0x10", "10²", "1½"],
    *["nan", "inf", "-Infinity", "1e999", "1e-999", "9" * 100_000],
    *["1.2.3", "1,00,000", "1,000,00", "12 34", "1.000.000.5"],
    *["1 1/2", "1 100/3", "1/0", "1/2/3", "1/"],
]


@pytest.mark.parametrize("typed", JUNK, ids=lambda typed: repr(typed[:12]))
def test_what_is_no_number_is_refused_at_its_field(typed):
    with pytest.raises(InputError) as caught:
        parse_number(typed, "en", "parameters.N")
    assert caught.value.field == "parameters.N"
    assert len(str(caught.value)) < 200


@settings(derandomize=True, database=None, deadline=None)
@given(st.floats(-1e15, 1e15, allow_subnormal=False), st.sampled_from(["en", "pt"]))
def test_a_number_as_the_page_shows_it_reads_back(value, language):
    assert parse_number(format_number(value, language), language, "x") == pytest.approx(
        value, rel=1e-11, abs=0
    )


DOCUMENT = json.dumps({"name": "São João – “pico”", "days": 365}, ensure_ascii=False) + "\r\n"


@pytest.mark.parametrize("encoding", ["utf-8", "utf-16-le", "utf-16-be", "utf-32-le", "utf-32-be"])
@pytest.mark.parametrize("mark", ["", "\ufeff"])
@pytest.mark.parametrize("text", [DOCUMENT, "{}", "1", "a,b\n東京,1\n😷,2\n", ""])
def test_unicode_is_decoded_with_or_without_a_mark(encoding, mark, text):
    assert decode((mark + text).encode(encoding), "file") == text


@pytest.mark.parametrize("text", [DOCUMENT, "CONCEIÇÃO;“IRMÃ”;MAÇÃ\u00a0;nº;Poções"])
def test_windows_1252_is_decoded(text):
    assert decode(text.encode("cp1252"), "file") == text


@pytest.mark.parametrize(
    "data", ["Москва".encode("cp1251"), "北京".encode("gbk"), "São".encode() + b" Jos\xe9"]
)
def test_other_code_pages_and_mixtures_are_refused_rather_than_garbled(data):
    with pytest.raises(InputError, match="encodings"):
        decode(data, "file")


@pytest.mark.parametrize(
    "data",
    [
        b"\x89PNG\r\n\x1a\n\0\0\0\rIHDR",
        b"PK\x03\x04\x14\0",
        bytes(64),
        random.Random(1).randbytes(5000),
        DOCUMENT.encode("utf-16")[:-1],
    ],
    ids=["png", "zip", "zeros", "noise", "cut short"],
)
def test_binary_is_refused(data):
    with pytest.raises(InputError, match="file: This is not a text file"):
        decode(data, "file")


def test_a_file_is_read_up_to_its_limit_and_no_further(tmp_path):
    file = tmp_path / "ten.json"
    file.write_bytes(b"0123456789")
    assert read_limited(file, 10, "file") == b"0123456789"
    with pytest.raises(InputError, match="limit of 9 bytes"):
        read_limited(file, 9, "file")


@pytest.mark.parametrize(
    ("name", "message"),
    [("absent.json", "no file .*absent.json"), ("", "is a folder"), ("a\0b", "cannot be read")],
)
def test_what_is_no_file_is_refused(tmp_path, name, message):
    with pytest.raises(InputError, match=message):
        read_limited(tmp_path / name, 10, "file")
