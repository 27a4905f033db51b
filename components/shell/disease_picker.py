"""Choosing a disease, or Girardi's own values. assets/js/shell/disease-picker.js keeps it in step."""

from dataclasses import dataclass

import numpy as np
from dash import html
from dash.development.base_component import Component

from surto.components.markup import say
from surto.components.scenarios.switches import NO_DISEASE
from surto.models.analysis.wording import people
from surto.models.catalog.diseases import DISEASES
from surto.models.scenario import Scenario
from surto.models.text import Text

_OWN_VALUES = Text("None: Girardi's paper", "Nenhuma: artigo de Girardi")
_USE_OWN_VALUES = Text("Use the original paper's values", "Usar os valores do artigo original")
_SEVERITY = Text(
    "Of 10,000 infected, {admitted} need a hospital and {died} die even with beds for all.",
    "De 10.000 infectados, {admitted} precisam de hospital e {died} morrem mesmo havendo leitos.",
)
_EDITED = Text("You have changed some of its values.", "Você alterou alguns dos valores dela.")
_PAPER = Text(
    "The defaults are those of Girardi and Dallangol's paper of 2020, which the model comes from.",
    "Os valores padrão são os do artigo de Girardi e Dallangol, de 2020, de onde vem o modelo.",
)


@dataclass(frozen=True)
class DiseaseOutline:
    summary: Text
    sources: list[Text]
    # The fields whose values come from it.
    fields: list[str]


def disease_picker() -> Component:
    options = [say(html.Option, disease.label, value=name) for name, disease in DISEASES.items()]
    options.append(say(html.Option, _OWN_VALUES, value=NO_DISEASE))
    label = say(html.Label, Text("Disease", "Doença"), id="field-disease-label", htmlFor="field-disease")
    sources = [say(html.Summary, Text("Sources", "Fontes")), html.Div(id="disease-sources")]
    return html.Div(
        [
            label,
            html.Div(html.Select(options, id="field-disease", className="box"), id="disease-picker"),
            html.P(id="disease-summary", className="hint"),
            say(html.Button, _USE_OWN_VALUES, id="no-disease", className="link", value=NO_DISEASE),
            html.Details(sources, className="sources"),
        ],
        id="disease",
    )


def disease_outline(scenario: Scenario) -> DiseaseOutline:
    if (disease := scenario.disease) is None:
        return DiseaseOutline(_PAPER, [], [])
    admitted, died = (
        people(10_000 * np.average(scenario.locality.average(rate), weights=scenario.population_by_band))
        for rate in (disease.admitted, disease.died)
    )
    return DiseaseOutline(
        _EDITED if scenario.disease_edited else _SEVERITY.format(admitted=admitted, died=died),
        [disease.note, *disease.sources],
        [f"parameters.{name}" for name in scenario.locality.from_disease],
    )
