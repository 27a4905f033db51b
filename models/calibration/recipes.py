"""Ready procedures, most of them the sources' own. Each prepares a scenario with observations for a fit."""

import datetime as dt
from collections.abc import Callable
from dataclasses import dataclass
from functools import partial

import numpy as np

from ..analysis.observed import targets
from ..scenario import Scenario
from ..scenario.document import MOST_DAYS
from ..scenario.evidence import Quantity
from ..text import Text
from . import beds
from .drafts import Draft
from .record import NO_PLACE

Prepared = tuple[Scenario, list[Text]]

_OF_REPORT = ("sir", "seir", "seair")
_VACCINE = ("vaccine-3", "vaccine-1", "vaccine-2")

_ZETA_FIXED = Text(
    "ζ stays fixed: telling it apart needs both deaths in hospital and all deaths.",
    "ζ fica fixo: para identificá-lo são precisos os óbitos no hospital e o total de óbitos.",
)
_TAU_FIXED = Text(
    "τ and φ stay fixed: telling them apart needs admissions, and deaths beside them.",
    "τ e φ ficam fixos: para identificá-los são precisas as internações, junto com os óbitos.",
)
_NO_BANDS = Text(
    "The data have no age bands, so τ and ζ are fitted for all ages together.",
    "Os dados não têm faixas etárias; τ e ζ são ajustados para todas as idades juntas.",
)


@dataclass(frozen=True)
class Recipe:
    label: Text
    about: Text
    prepare: Callable[[Scenario], Prepared]
    # Those that it fits. It turns any other into the first.
    models: tuple[str, ...]

    def apply(self, scenario: Scenario) -> Prepared:
        """The scenario to pass to `fit`, with the same place and data, and notices of what was assumed."""
        prepared, notices = self.prepare(scenario)
        return prepared, [*notices, *([NO_PLACE] if prepared.origin("N") == "default" else [])]


def _report(scenario: Scenario, days: int, free: dict[str, float]) -> Prepared:
    """As in the report, I itself is matched to the confirmed cases, and day 0 is the data's."""
    model = scenario.model if scenario.model in _OF_REPORT else _OF_REPORT[0]
    draft = Draft(scenario, model, "cases", "recovered", "deaths")
    match: dict[Quantity, str] = {"cases": "I", "recovered": "R", "deaths": "C"}
    initial = {name: draft.observed(quantity, draft.first_case) for quantity, name in match.items()}
    for name, high in free.items():
        draft.set_free(f"parameters.{name}", 0, high)
    until = draft.first_case + dt.timedelta(days - 1)
    return draft.finish(draft.first_case, initial, objective="plain", match=match, until=until)


def _outbreak_and_phases(draft: Draft) -> dt.date:
    """R0, the seed, and g with its date for isolation and each reopening. Returns day 0."""
    start = draft.lead_in(least=7)
    days = (draft.last - start).days
    draft.set_free("parameters.R0", 1, 8)
    draft.set_free("initial.E", 0.1, 1e5)
    draft.parameters |= {"g": 1, "contact_scenario": 1}
    draft.add_phases(
        "g", [0.5] * min(max(((draft.last - draft.first_case).days + 7) // 30, 1), 8), (0.05, 1), days
    )
    return start


def _slides(scenario: Scenario, method: str, by_band: bool) -> Prepared:
    draft = Draft(scenario, "seahir", "admissions", "hospital_deaths", "deaths")
    start, present = _outbreak_and_phases(draft), draft.quantities
    has_tau, has_zeta = "admissions" in present and len(present) > 1, present >= {"hospital_deaths", "deaths"}
    draft.notices += [_TAU_FIXED] * (not has_tau) + [_ZETA_FIXED] * (not has_zeta)
    draft.parameters.pop("phi", None)
    plain, _ = draft.finish(start, {"E": 100})
    fatality = plain.problem.by_stretch("F")[0, 0, :, 0] * np.ones(len(plain.bands))
    groups = (
        {target.ages: target.bands for target in targets(plain, MOST_DAYS) if target.ages} if by_band else {}
    )
    if groups and has_tau:
        draft.parameters["phi"] = (plain.value("tau") * fatality).tolist()
    for bands in groups.values():
        members, most = range(len(fatality))[bands], float(fatality[bands].max())
        if has_tau:
            draft.set_free("parameters.phi", max(most, 1e-6), 0.99 - most, members)
        if has_zeta:
            draft.set_free("parameters.zeta", 0, 3, members)
    if not groups:
        draft.notices += [_NO_BANDS] * by_band
        if has_tau:
            draft.set_free("parameters.tau", 1, float(0.99 / fatality.max() - 1))
        if has_zeta:
            draft.set_free("parameters.zeta", 0, 3)
    return draft.finish(start, {"E": 100}, method=method, match=dict.fromkeys(sorted(present)))


def _city(scenario: Scenario) -> Prepared:
    draft = Draft(scenario, "seahir", "cases", "deaths")
    start = _outbreak_and_phases(draft)
    if draft.quantities == {"cases", "deaths"}:
        draft.document["observations"]["detection"] = {"cases": 0.2}
        draft.set_free("detection.cases", 0.005, 1)
    else:
        draft.notices.append(
            Text(
                "Under-reporting is not fitted: that needs both cases and deaths.",
                "A subnotificação não é ajustada: para isso são precisos casos e óbitos.",
            )
        )
    return draft.finish(start, {"E": 100}, match=dict.fromkeys(sorted(draft.quantities)))


def _germany(scenario: Scenario) -> Prepared:
    draft = Draft(scenario, "seiasrd", "cases", "deaths")
    draft.parameters |= {"beta": 0.8, "delta_0": 0.05, "mu": 0.01, "d": 40}
    draft.set_free("parameters.beta", 0, 3)
    for index, change in enumerate(Scenario.preset("seiasrd").to_document()["changes"]):
        draft.changes.append(change | {"set": dict.fromkeys(change["set"], 0.15)})
        if change["set"]:
            draft.set_free(f"changes.{index}.set.beta", 0, 3)
    for name, high in (("delta_0", 0.5), ("mu", 0.2), ("d", 180)):
        draft.set_free(f"parameters.{name}", 0, high)
    initial = {"E": 300.0, "I_a": 100.0, "I_s": 100.0}
    for name in initial:
        draft.set_free(f"initial.{name}", 1, 1e5)
    until = min(draft.last, dt.date(2020, 9, 6))
    return draft.finish(dt.date(2020, 3, 1), initial, match=dict.fromkeys(("cases", "deaths")), until=until)


def _beds_vaccine(scenario: Scenario) -> Prepared:
    model = scenario.model if scenario.model in _VACCINE else _VACCINE[0]
    draft = Draft(scenario, model, "cases", "deaths", "ward", "icu")
    draft.parameters |= {"tau": 0, "doses": 0}
    draft.set_free("parameters.beta", 0.1, 2)
    start = draft.lead_in()
    draft.add_phases("beta", [0.8, 0.7, 0.6], (0.1, 2), (draft.last - start).days)
    for name, low, high in (("h", 0.01, 0.25), ("gamma_H", 0.04, 0.5), ("gamma_U", 0.04, 0.5)):
        draft.set_free(f"parameters.{name}", low, high)
    initial = dict.fromkeys(("E", "I_A", "I_S"), 30.0)
    for name in initial:
        draft.set_free(f"initial.{name}", 0.1, 1e4)
    return draft.finish(start, initial)


_TOGETHER = Text(
    "Ridenti's slides, methodology 1: everything at once, on admissions and deaths in total and by age.",
    "Slides de Ridenti, metodologia 1: tudo de uma vez, com internações e óbitos no total e por idade.",
)
_IN_TURN = Text(
    "Ridenti's slides, methodology 2: R0 and the phases on the totals, then the rates on the ages, in turn.",
    "Slides de Ridenti, metodologia 2: R0 e as fases com os totais, depois as taxas com as idades, "
    "alternadamente.",
)
RECIPES = {
    "beds": Recipe(
        Text(
            "A hospital's figures: patients, admissions, deaths",
            "Números do hospital: pacientes, internações, óbitos",
        ),
        Text(
            "Starts from the patients in their beds, keeps stays and shares plausible, and changes "
            "transmission only where the data call for it.",
            "Parte dos pacientes internados, mantém permanências e frações plausíveis e só muda a "
            "transmissão onde os dados exigem.",
        ),
        beds.prepare_beds,
        beds.MODELS,
    ),
    "beds-vaccine": Recipe(
        Text("Ward and ICU counts: Bahia's model", "Enfermaria e UTI: modelo da Bahia"),
        Text(
            "Four phases with free dates, and the stays and shares that the data allow.",
            "Quatro fases com datas livres, e as permanências e frações que os dados permitem.",
        ),
        _beds_vaccine,
        _VACCINE,
    ),
    "city": Recipe(
        Text("Cases and deaths of one place", "Casos e óbitos de um local"),
        Text(
            "R0, phases of isolation and reopening, and the share of infections that is reported.",
            "R0, fases de isolamento e flexibilização, e a fração das infecções que é notificada.",
        ),
        _city,
        ("seahir",),
    ),
    **{
        f"slides-{number}{'-by-age' * by_band}": Recipe(
            Text("Admissions and deaths, {ages}, {how}", "Internações e óbitos, {ages}, {how}").format(
                ages=Text("by age", "por idade") if by_band else Text("all ages together", "todas as idades"),
                how=how,
            ),
            about,
            partial(_slides, method=method, by_band=by_band),
            ("seahir",),
        )
        for number, method, how, about in (
            (1, "together", Text("fitted at once", "ajuste de uma vez"), _TOGETHER),
            (2, "alternating", Text("fitted in turns", "ajuste em etapas"), _IN_TURN),
        )
        for by_band in (False, True)
    },
    "china": Recipe(
        Text("First 15 days (China)", "Primeiros 15 dias (China)"),
        Text(
            "Ridenti's report, section 4.1: β, γ and μ_cov of SIR, SEIR or SEAIR.",
            "Relatório de Ridenti, seção 4.1: β, γ e μ_cov de SIR, SEIR ou SEAIR.",
        ),
        partial(_report, days=15, free={"beta": 5, "gamma": 1, "mu_cov": 0.2}),
        _OF_REPORT,
    ),
    "brazil": Recipe(
        Text("First 27 days, transmission alone (Brazil)", "Primeiros 27 dias, só a transmissão (Brasil)"),
        Text(
            "Its second step: keeps the γ and μ_cov now on the sliders, and fits β.",
            "O segundo passo: mantém os γ e μ_cov que estão nos controles e ajusta β.",
        ),
        partial(_report, days=27, free={"beta": 5}),
        _OF_REPORT,
    ),
    "germany": Recipe(
        Text("Germany's seven phases", "As sete fases da Alemanha"),
        Text(
            "Araujo's SEIASRD from 1 March 2020: β in each phase, and the decaying fatality.",
            "O SEIASRD de Araujo desde 1º de março de 2020: β em cada fase e a letalidade decrescente.",
        ),
        _germany,
        ("seiasrd",),
    ),
}
