"""Commands about the models themselves."""

from typing import TYPE_CHECKING, Annotated

import typer

from . import output

if TYPE_CHECKING:
    from ..models.engine.declaration import Model
    from ..models.engine.parameters import Parameter

commands = typer.Typer()


@commands.command()
def models(
    name: Annotated[str | None, typer.Argument(metavar="[NAME]", help="A model to describe.")] = None,
) -> None:
    """List the models, or describe one."""
    from ..models.catalog import MODELS, find_model

    if name is None:
        output.write_aligned([(model.name, model.title.en, model.question.en) for model in MODELS.values()])
    else:
        _describe(find_model(name))


@commands.command("compile")
def compile_models(
    names: Annotated[
        list[str] | None, typer.Argument(metavar="[NAME]...", help="All, if none is named.")
    ] = None,
) -> None:
    """Compile models now, so that no later start has to."""
    from ..models.catalog import MODELS, find_model
    from ..models.engine.kernels import is_ready, kernel_for
    from ..models.engine.stochastic.kernel import is_compiled, random_kernel

    for model in [find_model(name) for name in names or MODELS]:
        for stratified in _layouts(model):
            if not is_ready(model, stratified):
                output.tell(f"Compiling {model.name}{' by age' if stratified else ''}…")
            kernel_for(model, stratified)
        if "lagged" not in model.flow_names:
            if not is_compiled(model):
                output.tell(f"Compiling random runs of {model.name}…")
            random_kernel(model)
        output.write(f"{model.name} is ready\n")


def _layouts(model: "Model") -> list[bool]:
    """Whether it is stratified, for each way in which the model can run."""
    return [True] if model.needs_ages else [False, True] if model.takes_ages else [False]


def terms(model: "Model") -> dict[str, str]:
    """The names in the flows that are neither compartments nor parameters."""
    return {**model.computed, **model.definitions}


def _default(parameter: "Parameter") -> str:
    default = parameter.default
    if isinstance(default, tuple):
        return "by band: " + ", ".join(f"{value:.10g}" for value in default)
    return "derived" if default is None else f"{default:.10g}"


def parameter_facts(parameter: "Parameter") -> dict[str, str]:
    """What both `surto models NAME` and the manual say about a parameter."""
    limits = parameter.limits
    unsourced = "" if parameter.default is None else "assumed"
    if parameter.only_choices:
        allowed = ", ".join(f"{value:g}" for value in parameter.choices)
    else:
        opening, closing = "(" if limits.open_low else "[", ")" if limits.open_high else "]"
        allowed = f"{opening}{limits.low:g}, {limits.high:g}{closing}"
    return {
        "name": parameter.name,
        "meaning": parameter.label.en,
        "default": _default(parameter),
        "unit": parameter.unit.en,
        "allowed": allowed,
        "source of the default": parameter.source.en if parameter.source else unsourced,
    }


def _describe(model: "Model") -> None:
    introduction = (f"{model.name}: {model.title.en}", model.question.en, model.citation.en)
    output.write("\n".join(filter(None, introduction)) + "\n\nCompartments\n")
    output.write_aligned([(compartment.name, compartment.label.en) for compartment in model.compartments])
    output.write("\nFlows, in people a day\n")
    output.write_aligned(
        [(f"{flow.source or 'outside'} -> {flow.target or 'outside'}", flow.rate) for flow in model.flows]
    )
    output.write("".join(f"where {term} = {formula}\n" for term, formula in terms(model).items()))
    facts = [parameter_facts(parameter) for parameter in model.parameters]
    # A default for each band would make its column as wide as a page.
    banded = {p.name: _default(p) for p in model.parameters if isinstance(p.default, tuple)}
    rows = [row | {"default": "by band"} if row["name"] in banded else row for row in facts]
    output.write("\nParameters\n")
    output.write_aligned([list(facts[0]), *(list(row.values()) for row in rows)])
    output.write("".join(f"{name} {default}\n" for name, default in banded.items()))
