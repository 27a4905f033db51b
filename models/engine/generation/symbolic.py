"""A declaration's formulas as SymPy expressions."""

from collections.abc import Callable
from typing import Any

import sympy as sp
from sympy.printing.str import StrPrinter

from ..declaration import Model

TIME = sp.Symbol("t", real=True)
LIVING = sp.Symbol("living", real=True)

# These are named as in the formula language, so that printing an expression gives a formula back.
step = sp.Function("step")
fill_slope = sp.Function("fill_slope")
given = sp.Function("given")
mixed = sp.Function("mixed")
newborn = sp.Function("newborn")
pooled = sp.Function("pooled")
older = sp.Function("older")
dominant = sp.Function("dominant")
lagged = sp.Function("lagged")


def _differentiable(name: str, slope: Callable[..., sp.Expr]) -> Any:
    """A function that SymPy leaves alone, but differentiates with `slope(argument_index, *arguments)`."""
    return type(name, (sp.Function,), {"fdiff": lambda self, index=1: slope(index, *self.args)})


larger = _differentiable("max", lambda index, a, b: step(a - b) if index == 1 else 1 - step(a - b))
smaller = _differentiable("min", lambda index, a, b: 1 - step(a - b) if index == 1 else step(a - b))
share: Any = _differentiable("share", lambda index, a, b: share(1, b) if index == 1 else -share(a, b**2))
# Only the first argument of `fill` may depend on the compartments.
fill = _differentiable("fill", lambda _, *arguments: fill_slope(*arguments))

_FUNCTIONS = {
    "exp": sp.exp,
    "log": sp.log,
    "sqrt": sp.sqrt,
    "cos": sp.cos,
    "sin": sp.sin,
    "abs": lambda x: larger(x, -x),
    **{f.__name__: f for f in (larger, smaller, share, fill, step, given)},
    **{f.__name__: f for f in (mixed, newborn, pooled, older, dominant, lagged)},
}


def symbol(name: str) -> sp.Symbol:
    return sp.Symbol(name, real=True)


def expression(model: Model, source: str) -> sp.Expr:
    formula = model.formula(source)
    scope = {name: symbol(name) for name in formula.names} | _FUNCTIONS
    return sp.sympify(eval(formula.code, {"__builtins__": {}}, scope))


def states(model: Model) -> list[sp.Symbol]:
    return [symbol(compartment.name) for compartment in model.compartments]


def flow_rates(model: Model) -> list[sp.Expr]:
    return [expression(model, flow.rate) for flow in model.flows]


def with_living_summed(model: Model, rate: sp.Expr) -> sp.Expr:
    return rate.xreplace({LIVING: sum(symbol(c.name) for c in model.compartments if c.living)})


def evenly_mixed(rate: sp.Expr) -> sp.Expr:
    """The rate if a band met only itself."""
    return rate.replace(mixed, lambda x: x * share(1, LIVING)).replace(newborn, lambda x: x)


def in_one_group(rate: sp.Expr) -> sp.Expr:
    """The rate in a population without age bands."""
    return evenly_mixed(rate).replace(pooled, lambda x: x).replace(older, lambda _: sp.Integer(0))


def balance(model: Model, rates: list[sp.Expr]) -> list[sp.Expr]:
    """Each compartment's inflows less its outflows."""
    net = [sp.Integer(0)] * len(model.compartments)
    for flow, rate in zip(model.flows, rates, strict=True):
        if flow.source is not None:
            net[model.position[flow.source]] -= rate
        if flow.target is not None:
            net[model.position[flow.target]] += rate
    return net


class _Printer(StrPrinter):  # type: ignore[misc]
    def _print_Float(self, number: sp.Float) -> str:
        return repr(float(number))

    def _print_Exp1(self, _: sp.Expr) -> str:
        return "exp(1)"


def source_of(value: sp.Expr) -> str:
    return str(_Printer().doprint(value))
