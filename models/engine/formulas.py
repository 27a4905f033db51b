"""The formula language of declarations: checked once, then evaluated on NumPy arrays.

Formulas come only from model declarations, which are Python code. No scenario or visitor supplies one.
"""

import ast
import keyword
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass
from types import CodeType
from typing import Any

import numpy as np
from numpy.typing import NDArray

Array = NDArray[np.float64]

_SYNTAX = (
    ast.Expression,
    ast.BinOp,
    ast.UnaryOp,
    ast.Compare,
    ast.Call,
    ast.Name,
    ast.Constant,
    ast.Load,
    ast.operator,
    ast.unaryop,
    ast.cmpop,
)


def _fill(used: Array, capacity: Array, power: Array) -> Array:
    return np.where(used >= capacity, 1.0, np.where(used > 0, used / capacity, 0.0) ** power)


def _fill_slope(used: Array, capacity: Array, power: Array) -> Array:
    inside = (used > 0) & (used < capacity)
    return np.where(inside, power / capacity * (used / capacity) ** (power - 1), 0.0)


FUNCTIONS: dict[str, Callable[..., Any]] = {
    "exp": np.exp,
    "log": np.log,
    "sqrt": np.sqrt,
    "cos": np.cos,
    "sin": np.sin,
    "abs": np.abs,
    "min": np.minimum,
    "max": np.maximum,
    "fill": _fill,
    "fill_slope": _fill_slope,
    "share": lambda part, whole: np.where(whole > 0, part / whole, 0.0),
    "given": lambda value, otherwise: np.where(np.isnan(value), otherwise, value),
    "step": lambda x: np.where(x >= 0, 1.0, 0.0),
}
_GLOBALS = {"__builtins__": {}, **FUNCTIONS}
# Of arrays by (run, day, band, region).
OVER_BANDS: dict[str, Callable[[Array], Array]] = {
    "pooled": lambda people: people.sum(axis=2, keepdims=True),
    "older": lambda people: people.sum(axis=2, keepdims=True) - people.cumsum(axis=2),
}
# Supplied by whoever evaluates, since they depend on the run.
CONTEXT = ("t", "day_of_year", "living", "real_R0", "mixed", "newborn", "dominant", "lagged", *OVER_BANDS)


@dataclass(frozen=True)
class Formula:
    # With every definition written out.
    source: str
    names: frozenset[str]
    code: CodeType

    def evaluate(self, look_up: Callable[[str], Any]) -> Array:
        if self.source in self.names:
            return np.asarray(look_up(self.source), dtype=np.float64)
        scope = {name: look_up(name) for name in self.names}
        # A zero rate makes a stay infinite, which is an answer and not a fault.
        with np.errstate(all="ignore"):
            return np.asarray(eval(self.code, _GLOBALS, scope), dtype=np.float64)


class Vocabulary:
    """The names that one model's formulas may use."""

    def __init__(self, owner: str, names: Sequence[str], definitions: Mapping[str, str]) -> None:
        self._owner = owner
        self._names = {*names, *CONTEXT}
        self._definitions: dict[str, str] = {}
        self._formulas: dict[str, Formula] = {}
        taken = {*CONTEXT, *FUNCTIONS}
        for name in (*names, *definitions):
            if name in taken or not name.isidentifier() or keyword.iskeyword(name):
                raise ValueError(f"{owner}: the name {name!r} is repeated, reserved or not an identifier")
            taken.add(name)
        for name, source in definitions.items():
            self._definitions[name] = self.formula(source).source

    def formula(self, source: str) -> Formula:
        if source not in self._formulas:
            expanded = ast.unparse(_Expand(self._definitions).visit(self._parse(source)))
            code = compile(expanded, f"<{self._owner}>", "eval")
            self._formulas[source] = Formula(expanded, frozenset(code.co_names) - FUNCTIONS.keys(), code)
        return self._formulas[source]

    def _parse(self, source: str) -> ast.Expression:
        try:
            tree = ast.parse(source.strip(), mode="eval")
        except SyntaxError as error:
            raise ValueError(f"{self._owner}: cannot read the formula {source!r}") from error
        known = {*self._names, *self._definitions, *FUNCTIONS}
        for node in ast.walk(tree):
            if not isinstance(node, _SYNTAX):
                raise ValueError(f"{self._owner}: the formula {source!r} is not plain arithmetic")
            if isinstance(node, ast.Name) and node.id not in known:
                raise ValueError(f"{self._owner}: the formula {source!r} uses the undeclared {node.id!r}")
        return tree


class _Expand(ast.NodeTransformer):
    def __init__(self, definitions: Mapping[str, str]) -> None:
        self._definitions = definitions

    def visit_Name(self, node: ast.Name) -> ast.expr:
        source = self._definitions.get(node.id)
        return node if source is None else ast.parse(source, mode="eval").body
