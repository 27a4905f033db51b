"""Whether each column is daily, cumulative or occupancy, and which of two for one quantity is used."""

from dataclasses import replace

from ..errors import InputError, quoted
from ..scenario.evidence import CUMULATIVE
from ..text import Text
from .assembly import Run, trend
from .headers import Meaning
from .meanings import settled_kind
from .plausibility import check_agreement

_OTHER_KIND = {"daily": "cumulative", "cumulative": "daily"}

_SAME_QUANTITY = Text(
    "{one} and {other} hold the same quantity. Say which to ignore, or head each with its ages, as in 0-9.",
    "{one} e {other} trazem a mesma grandeza. Informe qual ignorar ou dê a cada uma suas idades, como 0-9.",
)


def settle_kinds(
    runs: dict[str, list[Run]], meanings: dict[str, Meaning], certain: set[str], notices: list[Text]
) -> None:
    """Gives each of `meanings` its kind, or none where it must be asked. Bands are judged together."""
    alike: dict[object, list[str]] = {}
    stated = {meanings[header] for header in runs}
    for header in runs:
        meaning = meanings[header]
        if meaning.kind is None and (kind := _evident_kind(meaning, runs[header], stated)):
            meanings[header] = replace(meaning, kind=kind)
        elif header not in certain or meaning.kind is None:
            alike.setdefault((meaning.role, meaning.kind, bool(meaning.ages) or header), []).append(header)
    for headers in alike.values():
        seen, kind = trend([run for header in headers for run in runs[header]]), None
        try:
            kind = settled_kind(headers[0], meanings[headers[0]], seen, notices)
        finally:
            meanings |= {header: replace(meanings[header], kind=kind) for header in headers}


def _evident_kind(meaning: Meaning, runs: list[Run], stated: set[Meaning]) -> str | None:
    """Zeros read alike either way. Beside "new cases", "cases" is their total, which is checked later."""
    if meaning.role not in CUMULATIVE or meaning.ages:
        return None
    if kinds := [kind for kind, other in _OTHER_KIND.items() if replace(meaning, kind=other) in stated]:
        return kinds[0]
    return None if any(run.series.values.any() for run in runs) else "cumulative"


def preferred(runs: dict[str, list[Run]], meanings: dict[str, Meaning], certain: set[str]) -> list[str]:
    """One column for each series: the cumulative one holds revisions and earlier counts as well."""
    chosen: dict[object, str] = {}
    for header in sorted(runs, key=lambda header: meanings[header].kind == "daily"):
        meaning = meanings[header]
        rival = chosen.setdefault((meaning.role, meaning.ages), header)
        if rival != header and meanings[rival].kind == meaning.kind:
            raise InputError("columns", _SAME_QUANTITY.format(one=quoted(rival), other=quoted(header)))
        if rival != header and not certain >= {rival, header}:
            check_agreement(header, rival, runs)
    return list(chosen.values())
