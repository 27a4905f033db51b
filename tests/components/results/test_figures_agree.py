"""One figure reads the same wherever the page shows it, and an example is not taken for history."""

import datetime as dt
import math

import pytest

from surto.components.briefing import briefing
from surto.components.charts.standard import standard_charts
from surto.components.features.plan import beds
from surto.components.features.plan.request import PlanRequest, Question, as_typed_date
from surto.components.features.uncertainty.bands import tornado
from surto.components.results.comparison import comparison_section
from surto.components.results.epidemic import epidemic_figures
from surto.components.results.figures import resource_figures
from surto.components.results.headline import headline
from surto.models.analysis.assessment import Assessment
from surto.models.analysis.notices import notices
from surto.models.analysis.wording import beds as whole_words
from surto.models.errors import InputError
from surto.models.scenario import Scenario


@pytest.mark.parametrize("model", ["hospital", "sir", "vaccine-2"])
def test_demand_is_whole_beds_in_overview_compare_and_plan(model):
    document = Scenario.preset(model).to_document()
    assessment = Assessment(Scenario.from_document(document | {"pinned": [document | {"name": "A"}]}))
    compared = {row.name: row.cells[-1].value.en for row in comparison_section(assessment)[0].rows}
    planned = beds.answer(
        Question(assessment.scenario, PlanRequest(document={}, question="beds")), None
    ).figures
    for shortage, figure, need in zip(
        assessment.shortages, resource_figures(assessment), planned, strict=True
    ):
        whole = math.ceil(shortage.demand.max())
        assert compared[f"{figure.name}_peak_demand"] == f"{whole:,}"
        assert whole <= int(need.value.en.replace(",", "")) < 1.01 * whole + 1
        short = whole - int(shortage.capacity[0])
        assert (
            f"day: {whole_words(short).en}." if short > 0 else f"day: {need.value.en} of"
        ) in figure.detail.en


def test_a_statistic_that_is_a_demand_is_whole_beds_too():
    assessment = Assessment(Scenario(model="sir", initial={"I": 0, "L": 10.2}))
    figures = {figure.name: figure.value.en for figure in epidemic_figures(assessment)}
    assert figures["statistic-peak_L"] == "11"


def earliest(text, language):
    typed = {"earliest": {"text": text, "language": language}}
    return Question(Scenario(model="sir"), PlanRequest(document={}, question="curve", typed=typed)).earliest


@pytest.mark.parametrize(("language", "shown"), [("en", "2 Sept 2020"), ("pt", "02/09/2020")])
def test_a_plans_start_is_read_as_its_box_suggests(language, shown):
    date = dt.date(2020, 9, 2)
    assert as_typed_date(date, language) == shown
    assert earliest(shown, language) == earliest("2020-09-02", language) == date
    assert earliest("30", language) == 30


@pytest.mark.parametrize(("text", "language"), [("02/09/2020", "en"), ("31/02/2020", "pt"), ("-3", "pt")])
def test_an_ambiguous_or_impossible_start_is_refused(text, language):
    with pytest.raises(InputError) as refusal:
        earliest(text, language)
    assert refusal.value.field == "earliest"


def test_germanys_examples_say_that_they_are_not_its_figures():
    def warned(scenario):
        return any("Germany's real figures" in notice.en for notice in notices(Assessment(scenario)))

    example = Scenario.preset("seiasrd")
    assert warned(example) and not warned(Scenario.preset("sir"))
    assert "simulated" in headline(Assessment(example)).context.en


def test_495_infected_among_500_is_an_outbreak_unless_nobody_can_catch_it():
    def title(beta):
        scenario = Scenario(model="seir", parameters={"N": 500, "beta": beta}, initial={"I": 495})
        return headline(Assessment(scenario)).detail.en + headline(Assessment(scenario)).title.en

    assert "Infections are falling" in title(0.5) and "no outbreak" in title(0)


def test_a_briefing_that_finds_enough_beds_warns_first_of_runs_that_do_not():
    def opening(high):
        ranges = {"ranges": {"beta": [0.9, high]}, "runs": 20}
        scenario = Scenario.preset("vaccine-2").replace(uncertainty=ranges)
        return briefing(Assessment(scenario), "en", "http://localhost/").split("<dl")[0]

    assert "Cannot tell whether" in opening(1.4) and "ICU beds run out in" in opening(1.4)
    assert "run out in" not in opening(0.97)


def test_counts_that_a_model_charts_itself_are_not_charted_twice():
    assert "tallies" not in [chart.name for chart in standard_charts(Assessment(Scenario.preset("siru")))]


def test_territories_are_named_in_natural_portuguese():
    def named(**territory):
        return Scenario(model="sir", territory=territory).subject.pt

    assert named(level="state") == "Os 27 estados do Brasil"
    assert named(level="municipality", within="BR-AC") == "Acre, em 22 municípios"


def test_the_tornado_starts_from_the_same_whole_beds():
    scenario = Scenario.preset("vaccine-2")
    whole = math.ceil(Assessment(scenario).shortages[1].demand.max())
    assert whole_words(whole).en in tornado(scenario, "icu_peak_demand").note.en
