"""Every figure and claim in the lessons, against the solver."""

import re

import numpy as np
import pytest

from surto.components.charts.standard import standard_charts
from surto.models.analysis.assessment import Assessment
from surto.models.catalog.lessons import LESSONS
from surto.models.scenario import Scenario

BY_NAME = {lesson.name: lesson for lesson in LESSONS}


def run(name, **parameters):
    return Assessment(Scenario.from_document(BY_NAME[name].document).replace(parameters=parameters))


def icu(assessment):
    return next(item for item in assessment.shortages if item.resource.name == "icu")


def deaths(assessment):
    return assessment.cumulative_deaths[-1]


def infected_share(assessment):
    return 1 - assessment.result["S"] / assessment.scenario.value("N")


def stated(name, **figures):
    assert {key: float(f"{value:.2g}") for key, value in figures.items()} == BY_NAME[name].figures


@pytest.mark.parametrize("lesson", LESSONS, ids=BY_NAME)
def test_a_lesson_is_whole(lesson):
    assessment = run(lesson.name)
    assert assessment.model.parameter[lesson.slider].slider
    assert set(lesson.charts) <= {chart.name for chart in standard_charts(assessment)}
    for language in ("en", "pt"):
        assert set(re.findall(r"{(\w+)}", lesson.answer(language))) == set(lesson.figures)
    assert assessment.carriers[-1] < 0.01 * assessment.carriers.max(), "the horizon cuts the wave"


def test_flatten_the_curve():
    usual, halved = run("flatten"), run("flatten", delta=50)
    assert (usual.scenario.value("N"), icu(usual).capacity[0]) == (1e6, 300)
    enough = [delta for delta in range(101) if not icu(run("flatten", delta=delta)).days_over]
    assert enough == list(range(enough[-1] + 1))
    assert 40 < 100 - enough[-1] < 50
    assert icu(halved).demand.argmax() - icu(usual).demand.argmax() > 92
    needs = {"need": icu(usual).demand.max(), "need_halved": icu(halved).demand.max()}
    stated("flatten", enough=enough[-1], deaths=deaths(usual), deaths_halved=deaths(halved), **needs)


def test_lifting_too_early():
    lifted, strict = run("lifting"), run("lifting", delta=0)
    assert list(lifted.result.total("delta")[[0, 59, 60]]) == [20, 20, 100]
    assert np.all(np.diff(lifted.infected[:60]) < 0)
    assert 60 < lifted.peak_day < strict.peak_day
    assert icu(lifted).days_over and icu(strict).days_over
    stated(
        "lifting",
        susceptible=100 * (1 - infected_share(lifted)[60]),
        rt=lifted.reproduction[60],
        need=icu(lifted).demand[60:].max(),
        need_strict=icu(strict).demand[60:].max(),
    )


def test_herd_immunity_and_overshoot():
    figures = {}
    for suffix, r0, assessment in (("", 2, run("herd")), ("_3", 3, run("herd", R0i=3))):
        assert assessment.r0 == pytest.approx(r0)
        share = infected_share(assessment)
        threshold = np.interp(-1, -assessment.reproduction, share)
        assert threshold == pytest.approx(1 - 1 / r0, abs=1e-3)
        assert assessment.infected[(assessment.reproduction < 1).argmax()] > 0.95 * assessment.infected.max()
        figures |= {f"threshold{suffix}": 100 * threshold, f"final{suffix}": 100 * share[-1]}
    stated("herd", **figures)


def test_why_full_icus_kill():
    slow, fast = run("full-icu"), run("full-icu", R0i=3)
    assert (slow.scenario.value("R0i"), icu(slow).capacity[0]) == (1.5, 200)
    assert [item.days_over > 0 for item in slow.shortages[:2]] == [False, False]
    assert [item.days_over > 0 for item in fast.shortages[:2]] == [False, True]
    assert icu(fast).occupancy.max() > 0.95 * 200

    def dying(source):
        flows = zip(fast.model.flows, fast.result.flows, strict=True)
        leaving = {flow.target: rate.sum() for flow, rate in flows if flow.source == source}
        return 100 * leaving["M"] / sum(leaving.values())

    stated(
        "full-icu",
        die_inside=dying("H_u"),
        die_outside=dying("H_lg"),
        fatality=deaths(slow) / infected_share(slow)[-1] / 1000,
        fatality_3=deaths(fast) / infected_share(fast)[-1] / 1000,
        for_want=fast.bed_deaths.deaths,
    )


def test_more_beds_or_fewer_contacts():
    name = "beds-or-contacts"
    usual = run(name)
    doubled = run(name, **{beds: 2 * usual.scenario.value(beds) for beds in usual.model.rationing.capacities})
    unlimited = usual.result.unlimited
    assert unlimited["S"][-1] == pytest.approx(usual.result["S"][-1], abs=0.002 * 1e6)
    stated(
        name,
        deaths=deaths(usual),
        doubled=deaths(doubled),
        unlimited=unlimited["M"][-1],
        cut=next(cut for cut in range(100) if deaths(run(name, delta=100 - cut)) <= unlimited["M"][-1]),
        halved=deaths(run(name, delta=50)),
    )
