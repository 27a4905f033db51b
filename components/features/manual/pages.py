"""Serves the Markdown of docs/walkthroughs as web pages. Their links are relative, so any prefix will do."""

import re
from functools import cache
from pathlib import Path

from flask import Blueprint, Response, abort, send_from_directory
from markdown_it import MarkdownIt

from surto.components.briefing.rendering import render
from surto.models.text import LANGUAGES, Language, Text

FOLDER = Path(__file__).parents[3] / "docs" / "walkthroughs"
PAGES = {
    "official": Text("With a spreadsheet", "Com uma planilha"),
    "planner": Text("With a scenario", "Com um cenário"),
    "teacher": Text("With a class", "Com uma turma"),
    "glossary": Text("Glossary", "Glossário"),
}
ROUTES = Blueprint("manual", __name__)

_LANGUAGE = f"<any({', '.join(LANGUAGES)}):language>"


@cache
def _html(language: Language, name: str) -> str:
    source = (FOLDER / language / f"{name}.md").read_text("utf-8")
    body = MarkdownIt().enable("table").render(re.sub(r"\.md\)", ".html)", source))
    title = source.partition("\n")[0].removeprefix("# ")
    pages = {page: label(language) for page, label in PAGES.items()}
    return render(
        Path(__file__).with_name("page.html"), language, title=title, body=body, name=name, pages=pages
    )


@ROUTES.get(f"/{_LANGUAGE}/<name>.html")
def page(language: Language, name: str) -> str:
    return _html(language, name) if name in PAGES else abort(404)


@ROUTES.get(f"/{_LANGUAGE}/<name>.webp")
def picture(language: Language, name: str) -> Response:
    # Python knows this type by itself only from 3.13.
    return send_from_directory(FOLDER / language, f"{name}.webp", mimetype="image/webp")
