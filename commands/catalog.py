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

    for model in [find_model(name) for name in names or MODELS]:
        if not is_ready(model):
            output.tell(f"Compiling {model.name}…")
        kernel_for(model)
        output.write(f"{model.name} is ready\n")


def parameter_facts(parameter: "Parameter") -> dict[str, str]:
    """What both `surto models NAME` and the manual say about a parameter."""
    default, limits = parameter.default, parameter.limits
    values = () if default is None else default if isinstance(default, tuple) else (default,)
    if parameter.only_choices:
        allowed = ", ".join(f"{value:g}" for value in parameter.choices)
    else:
        opening, closing = "(" if limits.open_low else "[", ")" if limits.open_high else "]"
        allowed = f"{opening}{limits.low:g}, {limits.high:g}{closing}"
    return {
        "name": parameter.name,
        "meaning": parameter.label.en,
        "default": ", ".join(f"{value:.10g}" for value in values) or "derived",
        "unit": parameter.unit.en,
        "allowed": allowed,
        "source of the default": parameter.source.en if parameter.source else "assumed",
    }


def _describe(model: "Model") -> None:
    introduction = (f"{model.name}: {model.title.en}", model.question.en, model.citation.en)
    output.write("\n".join(filter(None, introduction)) + "\n\nCompartments\n")
    output.write_aligned([(compartment.name, compartment.label.en) for compartment in model.compartments])
    output.write("\nFlows, in people a day\n")
    output.write_aligned([(f"{flow.source or ''} -> {flow.target or ''}", flow.rate) for flow in model.flows])
    output.write("".join(f"where {term} = {formula}\n" for term, formula in model.definitions.items()))
    if facts := [parameter_facts(parameter) for parameter in model.parameters]:
        output.write("\nParameters\n")
        output.write_aligned([list(facts[0]), *(list(row.values()) for row in facts)])
