"""Fills in a page to print. It may include this folder's style sheet, chart and parts."""

from functools import cache, partial
from pathlib import Path

from jinja2 import Environment, FileSystemLoader, StrictUndefined

from surto.models.text import Language, Text

from .drawing import Drawing


@cache
def _templates(folder: Path) -> Environment:
    return Environment(
        loader=FileSystemLoader([folder, Path(__file__).parent]),
        autoescape=True,
        undefined=StrictUndefined,
        trim_blocks=True,
        lstrip_blocks=True,
    )


def render(template: Path, language: Language, **values: object) -> str:
    return (
        _templates(template.parent)
        .get_template(template.name)
        .render(
            language=language,
            say=lambda en, pt: Text(en, pt)(language),
            draw=partial(Drawing, language=language),
            **values,
        )
    )
