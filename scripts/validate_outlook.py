"""Back-tests the outlook on public data, prints the tables of docs/outlook.md and draws its figures.

Usage: python scripts/validate_outlook.py DATA_FOLDER [--quick]

--quick scores only the shipped networks, on the data that were kept back from them. The whole run also learns
the networks afresh without each country or season, and scores them on it, which takes about five minutes.
Either exits with 1 if a row of errors loses to the flat forecast or has a band that holds under 80%. The
whole run also does if it misses the aims for both countries' occupancy together, or for influenza.
"""

import argparse
import datetime as dt
import sys
from dataclasses import replace
from pathlib import Path

import numpy as np
import pandas as pd
from outlook_study import figures
from outlook_study.recipe import KEPT_BACK_AFTER, Sources, learn, teaching
from outlook_study.scores import (
    FEWEST,
    Skill,
    held,
    interval_scores,
    print_skills,
    print_table,
    reliability,
    sizeable,
)
from outlook_study.sources import read_sources
from outlook_study.trials import Backtest, Trial, fillings, influenza_rounds, outcomes

from surto.models.outlook.network import Method, learnt_method

CENSUS, ADMISSIONS = ("icu", "ward"), ("admissions",)
CENSUS_WEEKS, COUNT_WEEKS = 8, 16
SEASONS = (2023, 2024)
LEAST_HELD = 0.8
# Errors over the flat forecast's at 7, 14 and 28 days; the share inside the 90% band; and relative WIS.
CENSUS_AIMS, HELD_AIM, INFLUENZA_AIM = (0.75, 0.75, 0.85), (0.85, 0.95), 0.75


def kept_back(sources: Sources) -> list[Skill]:
    method = learnt_method()
    italy = Backtest(sources["italy"], method, CENSUS, 14, KEPT_BACK_AFTER["italy"])
    bahia = Backtest(sources["bahia"], method, CENSUS, 2)
    return [
        Skill.of("Italy in 2023, ICU and wards", sizeable(outcomes(italy.alone(CENSUS_WEEKS)), *CENSUS)),
        *count_skills(
            "SRAG in 2025", Backtest(sources["srag"], method, ADMISSIONS, 21, KEPT_BACK_AFTER["srag"])
        ),
        Skill.of("Bahia in 2020, ICU and wards", sizeable(outcomes(bahia.alone(CENSUS_WEEKS)), *CENSUS)),
    ]


def count_skills(name: str, backtest: Backtest) -> list[Skill]:
    runs = {"whole file": backtest.together(), "16 weeks of one place": backtest.alone(COUNT_WEEKS)}
    return [
        Skill.of(f"{name}, {given}", sizeable(outcomes(made), "admissions")) for given, made in runs.items()
    ]


def occupancy(countries: dict[str, Backtest]) -> list[Skill]:
    trials = {name: backtest.alone(CENSUS_WEEKS) for name, backtest in countries.items()}
    rows = {name: outcomes(made) for name, made in trials.items()}
    everywhere = pd.concat(rows.values())
    skills = [Skill.of("Both, ICU and wards", sizeable(everywhere, *CENSUS))]
    for name, backtest in countries.items():
        lone = outcomes(backtest.alone(CENSUS_WEEKS, ["icu"]))
        skills += [
            Skill.of(f"{name}, ICU", sizeable(rows[name], "icu")),
            Skill.of(f"{name}, wards", sizeable(rows[name], "ward")),
            Skill.of(f"{name}, ICU with no other series", sizeable(lone, "icu")),
        ]
    print_skills(skills)
    small = everywhere[everywhere.quantity.isin(CENSUS) & (everywhere.flat < FEWEST)]
    print(f"In units of under {FEWEST} patients the 90% band held {held(small):.0%}.\n")
    chances({name: fillings(made) for name, made in trials.items()})
    return skills


def chances(filled: dict[str, pd.DataFrame]) -> None:
    everywhere = pd.concat(filled.values(), ignore_index=True)
    bins = reliability(everywhere)
    print_table(
        ["stated chance", "filled", "cases"],
        [[f"{row.chance:.1%}", f"{row.filled:.1%}", f"{row.cases:,}"] for row in bins.itertuples()],
    )
    print(f"The beds called needed were enough in {everywhere.sufficed.mean():.0%} of forecasts.\n")
    groups = {name: rows[rows.now >= FEWEST] for name, rows in filled.items()}
    figures.draw_reliability(groups | {f"Under {FEWEST} patients": everywhere[everywhere.now < FEWEST]})


def influenza(folder: Path, taught: Sources) -> float:
    """The relative WIS over both seasons."""
    seasons = {}
    for season in SEASONS:
        method = learn({name: source.until(dt.date(season, 6, 30)) for name, source in taught.items()})
        rows = influenza_rounds(folder, method, season)
        seasons[f"{season}–{season % 100 + 1}"] = rows.assign(wis=interval_scores(rows))
    both, table = pd.concat(seasons.values()), []
    for name, rows in (seasons | {"Both": both}).items():
        ratios = [f"{rows[column].sum() / rows.baseline_wis.sum():.3f}" for column in ("wis", "ensemble_wis")]
        table.append([name, f"{len(rows):,}", *ratios, f"{held(rows):.0%}"])
    print_table(["season", "forecasts", "outlook", "CDC's ensemble", "90% band held"], table)
    figures.draw_influenza(seasons)
    return both.wis.sum() / both.baseline_wis.sum()


def left_out(folder: Path, sources: Sources) -> list[str]:
    """The names of what failed."""
    taught = teaching(sources)

    def without(country: str) -> Method:
        return learn({name: source for name, source in taught.items() if source.country != country})

    no_italy, no_brazil = without("IT"), without("BR")
    italy = Backtest(taught["italy"], no_italy, CENSUS, 14)
    sao_paulo = Backtest(taught["sao-paulo"], no_brazil, CENSUS, 7)
    skills = occupancy({"Italy": italy, "São Paulo": sao_paulo})
    counts = count_skills("SRAG", Backtest(taught["srag"], no_brazil, ADMISSIONS, 42))
    counts += count_skills("São Paulo", replace(sao_paulo, scored=ADMISSIONS))
    print_skills(counts)
    examples = {"Lombardia": italy, "DRS 01 Grande São Paulo": sao_paulo}
    figures.draw_fans({f"ICU: {name}": icu_fans(name, backtest) for name, backtest in examples.items()})
    both, failed = skills[0], poor(skills + counts)
    if np.greater(both.median_errors, CENSUS_AIMS).any() or not HELD_AIM[0] <= both.held <= HELD_AIM[1]:
        failed.append(both.name)
    if influenza(folder, taught) > INFLUENZA_AIM:
        failed.append("Influenza")
    return failed


def poor(skills: list[Skill]) -> list[str]:
    return [skill.name for skill in skills if not (skill.mean_error < 1 and skill.held >= LEAST_HELD)]


def icu_fans(name: str, backtest: Backtest) -> list[Trial]:
    one = replace(backtest.source, places={name: backtest.source.places[name]})
    return Backtest(one, backtest.method, ["icu"], 28).alone(CENSUS_WEEKS)


def main() -> int:
    parser = argparse.ArgumentParser(usage=__doc__)
    parser.add_argument("folder", type=Path)
    parser.add_argument("--quick", action="store_true")
    options = parser.parse_args()
    sources = read_sources(options.folder)
    print_skills(skills := kept_back(sources))
    failed = poor(skills) + ([] if options.quick else left_out(options.folder, sources))
    for name in failed:
        print(f"Missed: {name}", file=sys.stderr)
    return 1 if failed else 0


if __name__ == "__main__":
    sys.exit(main())
