"""Generates a model's hazards from its flows, and finds the tallies and the units of beds among them."""

from itertools import combinations

import sympy as sp

from ..declaration import Model
from ..generation.lines import HEADER, Coefficients, assignments, function, indented
from ..generation.symbolic import (
    LIVING,
    TIME,
    expression,
    fill,
    flow_rates,
    mixed,
    newborn,
    older,
    pooled,
    share,
    source_of,
    states,
    symbol,
    with_living_summed,
)

_whole_fill, _whole, _checked = map(sp.Function, ("whole_fill", "whole", "checked"))
# A tally is recognised as the sum of up to this many flows.
_MOST_COUNTED = 6


def chain_source(model: Model) -> str:
    """A module with the functions `prepare` and `rates`, and the tables that `kernel.Kernel` describes."""
    rates = flow_rates(model)
    counted = _counted_flows(model, rates)
    order = sorted(
        (index for index in range(len(rates)) if index not in counted),
        key=lambda index: model.position.get(model.flows[index].source or "", -1),
    )
    tallies = [[model.flows[tally].target for tally in counted if index in counted[tally]] for index in order]
    coefficients = Coefficients(model)
    body = _rates_body(model, [(model.flows[index].source, rates[index]) for index in order], coefficients)
    return (
        HEADER
        + f"from {__package__}.chain import RATES, checked, whole, whole_fill\n"
        + f"ORDER = {order}\nTALLIES = {tallies}\nUNITS = {_units(model, rates)}\n"
        + coefficients.prepare_source()
        + function("rates", "_t, _y, _c, _contacts, _shed, _rates, _hazards, _bands", body)
    )


def _counted_flows(model: Model, rates: list[sp.Expr]) -> dict[int, tuple[int, ...]]:
    """For each flow into a tally whose rate is the sum of some flows of people, those flows.

    Such a tally counts their events. With events of its own, it could count more cases than there are people.
    """
    tallies = model.named("tally")
    counting = [i for i, flow in enumerate(model.flows) if flow.source is None and flow.target in tallies]
    expanded = [sp.expand(rate) for rate in rates] if counting else []
    terms = [set(rate.as_coefficients_dict()) for rate in expanded]
    found = {}
    for tally in counting:
        related = [i for i, flow in enumerate(model.flows) if flow.source and terms[i] & terms[tally]]
        groups = (group for size in range(_MOST_COUNTED) for group in combinations(related, size + 1))
        for group in groups:
            if sum(expanded[index] for index in group) == expanded[tally]:
                found[tally] = group
                break
    return found


def _units(model: Model, rates: list[sp.Expr]) -> list[tuple[list[float] | None, str, bool]]:
    """Each unit's weight on each compartment, its capacity, and whether the bands share it.

    The weights are None if what fills the unit is not a plain sum.
    """
    limits = {term.args[:2] for rate in rates for term in rate.atoms(fill)} or {
        (pooled(expression(model, resource.occupancy)), expression(model, resource.capacity))
        for resource in model.resources
        if resource.occupancy
    }
    units = []
    for used, capacity in sorted(limits, key=str):
        summed = with_living_summed(model, used.replace(pooled, lambda people: people))
        weights = [summed.diff(state) for state in states(model)]
        plain = all(weight.is_number for weight in weights)
        units.append(([*map(float, weights)] if plain else None, source_of(capacity), used.has(pooled)))
    return units


def _hazard(source: str | None, rate: sp.Expr) -> sp.Expr:
    """The rate for each person in the source. Where the source cancels, it holds for an empty one too."""
    if source is None:
        return rate
    people = symbol(source)
    factors = sp.Mul.make_args(sp.factor_terms(rate))
    return sp.Mul(*factors) / people if people in factors else share(rate, people)


def _rates_body(
    model: Model, flows: list[tuple[str | None, sp.Expr]], coefficients: Coefficients
) -> list[str]:
    """One pass over the bands for what they share, and another for their hazards."""
    hazards = [
        _hazard(source, rate).replace(fill, lambda used, beds, power: _whole_fill(used, _whole(beds), power))
        for source, rate in flows
    ]
    names = {state: symbol(f"_y{row}") for row, state in enumerate(states(model))} | {TIME: symbol("_t")}

    def prepared(value: sp.Expr) -> sp.Expr:
        return coefficients.hoist(with_living_summed(model, value))

    def terms(*kinds: sp.FunctionClass) -> list[sp.Expr]:
        return sorted({term for hazard in hazards for term in hazard.atoms(*kinds)}, key=str)

    sums = {term: symbol(f"_sum{index}") for index, term in enumerate(terms(pooled, older, newborn))}
    own = {term: source_of(prepared(term.args[0]).xreplace(names)) for term in sums}
    gather = [f"{name} += {own[term]}" for term, name in sums.items()]
    # What is left of a sum, once the bands so far are taken out, is that of the older ones.
    before = [f"{sums[term]} -= {own[term]}" for term in terms(older)]
    after = [f"{sums[term]} = 0.0" for term in terms(newborn)]
    for term in terms(mixed):
        gather += assignments({"_shed[_band]": prepared(share(term.args[0], LIVING))}, names, "_g")
        before += ["_met = 0.0", "for _other in range(_bands):"]
        before += indented(["_met += _contacts[_band * _bands + _other] * _shed[_other]"])
    shared = sums | dict.fromkeys(terms(mixed), symbol("_met"))
    own_hazards = {f"_h{i}": _checked(prepared(hazard.xreplace(shared))) for i, hazard in enumerate(hazards)}
    stores = []
    for index, (source, _) in enumerate(flows):
        rate = f"_h{index} * {names[symbol(source)]}" if source else f"_h{index}"
        cell = f"[{index} * _bands + _band]"
        stores += [f"_hazards{cell} = _h{index}", f"_rates{cell} = {rate}", f"_total += {rate}"]
    loads = [f"_y{row} = _y[{row} * _bands + _band]" for row in range(len(model.compartments))]
    loads += [
        f"{name} = _c[_band * COEFFICIENTS + {i}]" for i, name in enumerate(coefficients.terms.values())
    ]

    def in_every_band(lines: list[str]) -> list[str]:
        return ["for _band in range(_bands):", *indented(loads + lines)] if lines else []

    return [
        *(f"{name} = 0.0" for name in ("_total", *sums.values())),
        *in_every_band(gather),
        *in_every_band(before + assignments(own_hazards, names, "_e") + stores + after),
        "return _total",
    ]
