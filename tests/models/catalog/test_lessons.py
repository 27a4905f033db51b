"""Every figure and claim in the lessons, against the solver."""

import re

import numpy as np
import pytest
from scipy.signal import find_peaks

from surto.models.analysis.assessment import Assessment
from surto.models.analysis.chance import chances, runs_and_seed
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


def guessed(name):
    return BY_NAME[name].guesses[BY_NAME[name].right].en


@pytest.mark.parametrize("lesson", LESSONS, ids=BY_NAME)
def test_a_lesson_is_whole(lesson):
    assessment = run(lesson.name)
    assert 1 <= len(lesson.sliders) <= 2
    assert all(assessment.model.parameter[name].slider for name in lesson.sliders)
    for language in ("en", "pt"):
        assert set(re.findall(r"{(\w+)}", lesson.answer(language))) == set(lesson.figures)
    last_week = np.ptp(assessment.carriers[-7:])
    assert last_week < 0.01 * assessment.carriers.max(), "the horizon cuts the wave"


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
    lifted, strict = run("lifting"), run("lifting", R0=0.3)
    assert list(lifted.result.total("R0")[[0, 39, 40]]) == [0.7, 0.7, 3]
    assert np.all(np.diff(lifted.infected[:40]) < 0)
    assert guessed("lifting") == "Only delayed it"
    stated(
        "lifting",
        susceptible=100 * (1 - infected_share(lifted)[40]),
        delay=strict.peak_day - lifted.peak_day,
        peak=lifted.peak.value,
        peak_strict=strict.peak.value,
    )


def test_herd_immunity_and_overshoot():
    figures = {}
    for suffix, r0, assessment in (("", 2, run("herd")), ("_3", 3, run("herd", R0=3))):
        assert assessment.r0 == pytest.approx(r0)
        share = infected_share(assessment)
        threshold = np.interp(-1, -assessment.reproduction, share)
        assert threshold == pytest.approx(1 - 1 / r0, abs=1e-3)
        assert assessment.infected[(assessment.reproduction < 1).argmax()] > 0.95 * assessment.infected.max()
        figures |= {f"threshold{suffix}": 100 * threshold, f"final{suffix}": 100 * share[-1]}
    assert (run("herd").peak_day, guessed("herd")) == (BY_NAME["herd"].pause, "Four in five")
    stated("herd", **figures)


def test_how_many_to_vaccinate():
    def enough(**parameters):
        grows = (run("vaccinate", vaccinated=share, **parameters).reproduction[0] > 1 for share in range(100))
        return list(grows).index(False)

    left = run("vaccinate", vaccinated=50).result["S"]
    assert (run("vaccinate").r0, guessed("vaccinate")) == (pytest.approx(4), "Three in four")
    stated("vaccinate", enough=enough(), half=100 * (1 - left[-1] / left[0]), measles=enough(R0=15) - 1)


def test_immunity_that_wanes():
    usual, doubled = run("waning"), run("waning", omega=0.02)
    peaks = usual.infected[find_peaks(usual.infected)[0]]
    assert len(peaks) > 2 and np.all(np.diff(peaks) < 0)
    assert np.all(np.diff(usual.infected[usual.peak_day : BY_NAME["waning"].pause + 1]) < 0)
    assert doubled.result["S"][-1] == pytest.approx(usual.result["S"][-1], rel=1e-3)
    assert (1 / usual.scenario.value("omega"), guessed("waning")[:13]) == (100, "Smaller waves")
    ends = {"infected": usual.infected[-1], "infected_doubled": doubled.infected[-1]}
    stated("waning", susceptible=usual.result["S"][-1], **ends)


def test_why_some_outbreaks_fizzle():
    school = run("fizzle")
    one = chances(school, *runs_and_seed(school.scenario))
    three = chances(Assessment(school.scenario.replace(initial={"I": 3})), 2000, seed=0)
    said = BY_NAME["fizzle"].figures
    assert (school.scenario.value("N"), guessed("fizzle")) == (500, "Half of the time")
    assert 100 * (one.final_sizes == 1).mean() == pytest.approx(said["none"], abs=4)
    assert 100 * one.died_out == pytest.approx(said["one"], abs=3)
    assert three.died_out == pytest.approx(1 / said["three"], abs=0.025)
    assert 8 <= one.large[: len(one.shown)].sum() <= 12, "the runs that are drawn mislead"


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
    unlimited = usual.result.unlimited
    assert unlimited["S"][-1] == pytest.approx(usual.result["S"][-1], abs=0.002 * 1e6)
    stated(
        name,
        deaths=deaths(usual),
        unlimited=unlimited["M"][-1],
        cut=next(cut for cut in range(100) if deaths(run(name, delta=100 - cut)) <= unlimited["M"][-1]),
        halved=deaths(run(name, delta=50)),
    )
