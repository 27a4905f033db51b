"""Match municipalities to GeoNames, and return misfiled populations to their owners."""

import re
import unicodedata
from collections import defaultdict
from typing import Any

import numpy as np
import pandas as pd

City = dict[str, Any]

# mundi-demography shuffles rows among municipalities that were split from each other after 2000: it gives
# Teresina 9,360 people and Nazária 889,994. In each cycle a municipality takes the next one's row, and the
# last takes the first's. The cycles are model-labelled, and `repair_populations` checks each one.
MISFILED = {
    "AL": ["Coruripe > São Miguel dos Campos > Jequiá da Praia"],
    "BA": ["Serrinha > Barrocas"],
    "GO": ["Silvânia > Gameleira de Goiás"],
    "MT": [
        "Cláudia > Itaúba",
        "Mirassol d'Oeste > Curvelândia",
        "Nova Mutum > Rosário Oeste",
        "Pontes e Lacerda > Conquista D'Oeste",
        "Ribeirão Cascalheira > Cocalinho",
        "São Félix do Araguaia > Novo Santo Antônio",
        "Tapurah > Itanhangá",
    ],
    "PI": ["Picos > Aroeiras do Itaim", "Teresina > Nazária"],
    "RJ": ["Nova Iguaçu > Mesquita"],
    "RN": ["Várzea > Jundiá"],
    "RS": [
        "Bagé > Aceguá",
        "Carazinho > Almirante Tamandaré do Sul",
        "Cruz Alta > Fortaleza dos Valos > Boa Vista do Incra > Ijuí > Bozano > Boa Vista do Cadeado"
        " > Augusto Pestana",
        "Erechim > Jacutinga > Ponte Preta > Paulo Bento > Barão de Cotegipe",
        "Ernestina > Ibirapuitã",
        "Espumoso > Salto do Jacuí > Jacuizinho",
        "Garibaldi > Roca Sales > Coronel Pilar",
        "Lagoa Vermelha > Capão Bonito do Sul",
        "Lajeado > Canudos do Vale",
        "Pelotas > Arroio do Padre",
        "Pinheiro Machado > Pedras Altas > Herval",
        "Progresso > Forquetinha",
        "Salvador do Sul > Maratá",
        "Santiago > São Miguel das Missões > Capão do Cipó",
        "São Gabriel > Santa Margarida do Sul",
        "São Luiz Gonzaga > Rolador",
        "Sobradinho > Lagoa Bonita do Sul",
        "Tapejara > Santa Cecília do Sul > Água Santa > Ibiaçá",
        "Terra de Areia > Itati",
        "Teutônia > Imigrante",
    ],
}
# Two populations disagree when one is more than this many times the other.
DISAGREEMENT = 1.5
# A namesake farther than this from the middle of the microregion is another place.
REACH_DEGREES = 4
# GeoNames often lists one town twice, this close together, once with no population.
TWIN_DEGREES = 0.6


def _letters(name: str) -> str:
    return re.sub(r"\(.*\)|[^a-z]", "", unicodedata.normalize("NFKD", name).lower())


def _position(city: City) -> np.ndarray:
    return np.array([city["latitude"], city["longitude"]])


def _namesakes(towns: pd.DataFrame, gazetteer: list[City]) -> dict[str, list[City]]:
    by_name, by_other_name = defaultdict(list), defaultdict(list)
    for city in gazetteer:
        by_name[city["state"], _letters(city["name"])].append(city)
        for name in {_letters(name) for name in city["alternatenames"]}:
            by_other_name[city["state"], name].append(city)
    keys = {code: (town.state, _letters(town["name"])) for code, town in towns.iterrows()}
    return {code: by_name[key] or by_other_name[key] for code, key in keys.items()}


def _nearest(cities: list[City], middle: np.ndarray) -> City | None:
    def distance(city: City, point: np.ndarray = middle) -> float:
        return float(np.hypot(*(_position(city) - point)))

    nearest = min(cities, key=distance, default=None)
    if nearest is None or distance(nearest) > REACH_DEGREES:
        return None
    twins = [city for city in cities if distance(city, _position(nearest)) <= TWIN_DEGREES]
    return max(twins, key=lambda city: city["population"])


def locate(towns: pd.DataFrame, gazetteer: list[City]) -> pd.DataFrame:
    """Adds `lat`, `lon`, `approximate_location` and GeoNames' population `listed` (0 if it has none)."""
    namesakes = _namesakes(towns, gazetteer)
    found = {}
    for _, members in towns.groupby("microregion"):
        points = np.array([_position(city) for code in members.index for city in namesakes[code]])
        middle = np.median(points, axis=0)
        for code in members.index:
            city = _nearest(namesakes[code], middle)
            found[code] = (*_position(city), False, city["population"]) if city else (*middle, True, 0)
    columns = ["lat", "lon", "approximate_location", "listed"]
    return towns.join(pd.DataFrame.from_dict(found, orient="index", columns=columns))


def _mismatch(population: pd.Series, listed: pd.Series) -> pd.Series:
    """How many times the larger is the smaller; NaN where GeoNames lists no population."""
    return np.exp(np.log(population / listed.where(listed > 0)).abs())


def repair_populations(towns: pd.DataFrame) -> pd.DataFrame:
    """Adds `source_row`, the row of ages to use."""
    code_of = {(town.state, town["name"]): code for code, town in towns.iterrows()}
    cycles = {
        cycle: [code_of[f"BR-{state}", name] for name in cycle.split(" > ")]
        for state, in_state in MISFILED.items()
        for cycle in in_state
    }
    source_row = towns.index.to_series()
    for codes in cycles.values():
        source_row[codes] = codes[1:] + codes[:1]
    population = source_row.map(towns.population)
    before, after = _mismatch(towns.population, towns.listed), _mismatch(population, towns.listed)
    for cycle, codes in cycles.items():
        if not after[codes].max() < min(DISAGREEMENT, before[codes].max()):
            raise ValueError(f"GeoNames does not support the repair {cycle}")
    return towns.assign(source_row=source_row, population=population)
