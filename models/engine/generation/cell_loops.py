"""Generates the derivative of a model in every cell of an age and region grid."""

import sympy as sp

from ..declaration import Model
from .lines import HEADER, Coefficients, assignments, function, indented
from .symbolic import (
    LIVING,
    TIME,
    balance,
    flow_rates,
    lagged,
    mixed,
    newborn,
    share,
    states,
    symbol,
    with_living_summed,
)

_LAYOUT = "_bands, _regions, _band_stride, _region_stride"


def cell_source(model: Model) -> str:
    rates = flow_rates(model)
    contacts, births, delays = (_only_term(model, rates, kind) for kind in (mixed, newborn, lagged))
    coupled = {contacts: symbol("_met"), births: symbol("_born"), delays: symbol("_past")}
    coefficients = Coefficients(model)

    def prepared(value: sp.Expr) -> sp.Expr:
        return coefficients.hoist(with_living_summed(model, value))

    shed = {
        "_sums[_cell]": prepared(share(contacts.args[0], LIVING)) if contacts else 0,
        "_sums[_cells + _cell]": prepared(births.args[0]) if births else 0,
    }
    flows = {f"_f{index}": prepared(rate.xreplace(coupled)) for index, rate in enumerate(rates)}
    names = {state: symbol(f"_y{row}") for row, state in enumerate(states(model))} | {TIME: symbol("_t")}
    slope = [
        "_met = _sums[2 * _cells + _cell]",
        "_born = _sums[3 * _cells + _cell]",
        *assignments(flows, names, "_e"),
        *(
            f"_dy[{row} * _cells + _cell] = {net}"
            for row, net in enumerate(balance(model, [*map(symbol, flows)]))
        ),
    ]
    loads = [f"_y{row} = _y[{row} * _cells + _cell]" for row in range(len(model.compartments))]
    loads += [f"{name} = _c[_at + {index}]" for index, name in enumerate(coefficients.terms.values())]
    return (
        HEADER
        + f"LAGGED = {states(model).index(delays.args[0]) if delays else -1}\n"
        + coefficients.prepare_source()
        + function(
            "shed", f"_t, _y, _c, _sums, {_LAYOUT}", _in_every_cell(loads + assignments(shed, names, "_e"))
        )
        + function("slope", f"_t, _y, _c, _sums, _past, _dy, {_LAYOUT}", _in_every_cell(loads + slope))
    )


def _only_term(model: Model, rates: list[sp.Expr], kind: sp.FunctionClass) -> sp.Expr | None:
    terms = {term for rate in rates for term in rate.atoms(kind)}
    if len(terms) > 1:
        raise ValueError(f"{model.name}: use one and the same {kind}(…) term throughout, not {terms}")
    return next(iter(terms), None)


def _in_every_cell(body: list[str]) -> list[str]:
    place = ["_cell = _band * _regions + _region", "_at = _band * _band_stride + _region * _region_stride"]
    regions = ["for _region in range(_regions):", *indented(place + body)]
    return ["_cells = _bands * _regions", "for _band in range(_bands):", *indented(regions)]
