"""The diagram's layout and the typeset equations."""

import re
from itertools import combinations

import pytest
from classroom_models import LARGE, VITAL
from hypothesis import given, settings
from hypothesis import strategies as st

from surto.components.features.classroom.equations import equations
from surto.components.features.classroom.layout import arrange
from surto.components.features.classroom.mathml import Typesetter
from surto.models.catalog import MODELS

ALL = pytest.mark.parametrize("model", [*MODELS.values(), LARGE, VITAL], ids=lambda model: model.name)
_SHAPES = {
    "mfrac": "{{{}}}/{{{}}}",
    "msub": "{}_{}",
    "munder": "{}_{}",
    "msup": "{}^{{{}}}",
    "msqrt": "√{{{}}}",
}


def written(math):
    if isinstance(math, str):
        return math
    parts = [written(child) for child in math[2:]]
    return " " if math[0] == "mspace" else _SHAPES.get(math[0], "{}" * len(parts)).format(*parts)


def typeset(formula, by_age=False):
    return "".join(sign + written(term) for sign, term in Typesetter({}, by_age).terms(formula)).lstrip("+")


def lines(model, part):
    return ["".join(map(written, line)) for line in getattr(equations(model, False), part)]


@ALL
def test_boxes_do_not_overlap_and_arrows_pass_between_them(model):
    layout = arrange(model)
    for (layer, across), (other_layer, other) in combinations(layout.boxes.values(), 2):
        assert layer != other_layer or abs(across - other) > 0.999
    for flow, route in zip(model.flows, layout.routes, strict=True):
        if None in (flow.source, flow.target):
            assert route == []
            continue
        assert {route[0], route[-1]} == {layout.boxes[flow.source], layout.boxes[flow.target]}
        assert [layer for layer, _ in route] == list(range(route[0][0], route[-1][0] + 1))
        for layer, across in route[1:-1]:
            assert all(abs(across - box) > 0.5 for at, box in layout.boxes.values() if at == layer)


def test_a_tally_follows_what_it_counts():
    boxes = arrange(VITAL).boxes
    assert boxes["C"][0] == boxes["H"][0] == boxes["I"][0] + 1


@pytest.mark.parametrize(
    ("formula", "expected"),
    [
        ("Lambda * lambda_i", "Λ λ_i"),
        ("fill(H, k, g)", "min({H}/{k},1)^{g}"),
        ("share(a, b) * sqrt(x) * abs(y)", "{a}/{b} √{x} |y|"),
        ("lagged(I, a + b)", "I(t−(a+b))"),
        ("mixed(I + A)", "{I+A}/{N(t)}"),
        ("a * newborn(b + c)", "a (b+c)"),
        ("log(x) * (t >= d)", "ln(x) [t≥d]"),
    ],
)
def test_functions_are_in_mathematical_notation(formula, expected):
    assert typeset(formula) == expected


def _joined(operands):
    binary = st.tuples(operands, st.sampled_from("+-*/"), operands).map(
        lambda parts: "({} {} {})".format(*parts)
    )
    return binary | operands.map("(-{})".format) | operands.map("({} ** 2)".format)


@settings(derandomize=True, max_examples=200, deadline=None)
@given(st.recursive(st.sampled_from(["a", "b", "c", "d", "7"]), _joined, max_leaves=8))
def test_typeset_arithmetic_reads_back_to_the_same_value(formula):
    values = {"a": 1.37, "b": 2.91, "c": 0.53, "d": 4.19}
    try:
        expected = eval(formula, values)
    except ZeroDivisionError:
        return
    read = re.sub("[ ·]", "*", typeset(formula)).replace("^", "**").translate(str.maketrans("{}−", "()-"))
    assert eval(read, values) == pytest.approx(expected)


def test_the_equations_of_an_open_population():
    assert lines(VITAL, "balances")[0] == "{dS}/{dt}=μ N(t)−force S−μ S"
    assert lines(VITAL, "where") == [
        "force={β exp(−μ max(t−9,0)) I}/{N(t)}",
        "β=R_0 γ",
        "N(t)=S+I+R",
    ]


def test_with_ages_mixing_is_a_sum_over_the_contact_matrix():
    assert typeset("S * mixed(I)", by_age=True) == "S (∑_jC̃_kj{(I)_j}/{N_j})"
    assert typeset("newborn(b)", by_age=True) == "([k=1]∑_j(b)_j)"
    assert typeset("dominant(x)", by_age=True) == "λ_max(C̃_kj (x)_j)"


@ALL
@pytest.mark.parametrize("by_age", [False, True])
def test_each_compartment_has_an_equation(model, by_age):
    balances = equations(model, by_age).balances
    for name, (_, *terms) in zip(model.position, balances, strict=True):
        assert len(terms) >= sum(name in (flow.source, flow.target) for flow in model.flows)
