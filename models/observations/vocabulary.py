"""The words of headers, in English and Portuguese, with the commonest of Spanish and Italian."""

import re
import unicodedata
from functools import lru_cache

_CAMEL = re.compile(r"(?<=[a-z])(?=[A-Z])|(?<=[A-Z]{2})(?=[A-Z][a-z]{2})")
# Phrases whose words would mislead one by one, and what each stands for.
_PHRASES = {
    r"\b(casos|obitos|total|new|novos)(acumulad\w+|novos|confirmados|cases|deaths|casos|obitos)\b": r"\1 \2",
    r"\b((por|pelo) )?(novo )?(covid|corona|sars)\w*( 19)?": "",
    r"\b(por|pela) (srag|dengue|influenza|gripe|chikungunya|zika|sarampo)\b": "",
    r"\b(ate (a data|o dia|o momento|hoje)|to date)\b": "cumulative",
    r"\b(por|by) (dat[ae]( (d[aeo]s?|of) .*)?|\w+ date)$": "",
    r"\b(na data|per day|por dia|del giorno)\b": "daily",
    r"\b(por|per|by|na) (semana|week)\b.*": "weekly",
    r"\b((last|past|ultimos) )?(7|seven|sete) ?(d|days?|dias)\b": "weekly",
    r"\b(por|per|by|no) (mes|month)\b": "monthly",
    r"\b(internacoes|hospitalizacoes) (ativas|atuais)\b|\bcurrent hospitali[sz]ations\b": "current hosp",
    r"\bleitos (.*)\bativos\b": r"\1 capacity",
    r"\bterapia intensiva\b|\b(intensive|critical) care\b|\bcuidados intensivos\b": "icu",
    r"\bnon icu\b|\bricoverati con sintomi\b": "ward",
    r"\btotale positivi\b": "active",
    r"\bdimessi guariti\b": "recovered",
    r"\bdia da semana\b|\bday of (the )?week\b": "weekday",
}
_WORDS = {
    "rate": r"rates?|taxa|tasa|tx|pct|perc|percent\w*|porcent\w+|share|proporcao",
    "derived": r"ratio|per|por|pc|100k|100 mil|avg|average|mean|media|mm\d+d?|smoothed|incidenc\w+|excess"
    r"|variacao|variazione|growth|change|\d+v\d+|(last|past|ultimos) \d+ (days|dias)"
    r"|(14|15|28|30) ?(d|days?|dias)|min|max|lower|upper|previous|anterior|weekly l"
    # People who are not confirmed, or not in a bed.
    r"|susp|suspe\w+|descartad\w+|tests?|testes|investiga\w+|analise|negativ\w+|monitora\w+"
    r"|isolamento|aguardando|fila|waiting|altas?|discharg\w+"
    # A part of the ICU's patients.
    r"|ventila\w+"
    # Beds with nobody in them.
    r"|available|disponive\w+|livres|free|vag[oa]s",
    "estimated": r"est|estimad\w+|estimat\w+|nowcast\w*",
    "unconfirmed": r"provave\w+|probable",
    "date": r"dates?|datas?|dt|datetime|datahora|timestamp|fecha",
    "day": r"days?|dias?|t|time|tempo",
    "week": r"weeks?|wk|semanas?|sem|se|ew|epiweek|isoweek|yearweek|semanaepi\w*",
    "month": r"months?|mes|anomes|competencia",
    "year": r"years?|ano|anio|epiyear",
    "first": r"start\w*|begin\w*|commencing|ini|inicio|inicial|week of",
    "last": r"end|ending|ended|fim|final|termino",
    "iso": r"iso|isoweek",
    "version": r"as of|reference|issue|version|versao|vintage|revision|atualizacao|updated?",
    "part": r"sexe?|sexo|gender|genero|delay|atraso",
    "indicator": r"indicators?|indicador\w*|variable|variavel|metric|metrica|measure|medida|target",
    "scale": r"escala|scale|units?|unidade|measure|medida",
    "age": r"ages?|idades?|etaria|faixa|agegroup|edad",
    "country": r"country|countries|pais|nation",
    "state": r"states?|estados?|uf|provinces?|provincia",
    "town": r"city|cidade|munic\w*|town",
    "region": r"regions?|regiao|regioes|regional|regione|\w*rregiao|drs|continent",
    "place": r"places?|locations?|local|localidade|county|district|distrito|bairro|entity|area|jurisdiction",
    "name": r"names?|nome|nombre",
    "facility": r"hospital|hospitais|unidade|estabelecimento|facility|geograph\w+",
    "code": r"code|cod|codigo|codice|co|cd|id|ibge|fips|type|tipo",
    "deaths": r"deaths?|dead|deceased|died|fatalities|obitos?|mortes?|mortos|falecidos|falecimentos"
    r"|fallecidos|defunciones|muertes|deceduti",
    "icu": r"icu|utis?|cti|uci|intensive|intensiva",
    "admissions": r"admissions?|admitted|admissoes|entradas|ingresos|ingressi",
    # Said both of those who enter and of those who are in.
    "stays": r"internacoes|hospitali[sz]ations|hospitalizacoes|hospitalizaciones",
    "ward": r"wards?|enfermarias?|enf|clinicos",
    "hospitalised": r"hospitali[sz]ed|hospitalizados|internados|hospital|hospitalares|hosp|inpatients?"
    r"|ospedalizzati",
    "active": r"active|ativos|activos",
    "recovered": r"recovered|recoveries|recuperados|curados",
    "cases": r"cases?|casos?|casi|confirmed|confirmados?|confirmacoes|infected|infectados|positives?"
    r"|positivos|positivi",
    "notified": r"reported|notified|notifications|notificacoes|notificados|srag",
    "cumulative": r"cum|cumul\w*|acum\w*|accumulated",
    "daily": r"daily|diari[oa]s?|day|dia",
    "weekly": r"weekly|semana(l|is)",
    "monthly": r"monthly|mensa(l|is)",
    "new": r"new|nov[oa]s?|nuev[oa]s|nuovi|inc|increase|24h|24 (horas|hours)",
    "occupancy": r"occupancy|ocupacao|ocupacion",
    "patients": r"occupied|ocupad[oa]s?|current\w*|census|censo|atua(l|is|lmente)|patients|pacientes",
    "total": r"total|totais|totale|totales",
    "beds": r"beds|leitos|camas",
    "capacity": r"capacity|capacidade|existentes|instalados|habilitados|operacionais|staffed",
    "population": r"population|populacao|poblacion|pop|habitantes",
    "unnamed": r"values?|valor(es)?|counts?|quantidade|n|observation",
}
_FILLERS = {
    *("of", "in", "the", "and", "for", "with", "number", "no", "h"),
    *("de", "do", "da", "dos", "das", "em", "na", "nos", "nas", "com", "num", "numero", "qtd"),
}
_PATTERNS = {name: re.compile(rf"\b(?:{words})\b") for name, words in _WORDS.items()}


def words(header: str) -> str:
    """In lower case, without accents or punctuation, and with each known phrase replaced."""
    plain = unicodedata.normalize("NFKD", header[:200]).encode("ascii", "ignore").decode()
    found = " ".join(re.findall(r"[a-z0-9]+", _CAMEL.sub(" ", plain).lower()))
    for phrase, meant in _PHRASES.items():
        found = re.sub(phrase, meant, found)
    return " ".join(found.split())


@lru_cache(maxsize=4096)
def said(header: str) -> frozenset[str]:
    """The ideas that a header has a word for. A percent sign says "rate"."""
    found = words(header) + " rate" * ("%" in header)
    return frozenset(name for name, pattern in _PATTERNS.items() if pattern.search(found))


def is_uncounted_need(header: str) -> bool:
    """Whether it counts a unit's suspected cases, or those who wait for its beds."""
    is_of_beds = bool(said(header) & {"icu", "ward", "hospitalised", "beds"}) and "rate" not in said(header)
    return is_of_beds and bool(re.search(r"\b(susp\w*|aguardando|espera|fila|waiting)\b", words(header)))


def is_qualified(header: str) -> bool:
    """Whether it has a word that is not known here, as "severe cases" has."""
    own = set(re.findall(r"[a-z]+", words(header))) - _FILLERS
    return not all(any(pattern.fullmatch(word) for pattern in _PATTERNS.values()) for word in own)
