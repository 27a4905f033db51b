"""Generates the parts of a Rosenbrock step for age bands that share beds or doses.

A band's equations see the other bands only through a few sums: `mixed`, `older` and `pooled`. So each band
has a small sparse matrix, with a row and a column for each of its compartments and then for each sum.
Eliminating the compartments leaves a system in the sums alone, which `native.banded` solves.
Arrays are by (row, band), and the bands are taken eight at a time on SIMD lanes.
"""

from collections.abc import Iterable, Mapping

import sympy as sp

from ..declaration import Model
from .elimination import eliminate
from .lines import HEADER, Coefficients, assignments, function, indented
from .symbolic import (
    LIVING,
    TIME,
    balance,
    fill,
    fill_slope,
    flow_rates,
    given,
    larger,
    mixed,
    older,
    pooled,
    share,
    smaller,
    states,
    step,
    symbol,
    with_living_summed,
)

_ARGUMENTS = "_t, _diagonal, _bands, _y, _c, _sums, _gates, _factors, _out"
_if_above = sp.Function("if_above")
_CHOICES = {
    share: lambda part, whole: _if_above(whole, 0, part / whole, 0),
    step: lambda x: _if_above(0, x, 0, 1),
    larger: lambda a, b: _if_above(a, b, a, b),
    smaller: lambda a, b: _if_above(a, b, b, a),
    given: lambda a, b: _if_above(symbol("inf"), sp.Function("magnitude")(a + symbol("_zero")), a, b),
}


def banded_source(model: Model) -> str:
    code = _Step(model)
    parts = (code.gather, code.crowding, code.factorise, code.forward, code.backward)
    return (
        HEADER
        + f"SUMS = {tuple(term.func.__name__ for term in code.sums)}\n"
        + f"SIZES = {code.size, len(code.coefficients.terms), len(code.gates), len(code.factors)}\n"
        + code.coefficients.prepare_source()
        + "".join(function(part.__name__, _ARGUMENTS, part(), "BY_BAND") for part in parts)
    )


def _load(array: str, row: int) -> str:
    return f"load({array}, {row} * _groups + _group, _zero)"


def _stores(array: str, values: Iterable[str]) -> list[str]:
    return [f"store({array}, {row} * _groups + _group, _zero + {value})" for row, value in enumerate(values)]


def _in_groups(body: list[str]) -> list[str]:
    loop = ["for _group in range(_groups):", *indented(body)]
    return ["_zero, _groups = pack(EIGHT), _bands // len(EIGHT)", *loop]


def _without_branches(value: sp.Expr) -> sp.Expr:
    for branching, choice in _CHOICES.items():
        value = value.replace(branching, choice)
    return value


class _Step:
    """Each public method gives the body of one function. `native.banded.System` says what they do."""

    def __init__(self, model: Model) -> None:
        self.model, self.coefficients = model, Coefficients(model)
        rates = flow_rates(model)
        # By name, which puts the `pooled` totals last.
        self.sums = sorted({term for rate in rates for term in rate.atoms(mixed, older, pooled)}, key=str)
        self.size = len(model.compartments)
        self.rows = range(self.size + len(self.sums))
        unknowns = [symbol(f"_y{row}") for row in self.rows]
        names = dict(zip([*states(model), *self.sums], unknowns, strict=True))

        def prepared(value: sp.Expr) -> sp.Expr:
            return self.coefficients.hoist(with_living_summed(model, value).xreplace(names))

        self.rates = [prepared(rate) for rate in rates]
        self.summands = [
            prepared(share(term.args[0], LIVING) if term.func == mixed else term.args[0])
            for term in self.sums
        ]
        self.common = self._common_symbols({names[term] for term in self.sums if term.func == pooled})
        self.gates = sorted({gate for rate in self.rates for gate in rate.atoms(fill)}, key=str)
        if not all(gate.free_symbols <= self.common for gate in self.gates):
            raise ValueError(f"{model.name}: where bands share beds, write fill(pooled(…), …)")
        equations = [*balance(model, self.rates), *self.summands]
        self.jacobian = {
            (row, column): slope
            for row in self.rows
            for column in self.rows
            if sp.expand(slope := equations[row].diff(unknowns[column])) != 0
        }
        self.drift = [equation.diff(TIME) for equation in equations]
        self.pattern = set(self.jacobian)
        self.pivots = list(eliminate(self.pattern, len(self.rows), self.size))
        self.factors = [f"_inverse{pivot.row}" for pivot in self.pivots]
        self.factors += [f"_w{r}_{c}" for r, c in sorted(self.pattern) if r != c and min(r, c) < self.size]

    def _common_symbols(self, totals: set[sp.Symbol]) -> set[sp.Symbol]:
        """Those that are the same in every band."""
        by_band = {symbol(p.name) for p in self.model.parameters if p.by_band or p.name == "N"}
        by_band |= set(map(symbol, self.model.computed))
        terms = self.coefficients.terms
        return {TIME, *totals, *(name for term, name in terms.items() if not term.free_symbols & by_band)}

    def gather(self) -> list[str]:
        parts = {f"_part{index}": part for index, part in enumerate(self.summands)}
        return self._in_every_band(parts, _stores("_out", parts))

    def crowding(self) -> list[str]:
        ratios = [part for gate in self.gates for part in gate.args[:2]]
        return self._common_loads() + assignments({f"_out[{i}]": x for i, x in enumerate(ratios)}, {}, "_e")

    def factorise(self) -> list[str]:
        entries = {entry: -slope for entry, slope in self.jacobian.items()}
        own, sums = self.rows[: self.size], self.rows[self.size :]
        for row in own:
            entries[row, row] = entries.get((row, row), 0) + symbol("_diagonal")
        drifts = {f"_drift{row}": slope for row, slope in enumerate(self.drift)}
        lines = ["_largest = _zero + _diagonal"]
        lines += [f"_largest = if_above(_w{r}_{r}, _largest, _w{r}_{r}, _largest)" for r in own]
        lines += [line for pivot in self.pivots for line in pivot.lines]
        left = [f"_w{r}_{c}" if (r, c) in self.pattern else "0.0" for r in sums for c in sums]
        lines += _stores("_out", [*drifts, "_largest - _diagonal", *left]) + _stores("_factors", self.factors)
        return self._in_every_band({f"_w{r}_{c}": x for (r, c), x in entries.items()} | drifts, lines)

    def forward(self) -> list[str]:
        flows = {f"_f{index}": rate for index, rate in enumerate(self.rates)}
        nets = [*balance(self.model, [*map(symbol, flows)]), *[0.0] * len(self.sums)]
        lines = [f"_r{row} = {_load('_out', row)} + {net}" for row, net in enumerate(nets)]
        for row, below, _, _ in self.pivots:
            lines.append(f"_r{row} = _r{row} * {self._factor(f'_inverse{row}')}")
            lines += [f"_r{r} = _r{r} - {self._factor(f'_w{r}_{row}')} * _r{row}" for r in below]
        return self._in_every_band(flows, lines + _stores("_out", (f"_r{row}" for row in self.rows)))

    def backward(self) -> list[str]:
        lines = [f"_r{row} = {_load('_out', row)}" for row in self.rows]
        for row, _, right, _ in reversed(self.pivots):
            lines += [f"_r{row} = _r{row} - {self._factor(f'_w{row}_{c}')} * _r{c}" for c in right]
        return _in_groups(lines + _stores("_out", (f"_r{row}" for row in range(self.size))))

    def _factor(self, name: str) -> str:
        return _load("_factors", self.factors.index(name))

    def _inputs(self) -> list[tuple[sp.Symbol, str, int]]:
        """Each one's array and row. The compiler drops the loads of those that a function does not use."""
        return [
            *((symbol(f"_y{row}"), "_y", row) for row in range(self.size)),
            *((symbol(f"_y{self.size + row}"), "_sums", row) for row in range(len(self.sums))),
            *((name, "_c", row) for row, name in enumerate(self.coefficients.terms.values())),
        ]

    def _common_loads(self) -> list[str]:
        return [f"{x} = {array}[{row} * _bands]" for x, array, row in self._inputs() if x in self.common]

    def _in_every_band(self, targets: Mapping[str, sp.Expr], then: list[str]) -> list[str]:
        """Functions of what all bands have in common, such as the gates, are called once before the loop."""
        targets = {name: sp.sympify(value) for name, value in targets.items()}
        calls = {call for value in targets.values() for call in value.atoms(sp.Function)}
        common = sorted((call for call in calls if call.free_symbols <= self.common), key=str)
        once = {call: symbol(f"_once{index}") for index, call in enumerate(common)}
        clock: dict[sp.Expr, sp.Expr] = {TIME: symbol("_t")}
        capped = dict(clock)
        for index, gate in enumerate(self.gates):
            arguments = (*gate.args, symbol(f"_gates[{index}]"))
            capped |= {gate: sp.Function("fill")(*arguments), fill_slope(*gate.args): fill_slope(*arguments)}
        before = assignments({str(name): call for call, name in once.items()}, capped, "_g")
        loads = [f"{x} = {_load(array, row)}" for x, array, row in self._inputs() if x not in self.common]
        inside = {name: _without_branches(value.xreplace(once)) for name, value in targets.items()}
        return self._common_loads() + before + _in_groups(loads + assignments(inside, clock, "_e") + then)
