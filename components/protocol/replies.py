"""What the page is told of a job, in both languages since a message may outlast the choice of one."""

from surto.models.errors import InputError
from surto.models.text import LANGUAGES, Text


def in_both(text: Text) -> dict[str, str]:
    return {language: text(language) for language in LANGUAGES}


def failure(error: InputError) -> dict[str, object]:
    return {"state": "failed", "field": error.field, "error": in_both(error.message)}
