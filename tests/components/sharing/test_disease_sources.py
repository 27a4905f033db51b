from surto.components.briefing.assumptions import assumptions
from surto.models import Scenario


def test_a_diseases_values_are_credited_to_it_and_not_to_the_models_paper():
    scenario = Scenario(model="hospital", disease="flu-1918", parameters={"T_hl": 9})
    sources = {row.label: row.source.en for rows in assumptions(scenario, "en").values() for row in rows}
    assert "daedalus" in sources["Disease"]
    for label in ("Infections caused by each case", "Stay in the ICU", "Die in the ward"):
        assert sources[label] == "From the disease: Influenza like 1918's"
    assert sources["Stay in a ward"] == "Set for this scenario"
