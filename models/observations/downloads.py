"""Public series, from fixed addresses and through a cache."""

import datetime as dt
import http.client
import tempfile
import time
import urllib.error
import urllib.request
from collections.abc import Sequence
from contextlib import suppress
from dataclasses import dataclass, replace
from pathlib import Path

from ..engine.cache import cache_folder
from ..errors import InputError, unknown_name
from ..text import Text
from .dataset import Observations
from .reader import read_observations

MOST_DOWNLOAD_BYTES = 60_000_000
SILENCE_SECONDS = 15.0
WHOLE_SECONDS = 120.0
FRESH_SECONDS = 24 * 3600

_FIELD = "source"
_CHUNK_BYTES = 1 << 16
_GITHUB = "https://raw.githubusercontent.com"
_JHU = f"{_GITHUB}/CSSEGISandData/COVID-19/master/csse_covid_19_data/csse_covid_19_time_series"

_FAILED = Text(
    "{source} could not be downloaded: {reason}. Try again later, or save {address} and open that file.",
    "Não foi possível baixar {source}: {reason}. Tente mais tarde ou salve {address} e abra o arquivo.",
)
_STALE = Text(
    "{source} could not be downloaded: {reason}. This is the copy saved on {date}.",
    "Não foi possível baixar {source}: {reason}. Esta é a cópia salva em {date}.",
)
_OFFLINE = Text(
    "there is no connection to its server, so you may be offline",
    "não há conexão com o servidor; talvez você esteja sem internet",
)
_SLOW = Text("its server took too long", "o servidor demorou demais")
_REFUSED = Text("its server answered with error {code}", "o servidor respondeu com o erro {code}")
_CUT_SHORT = Text("the transfer was cut short", "a transferência foi interrompida")
_TOO_LARGE = Text("the file is past the limit of {limit} MB", "o arquivo passa do limite de {limit} MB")
_NOT_DATA = Text("what came is not the expected table", "o que chegou não é a tabela esperada")


@dataclass(frozen=True)
class Source:
    label: Text
    credit: Text
    addresses: Sequence[str]


SOURCES = {
    "jhu": Source(
        Text("Johns Hopkins, by country", "Johns Hopkins, por país"),
        Text("Johns Hopkins CSSE, CC BY 4.0"),
        [f"{_JHU}/time_series_covid19_{name}_global.csv" for name in ("confirmed", "deaths", "recovered")],
    ),
    "owid": Source(
        Text("Our World in Data, by country", "Our World in Data, por país"),
        Text("Our World in Data, CC BY 4.0"),
        [f"{_GITHUB}/owid/covid-19-data/master/public/data/jhu/full_data.csv"],
    ),
    "wcota": Source(
        Text("Wesley Cota, by Brazilian state", "Wesley Cota, por estado"),
        Text("Wesley Cota (covid19br), CC BY-SA 4.0"),
        [f"{_GITHUB}/wcota/covid19br/master/cases-brazil-states.csv"],
    ),
}


def fetch(name: str) -> Observations:
    """One of `SOURCES`. A copy from the last day is reused, and an older one if the download fails."""
    if name not in SOURCES:
        raise unknown_name(_FIELD, name, SOURCES)
    source, folder = SOURCES[name], cache_folder() / "downloads" / name
    first, *rest = (
        _file(source, address, folder / address.rpartition("/")[2]) for address in source.addresses
    )
    return sum(rest, first)


def _file(source: Source, address: str, copy: Path) -> Observations:
    saved = 0.0
    with suppress(OSError, InputError):
        saved = copy.stat().st_mtime
        if 0 <= time.time() - saved < FRESH_SECONDS:
            return _read(copy.read_bytes(), copy)
    try:
        data = _download(address)
        observations = _read(data, copy)
    except InputError as error:
        with suppress(OSError, InputError):
            old = _read(copy.read_bytes(), copy)
            notice = _STALE.format(
                source=source.label, reason=error.message, date=dt.date.fromtimestamp(saved)
            )
            return replace(old, file_notices=[notice, *old.file_notices])
        failure = _FAILED.format(source=source.label, reason=error.message, address=address)
        raise InputError(_FIELD, failure) from None
    _keep(data, copy)
    return observations


def _read(data: bytes, copy: Path) -> Observations:
    try:
        return read_observations(data, copy.name, most_bytes=MOST_DOWNLOAD_BYTES)
    except InputError:
        raise InputError(_FIELD, _NOT_DATA) from None


def _download(address: str) -> bytes:
    data, deadline = bytearray(), time.monotonic() + WHOLE_SECONDS
    try:
        with urllib.request.urlopen(address, timeout=SILENCE_SECONDS) as reply:
            while chunk := reply.read1(_CHUNK_BYTES):
                data += chunk
                if len(data) > MOST_DOWNLOAD_BYTES:
                    raise InputError(_FIELD, _TOO_LARGE.format(limit=MOST_DOWNLOAD_BYTES / 1e6))
                if time.monotonic() > deadline:
                    raise TimeoutError
            if reply.length:
                raise InputError(_FIELD, _CUT_SHORT)
    except urllib.error.HTTPError as error:
        error.close()
        raise InputError(_FIELD, _REFUSED.format(code=error.code)) from None
    except http.client.HTTPException:
        raise InputError(_FIELD, _CUT_SHORT) from None
    except OSError as error:
        is_slow = isinstance(getattr(error, "reason", error), TimeoutError)
        raise InputError(_FIELD, _SLOW if is_slow else _OFFLINE) from None
    return bytes(data)


def _keep(data: bytes, copy: Path) -> None:
    # A cache that cannot be written only costs the next download.
    with suppress(OSError):
        copy.parent.mkdir(parents=True, exist_ok=True)
        with tempfile.TemporaryDirectory(dir=copy.parent) as scratch:
            (draft := Path(scratch) / copy.name).write_bytes(data)
            draft.replace(copy)
