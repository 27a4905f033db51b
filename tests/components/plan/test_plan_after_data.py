"""The page, the command and the API do not plan for days that the data show to be past."""

from surto.cli import main
from surto.components.features.plan import deadline
from surto.components.features.plan.request import PlanRequest, Question
from surto.models import Scenario
from surto.models.analysis.past import first_open_day
from surto.models.planning import trade_off
from surto.models.planning.trade_offs import with_restriction


def asked(days_of_data, **typed):
    series = {"quantity": "deaths", "start": "2020-03-11", "values": [0] * days_of_data}
    scenario = Scenario.preset("hospital").replace(start="2020-03-01", observations={"series": [series]})
    settings = {name: {"text": text} for name, text in typed.items()}
    return Question(scenario, PlanRequest(document={}, question="deadline", typed=settings))


def test_a_blank_start_is_the_end_of_the_data():
    blank, typed = asked(31), asked(31, earliest="0")
    assert with_restriction(blank.scenario, 50, blank.earliest).document.changes[0].day == 40
    assert with_restriction(typed.scenario, 50, typed.earliest).document.changes[0].day == 0
    assert trade_off(blank.scenario)[-1].cost == 365 - 40
    assert first_open_day(asked(400).scenario) == 0


def test_the_command_starts_there_too(tmp_path):
    asked(31).scenario.replace(days=60).save(tmp_path / "in.json")
    assert main(["plan", str(tmp_path / "in.json"), "-o", str(tmp_path / "out.json")]) == 0
    assert Scenario.load(tmp_path / "out.json").document.changes[0].day == 40


def test_a_deadline_is_never_before_the_end_of_the_data():
    early, late = (deadline.answer(asked(days, strength="70"), None) for days in (31, 300))
    assert early.documents["measure"]["measures"][0]["start"] >= 40
    assert late.documents["measure"]["measures"][0]["start"] == 309
