"""The walk-throughs are served whole, and name only what the page really shows."""

import json
import re
from urllib.parse import urljoin

import pytest
from folders import ROOT

from surto.components.features import FEATURES
from surto.components.features.manual.link import help_link
from surto.components.features.manual.pages import FOLDER, PAGES
from surto.components.page import create_app
from surto.models.text import LANGUAGES

PREFIX = "/health-office/"


@pytest.fixture(scope="module")
def client():
    return create_app(url_base_pathname=PREFIX).server.test_client()


def source(language, name):
    return (FOLDER / language / f"{name}.md").read_text("utf-8")


@pytest.mark.parametrize("language", LANGUAGES)
@pytest.mark.parametrize("name", PAGES)
def test_a_page_and_all_that_it_names_are_served_under_a_prefix(client, language, name):
    address = f"{PREFIX}manual/{language}/{name}.html"
    page = client.get(address).text
    assert f'<html lang="{language}-' in page
    assert f"<h1>{source(language, name).splitlines()[0].removeprefix('# ')}</h1>" in page
    for target in set(re.findall(r'(?:href|src)="(?!data:)([^"]+)"', page)):
        found = urljoin(address, target)
        assert found.startswith(PREFIX), target
        # Dash answers any unknown address with the dashboard, so the status alone proves nothing.
        with client.get(found) as reply:
            assert (b"react-entry-point" in reply.data) == (found == PREFIX), target
            kind = "image/webp" if target.endswith(".webp") else "text/html"
            assert (reply.status_code, reply.mimetype) == (200, kind), target


@pytest.mark.parametrize("file", ["missing.html", "missing.webp"])
def test_a_missing_file_is_not_found(client, file):
    assert client.get(f"{PREFIX}manual/en/{file}").status_code == 404


def test_each_door_has_a_walkthrough():
    pages = json.loads(getattr(help_link(), "data-pages"))
    assert set(pages) == {"scenarios", *(one.name for one in FEATURES if one.view and one.view.door)}
    assert set(pages.values()) == set(PAGES) - {"glossary"}


@pytest.mark.parametrize("name", PAGES)
def test_both_languages_have_the_same_steps_rows_and_pictures(name):
    english, portuguese = (
        re.findall(r"^## |^\| |\]\(.+?\)", source(language, name), re.MULTILINE) for language in LANGUAGES
    )
    assert english == portuguese


def test_every_name_in_bold_is_a_phrase_of_the_page():
    modules = [*ROOT.glob("components/**/*.py"), *ROOT.glob("models/catalog/**/*.py")]
    code = "".join(module.read_text("utf-8") for module in modules)
    texts = " ".join(" ".join(source(language, name).split()) for language in LANGUAGES for name in PAGES)
    names = re.findall(r"\*\*(.+?)\*\*", texts)
    assert names
    assert [name for name in names if f'"{name}"' not in code] == []
