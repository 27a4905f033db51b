"""Generates one Rosenbrock step for a model without ages or regions, on scalars that stay in registers."""

import sympy as sp

from ..declaration import Model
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

Entry = tuple[int, int]


def stiff_source(model: Model) -> str:
    coefficients = Coefficients(model)
    rates = [coefficients.hoist(with_living_summed(model, in_one_group(r))) for r in flow_rates(model)]
    body = _Step(model, rates).lines()
    loads = [f"{name} = _c[{index}]" for index, name in enumerate(coefficients.terms.values())]
    return HEADER + coefficients.prepare_source() + function("attempt", "_t, _h, _y, _c, _k", loads + body)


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
        factorisation, solution = _sparse_lu(self.size, set(self.jacobian))
        diagonal = ", ".join(f"_w{row}_{row}" for row in self.rows)
        infected = [self.model.position[name] for name in self.model.named("infected")]
        return [
            *(f"_y{row} = _y[{row}]" for row in self.rows),
            "_per_h = 1.0 / _h",
            "_diagonal = _per_h / rodas.GAMMA",
            *(f"_top{index} = ceiling({ratio})" for index, ratio in enumerate(self._ratios("_y"))),
            *self._matrix(),
            f"_k[(rodas.STAGES + 1) * {self.size}] = max(_diagonal, {diagonal}) - _diagonal",
            *factorisation,
            *(f"_u{row} = _b{row} = 0.0" for row in self.rows),
            "for _s in range(rodas.STAGES):",
            *indented([*self._stage(), *solution]),
            *indented(f"_k[_s * {self.size} + {row}] = _b{row}" for row in self.rows),
            *(f"_k[rodas.STAGES * {self.size} + {row}] = _u{row} = _u{row} + _b{row}" for row in self.rows),
            *(
                f"if overshoots({ratio}, _top{index}): return False"
                for index, ratio in enumerate(self._ratios("_u"))
            ),
            # A negative pivot is growth too fast for this step, which the method would damp unnoticed.
            *(f"if _inverse{row} < 0.0 and _u{row} != _y{row}: return False" for row in infected),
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
        gather = [
            line
            for row in self.rows
            for line in (f"_x = _k[_r * {self.size} + {row}]", f"_u{row} += _a * _x", f"_b{row} += _g * _x")
        ]
        return [
            *(f"_u{row} = _y{row}; _b{row} = 0.0" for row in self.rows),
            "for _r in range(_s):",
            *indented(["_a = rodas.A[_s, _r]", "_g = rodas.C[_s, _r] * _per_h", *gather]),
            "_now = _t + rodas.NODES[_s] * _h",
            *assignments(
                dict(zip(map(str, flows), self.rates, strict=True)), self._names("_u", "_now"), "_e"
            ),
            *(f"_b{row} += {net}" for row, net in enumerate(balance(self.model, flows)) if net != 0),
            *(f"_b{row} += rodas.DRIFT[_s] * _drift{row}" for row in self.drift),
        ]


def _sparse_lu(size: int, pattern: set[Entry]) -> tuple[list[str], list[str]]:
    """Lines that factorise `_w` and lines that solve for `_b`, touching only entries that can be non-zero.

    Pivots are on the diagonal, in the order that fills in least (Markowitz). A compartment's outflow
    outweighs the rest of its column, so that is stable; where it is not, the step is rejected and shortened.
    """
    pattern = pattern | {(row, row) for row in range(size)}
    left = list(range(size))
    factorise: list[str] = []
    forward: list[str] = []
    backward: list[list[str]] = []

    def neighbours(pivot: int) -> tuple[list[int], list[int]]:
        others = [index for index in left if index != pivot]
        return [r for r in others if (r, pivot) in pattern], [c for c in others if (pivot, c) in pattern]

    while left:
        pivot = min(left, key=lambda index: len(neighbours(index)[0]) * len(neighbours(index)[1]))
        below, right = neighbours(pivot)
        left.remove(pivot)
        factorise.append(f"_inverse{pivot} = 1.0 / _w{pivot}_{pivot}")
        for row in below:
            factorise.append(f"_w{row}_{pivot} *= _inverse{pivot}")
            forward.append(f"_b{row} -= _w{row}_{pivot} * _b{pivot}")
            for column in right:
                update = "-=" if (row, column) in pattern else "= -"
                factorise.append(f"_w{row}_{column} {update} _w{row}_{pivot} * _w{pivot}_{column}")
                pattern.add((row, column))
        factorise += [f"_w{pivot}_{column} *= _inverse{pivot}" for column in right]
        known = "".join(f" - _w{pivot}_{column} * _b{column}" for column in right)
        backward.append([f"_b{pivot} = _b{pivot} * _inverse{pivot}{known}"])
    return factorise, forward + [line for lines in reversed(backward) for line in lines]
