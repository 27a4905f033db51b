"""Rewrite the tables in docs/models from the models' declarations.

A table stands between `<!-- MODEL: TABLE -->` and `<!-- end -->`, where TABLE is a key of TABLES.
"""

import re
from collections.abc import Callable, Iterable, Sequence
from pathlib import Path

from surto.commands.catalog import parameter_facts, terms
from surto.models.catalog import find_model
from surto.models.engine.declaration import Flow, Model

PAGES = Path(__file__).resolve().parent.parent / "docs" / "models"
BLOCK = re.compile(r"(<!-- (?P<model>[\w-]+): (?P<table>\w+) -->\n).*?(?=<!-- end -->)", re.DOTALL)


def markdown(header: Sequence[str], rows: Iterable[Sequence[str]]) -> str:
    lines = [header, ["---"] * len(header), *rows]
    return "".join("| " + " | ".join(cell.replace("|", r"\|") for cell in line) + " |\n" for line in lines)


def compartments(model: Model) -> str:
    rows = [(f"`{compartment.name}`", compartment.label.en) for compartment in model.compartments]
    return markdown(("compartment", "people"), rows)


def _flow_table(listed: Iterable[Flow]) -> str:
    def end(name: str | None) -> str:
        return f"`{name}`" if name else "outside"

    rows = [(end(flow.source), end(flow.target), f"`{flow.rate}`") for flow in listed]
    return markdown(("from", "to", "people a day"), rows)


def flows(model: Model) -> str:
    where = "".join(f"- `{term} = {formula}`\n" for term, formula in terms(model).items())
    return _flow_table(model.flows) + (f"\nwhere\n\n{where}" if where else "")


def own_flows(model: Model) -> str:
    """Those that set the model apart from its alternatives."""
    others = [find_model(name) for one in model.alternatives for name in one.models]
    return _flow_table(flow for flow in model.flows if any(flow not in other.flows for other in others))


def parameters(model: Model) -> str:
    rows = []
    for parameter in model.parameters:
        slider = parameter.slider
        facts = parameter_facts(parameter)
        source = facts.pop("source of the default")
        facts["name"] = f"`{parameter.name}`"
        if parameter.symbol != parameter.name:
            facts["name"] += f" ({parameter.symbol})"
        facts["slider"] = f"{slider.low:g} to {slider.high:g} by {slider.step:g}" if slider else ""
        if any(other.interval for other in model.parameters):
            facts["plausible"] = "{:.3g} to {:.3g}".format(*parameter.interval) if parameter.interval else ""
        rows.append({**facts, "source of the default": source})
    return markdown(list(rows[0]), [list(row.values()) for row in rows])


def conditions(model: Model) -> str:
    return ", ".join(f"`{condition.holds}`" for condition in model.conditions) + "\n"


def caveats(model: Model) -> str:
    return "".join(f"- {caveat.en}\n" for caveat in model.caveats)


TABLES: dict[str, Callable[[Model], str]] = {
    table.__name__: table for table in (compartments, flows, own_flows, parameters, conditions, caveats)
}


def refreshed(page: str) -> str:
    return BLOCK.sub(
        lambda block: f"{block[1]}\n{TABLES[block['table']](find_model(block['model']))}\n", page
    )


if __name__ == "__main__":
    for path in sorted(PAGES.glob("*.md")):
        path.write_text(refreshed(path.read_text(encoding="utf-8")), encoding="utf-8", newline="\n")
