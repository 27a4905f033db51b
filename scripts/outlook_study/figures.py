"""The figures of docs/outlook.md."""

from collections.abc import Mapping, Sequence
from pathlib import Path

import numpy as np
import pandas as pd
from matplotlib.dates import ConciseDateFormatter
from matplotlib.figure import Figure
from matplotlib.ticker import PercentFormatter

from .scores import reliability
from .trials import Trial

FOLDER = Path(__file__).resolve().parents[2] / "docs" / "figures"
_FAN = "#1f6fb2"
# A share of fewer cases than this is mostly chance.
_FEWEST_CASES = 30


def draw_fans(trials: Mapping[str, Sequence[Trial]]) -> None:
    """Each panel has one series, and its forecasts."""
    figure = Figure((9, 2.3 * len(trials)), layout="constrained")
    for axes, (title, made) in zip(figure.subplots(len(trials)), trials.items(), strict=True):
        place, first = made[0]
        truth = place[first.quantity]
        days = np.datetime64(truth.last_day) + np.arange(1 - len(truth.daily), 1)
        axes.plot(days, truth.daily, color="black", linewidth=1, label="reported")
        for _, series in made:
            is_first = series is first
            band = series.quantile(0.05), series.quantile(0.95)
            axes.fill_between(
                series.dates, *band, color=_FAN, alpha=0.2, linewidth=0, label="90% band" * is_first
            )
            axes.plot(series.dates, series.median, color=_FAN, label="median" * is_first)
        axes.set(title=title, ylabel="patients", ylim=(0, 1.5 * np.nanmax(truth.daily)))
        axes.xaxis.set_major_formatter(ConciseDateFormatter(axes.xaxis.get_major_locator()))
    figure.axes[0].legend(frameon=False)
    figure.savefig(FOLDER / "outlook-fans.png", dpi=90)


def draw_reliability(fillings: Mapping[str, pd.DataFrame]) -> None:
    figure = Figure((5.2, 4.8), layout="constrained")
    axes = figure.subplots()
    axes.plot([0, 1], [0, 1], color="grey", linewidth=1, linestyle="--")
    for name, rows in fillings.items():
        bins = reliability(rows).query(f"cases >= {_FEWEST_CASES}")
        axes.plot(bins.chance, bins.filled, marker="o", markersize=4, label=name)
    axes.set(xlabel="stated chance of filling within 28 days", ylabel="share that filled", aspect="equal")
    for axis in (axes.xaxis, axes.yaxis):
        axis.set_major_formatter(PercentFormatter(1))
    axes.legend(frameon=False)
    figure.savefig(FOLDER / "outlook-reliability.png", dpi=90)


def draw_influenza(seasons: Mapping[str, pd.DataFrame]) -> None:
    """Each round's mean score, beside the hub's."""
    figure = Figure((9, 3), layout="constrained")
    names = {"baseline_wis": "hub's baseline", "ensemble_wis": "CDC's ensemble", "wis": "outlook"}
    for axes, (title, rows) in zip(
        figure.subplots(1, len(seasons), sharey=True), seasons.items(), strict=True
    ):
        rounds = rows.groupby("reference_date")[list(names)].mean()
        for (column, name), colour in zip(names.items(), ("grey", "#d9822b", _FAN), strict=True):
            axes.plot(rounds[column], color=colour, label=name)
        axes.set(title=title)
        axes.xaxis.set_major_formatter(
            ConciseDateFormatter(axes.xaxis.get_major_locator(), show_offset=False)
        )
    figure.axes[0].set(ylabel="mean WIS (lower is better)")
    figure.axes[0].legend(frameon=False)
    figure.savefig(FOLDER / "outlook-influenza.png", dpi=90)
