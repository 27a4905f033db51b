"""A model's equations: one for each compartment, then the terms that they use."""

import ast
from dataclasses import dataclass

from surto.components.charts.colours import compartment_colours
from surto.models.engine.declaration import Model
from surto.models.text import Text

from .mathml import LIVING, Math, Typesetter, coloured, operator, row, symbol, tag

# What the notation leaves unsaid, by the function that needs it.
_NOTES = {
    "fill": Text("With a capacity of 0, its ratio is 1.", "Com capacidade 0, a razão correspondente vale 1."),
    "share": Text("A share of an empty whole is 0.", "A parcela de um total vazio vale 0."),
    "given": Text(
        "given(a, b) is a where it has a value, and b otherwise.",
        "given(a, b) é a, se a tiver valor; caso contrário, é b.",
    ),
    "step": Text("Θ(x) is 1 from x = 0 on, and 0 before.", "Θ(x) vale 1 a partir de x = 0, e 0 antes."),
    "lagged": Text(
        "Before day 0, a delayed compartment is empty.",
        "Antes do dia 0, o compartimento defasado está vazio.",
    ),
}
_BY_AGE = Text(
    "Each equation holds for each age band k. C̃ is the contact matrix over the dominant eigenvalue of the "
    "usual contacts, and N with an index is the living population of that band.",
    "Cada equação vale para cada faixa etária k. C̃ é a matriz de contatos dividida pelo autovalor dominante "
    "dos contatos habituais, e N com índice é a população viva da faixa.",
)


@dataclass(frozen=True)
class SymbolMeaning:
    symbol: Math
    meaning: Text


@dataclass(frozen=True)
class Equations:
    balances: list[list[Math]]
    where: list[list[Math]]
    notes: list[Text]
    symbols: list[SymbolMeaning]


def _line(left: Math, terms: list[tuple[str, Math]]) -> list[Math]:
    """The left side, then the pieces of the right."""
    (sign, first), *rest = terms or [("+", tag("mn", "0"))]
    opening = first if sign == "+" else row(operator(sign), first)
    signed = [row(tag("mo", sign, style="sign"), term) for sign, term in rest]
    return [row(left, tag("mo", "=", style="sign")), opening, *signed]


def _names(formula: str) -> set[str]:
    return {node.id for node in ast.walk(ast.parse(formula.strip())) if isinstance(node, ast.Name)}


def _used(model: Model) -> set[str]:
    """Every name behind the flows. Terms that serve only charts and hints are left out."""
    used = set().union(*(_names(flow.rate) for flow in model.flows))
    for name, formula in reversed([*model.computed.items(), *model.definitions.items()]):
        if name in used:
            used |= _names(formula)
    return used


def equations(model: Model, by_age: bool) -> Equations:
    stocks = {name: coloured(symbol(name), colour) for name, colour in compartment_colours(model).items()}
    setter = Typesetter(stocks | {item.name: symbol(item.symbol) for item in model.parameters}, by_age)
    used = _used(model)

    def balance(name: str) -> list[Math]:
        gains = [term for flow in model.flows if flow.target == name for term in setter.terms(flow.rate)]
        losses = [
            term for flow in model.flows if flow.source == name for term in setter.terms(flow.rate, "−")
        ]
        d = tag("mi", "d")
        return _line(tag("mfrac", row(d, stocks[name]), row(d, symbol("t"))), gains + losses)

    where = [
        _line(symbol(name), setter.terms(formula))
        for name, formula in {**model.definitions, **model.computed}.items()
        if name in used
    ]
    if "living" in used or ("mixed" in used and not by_age):
        living = " + ".join(compartment.name for compartment in model.compartments if compartment.living)
        where.append(_line(LIVING, setter.terms(living)))
    notes = [note for name, note in _NOTES.items() if name in used] + [_BY_AGE] * by_age
    symbols = [SymbolMeaning(stocks[item.name], item.label) for item in model.compartments]
    for item in model.parameters:
        if item.name in used:
            meaning = Text("{label} ({unit})" if item.unit.en else "{label}")
            symbols.append(
                SymbolMeaning(symbol(item.symbol), meaning.format(label=item.label, unit=item.unit))
            )
    return Equations([balance(name) for name in model.position], where, notes, symbols)
