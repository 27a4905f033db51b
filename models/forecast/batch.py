"""Forecasts every place in a file."""

import datetime as dt
import math
from collections import defaultdict
from collections.abc import Callable, Mapping
from functools import partial
from os import PathLike
from pathlib import Path
from typing import get_args

from ..errors import InputError, quoted, unknown_name
from ..observations import Observations
from ..observations.series import Series
from ..text import Text, join_texts
from . import checkpoints
from .cluster import ClusterLostError
from .history import History
from .place import PlaceForecast, forecast_place
from .populations import assumed_populations
from .preparation import history_of
from .projection import Method
from .result import Forecast
from .workers import as_finished

MOST_DAYS = 730

_HORIZON = Text(
    "Choose a date from 1 to {most} days after {last}.",
    "Escolha uma data de 1 a {most} dias depois de {last}.",
)
_NO_DEATHS = Text(
    "The data have no deaths. Add a column of deaths.",
    "Os dados não têm óbitos. Acrescente uma coluna de óbitos.",
)
_POPULATION = Text(
    "The population of {place} must be from 1 to 100 billion.",
    "A população de {place} deve ser de 1 a 100 bilhões.",
)
_FAILED = Text("The calibration failed: {cause}", "A calibração falhou: {cause}")
_UNSAVED = Text(
    "Checkpoints cannot be written in {folder}, so an interrupted batch would start over.",
    "Não é possível gravar em {folder}; um lote interrompido recomeçaria do início.",
)
_KEPT = Text(
    "The {count} of {total} places that were finished are kept. Run it again, on a cluster or without one, "
    "to do the rest.",
    "Os {count} de {total} locais já concluídos estão guardados. Execute de novo, com ou sem cluster, para "
    "fazer o restante.",
)
_RESUMED = Text("Taken from checkpoints: {count} of {total}.", "Retomados do disco: {count} de {total}.")


def forecast(
    observations: Observations,
    until: dt.date,
    to: dt.date,
    *,
    method: Method = "combined",
    populations: Mapping[str, float] | None = None,
    workers: int | None = None,
    scheduler: str | None = None,
    checkpoint_folder: str | PathLike[str] | None = None,
    progress: Callable[[int, int], object] | None = None,
) -> Forecast:
    """Forecast each place's cumulative deaths from COVID-19, with a 90% band.

    Args:
        observations: Deaths for one place or many. Cases and admissions help.
        until: The last date of the data that is used.
        to: The last date that is forecast, at most 730 days later.
        method: "combined", "trend" or "seird".
        populations: People by place, where a name is unknown or would be taken for another place.
        workers: Local processes; by default one for each core.
        scheduler: The address of a Dask scheduler to run on instead.
        checkpoint_folder: Where finished places are kept; by default in the user's cache.
        progress: Called with the number of places that are done, and the number in all.

    Returns:
        The forecasts. A place that fails is listed in `failures`.

    Raises:
        InputError: If an argument is wrong, or every place fails.
    """
    _check(observations, method, populations or {})
    _check_horizon(until, to)
    people, notices = assumed_populations(observations, until, populations or {})
    histories, failures = _histories(observations, until, to, people)
    folder = Path(checkpoint_folder) if checkpoint_folder else checkpoints.default_folder()
    files = {
        each.place: folder / checkpoints.checkpoint_name(each, (until, to, method)) for each in histories
    }
    done = {place: saved for place, file in files.items() if (saved := checkpoints.load(file))}
    notices += [_RESUMED.format(count=len(done), total=len(histories))] if done else []

    waiting = [history for history in histories if history.place not in done]
    work = partial(forecast_place, until=until, to=to, method=method)
    unsaved = False
    try:
        for count, (history, answer) in enumerate(
            as_finished(work, waiting, workers, scheduler), len(done) + 1
        ):
            if isinstance(answer, PlaceForecast):
                done[history.place] = answer
                unsaved |= not checkpoints.save(files[history.place], answer)
            else:
                failures[history.place] = _explained(answer)
            if progress:
                progress(count, len(histories))
    except ClusterLostError as lost:
        kept = (
            _UNSAVED.format(folder=str(folder))
            if unsaved
            else _KEPT.format(count=len(done), total=len(histories))
        )
        raise InputError(lost.field, join_texts([lost.message, kept], " ")) from None
    if not done:
        raise next(iter(failures.values()))
    if unsaved:
        notices.append(_UNSAVED.format(folder=str(folder)))
    places = [(history, done[history.place]) for history in histories if history.place in done]
    return Forecast(until, places, {place: failures[place].message for place in sorted(failures)}, notices)


def _check(observations: Observations, method: str, populations: Mapping[str, float]) -> None:
    if method not in get_args(Method):
        raise unknown_name("method", method, get_args(Method))
    if not any(series.quantity == "deaths" for series in observations.series):
        raise InputError("data", _NO_DEATHS)
    for place, people in populations.items():
        if place not in observations.places:
            raise unknown_name("population", place, observations.places)
        if math.isnan(people) or not 1 <= people <= 1e11:
            raise InputError("population", _POPULATION.format(place=quoted(place)))


def _check_horizon(last: dt.date, to: dt.date) -> None:
    if not 1 <= (to - last).days <= MOST_DAYS:
        raise InputError("to", _HORIZON.format(most=MOST_DAYS, last=last.isoformat()))


def _histories(
    observations: Observations, until: dt.date, to: dt.date, populations: Mapping[str, float]
) -> tuple[list[History], dict[str, InputError]]:
    by_place: dict[str, list[Series]] = defaultdict(list)
    for series in observations.series:
        by_place[series.place].append(series)
    histories, failures = [], {}
    for place, own in by_place.items():
        try:
            history = history_of(place, own, until, populations.get(place))
            _check_horizon(history.last, to)
            histories.append(history)
        except InputError as error:
            failures[place] = error
    return histories, failures


def _explained(error: BaseException) -> InputError:
    return error if isinstance(error, InputError) else InputError("data", _FAILED.format(cause=repr(error)))
