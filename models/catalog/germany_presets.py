"""Germany in 2020, with the measures of Araujo's Table 1."""

from typing import Any

from ..engine.declaration import Preset
from ..text import Text

_MEASURES = {
    "2020-03-16": Text("Schools close", "Escolas fecham"),
    "2020-03-17": Text("Shops close, travel curbed", "Comércio fecha, viagens restritas"),
    "2020-03-22": Text("Social distancing", "Distanciamento social"),
    "2020-04-20": Text("Small shops reopen", "Lojas pequenas reabrem"),
    "2020-05-06": Text("All shops reopen", "Todas as lojas reabrem"),
    "2020-06-15": Text("EU travel resumes", "Viagens na UE liberadas"),
    "2020-08-01": Text("Schools reopen", "Escolas reabrem"),
}


def _changes(*betas: float | None) -> list[dict[str, Any]]:
    """The first few measures, each with the β that it starts, if any."""
    return [
        {"date": date, "name": {"en": name.en, "pt": name.pt}, "set": {} if beta is None else {"beta": beta}}
        for (date, name), beta in zip(_MEASURES.items(), betas, strict=False)
    ]


_MARCH = {"start": "2020-03-01", "days": 200}
_JANUARY = {"start": "2020-01-28", "days": 365}
_CONSTANT = Text("Germany, with constant β", "Alemanha, com β constante")

SEIRD_PRESETS = [
    Preset(
        "germany-stepped",
        Text("Germany, with the measures of March 2020", "Alemanha, com as medidas de março de 2020"),
        {**_MARCH, "changes": _changes(0.25, None, 0.08)},
    ),
    Preset("germany-constant", _CONSTANT, _MARCH),
]
SIQRD_PRESETS = [Preset("germany-constant", _CONSTANT, {**_MARCH, "days": 365})]
SIRU_PRESETS = [
    Preset(
        "germany", Text("Germany, with decaying transmission", "Alemanha, com transmissão em queda"), _MARCH
    ),
    Preset("germany-constant", _CONSTANT, {**_MARCH, "parameters": {"mu": 0}}),
]
SEIASRD_PRESETS = [
    Preset(
        "figure-9",
        Text("Germany's seven measures (Figure 9)", "As sete medidas da Alemanha (Figura 9)"),
        {**_JANUARY, "changes": _changes(0.7, None, 0.35, 0.4, 0.5, 0.6, 0.9)},
    ),
    Preset("germany-constant", _CONSTANT, _JANUARY),
]
