"""Random runs of the textbook SIR beside their peers, then what a run costs as the population grows."""

from collections.abc import Callable
from concurrent.futures import ThreadPoolExecutor
from functools import partial
from unittest.mock import patch

import gillespy2
import numpy as np
import rebop
from timing import best_times, print_table

from surto.models import Scenario
from surto.models.engine.formulas import Array
from surto.models.engine.stochastic.sampling import random_batches

RUNS, DAYS = 1000, 365
PEOPLE, FIRST, R0, INFECTIOUS_DAYS = 10_000, 10, 2.5, 5
# GillesPy2 is timed on a tenth of the runs, to keep this script to a few minutes.
FEWER_RUNS = 100

# The infected and the recovered of this many runs, by (run, compartment, day).
Sampler = Callable[[int], Array]


def first_cases(people: float) -> dict[str, float]:
    """The same share of every population, so that the epidemic takes the same course."""
    return {"I": people * FIRST / PEOPLE}


def town(people: float = PEOPLE) -> Scenario:
    parameters = {"N": people, "R0": R0, "T_i": INFECTIOUS_DAYS}
    return Scenario(model="textbook-sir", days=DAYS, parameters=parameters, initial=first_cases(people))


def hospital(people: float, gate: float) -> Scenario:
    beds = {"kappa_l": people / 1000, "kappa_u": people / 5000, "kappa_v": people / 20_000, "gate": gate}
    parameters = {"N": people, "T_inc": 5, "T_i": 5, **beds}
    return Scenario(model="hospital", days=DAYS, parameters=parameters, initial=first_cases(people))


def with_surto(scenario: Scenario, runs: int, exact: bool = False) -> Array:
    batches = random_batches(scenario.problem, runs, seed=int(exact), exact=exact)
    return np.concatenate([batch.run.states[:, :, 1:3, 0, 0].swapaxes(1, 2) for batch in batches])


def with_rebop() -> Sampler:
    """Its compiled core is called directly, as building an xarray for each run takes longer than the run."""
    model = rebop.Gillespie()
    model.add_reaction(R0 / INFECTIOUS_DAYS / PEOPLE, ["S", "I"], ["I", "I"])
    model.add_reaction(1 / INFECTIOUS_DAYS, ["I"], ["R"])

    def one(seed: int) -> list[list[int]]:
        model.gillespie.set_init({"S": PEOPLE - FIRST, "I": FIRST})
        _, counts = model.gillespie.run(DAYS, DAYS, params={}, seed=seed, sparse=False, var_names=None)
        return [counts["I"], counts["R"]]

    return lambda runs: np.array([one(seed) for seed in range(runs)])


def with_gillespy2(solver: type) -> Sampler:
    """Its C++ is compiled before the timing starts."""
    model = gillespy2.Model()
    counts = {"S": PEOPLE - FIRST, "I": FIRST, "R": 0}
    model.add_species([gillespy2.Species(name, count) for name, count in counts.items()])
    rates = {"infection": R0 / INFECTIOUS_DAYS / PEOPLE, "recovery": 1 / INFECTIOUS_DAYS}
    model.add_parameter([gillespy2.Parameter(name, rate) for name, rate in rates.items()])
    model.add_reaction(gillespy2.Reaction("infect", {"S": 1, "I": 1}, {"I": 2}, rate="infection"))
    model.add_reaction(gillespy2.Reaction("recover", {"I": 1}, {"R": 1}, rate="recovery"))
    model.timespan(np.arange(DAYS + 1.0))
    compiled = solver(model=model)
    return lambda runs: np.array(
        [[one["I"], one["R"]] for one in compiled.run(number_of_trajectories=runs, seed=1)]
    )


def outcomes(sample: Array) -> list[str]:
    """The mean and the standard deviation of the peak and of the final size, among large outbreaks."""
    large = sample[sample[:, 1, -1] > PEOPLE / 10]
    return [f"{one.mean():,.0f} ± {one.std():.0f}" for one in (large[:, 0].max(axis=1), large[:, 1, -1])]


def beside_peers() -> None:
    samplers: dict[str, Sampler] = {
        "Surto": partial(with_surto, town()),
        "Surto, every event exact": partial(with_surto, town(), exact=True),
        "rebop, exact": with_rebop(),
        "GillesPy2, exact in C++": with_gillespy2(gillespy2.SSACSolver),
        "GillesPy2, tau-leaping in C++": with_gillespy2(gillespy2.TauLeapingCSolver),
    }
    counts = [FEWER_RUNS if name.startswith("GillesPy2") else RUNS for name in samplers]
    timed = best_times(*map(partial, samplers.values(), counts))
    times = [time * RUNS / count for time, count in zip(timed, counts, strict=True)]
    rows = [
        [name, f"{time:.2f} s", f"{time / times[0]:.1f}×", *outcomes(sampler(RUNS))]
        for (name, sampler), time in zip(samplers.items(), times, strict=True)
    ]
    print_table(["simulator", f"{RUNS:,} runs", "over Surto's", "peak", "final size"], rows)


def as_people_grow() -> None:
    sizes = [1e4, 1e5, 1e6, 1e7, 1e8, 1e9]
    cases: dict[str, tuple[Callable[[float], Scenario], int]] = {
        "`textbook-sir`": (town, 200),
        "`hospital`": (partial(hospital, gate=1), 10),
        "`hospital`, filling beds first": (partial(hospital, gate=30), 4),
    }
    rows = []
    for name, (scenario, runs) in cases.items():
        times = best_times(*(partial(with_surto, scenario(people), runs) for people in sizes))
        rows.append([name, *(f"{1000 * time / runs:.2g} ms" for time in times)])
    print_table(["one run, by population", *(f"{people:,.0f}" for people in sizes)], rows)


def main() -> None:
    # The peers use one core, so Surto gets no more.
    single = ThreadPoolExecutor(1)
    with patch("surto.models.engine.stochastic.sampling.workers", lambda: single):
        beside_peers()
        as_people_grow()


if __name__ == "__main__":
    main()
