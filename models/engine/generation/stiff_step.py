"""Generates one Rosenbrock step for a model without ages or regions, on values that stay in registers."""

import sympy as sp

from ..declaration import Model
from .elimination import Entry, eliminate
from .lines import HEADER, Coefficients, assignments, function, indented
from .symbolic import (
    TIME,
    balance,
    fill,
    fill_slope,
    flow_rates,
    in_one_group,
    states,
    symbol,
    with_living_summed,
)

_CHAINS = 2


def stiff_source(model: Model) -> str:
    coefficients = Coefficients(model)
    rates = [coefficients.hoist(with_living_summed(model, in_one_group(r))) for r in flow_rates(model)]
    step = _Step(model, rates)
    names = list(coefficients.terms.values())
    powers = {gate.args[2] for gate in step.gates}
    loads = [f"{name} = {'1.0 if _linear else ' * (name in powers)}_c[{at}]" for at, name in enumerate(names)]
    arguments = "_t, _h, _y, _c, _k"
    choice = [f"return _step({arguments}, True)"]
    if powers:
        # Inlined twice, so that the usual case is compiled with no call to `pow` in the way.
        linear = " and ".join(f"_c[{names.index(power)}] == 1.0" for power in powers)
        choice = [f"if {linear}: {choice[0]}", f"return _step({arguments}, False)"]
    inner = "\n".join(
        ["", "@jitable", f"def _step({arguments}, _linear):", *indented(loads + step.lines()), ""]
    )
    return HEADER + coefficients.prepare_source() + inner + function("attempt", arguments, choice)


class _Step:
    """Fills rows of `_k` with the stages, the new state and the fastest rate. False rejects the step."""

    def __init__(self, model: Model, rates: list[sp.Expr]) -> None:
        self.model, self.rates = model, rates
        self.states = states(model)
        self.size = len(self.states)
        self.rows = range(self.size)
        self.gates = sorted({gate for rate in rates for gate in rate.atoms(fill)}, key=str)
        net = balance(model, rates)
        self.jacobian = {
            (row, column): slope
            for row in self.rows
            for column in self.rows
            if sp.expand(slope := net[row].diff(self.states[column])) != 0
        }
        self.drift = {row: slope for row in self.rows if (slope := net[row].diff(TIME)) != 0}

    def lines(self) -> list[str]:
        diagonal = ", ".join(f"_w{row}_{row}" for row in self.rows)
        infected = [self.model.position[name] for name in self.model.named("infected")]
        return [
            *(
                f"_column{row} = pack({tuple(float(row == other) for other in self.rows)})"
                for row in self.rows
            ),
            "_zero = _latest = _point = 0.0 * _column0",
            "_start = load(_y, 0, _zero)",
            *(f"_y{row} = _y[{row}]" for row in self.rows),
            "_per_h = 1.0 / _h",
            "_diagonal = _per_h * (1.0 / rodas.GAMMA)",
            *(f"_top{index} = ceiling({ratio})" for index, ratio in enumerate(self._ratios("_y"))),
            *self._matrix(),
            f"store(_k, rodas.STAGES + 1, _zero + (max(_diagonal, {diagonal}) - _diagonal))",
            *_inversion(self.size, set(self.jacobian)),
            "for _s in range(rodas.STAGES):",
            *indented(self._stage()),
            "_end = _point + _latest",
            "store(_k, rodas.STAGES, _end)",
            *(f"_z{row} = lane(_end, {row})" for row in self.rows),
            *(
                f"if overshoots({ratio}, _top{index}): return False"
                for index, ratio in enumerate(self._ratios("_z"))
            ),
            # A negative pivot is growth too fast for this step, which the method would damp unnoticed.
            *(f"if _inverse{row} < 0.0 and _z{row} != _y{row}: return False" for row in infected),
            "return True",
        ]

    def _names(self, prefix: str, time: str) -> dict[sp.Expr, sp.Expr]:
        names = {state: symbol(f"{prefix}{row}") for row, state in enumerate(self.states)}
        names[TIME] = symbol(time)
        for index, gate in enumerate(self.gates):
            used, inverse, power = gate.xreplace(names).args
            arguments = (used, inverse, power, symbol(f"_top{index}"))
            names[gate] = sp.Function("fill")(*arguments)
            names[fill_slope(*gate.args)] = fill_slope(*arguments)
        return names

    def _ratios(self, prefix: str) -> list[str]:
        names = self._names(prefix, "_t")
        return [f"{gate.args[0].xreplace(names)}, {gate.args[1]}" for gate in self.gates]

    def _matrix(self) -> list[str]:
        """I/(γh) − J, and the derivative in time."""
        entries = {entry: -slope for entry, slope in self.jacobian.items()}
        for row in self.rows:
            entries[row, row] = entries.get((row, row), 0) + symbol("_diagonal")
        targets = {f"_w{row}_{column}": value for (row, column), value in entries.items()}
        targets |= {f"_drift{row}": slope * symbol("_h") for row, slope in self.drift.items()}
        return assignments(targets, self._names("_y", "_t"), "_j")

    def _stage(self) -> list[str]:
        flows = [symbol(f"_f{index}") for index in range(len(self.rates))]
        # Each stage waits for the one before. So the terms that take longest to work out are added last, and
        # the sum is split into chains that run side by side.
        cost = {flow: sp.count_ops(rate) for flow, rate in zip(flows, self.rates, strict=True)}
        terms = []
        for row, net in enumerate(balance(self.model, flows)):
            parts = [(cost.get(part, cost.get(-part, 0)), str(part)) for part in sp.Add.make_args(net)]
            parts += [(0, f"rodas.DRIFT[_s] * _drift{row}")] * (row in self.drift)
            total = " + ".join(part for _, part in sorted(parts))
            terms.append((sum(ops for ops, _ in parts), f"(lane(_carry, {row}) + {total}) * _column{row}"))
        *early, last = (term for _, term in sorted(terms))
        chains = [f"({' + '.join(early[first::_CHAINS])})" for first in range(min(_CHAINS, len(early)))]
        return [
            "_point, _carry = _start, _zero",
            "for _r in range(_s - 1):",
            "    _earlier = load(_k, _r, _zero)",
            "    _point = _point + rodas.A[_s, _r] * _earlier",
            "    _carry = _carry + rodas.C[_s, _r] * _per_h * _earlier",
            "_point = _point + rodas.A[_s, _s - 1] * _latest",
            "_carry = _carry + rodas.C[_s, _s - 1] * _per_h * _latest",
            *(f"_u{row} = lane(_point, {row})" for row in self.rows),
            "_now = _t + rodas.NODES[_s] * _h",
            *assignments(
                dict(zip(map(str, flows), self.rates, strict=True)), self._names("_u", "_now"), "_e"
            ),
            "_latest = " + " + ".join([*chains, last]),
            "store(_k, _s, _latest)",
        ]


def _inversion(size: int, pattern: set[Entry]) -> list[str]:
    """Lines that turn the unit vectors `_column…` into the inverse of `_w`, by an LU over its sparsity."""
    forward: list[str] = []
    backward: list[str] = []
    for pivot, below, right, lines in eliminate(pattern, size, size):
        forward += lines
        forward += [
            f"_column{column} = _column{column} - _w{pivot}_{column} * _column{pivot}" for column in right
        ]
        known = "".join(f" - _w{row}_{pivot} * _inverse{pivot} * _column{row}" for row in below)
        backward.append(f"_column{pivot} = _column{pivot} * _inverse{pivot}{known}")
    return forward + backward[::-1]
