"""Results go to standard output, and everything meant for a person to standard error."""

import csv
import errno
import io
import json
import math
import os
import sys
from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from contextlib import contextmanager
from functools import cache
from numbers import Integral, Real
from pathlib import Path

import typer

SIGNIFICANT_DIGITS = 10

# Windows reports a closed pipe as EINVAL.
_READER_LEFT = (errno.EPIPE, errno.EINVAL)


def prepare_streams() -> None:
    """Files and pipes get UTF-8 on every system. A terminal keeps its encoding and escapes what it lacks."""
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(
                encoding=stream.encoding if stream.isatty() else "utf-8", errors="backslashreplace"
            )


def tell(message: str) -> None:
    """One line on standard error. What a file says cannot steer the terminal."""
    line = "".join(char if char.isprintable() else repr(char)[1:-1] for char in " ".join(message.split()))
    print(f"surto: {line}", file=sys.stderr, flush=True)


def write(text: str) -> None:
    try:
        sys.stdout.write(text)
        sys.stdout.flush()
    except OSError as error:
        # Python flushes again as it exits, which would fail in the same way.
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
        if error.errno in _READER_LEFT:
            raise typer.Exit(0) from None
        tell(f"The output is incomplete: {error.strerror}.")
        raise typer.Exit(1) from None


def write_file(path: Path, content: str | bytes, option: str = "--output") -> None:
    try:
        if isinstance(content, bytes):
            path.write_bytes(content)
        else:
            path.write_text(content, encoding="utf-8")
    except OSError as error:
        reason = f"it cannot be written ({error.strerror}). Name a file in a folder that you can write to."
        raise typer.BadParameter(reason, param_hint=option) from None


def write_json(document: object) -> None:
    # ASCII survives every shell's redirection.
    write(json.dumps(document, indent=2, allow_nan=False) + "\n")


def write_csv(columns: Mapping[str, Iterable[object]]) -> None:
    """A small table that holds no user's text. NaN is an empty cell."""
    text = io.StringIO()
    writer = csv.writer(text, lineterminator="\n")
    writer.writerow(columns)
    writer.writerows(zip(*(map(_cell, column) for column in columns.values()), strict=True))
    write(text.getvalue())


def write_blocks(blocks: Iterable[Mapping[str, Sequence[object]]]) -> None:
    """One CSV table from blocks of rows, each printed as it comes. A column is all text or all numbers."""
    for index, block in enumerate(blocks):
        if index == 0:
            write(",".join(map(_text_cell, block)) + "\n")
        texts = [any(isinstance(cell, str) for cell in column[:1]) for column in block.values()]
        # One format for a whole row is quicker than the csv module, over millions of rows.
        row = ",".join("%s" if text else f"%.{SIGNIFICANT_DIGITS}g" for text in texts) + "\n"
        columns = [
            map(_text_cell, column) if text else column
            for column, text in zip(block.values(), texts, strict=True)
        ]
        write("".join(map(row.__mod__, zip(*columns, strict=True))))


def never_a_formula(text: str) -> str:
    """With the mark that makes a spreadsheet keep it as text, where it needs one."""
    return f"'{text}" if text.lstrip().startswith(("=", "+", "-", "@")) else text


@cache
def _text_cell(text: str) -> str:
    """A terminal must not take it for a command."""
    text = never_a_formula("".join(char if char.isprintable() else " " for char in text))
    return '"' + text.replace('"', '""') + '"' if any(mark in text for mark in ',;"') else text


@contextmanager
def progress(label: str) -> Iterator[Callable[[float], None]]:
    """Gives a function that shows the share done, if standard error is a terminal."""
    shown = ""

    def show(share: float) -> None:
        nonlocal shown
        if sys.stderr.isatty() and (line := f"surto: {label} {share:.0%}") != shown:
            shown = line
            print(f"\r{line}", end="", file=sys.stderr, flush=True)

    try:
        yield show
    finally:
        if shown:
            print(f"\r{' ' * len(shown)}\r", end="", file=sys.stderr, flush=True)


def write_aligned(rows: Sequence[Sequence[str]]) -> None:
    widths = [max(map(len, column)) for column in zip(*rows, strict=True)]
    write("".join("  ".join(map(str.ljust, row, widths)).rstrip() + "\n" for row in rows))


def _cell(value: object) -> object:
    if isinstance(value, Real) and not isinstance(value, Integral):
        # Adding zero turns -0.0 into 0.0.
        return "" if math.isnan(value) else f"{float(value) + 0.0:.{SIGNIFICANT_DIGITS}g}"
    return value
