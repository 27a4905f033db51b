"""Random runs of a problem, in batches on all cores."""

from collections import deque
from collections.abc import Iterator
from concurrent.futures import Future
from dataclasses import dataclass

import numpy as np

from ...allowance import check_time
from ...errors import InputError, SolveError
from ...text import Text
from ..batches import workers
from ..formulas import Array
from ..problem import Problem
from ..run import Run
from .chain import whole
from .driver import BAD_RATE, DONE, Schedule
from .kernel import Kernel, random_kernel

# Batches are kept short, so that a caller can report progress or stop: this many variables in all, and
# this many batches under way.
_BATCH_VARIABLES, _BATCHES_AHEAD = 300, 8
_SLOT_DAYS = 0.25
# Rates worked out in one run, which is a few seconds' worth.
_MOST_RATES = 1e9

_HAS_REGIONS = Text(
    "Random runs do not cover regions, because travel between them is modelled as a smooth flow. Remove the "
    "territory, or choose one of its places.",
    "As simulações aleatórias não cobrem regiões, pois as viagens entre elas são modeladas como um fluxo "
    "contínuo. Remova o território ou escolha um de seus locais.",
)
_HAS_DELAY = Text(
    "This model has no random runs: one of its flows depends on the past, and could remove people who are "
    "no longer there. Choose a model without a delay.",
    "Este modelo não tem simulações aleatórias: um de seus fluxos depende do passado e poderia retirar "
    "pessoas que já não estão lá. Escolha um modelo sem atraso.",
)
_BAD_RATE = Text(
    "A flow is negative or undefined on day {day}, so it cannot be drawn as events. Check the rates "
    "and shares.",
    "Um fluxo é negativo ou indefinido no dia {day} e não pode ser sorteado como eventos. Confira as taxas e "
    "as parcelas.",
)
_TOO_SLOW = Text(
    "A random run needs too many events to get past day {day}. Lengthen any stay of 0 days, or use fewer "
    "people or days.",
    "Uma simulação aleatória exige eventos demais para passar do dia {day}. Aumente as permanências de 0 dia "
    "ou use menos pessoas ou dias.",
)


@dataclass(frozen=True)
class Batch:
    """Some consecutive random runs, summed over the age bands."""

    run: Run
    # (run, day): infections since day 0.
    infections: Array


def obstacle(problem: Problem) -> Text | None:
    """Why the problem cannot be run at random; None if it can."""
    if problem.geography is not None:
        return _HAS_REGIONS
    return _HAS_DELAY if "lagged" in problem.model.flow_names else None


def check_runnable(problem: Problem) -> None:
    if reason := obstacle(problem):
        raise InputError("random", reason)


def random_batches(problem: Problem, runs: int, seed: int, *, exact: bool = False) -> Iterator[Batch]:
    """The runs in order. Each depends only on the problem, the seed and its own number.

    With `exact`, every event is drawn on its own, however many there are.
    """
    check_runnable(problem)
    kernel = random_kernel(problem.model)
    schedule = _schedule(problem, kernel, exact)
    # NumPy's legacy generator has a frozen stream. A run takes one number for its own stream, and one for
    # each compartment's spread over the bands.
    shape = (runs, 1 + len(problem.model.compartments))
    numbers = np.random.RandomState(list(divmod(seed, 2**32))).random_sample(shape)

    def draw(rows: Array) -> Batch:
        check_time()
        initial, seeds = _whole_people(problem, rows[:, 1:]), (rows[:, 0] * 2**53).astype(np.uint64)
        out = np.empty((len(rows), problem.days + 1, initial.shape[1]))
        status, day = kernel.simulate(kernel.new_chain(initial.shape[2]), schedule, initial, seeds, out)
        if status != DONE:
            raise SolveError("random", (_BAD_RATE if status == BAD_RATE else _TOO_SLOW).format(day=day))
        return Batch(Run(problem, out[:, :, :-1, None, None]), out[:, :, -1])

    size = max(1, _BATCH_VARIABLES // problem.size)
    pending: deque[Future[Batch]] = deque()
    try:
        for first in range(0, runs, size):
            pending.append(workers().submit(draw, numbers[first : first + size]))
            if len(pending) == _BATCHES_AHEAD:
                yield pending.popleft().result()
        while pending:
            yield pending.popleft().result()
    finally:
        for future in pending:
            future.cancel()


def _schedule(problem: Problem, kernel: Kernel, exact: bool) -> Schedule:
    model, stretches, bands = problem.model, problem.starts.shape[1], problem.initial.shape[2]
    parameters = np.empty((stretches, bands, len(model.inputs)))
    for index, name in enumerate(model.inputs):
        parameters[:, :, index] = problem.values[name][0, :, :, 0]
    capacities = np.empty((stretches, len(kernel.units)))
    for index, unit in enumerate(kernel.units):
        capacities[:, index] = whole(problem.by_stretch(unit.capacity)[0, :, 0, 0])
    # A leap can keep within a capacity only if it knows who fills it.
    watched = all(unit.members and (unit.pooled or bands == 1) for unit in kernel.units)
    return Schedule(
        prepare_function=kernel.prepare_function,
        ends=np.append(problem.starts[0, 1:], np.inf),
        parameters=parameters,
        contacts=np.broadcast_to(problem.contacts[0, :, 0], (stretches, bands, bands)).copy(),
        capacities=capacities,
        slot=_SLOT_DAYS if "t" in model.flow_names else 1.0,
        may_leap=watched and not exact,
        most_work=_MOST_RATES / (bands * len(kernel.order) + 10),
    )


def _whole_people(problem: Problem, offsets: Array) -> Array:
    """Day 0 by (run, compartment, band), with a last compartment for the count of infections.

    Each compartment's total is rounded, by largest remainders so that the population is kept. Its people then
    fall into the bands at random, as one first case cannot be a sixteenth of a person in each.
    """
    smooth = np.maximum(problem.initial[0, :, :, 0], 0)
    totals = smooth.sum(axis=1)
    counts = np.round(totals)
    people = np.flatnonzero([item.role != "tally" for item in problem.model.compartments])
    counts[people] = np.floor(totals[people])
    missing = round(totals[people].sum() - counts[people].sum())
    # On a tie the later compartment gains, so that half a first case is a case and not a susceptible.
    counts[people[np.argsort((totals - counts)[people], kind="stable")[::-1][:missing]]] += 1
    reached = np.cumsum(smooth, axis=1)
    reached /= np.where(totals > 0, reached[:, -1], 1)[:, None]
    placed = np.minimum(np.floor(reached * counts[:, None] + offsets[:, :, None]), counts[:, None])
    return np.pad(np.diff(placed, axis=2, prepend=0), ((0, 0), (0, 1), (0, 0)))
