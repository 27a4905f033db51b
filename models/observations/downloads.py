"""Public series, from fixed addresses and through a cache."""

import datetime as dt
import http.client
import ssl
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
_FAILED_FOR_SIZE = Text(
    "{source} could not be downloaded: {reason}. Save {address}, and print your place's rows with "
    "the command "
    "`surto data FILE --place NAME`.",
    "Não foi possível baixar {source}: {reason}. Salve {address} e extraia as linhas do seu local "
    "com o comando "
    "`surto data ARQUIVO --place NOME`.",
)
_ENDED = Text(
    "This series has ended. Its last day is {date}, and it says nothing of the present.",
    "Esta série foi encerrada. O último dia é {date}, e ela nada diz sobre o presente.",
)
_STALE = Text(
    "{source} could not be downloaded: {reason}. This is the copy saved on {date}.",
    "Não foi possível baixar {source}: {reason}. Esta é a cópia salva em {date}.",
)
_OFFLINE = Text(
    "there is no connection to its server, so you may be offline",
    "não há conexão com o servidor; talvez você esteja sem internet",
)
_CERTIFICATE = Text(
    "its server's certificate could not be verified; a proxy may be in the way, or this computer's clock or "
    "list of certificates may be out of date",
    "não foi possível verificar o certificado do servidor; pode haver um proxy no caminho, ou o relógio ou a "
    "lista de certificados deste computador está desatualizada",
)
_INSECURE = Text("no secure connection could be made", "não foi possível estabelecer uma conexão segura")
_SLOW = Text("its server took too long", "o servidor demorou demais")
_REFUSED = Text("its server answered with error {code}", "o servidor respondeu com o erro {code}")
_CUT_SHORT = Text("the transfer was cut short", "a transferência foi interrompida")
_TOO_LARGE = Text("the file is past the limit of {limit} MB", "o arquivo passa do limite de {limit} MB")
_NOT_DATA = Text("what came is not the expected table", "o que chegou não é a tabela esperada")
_CAUSES = ((ssl.SSLCertVerificationError, _CERTIFICATE), (ssl.SSLError, _INSECURE), (TimeoutError, _SLOW))


class _TooLargeError(InputError):
    pass


@dataclass(frozen=True)
class Source:
    label: Text
    credit: Text
    addresses: Sequence[str]


SOURCES = {
    "jhu": Source(
        Text("Johns Hopkins, by country, to 9 March 2023", "Johns Hopkins, por país, até 9 de março de 2023"),
        Text("Johns Hopkins CSSE, CC BY 4.0"),
        [f"{_JHU}/time_series_covid19_{name}_global.csv" for name in ("confirmed", "deaths", "recovered")],
    ),
    "owid": Source(
        Text(
            "Our World in Data's copy of Johns Hopkins, to 9 March 2023",
            "Cópia de Johns Hopkins no Our World in Data, até 9 de março de 2023",
        ),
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
    found = sum(rest, first)
    ended = _ENDED.format(date=max(series.dates[-1].item() for series in found.series))
    return replace(found, file_notices=[*found.file_notices, ended])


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
        advice = _FAILED_FOR_SIZE if isinstance(error, _TooLargeError) else _FAILED
        failure = advice.format(source=source.label, reason=error.message, address=address)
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
                    raise _TooLargeError(_FIELD, _TOO_LARGE.format(limit=MOST_DOWNLOAD_BYTES / 1e6))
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
        cause = error.reason if isinstance(error, urllib.error.URLError) else error
        reason = next((reason for kind, reason in _CAUSES if isinstance(cause, kind)), _OFFLINE)
        raise InputError(_FIELD, reason) from None
    return bytes(data)


def _keep(data: bytes, copy: Path) -> None:
    # A cache that cannot be written only costs the next download.
    with suppress(OSError):
        copy.parent.mkdir(parents=True, exist_ok=True)
        with tempfile.TemporaryDirectory(dir=copy.parent) as scratch:
            (draft := Path(scratch) / copy.name).write_bytes(data)
            draft.replace(copy)
