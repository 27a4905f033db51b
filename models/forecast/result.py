"""A batch's forecasts, as tables."""

import datetime as dt
from dataclasses import asdict, dataclass, fields

import numpy as np
import pandas as pd

from ..text import Text
from .backlogs import backlogs
from .history import History
from .place import PlaceForecast
from .projection import FLAT_DAYS, flat, leading_signal
from .record import Backtest

_NAMES_SHOWN = 8
_FEW_DEATHS = 20
_RECENT_DAYS = 70
_FEW = Text(
    "There were under {count} deaths in the last {days} days in {places}. So few foretell no new outbreak: "
    "if one comes, deaths will pass the band.",
    "Houve menos de {count} óbitos nos últimos {days} dias em {places}. Tão poucos não anunciam um novo "
    "surto: se ele vier, os óbitos passarão da faixa.",
)
_BACKLOG = Text(
    "In {places}, one day has more deaths than the weeks around it. They are taken as a backlog: they count "
    "in the total, and not in the trend.",
    "Em {places}, um dia tem mais óbitos que as semanas ao redor. Eles são tratados como registros "
    "atrasados: contam no total, e não na tendência.",
)
_NO_POPULATION = Text(
    "No population is known for {places}. Giving it makes the forecast better and its band narrower.",
    "Não há população conhecida para {places}. Informá-la melhora a previsão e estreita a faixa.",
)
_ENDS_EARLY = Text(
    "The data of {places} end before {until}, so the forecast starts from the last day with data.",
    "Os dados para {places} terminam antes de {until}; a previsão parte do último dia com dados.",
)
_LATE_RECORDS = Text(
    "The latest admissions steer this forecast. If their records are still coming in, it is too low: end the "
    "data on the last complete day.",
    "As últimas internações orientam esta previsão. Se os registros ainda estão chegando, ela fica baixa "
    "demais: termine os dados no último dia completo.",
)


@dataclass(frozen=True)
class Forecast:
    """The deaths that `forecast` expects in each place after the date `until`.

    `failures` says why each of the other places has no forecast.
    """

    until: dt.date
    places: list[tuple[History, PlaceForecast]]
    # Place → why it has no forecast.
    failures: dict[str, Text]
    batch_notices: list[Text]

    def to_frame(self) -> pd.DataFrame:
        """`place, date, deaths, low, high`: cumulative deaths, with a 90% band."""
        return pd.concat(
            [self._rows(made.total, place=history.place) for history, made in self.places], ignore_index=True
        )

    def by_age(self) -> pd.DataFrame:
        """The same with a column `ages`. It has no rows if the data have no ages."""
        blocks = [
            self._rows(curves, place=history.place, ages=ages)
            for history, made in self.places
            for ages, curves in made.by_age.items()
        ]
        return pd.concat(blocks or [self._rows([[], [], []], place="", ages="")], ignore_index=True)

    def backtests(self) -> pd.DataFrame:
        """By place and origin: the new deaths of the next 28 days, observed, forecast, and carried flat."""
        rows = [
            {"place": history.place, "population": history.population or np.nan, **asdict(test)}
            for history, made in self.places
            for test in made.backtests
        ]
        return pd.DataFrame(rows, columns=["place", "population", *(each.name for each in fields(Backtest))])

    @property
    def notices(self) -> list[Text]:
        """The warnings that belong with these forecasts."""
        histories = [history for history, _ in self.places]
        notices = list(self.batch_notices)
        if unknown := [each.place for each in histories if each.population is None]:
            notices.append(_NO_POPULATION.format(places=_listed(unknown)))
        if early := [each.place for each in histories if each.last < self.until]:
            notices.append(_ENDS_EARLY.format(places=_listed(early), until=self.until.isoformat()))
        if few := [each.place for each in histories if flat(each, FLAT_DAYS)[-1] < _FEW_DEATHS]:
            notices.append(_FEW.format(count=_FEW_DEATHS, days=FLAT_DAYS, places=_listed(few)))
        if late := [each.place for each in histories if backlogs(each.deaths)[-_RECENT_DAYS:].any()]:
            notices.append(_BACKLOG.format(places=_listed(late)))
        if any(leading_signal(each) == "admissions" for each in histories):
            notices.append(_LATE_RECORDS)
        return notices

    def _rows(self, curves: list[list[float]], **labels: str) -> pd.DataFrame:
        deaths, low, high = curves
        dates = [self.until + dt.timedelta(day + 1) for day in range(len(deaths))]
        return pd.DataFrame({**labels, "date": dates, "deaths": deaths, "low": low, "high": high})


def score(tests: pd.DataFrame) -> tuple[float, float, float]:
    """The forecast's and the flat one's median relative errors, and the share of outcomes inside the band."""
    errors = tests[["forecast", "flat"]].sub(tests["observed"], axis=0).abs()
    medians = errors.div(tests["observed"].clip(lower=1), axis=0).median()
    covered = tests["observed"].between(tests["low"], tests["high"]).mean()
    return float(medians["forecast"]), float(medians["flat"]), float(covered)


def _listed(places: list[str]) -> str | Text:
    if places == [""]:
        return Text("this place", "este local")
    names = ", ".join(f"“{place}”" for place in places[:_NAMES_SHOWN])
    return names + (f" (+{len(places) - _NAMES_SHOWN})" if len(places) > _NAMES_SHOWN else "")
