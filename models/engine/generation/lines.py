"""What the code generators share: hoisting parameter-only terms, and printing assignments."""

from collections.abc import Iterable, Mapping, Sequence

import sympy as sp

from ..declaration import Model
from .symbolic import fill, source_of, symbol

_PACKAGE = __name__.rsplit(".", 2)[0]
HEADER = f'''"""Generated from a model's declaration. Changes here are overwritten."""
from math import cos, exp, inf, log, sin, sqrt
from numba import cfunc
from {_PACKAGE}.native import rodas
from {_PACKAGE}.native.lanes import EIGHT, if_above, lane, load, magnitude, pack, store
from {_PACKAGE}.native.runtime import *
'''


class Coefficients:
    """Terms that depend only on parameters, worked out once per stretch between changes."""

    def __init__(self, model: Model) -> None:
        self._parameters = [symbol(name) for name in model.inputs]
        self.terms: dict[sp.Expr, sp.Symbol] = {}

    def hoist(self, value: sp.Expr) -> sp.Expr:
        varying = value.free_symbols - set(self._parameters)
        if not varying:
            return value if value.is_number else self._name(value)
        if isinstance(value, fill):
            used, capacity, power = value.args
            if (capacity.free_symbols | power.free_symbols) & varying:
                raise ValueError(f"{value}: the capacity and the power may use parameters only")
            return fill(self.hoist(used), self._name(1 / capacity), self._name(power))
        if value.is_Add or value.is_Mul:
            constant, rest = value.as_independent(*varying, as_Add=value.is_Add)
            return value.func(self.hoist(constant), *map(self.hoist, value.func.make_args(rest)))
        return value.func(*map(self.hoist, value.args)) if value.args else value

    def _name(self, value: sp.Expr) -> sp.Symbol:
        return self.terms.setdefault(value, symbol(f"_c{len(self.terms)}"))

    def prepare_source(self) -> str:
        """`prepare` reads one row of parameters a cell, and writes one row of coefficients."""
        names = {p: symbol(f"_p[{index}]") for index, p in enumerate(self._parameters)}
        stores = {f"_c[{index}]": term for index, term in enumerate(self.terms)}
        body = assignments(stores, names, "_e") or ["pass"]
        return f"COEFFICIENTS = {len(self.terms)}\n" + function("prepare", "_p, _c", body)


def assignments(targets: Mapping[str, sp.Expr], names: Mapping[sp.Expr, sp.Expr], prefix: str) -> list[str]:
    """`target = value` lines, with common terms worked out once."""
    values = [sp.sympify(value).xreplace(dict(names)) for value in targets.values()]
    shared, results = sp.cse(values, symbols=sp.numbered_symbols(prefix))
    pairs = [*shared, *zip(targets, results, strict=True)]
    return [
        f"{target} = {source_of(sp.Float(value) if value.is_Integer else value)}" for target, value in pairs
    ]


def indented(lines: Iterable[str]) -> list[str]:
    return [f"    {line}" for line in lines]


def function(name: str, arguments: str, body: Sequence[str], signature: str = "") -> str:
    """A C function; `signature` names one of those in `native.runtime`, by default its own in capitals."""
    decorator = f"@cfunc({signature or name.upper()}, cache=True, **OPTIONS)"
    return "\n".join(["", decorator, f"def {name}({arguments}):", *indented(body), ""])
