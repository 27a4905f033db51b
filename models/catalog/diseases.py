"""Named diseases, which fill in the rates of `hospital` and `respiratory`. See docs/diseases.md."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass

import numpy as np

from ..errors import unknown_name
from ..text import Text
from .severity import Rates, stage_shares

# Of five years each, from 0–4 to 80+.
_BANDS = 17


@dataclass(frozen=True)
class Disease:
    name: str
    label: Text
    # Completes "If … arrived today".
    in_sentence: Text
    # What a reader must know before using its figures.
    note: Text
    sources: Sequence[Text]
    r0: float
    # In days.
    latent: float
    infectious: float
    ward_stay: float
    icu_stay: float
    # By five-year band: the shares of infections that are admitted and that die, and of admissions that
    # need the ICU.
    admitted: Rates
    died: Rates
    to_icu: Rates

    def parameters(self, average: Callable[[Rates], Sequence[float]]) -> dict[str, float | list[float]]:
        """Girardi's parameters. `average` takes a rate by five-year band to the scenario's own bands."""
        critical = tuple(np.multiply(self.admitted, self.to_icu).tolist())
        shares = stage_shares(*(tuple(average(rate)) for rate in (self.admitted, self.died, critical)))
        return {name: share[0] if len(set(share)) == 1 else [*share] for name, share in shares.items()} | {
            "R0i": self.r0,
            # The published R0 already counts whom the severe cases infect.
            "R0ig": 0.0,
            "T_inc": self.latent,
            "T_i": self.infectious,
            "T_hl": self.ward_stay,
            "T_hu": self.icu_stay,
            "T_lv": self.icu_stay,
        }


def _percent(numbers: str) -> Rates:
    """One for each band, or one for all."""
    return tuple(np.broadcast_to([float(number) / 100 for number in numbers.split()], _BANDS).tolist())


def _from_cdc(numbers: str) -> Rates:
    """Given per 100 cases with symptoms (two thirds of infections) at 0–4, 5–17, 18–49, 50–64 and 65+."""
    by_year = np.repeat([float(number) / 100 for number in numbers.split()], [5, 13, 32, 15, 20])
    return tuple((by_year.reshape(_BANDS, -1).mean(axis=1) * 2 / 3).tolist())


_DAEDALUS = Text(
    "Contagion, periods, admissions and deaths by age: the Jameel Institute's daedalus model.",
    "Contágio, períodos, internações e óbitos por idade: modelo daedalus, do Jameel Institute.",
)
_FLUSURGE = Text(
    "ICU share and stays: assumed, as in the CDC's FluSurge.",
    "Parcela que vai à UTI e permanências: supostas, como no FluSurge, dos CDC.",
)
_WITHOUT_CARE = Text(
    "Deaths of those who get no bed or no ventilator: assumed.",
    "Óbitos de quem fica sem leito ou sem ventilador: supostos.",
)
_INFLUENZA = {"latent": 1.1, "infectious": 2.5, "ward_stay": 5.0, "icu_stay": 10.0}

_ALL = [
    Disease(
        "covid-2020",
        Text("COVID-19 of 2020", "COVID-19 de 2020"),
        Text("a virus like COVID-19 of 2020", "um vírus como o da COVID-19 de 2020"),
        Text(
            "As it was before vaccines, treatments and variants.",
            "Como era antes de vacinas, tratamentos e variantes.",
        ),
        [
            _DAEDALUS,
            Text(
                "ICU share by age and stays: Imperial College's squire model.",
                "Parcela que vai à UTI, por idade, e permanências: modelo squire, do Imperial College.",
            ),
            _WITHOUT_CARE,
        ],
        r0=2.87,
        latent=4.6,
        infectious=4.0,
        ward_stay=9.0,
        icu_stay=13.0,
        admitted=_percent(
            "0.0016 0.0016 0.0408 0.0408 1.04 1.04 3.43 3.43 4.25 4.25 8.16 8.16 11.8 11.8 16.6 16.6 18.4"
        ),
        died=_percent(
            "0.0016 0.0016 0.007 0.007 0.0309 0.0309 0.0844 0.0844 0.161 0.161 0.595 0.595 1.93 1.93 4.28 "
            "4.28 7.8"
        ),
        to_icu=_percent("18.1 18.1 18.1 13.7 12.2 12.3 13.6 16.1 19.7 24.2 28.9 32.7 33.7 30.9 24.4 16 5.71"),
    ),
    Disease(
        "omicron",
        Text("COVID-19, Omicron", "COVID-19, Ômicron"),
        Text("a virus like Omicron", "um vírus como a Ômicron"),
        Text(
            "Among people with no immunity. In 2022 most had some: set “Already immune”.",
            "Entre pessoas sem imunidade. Em 2022 a maioria tinha alguma: ajuste “Já imunes”.",
        ),
        [
            _DAEDALUS,
            Text("ICU share and stay: assumed.", "Parcela que vai à UTI e permanência nela: supostas."),
            _WITHOUT_CARE,
        ],
        r0=5.94,
        latent=4.0,
        infectious=4.0,
        ward_stay=5.5,
        icu_stay=8.0,
        admitted=_percent(
            "0.00326 0.00326 0.05887 0.05887 0.8273 0.8273 1.967 1.967 1.573 1.573 2.113 2.113 3.056 "
            "3.056 6.142 6.142 11.23"
        ),
        died=_percent(
            "0.00326 0.00326 0.0101 0.0101 0.02458 0.02458 0.0484 0.0484 0.05957 0.05957 0.1541 0.1541 "
            "0.4999 0.4999 1.584 1.584 4.762"
        ),
        to_icu=_percent("14"),
    ),
    Disease(
        "flu-seasonal",
        Text("Seasonal influenza", "Gripe sazonal"),
        Text("a seasonal influenza", "uma gripe sazonal"),
        Text(
            "Its contagion already allows for the usual immunity: leave “Already immune” at 0.",
            "Seu contágio já desconta a imunidade habitual: deixe “Já imunes” em 0.",
        ),
        [
            Text(
                "Contagion: the median in the review by Biggerstaff and others (2014).",
                "Contágio: a mediana na revisão de Biggerstaff e outros (2014).",
            ),
            Text(
                "Admissions and deaths by age: the CDC's estimates for the United States in 2018–19.",
                "Internações e óbitos por idade: estimativas dos CDC para os Estados Unidos em 2018–19.",
            ),
            Text("Periods: assumed to be those of 2009.", "Períodos: supõem-se os de 2009."),
            _FLUSURGE,
            _WITHOUT_CARE,
        ],
        r0=1.28,
        **_INFLUENZA,
        admitted=_from_cdc("0.70 0.27 0.56 1.06 9.09"),
        died=_from_cdc("0.007 0.002 0.016 0.061 0.95"),
        to_icu=_percent("15"),
    ),
    Disease(
        "flu-2009",
        Text("Influenza of 2009 (H1N1)", "Gripe de 2009 (H1N1)"),
        Text("an influenza like that of 2009", "uma gripe como a de 2009"),
        Text("A mild pandemic.", "Uma pandemia branda."),
        [
            _DAEDALUS,
            Text(
                "ICU share: assumed, after Presanis and others (2009). ICU stay: assumed, as in FluSurge.",
                "Parcela que vai à UTI: suposta, segundo Presanis e outros (2009). Permanência na UTI: "
                "suposta, como no FluSurge.",
            ),
            _WITHOUT_CARE,
        ],
        r0=1.58,
        **_INFLUENZA,
        admitted=_percent(
            "0.4663 0.1833 0.1833 0.1833 0.1833 0.3753 0.3753 0.3753 0.3753 0.3753 0.7091 0.7091 0.7091 "
            "1.034 1.034 1.034 1.034"
        ),
        died=_percent(
            "0.01846 0.00736 0.00736 0.00803 0.00803 0.02007 0.02007 0.02007 0.02007 0.04349 0.04349 "
            "0.04349 0.04349 0.6556 0.6556 0.6556 0.6556"
        ),
        to_icu=_percent("17"),
    ),
    Disease(
        "flu-1918",
        Text("Influenza like 1918's", "Gripe como a de 1918"),
        Text("an influenza like that of 1918", "uma gripe como a de 1918"),
        Text(
            "A severe pandemic, which also strikes children and young adults.",
            "Uma pandemia grave, que atinge também crianças e adultos jovens.",
        ),
        [_DAEDALUS, _FLUSURGE, _WITHOUT_CARE],
        r0=2.5,
        **_INFLUENZA,
        admitted=_percent(
            "12.22 2.13 2.558 5.261 9.098 15.64 13.22 11.8 8.815 6.396 8.815 6.256 16.49 22.18 26.44 "
            "26.44 26.44"
        ),
        died=_percent(
            "1.528 0.2663 0.3198 0.6576 1.137 1.955 1.652 1.475 1.102 0.7995 1.102 0.7821 2.061 2.772 "
            "3.306 3.306 3.306"
        ),
        to_icu=_percent("15"),
    ),
]
DISEASES = {disease.name: disease for disease in _ALL}
# Every disease fills in the same ones.
DISEASE_PARAMETERS = frozenset(_ALL[0].parameters(lambda rates: rates))


def find_disease(name: str) -> Disease:
    if name not in DISEASES:
        raise unknown_name("disease", name, DISEASES)
    return DISEASES[name]
