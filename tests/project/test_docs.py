import ast
import importlib
import inspect
import re
import runpy
import textwrap

import pytest
import typer.main
from folders import ROOT

import surto
from surto.cli import app
from surto.models.catalog import MODELS

README = ROOT / "README.md"
MANUAL = sorted((ROOT / "docs").rglob("*.md"))
MODEL_PAGES = sorted((ROOT / "docs" / "models").glob("*.md"))
refreshed = runpy.run_path(str(ROOT / "scripts" / "model_tables.py"))["refreshed"]


def read(page):
    return page.read_text(encoding="utf-8")


def linked_files(page):
    targets = re.findall(r"\]\((?!\w+:)([^)#\s]+)", read(page))
    return {(page.parent / target).resolve() for target in targets}


@pytest.mark.parametrize("page", MODEL_PAGES, ids=lambda page: page.name)
def test_generated_tables_are_current(page):
    assert read(page) == refreshed(read(page)), "Run `make docs`."


def test_a_stale_table_is_rewritten_and_the_prose_kept():
    page = refreshed("Before\n<!-- hospital: parameters -->\nstale\n<!-- end -->\nAfter\n")
    assert page.startswith("Before\n") and page.endswith("<!-- end -->\nAfter\n")
    assert "stale" not in page
    assert re.search(r"^\| `R0i` .*\| 3 \|.*\| 0 to 15 by 0.01 \|", page, re.MULTILINE)


@pytest.mark.parametrize("name", MODELS)
def test_every_model_has_its_parameters_in_the_manual(name):
    """Models of one family share a page, and the table of the one that has the most."""
    pages = [read(page) for page in MODEL_PAGES if f"`{name}`" in read(page)]
    assert any(all(f"| `{parameter}` " in page for parameter in MODELS[name].parameter) for page in pages)


@pytest.mark.parametrize("page", [*ROOT.glob("*.md"), *MANUAL], ids=lambda page: page.name)
def test_links_lead_to_files(page):
    assert [str(file) for file in linked_files(page) if not file.exists()] == []


def test_the_readme_lists_every_page():
    assert set(MANUAL) <= linked_files(README)


def test_every_command_is_in_the_manual():
    described = re.findall(r"^## surto (\S+)", read(ROOT / "docs" / "cli.md"), re.MULTILINE)
    assert sorted(described) == sorted(typer.main.get_command(app).commands)


def api_rows(start):
    rows = re.findall(rf"^\| `({start}[\w.]*)` \|(.*)", read(ROOT / "docs" / "api.md"), re.MULTILINE)
    assert rows
    return rows


@pytest.mark.parametrize(("module", "row"), api_rows(r"surto\.models"), ids=lambda value: value[:30])
def test_a_package_exports_what_the_manual_promises_and_no_more(module, row):
    assert sorted(importlib.import_module(module).__all__) == sorted(re.findall(r"`(\w+)[`(]", row))


def public_names():
    modules = [importlib.import_module(module) for module, _ in api_rows(r"surto\.models")]
    return {name: getattr(module, name) for module in modules for name in module.__all__}


def test_the_promised_members_exist():
    exported = public_names()
    for name, row in api_rows("[A-Z]"):
        members = {*dir(exported[name]), *exported[name].__dataclass_fields__}
        assert set(re.findall(r"`\.(\w+)", row)) <= members, name


def public_definitions():
    """The functions, classes, methods and properties that the manual lists, by name."""
    exported = public_names()
    found = exported | {"serve": surto.serve, "apply": type(exported["RECIPES"]["beds"]).apply}
    runs = read(ROOT / "docs" / "api.md").partition("## Scenarios and runs")[2].partition("\n## ")[0]
    for name, row in [*api_rows("[A-Z]"), ("Scenario", runs), ("Result", runs)]:
        for member in re.findall(r"`\w*\.(\w+)", row):
            definition = inspect.getattr_static(exported[name], member, None)
            found[f"{name}.{member}"] = getattr(
                definition, "fget", getattr(definition, "__func__", definition)
            )
    return {name: one for name, one in found.items() if inspect.isfunction(one) or inspect.isclass(one)}


def test_every_public_definition_has_a_docstring_that_names_its_arguments():
    lacking = {}
    for name, definition in public_definitions().items():
        # A dataclass makes up a docstring of its own, so look at the source.
        source = ast.parse(textwrap.dedent(inspect.getsource(definition))).body[0]
        words = set(re.findall(r"\w+", ast.get_docstring(source) or ""))
        arguments = set() if inspect.isclass(definition) else set(inspect.signature(definition).parameters)
        if (missing := arguments - words - {"self", "cls"}) or not words:
            lacking[name] = missing
    assert lacking == {}
