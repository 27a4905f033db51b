"""Formulas as MathML. An element is [tag, class, *children], which the browser builds without parsing."""

import ast
import unicodedata
from collections.abc import Mapping
from typing import Any

Math = list[Any]

_COMPARISONS = {ast.Lt: "<", ast.LtE: "≤", ast.Gt: ">", ast.GtE: "≥", ast.Eq: "=", ast.NotEq: "≠"}
_OTHER_OPERATORS = {ast.Mod: "mod", ast.FloorDiv: "div", ast.BitAnd: "∧", ast.BitOr: "∨"}
_SIGNS = {ast.Add: "+", ast.Sub: "−"}
_FUNCTION_NAMES = {"log": "ln", "step": "Θ"}


def tag(name: str, *children: Math | str, style: str = "") -> Math:
    return [name, style, *children]


def row(*children: Math) -> Math:
    return tag("mrow", *children)


def operator(sign: str) -> Math:
    return tag("mo", sign)


def _letter(name: str) -> str:
    """`beta` as β and `Lambda` as Λ."""
    case, spelling = "CAPITAL" if name.istitle() else "SMALL", name.upper().replace("LAMBDA", "LAMDA")
    try:
        return unicodedata.lookup(f"GREEK {case} LETTER {spelling}")
    except KeyError:
        return name


def symbol(text: str) -> Math:
    head, *subscripts = map(_letter, text.split("_"))
    base = tag("mi", head, style="variable" if len(head) == 1 else "")
    return tag("msub", base, tag("mtext", ",".join(subscripts))) if subscripts else base


def coloured(math: Math, colour: str) -> Math:
    """An `mstyle` has its colour where other elements have their class."""
    return tag("mstyle", math, style=colour)


def _has_fraction(math: Math | str) -> bool:
    return isinstance(math, list) and (math[0] == "mfrac" or any(map(_has_fraction, math[2:])))


def _bracketed(*parts: Math) -> Math:
    # Brackets stretch only with a mathematical font, which many devices lack, so tall ones are drawn in CSS.
    return tag(
        "mrow", operator("("), *parts, operator(")"), style="tall" if _has_fraction(row(*parts)) else ""
    )


def _applied(function: Math, *arguments: Math) -> Math:
    separated = [part for argument in arguments for part in (operator(","), argument)][1:]
    return row(function, _bracketed(*separated))


def _is(node: ast.expr, *operators: type[ast.operator]) -> bool:
    return isinstance(node, ast.BinOp) and isinstance(node.op, operators)


LIVING = _applied(symbol("N"), symbol("t"))


class Typesetter:
    def __init__(self, symbols: Mapping[str, Math], by_age: bool) -> None:
        """`symbols` has those that are not simply their names."""
        self._symbols = symbols
        self._by_age = by_age

    def terms(self, formula: str, sign: str = "+") -> list[tuple[str, Math]]:
        """The formula's signed terms, between which a line may break."""
        return self._terms(ast.parse(formula.strip(), mode="eval").body, sign)

    def _terms(self, node: ast.expr, sign: str) -> list[tuple[str, Math]]:
        opposite = "−" if sign == "+" else "+"
        match node:
            case ast.BinOp(left, ast.Add() | ast.Sub() as op, right):
                return self._terms(left, sign) + self._terms(right, sign if type(op) is ast.Add else opposite)
            case ast.UnaryOp(ast.USub(), operand):
                return self._terms(operand, opposite)
        return [(sign, self._factor(node))]

    def _factor(self, node: ast.expr) -> Math:
        math = self._set(node)
        signed = math[0] == "mrow" and math[2] in (operator("−"), operator("+"))
        loose = signed or _is(node, *_SIGNS, *_OTHER_OPERATORS)
        return _bracketed(math) if loose or (self._by_age and self._calls(node, "mixed")) else math

    @staticmethod
    def _calls(node: ast.expr, *names: str) -> bool:
        return isinstance(node, ast.Call) and ast.unparse(node.func) in names

    def _base(self, node: ast.expr) -> Math:
        math = self._set(node)
        return math if isinstance(node, ast.Name | ast.Constant) else _bracketed(math)

    def _product(self, left: ast.expr, right: Math, dotted: bool) -> Math:
        # Side by side, "2 3" or a word and a letter would read as one thing.
        return row(self._factor(left), operator("·") if dotted else tag("mspace"), right)

    def _set(self, node: ast.expr) -> Math:
        match node:
            case ast.Name("living"):
                return LIVING
            case ast.Name(name):
                return self._symbols.get(name) or symbol(name)
            case ast.Constant(value):
                return tag("mn", repr(value))
            case ast.UnaryOp(ast.USub() | ast.UAdd() as op, operand):
                return row(operator("−" if type(op) is ast.USub else "+"), self._factor(operand))
            case ast.BinOp(left, ast.Add(), right):
                return row(self._set(left), operator("+"), self._set(right))
            case ast.BinOp(left, ast.Sub(), right):
                return row(self._set(left), operator("−"), self._factor(right))
            case ast.BinOp(ast.UnaryOp(ast.USub(), left), ast.Mult(), right):
                return row(operator("−"), self._set(ast.BinOp(left, ast.Mult(), right)))
            case ast.BinOp(left, ast.Mult(), right):
                return self._product(
                    left, self._factor(right), ast.unparse(right)[0].isdigit() and not _is(right, *_SIGNS)
                )
            case ast.BinOp(ast.BinOp(left, ast.Mult(), last), ast.Div(), below) if _has_fraction(
                self._set(left)
            ):
                # Only the last factor goes over the line, so that fractions do not pile up.
                return self._product(left, tag("mfrac", self._set(last), self._set(below)), dotted=True)
            case ast.BinOp(above, ast.Div(), below):
                return tag("mfrac", self._set(above), self._set(below))
            case ast.BinOp(base, ast.Pow(), power):
                return tag("msup", self._base(base), self._set(power))
            case ast.BinOp(left, op, right) if type(op) in _OTHER_OPERATORS:
                return row(self._base(left), operator(_OTHER_OPERATORS[type(op)]), self._base(right))
            case ast.Compare(left, ops, others):
                rest = [
                    part
                    for op, other in zip(ops, others, strict=True)
                    for part in (operator(_COMPARISONS[type(op)]), self._set(other))
                ]
                return row(operator("["), self._set(left), *rest, operator("]"))
            case ast.Call(ast.Name(name), arguments):
                return self._call(name, arguments)
        raise ValueError(f"cannot typeset {ast.unparse(node)!r}")

    def _call(self, name: str, nodes: list[ast.expr]) -> Math:
        def of_band() -> Math:
            return tag("msub", _bracketed(self._set(nodes[0])), symbol("j"))

        over_bands = tag("munder", operator("∑"), symbol("j"))
        match name, [self._set(node) for node in nodes]:
            case "sqrt", [value]:
                return tag("msqrt", value)
            case "abs", [value]:
                return row(operator("|"), value, operator("|"))
            case "share", [part, whole]:
                return tag("mfrac", part, whole)
            case "fill", [used, capacity, power]:
                ratio = _applied(tag("mi", "min"), tag("mfrac", used, capacity), tag("mn", "1"))
                return tag("msup", ratio, power)
            case "lagged", [compartment, _]:
                return _applied(compartment, row(symbol("t"), operator("−"), self._factor(nodes[1])))
            case "mixed", [_] if self._by_age:
                return row(over_bands, symbol("C̃_kj"), tag("mfrac", of_band(), symbol("N_j")))
            case "mixed", [value]:
                return tag("mfrac", value, LIVING)
            case "newborn", [_] if self._by_age:
                first = row(operator("["), symbol("k"), operator("="), tag("mn", "1"), operator("]"))
                return _bracketed(first, over_bands, of_band())
            case "dominant", [_] if self._by_age:
                return _applied(symbol("λ_max"), row(symbol("C̃_kj"), tag("mspace"), of_band()))
            case "newborn" | "dominant", [_]:
                return self._factor(nodes[0])
            case _, arguments:
                return _applied(tag("mi", _FUNCTION_NAMES.get(name, name)), *arguments)
