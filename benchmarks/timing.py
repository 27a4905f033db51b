"""Timing and table helpers for the benchmarks."""

import time
from collections.abc import Callable, Sequence


def best_times(*contenders: Callable[[], object], seconds: float = 1.0, rest: float = 0.0) -> list[float]:
    """Each one's fastest call. They take turns, so that a busy spell of the machine slows them all.

    `rest` lets one's BLAS threads stop spinning before the next one's turn.
    """
    best = [float("inf")] * len(contenders)
    rounds, deadline = 0, time.perf_counter() + seconds
    while rounds < 3 or time.perf_counter() < deadline:
        rounds += 1
        for index, contender in enumerate(contenders):
            time.sleep(rest)
            turn_ends = time.perf_counter() + 0.01
            while (start := time.perf_counter()) < turn_ends:
                contender()
                best[index] = min(best[index], time.perf_counter() - start)
    return best


def print_table(header: Sequence[str], rows: Sequence[Sequence[object]]) -> None:
    for row in (header, ["---"] * len(header), *rows):
        print("| " + " | ".join(map(str, row)) + " |")
    print()
