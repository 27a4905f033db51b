from dataclasses import astuple

import numpy as np
import pytest

from surto.models.errors import InputError
from surto.models.places import all_places, contact_matrices, find_place, search_places
from surto.models.places.place import KIND_LABELS
from surto.models.places.shares import apportion
from surto.models.places.store import gazetteer, state_outlines

BRAZILIAN_KINDS = ["state", "health_region", "microregion", "municipality"]
EVERY_PLACE = [place for kind in KIND_LABELS for place in all_places(kind)]


def codes(places):
    return [place.code for place in places]


def test_counts_and_published_totals():
    assert [len(all_places(kind)) for kind in BRAZILIAN_KINDS] == [27, 117, 558, 5570]
    assert len(all_places("municipality", "BR-BA")) == 417
    assert find_place("BR").population == 211_755_721
    bahia = find_place("BA").beds
    assert (bahia.ward, bahia.icu) == (23_559, 2_452)


@pytest.mark.parametrize("kind", BRAZILIAN_KINDS)
def test_people_and_beds_add_up_at_every_level(kind):
    wholes = [(find_place("BR"), all_places(kind))]
    wholes += [(state, all_places(kind, state.code)) for state in all_places("state")]
    for whole, parts in wholes:
        assert tuple(np.sum([part.ages for part in parts], axis=0)) == whole.ages
        beds = np.sum([astuple(part.beds) for part in parts if part.beds], axis=0)
        assert tuple(beds) == astuple(whole.beds)


def test_every_place_is_usable():
    for place in EVERY_PLACE:
        assert place.population == sum(place.ages) > 0
        assert min(place.ages) >= 0
        assert len(place.ages) == (19 if place.country == "BR" else 21)
        if place.beds:
            assert place.beds.public_ward <= place.beds.ward
            assert place.beds.public_icu <= place.beds.icu


def test_unknown_beds_are_not_zero():
    assert sum(town.beds is not None for town in all_places("municipality")) == 3543
    assert find_place("Borá").beds is None
    assert find_place("Portugal").beds is None


# Rounded from GeoNames. The population package gives each of these a neighbour's people.
@pytest.mark.parametrize(
    ("name", "people"),
    [("Teresina", 870e3), ("Nazária", 10e3), ("Pelotas", 320e3), ("Nova Iguaçu", 840e3), ("Ijuí", 85e3)],
)
def test_misfiled_populations_are_repaired(name, people):
    town = find_place(name)
    assert town.population == pytest.approx(people, rel=0.15)


def test_no_large_hospital_serves_an_implausibly_small_town():
    # Teresina had 2,721 beds for 9,360 people before the repair.
    towns = [town for town in all_places("municipality") if town.beds and town.beds.ward >= 200]
    assert [town.label.en for town in towns if town.beds.ward > 0.05 * town.population] == []


def test_every_municipality_states_the_general_error_of_its_population():
    assert all("more than 10%" in town.notes[0].en for town in map(find_place, ["Salvador", "Borá"]))


@pytest.mark.parametrize(("state", "beds"), [("AM", (515, 281)), ("SP", (10_756, 5_057)), ("RR", (59, 47))])
def test_a_states_icu_beds_are_the_registers_adult_ones(state, beds):
    place = find_place(state)
    assert (place.beds.icu, place.beds.public_icu) == beds
    assert place.sources.icu.label.en == "adult beds, CNES, Jan 2026"


def test_municipalities_share_their_states_icu_beds_by_the_old_counts():
    old = gazetteer().places
    for state in all_places("state"):
        towns = [town for town in all_places("municipality", state.code) if town.beds]
        weights = np.array([old[town.code].beds.icu for town in towns])
        weights[weights < 5] = 0
        shares = state.beds.icu * weights / weights.sum()
        assert np.abs([town.beds.icu for town in towns] - shares).max() < 1
    assert "estimated" in find_place("Manaus").sources.icu.label.en
    assert "estimated" not in find_place("Brasília, DF").sources.icu.label.en


def test_whole_shares_add_up():
    assert apportion(10, [1, 1, 1]) == [4, 3, 3]
    assert apportion(7, [60, 0, 29, 11]) == [4, 0, 2, 1]


def test_places_lie_within_their_states_bounds():
    for feature in state_outlines()["features"]:
        points = np.vstack([rings[0] for rings in feature["geometry"]["coordinates"]])
        low, high = points.min(axis=0) - 0.2, points.max(axis=0) + 0.2
        for kind in BRAZILIAN_KINDS:
            for place in all_places(kind, feature["id"]):
                if place.name.pt != "Fernando de Noronha":
                    assert (low <= (place.lon, place.lat)).all(), place.label.en
                    assert (high >= (place.lon, place.lat)).all(), place.label.en


def test_namesakes_get_their_own_coordinates():
    for key, position in [("Palmas, TO", (-10.2, -48.3)), ("Pedreira, SP", (-22.7, -46.9))]:
        town = find_place(key)
        assert (town.lat, town.lon) == pytest.approx(position, abs=0.15)
        assert not town.approximate_location
    assert find_place("Mesquita, RJ").approximate_location


def test_outlines_are_closed_clockwise_rings_for_every_state():
    features = state_outlines()["features"]
    assert [feature["id"] for feature in features] == codes(all_places("state"))
    for feature in features:
        for outer, *_ in feature["geometry"]["coordinates"]:
            x, y = np.array(outer).T
            assert outer[0] == outer[-1]
            # plotly fills the whole globe outside an anticlockwise ring.
            assert x[:-1] @ y[1:] < x[1:] @ y[:-1]


@pytest.mark.parametrize(
    ("keys", "code"),
    [
        (["BR", "brasil", "Brazil", "BRA"], "BR"),
        (["BA", " ba ", "br-ba", "BAHIA", "Bahia (BA)"], "BR-BA"),
        (["2927408", "292740", "salvador", "Salvador, BA", "Salvador (BA)", "Salvador/BA"], "BR-2927408"),
        (["Salvador - Bahia", "Salvador\u00a0BA"], "BR-2927408"),
        (["São Paulo", "sao paulo", "Sa\u0303o Paulo"], "BR-SP"),
        (["São Paulo, SP", "sao paulo/sp"], "BR-3550308"),
        (["Distrito Federal", "Distrito Federal, DF"], "BR-DF"),
        (["Santa Bárbara d’Oeste", "santa barbara d oeste", "Santa Barbara DOeste"], "BR-3545803"),
        (["Paraná", "parana"], "BR-PR"),
        (["Paranã"], "BR-1716208"),
        (["ES"], "BR-ES"),
        (["ESP", "Spain", "Espanha"], "ESP"),
        (["NA", "Namíbia"], "NA"),
    ],
)
def test_find_place_reads_what_people_type(keys, code):
    assert codes(map(find_place, keys)) == [code] * len(keys)


def test_codes_and_labels_lead_back_to_their_place():
    for place in EVERY_PLACE:
        assert find_place(place.code) is place
        if place.country == "BR":
            assert find_place(place.label.en) is find_place(place.label.pt) is place
    assert len({place.label.pt for place in EVERY_PLACE}) == len(EVERY_PLACE)


@pytest.mark.parametrize(
    ("key", "mend"),
    [
        ("Bom Jesus", "Bom Jesus, PI [BR-2201903]"),
        ("Montenegro", "Montenegro [ME]"),
        ("Salvdor", "Salvador, BA"),
        ("Salvador, SP", "Salvador, BA"),
        ("", "IBGE"),
        ("9999999", "IBGE"),
        ("{key}", "{key}"),
        ("x" * 1_000_000, "120"),
    ],
    ids=lambda value: value[:12],
)
def test_an_unclear_key_is_refused_with_a_mend(key, mend):
    with pytest.raises(InputError) as refusal:
        find_place(key)
    assert refusal.value.field == "place"
    assert mend in refusal.value.message.en
    assert mend in refusal.value.message.pt


def test_an_unknown_state_is_refused():
    with pytest.raises(InputError, match="XX"):
        all_places("municipality", "XX")


def test_an_unknown_kind_is_refused():
    with pytest.raises(InputError, match="Did you mean “state”"):
        all_places("states")


def test_search_puts_the_likeliest_first():
    assert codes(search_places("sao paulo", 2)) == ["BR-SP", "BR-3550308"]
    for query, label in [
        ("SALV", "Salvador, BA"),
        ("ba", "Bahia"),
        ("feira santana", "Feira de Santana, BA"),
        ("292740", "Salvador, BA"),
        ("ita", "Itá, SC"),
    ]:
        assert search_places(query)[0].label.en == label
    assert search_places("zzzz") == search_places("a" * 10_000) == []


def test_search_starts_with_brazil_and_goes_abroad_on_request():
    assert set(codes(search_places(""))) == {"BR", *codes(all_places("state"))}
    assert search_places("alemanha") == []
    assert codes(search_places("alemanha", abroad=True)) == ["DE"]
    countries = [place for place in search_places("", 1000, abroad=True) if place.kind == "country"]
    assert len(countries) == 177
    for country in countries:
        matrices = np.array(list(contact_matrices(country).values()))
        assert matrices.shape == (4, 16, 16)
        assert matrices.min() >= 0


def test_brazils_contacts():
    matrices = contact_matrices(find_place("Salvador"))
    assert list(matrices) == ["home", "work", "school", "other"]
    assert np.abs(np.linalg.eigvals(sum(matrices.values()))).max() == pytest.approx(15.759, abs=5e-4)
    assert matrices["school"].sum(axis=1).argmax() < 4 <= matrices["work"].sum(axis=1).argmax()
    matrices["home"][:] = 0
    assert contact_matrices(find_place("BR"))["home"].any()


def test_a_country_without_contacts_says_so():
    with pytest.raises(InputError, match="no contact matrices for Australia"):
        contact_matrices(find_place("Australia"))
