"""What a column's header says of it, in English or Portuguese."""

import re
import unicodedata
from dataclasses import dataclass

from ..reading.age_files import age_span
from ..reading.sheets import Cell, folded
from ..scenario.evidence import CUMULATIVE, QUANTITIES, Ages

KINDS = ("daily", "cumulative", "occupancy")
CAPACITIES = ("ward_beds", "icu_beds", "hospital_beds", "population")
ROLES = ("date", "day", "place", "age", "ignore", *QUANTITIES, *CAPACITIES)
# The role of a column that holds counts and does not say of what.
UNNAMED = "unnamed"
TOTALS = ("total", "totals", "totais", "totalgeral", "grandtotal", "sum", "soma", "all", "allages", "todas")
# In a total, and in no band.
UNKNOWN_AGE: Ages = (-1, -1)
NO_AGE = re.compile(r"(idade)?(na|unknown|missing|ign|ignorad[oa]s?|desconhecida|naoinformad[oa]|embranco)")

_CAMEL = re.compile(r"(?<=[a-z])(?=[A-Z])|(?<=[A-Z]{2})(?=[A-Z][a-z]{2})")
_BAND_AT_END = re.compile(r"(?i)(?:[<>]\s*|\[|acima de |at[eé] )?\d.*")
# Phrases whose words would mislead one by one, and what each stands for.
_PHRASES = {
    r"\b(casos|obitos|total|new|novos)(acumulad\w+|novos|confirmados|cases|deaths|casos|obitos)\b": r"\1 \2",
    r"\b((por|pelo) )?(novo )?(covid|corona|sars)\w*": "",
    r"\b(ate (a data|o dia|o momento|hoje)|to date)\b": "cumulative",
    r"\b(por|by) (dat[ae]( (d[aeo]s?|of) .*)?|\w+ date)$": "",
    r"\b(na data|per day|por dia)\b": "daily",
    r"\b(internacoes|hospitalizacoes) (ativas|atuais)\b|\bcurrent hospitali[sz]ations\b": "current hosp",
    r"\bleitos .*\bativos\b": "capacity",
}
_WORDS = {
    "derived": r"rates?|taxa|ratio|per|por|pc|100k|100 mil|pct|percent\w*|avg|average|mean|media|mm\d+d?"
    r"|smoothed|incidenc\w+|excess|variacao|growth|(last|ultimos) \d+ (days|dias)"
    # People who are not confirmed, or not in a bed.
    r"|suspe\w+|descartad\w+|tests?|testes|investiga\w+|analise|negativ\w+|monitora\w+|provave\w+"
    r"|isolamento|aguardando|fila|waiting|altas?|discharg\w+"
    # Beds, and not their patients.
    r"|capacity|capacidade|available|disponive\w+|livres|free|existentes|vag[oa]s|instalados|habilitados",
    "date": r"dates?|datas?|dt|datetime|timestamp",
    "day": r"days?|dias?|t|time|tempo",
    "age": r"ages?|idades?|etaria|faixa|agegroup",
    "place": r"place|location|local|localidade|country|pais|state|estado|uf|province|provincia|region|regiao"
    r"|city|cidade|munic|municipios?|municipality|county|district|bairro|entity",
    "code": r"code|cod|codigo|id|ibge|type|tipo",
    "deaths": r"deaths?|dead|deceased|died|fatalities|obitos?|mortes?|mortos|falecidos|falecimentos",
    "icu": r"icu|utis?|cti|intensive|intensiva",
    "admissions": r"admissions?|admitted|admissoes|internacoes|hospitali[sz]ations|hospitalizacoes|entradas",
    "ward": r"wards?|enfermarias?|clinicos",
    "hospitalised": r"hospitali[sz]ed|hospitalizados|internados|hospital|hospitalares|hosp|inpatients",
    "active": r"active|ativos",
    "recovered": r"recovered|recoveries|recuperados|curados",
    "cases": r"cases?|casos?|confirmed|confirmados?|confirmacoes|infected|infectados|positives?|positivos"
    r"|reported$",
    "cumulative": r"cum|cumul\w*|acum\w*|accumulated",
    "daily": r"new|daily|nov[oa]s?|diari[oa]s?|day|dia|24h|24 (horas|hours)",
    "new": r"new|nov[oa]s?|24h|24 (horas|hours)",
    "occupancy": r"occup\w+|ocupa\w+|current\w*|census|atua\w+|patients|pacientes",
    "total": r"total|totais",
    "beds": r"beds|leitos",
    "unnamed": r"values?|valor(es)?|counts?|quantidade|n",
}
_PATTERNS = {name: re.compile(rf"\b(?:{words})\b") for name, words in _WORDS.items()}
# In order of precedence: "confirmed deaths" are deaths.
_COUNTED = ("deaths", "icu", "admissions", "ward", "hospitalised", "active", "recovered", "cases")
_ENTRIES = {"icu": "icu_admissions", "hospitalised": "admissions"}


@dataclass(frozen=True)
class Meaning:
    role: str
    kind: str | None = None
    # As `read_band` gives them.
    ages: Ages | None = None


def read_band(cell: Cell) -> Ages | None:
    """The lowest age and the highest as written, which may or may not be in the band."""
    if isinstance(cell, str):
        cell = re.sub(r"(?i)^(ages?|idades?|faixa)[_ ]*", "", cell)
        cell = re.sub(r"(?i)^at[eé] ", "0-", cell)
        cell = re.sub(r"(?i)^(?:>|over|acima de|maior(?:es)? (?:de|que)) ?(\d+)", r"\1+", cell)
        return _under(cell) or age_span(cell)
    return age_span(cell)


def _named_band(header: str) -> Ages | None:
    """A bare number is no band, and age_8 may be any code."""
    return None if re.fullmatch(r"(?i)(ages?|idades?|faixa)?[_ ]*[\d.,]+", header) else read_band(header)


def _under(cell: str) -> Ages | None:
    under = re.fullmatch(r"(?i)(?:<|under|menos de|menor de|menor que) ?(\d{1,3})(?: anos?| years?)?", cell)
    return (0, int(under[1]) - 1) if under else None


def _words(header: str) -> str:
    plain = unicodedata.normalize("NFKD", header).encode("ascii", "ignore").decode()
    words = " ".join(re.findall(r"[a-z0-9]+", _CAMEL.sub(" ", plain).lower()))
    for phrase, meant in _PHRASES.items():
        words = re.sub(phrase, meant, words)
    return words


def is_qualified(header: str) -> bool:
    """Whether it has a word that is not known here, as "severe cases" has."""
    words = re.findall(r"[a-z]{4,}", _words(header))
    return not all(any(pattern.fullmatch(word) for pattern in _PATTERNS.values()) for word in words)


def guess(header: str) -> Meaning:
    if folded(header) in TOTALS:
        return Meaning(UNNAMED)
    if (name := "_".join(_words(header).split())) in CAPACITIES:
        return Meaning(name)
    header = re.sub(r"(?<=\d) (?=\d)", "-", header)
    tail = _BAND_AT_END.search(header)
    ages = _named_band(header) or (_named_band(tail[0]) if tail else None)
    words = _words(header)
    said = {name for name, pattern in _PATTERNS.items() if pattern.search(words)}
    if "derived" in said or "%" in header:
        return Meaning("ignore")
    if "date" not in said and (role := next((name for name in _COUNTED if name in said), None)):
        return _counted(role, said, ages)
    if ages or "unnamed" in said:
        return Meaning(UNNAMED, next((kind for kind in KINDS if kind in said), None), ages)
    role = next((name for name in ("date", "day", "age", "place") if name in said), "ignore")
    return Meaning("ignore" if "code" in said else role)


def _counted(role: str, said: set[str], ages: Ages | None) -> Meaning:
    kind = next((kind for kind in ("cumulative", "daily", "occupancy") if kind in said), None)
    if role == "deaths" and "icu" in said:
        return Meaning("ignore")
    if role == "deaths" and "hospitalised" in said:
        role = "hospital_deaths"
    elif role == "icu" and "admissions" in said:
        role = "icu_admissions"
    # "No dia" is also said of a total, or of the patients, on that day.
    if kind == "daily" and "new" not in said and ("total" in said or role not in CUMULATIVE):
        kind, said = None, said - {"total"}
    if role in CUMULATIVE:
        stated = None if kind == "occupancy" else kind
        return Meaning(role, stated or ("cumulative" if "total" in said else None), ages)
    if kind in ("cumulative", "daily") and not (kind == "daily" and "occupancy" in said):
        return Meaning(_ENTRIES.get(role, "ignore"), kind, ages)
    if "beds" in said and "total" in said and "occupancy" not in said:
        return Meaning("ignore")
    # "ICU patients" may be all who ever entered, which the values can give away.
    return Meaning(role, "occupancy" if role == "active" or "occupancy" in said else None, ages)


def as_kind(role: str, kind: str | None) -> str:
    """ICU or hospital patients that are counted as they enter are admissions."""
    return _ENTRIES.get(role, role) if kind in ("daily", "cumulative") else role
