"""The one verdict on beds, and the words for chances and counts."""

import numpy as np
import pytest

from surto.models.analysis.verdicts import judge
from surto.models.analysis.wording import beds, chance, people, significant


@pytest.mark.parametrize(
    ("peak", "capacity", "kind", "tone"),
    [
        (38, 45, "enough", "good"),
        (85, 100, "enough", "good"),
        (85.1, 100, "tight", "caution"),
        (43, 45, "tight", "caution"),
        (45, 45, "tight", "caution"),
        (45.1, 45, "runs_out", "alarm"),
        (3, 0, "has_none", "alarm"),
        (0.001, 0, "has_none", "caution"),
        (3, None, "cannot_tell", "caution"),
        (np.nan, 45, "cannot_tell", "caution"),
    ],
)
def test_a_single_run_is_judged_by_its_peak(peak, capacity, kind, tone):
    verdict = judge([0, peak, 0], capacity)
    assert (verdict.kind, verdict.tone) == (kind, tone)
    assert verdict.first_day == (1 if tone == "alarm" else None)


def test_doubt_takes_away_green_and_never_a_warning():
    kinds = [judge([peak], 100, doubted=True).kind for peak in (10, 90, 110)]
    assert kinds == ["cannot_tell", "tight", "runs_out"]


def test_each_day_is_set_against_that_days_beds():
    assert judge([10, 50, 10], [100, 100, 5]).first_day == 2
    assert judge([0.01, 0.2, 10], [0, 0, 20]).kind == "enough"


@pytest.mark.parametrize(("over", "kind"), [(0, "enough"), (4, "enough"), (5, "tight"), (49, "tight")])
def test_a_sample_is_green_only_if_nearly_all_of_it_has_a_margin(over, kind):
    paths = np.full((100, 3), 10.0)
    paths[:over, 1] = 101
    verdict = judge(paths, 100)
    assert (verdict.kind, verdict.chance, verdict.first_day) == (kind, over / 100, None)


def test_a_sample_runs_out_on_the_day_by_which_half_of_it_has():
    paths = [[11, 0, 0, 0], [0, 0, 11, 0], [0, 0, 0, 11], [0, 0, 0, 0]]
    verdict = judge(paths, 10)
    assert (verdict.kind, verdict.chance, verdict.first_day) == ("runs_out", 0.75, 2)


@pytest.mark.parametrize(
    ("share", "paths", "words"),
    [
        (0, None, "under 1%"),
        (0.009, 1000, "under 1%"),
        (0.01, 1000, "1%"),
        (0.374, None, "37%"),
        (0.99, 100, "99%"),
        (0.996, None, "over 99%"),
        (1, 500, "over 99%"),
        (0, 20, "under 5%"),
        (0.05, 20, "5%"),
        (1, 20, "over 95%"),
    ],
)
def test_a_sample_is_never_called_impossible_or_certain(share, paths, words):
    assert chance(share, paths).en == words


def test_model_output_is_rounded_to_three_figures():
    counts = [0, 0.3, 7.6, 99.7, 781.2, 4356, 51120, 999_600]
    assert [people(n).en for n in counts] == [
        "0",
        "under 1",
        "8",
        "100",
        "781",
        "4,360",
        "51,100",
        "1,000,000",
    ]
    assert [significant(x).en for x in (0.8571, 3, 9.996, -0.01234)] == ["0.857", "3.00", "10.0", "-0.0123"]
    assert (people(4356).pt, significant(0.8571, 2).pt) == ("4.360", "0,86")


def test_beds_are_rounded_up_so_that_they_suffice():
    assert [beds(n).en for n in (0, 0.3, 45.0004, 45.2, 1231, 99_901)] == [
        "0",
        "1",
        "45",
        "46",
        "1,240",
        "100,000",
    ]
