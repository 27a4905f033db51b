"""Logs say what went wrong and where, but leave out the message, which may quote a visitor's data."""

import logging
import traceback
import warnings


def log_failure(what: str, error: BaseException) -> None:
    trace = "".join(traceback.format_tb(error.__traceback__))
    logging.getLogger("surto").error("%s failed with %s:\n%s", what, type(error).__name__, trace)


def _warning_without_message(
    message: Warning | str, category: type[Warning], filename: str, lineno: int, line: str | None = None
) -> str:
    return f"{filename}:{lineno}: {category.__name__}\n"


def hide_warning_messages() -> None:
    """Spreadsheet readers name cells and sheets in theirs."""
    warnings.formatwarning = _warning_without_message
