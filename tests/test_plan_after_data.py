"""The Plan view's questions do not plan for days that the data show to be past."""

from surto.components.plan import deadline
from surto.components.plan.asked import Asked
from surto.models import Scenario


def asked(days_of_data, **typed):
    series = {"quantity": "deaths", "start": "2020-03-11", "values": [0] * days_of_data}
    scenario = Scenario.preset("hospital").replace(start="2020-03-01", observations={"series": [series]})
    return Asked(scenario, {"typed": {name: {"text": text} for name, text in typed.items()}})


def test_a_blank_start_is_the_end_of_the_data():
    assert asked(31).earliest == 40
    assert asked(31, earliest="0").earliest == 0
    assert asked(400).earliest == 0


def test_a_deadline_before_the_end_of_the_data_has_passed():
    early, late = (deadline.answer(asked(days, strength="70"), None) for days in (31, 300))
    assert early["notices"] == []
    assert "has passed" in late["notices"][0].en
