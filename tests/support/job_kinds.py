"""Work for the tests of background jobs; the jobs' own processes import it."""

import os
import time

import numpy as np

from surto.components.jobs.work import Kept
from surto.components.protocol.requests import Request
from surto.models.errors import InputError
from surto.models.text import Text


class Order(Request):
    refuse: bool = False
    crash: str = ""
    deaf: float = 0
    endless: bool = False
    numbers: float = 3


def work(request: Order, progress) -> Kept:
    if request.refuse:
        raise InputError("days", Text("Too few.", "Poucos."))
    if request.crash:
        raise KeyError(request.crash)
    progress(0.25, Text(str(os.getpid()), "Um quarto"))
    time.sleep(request.deaf)
    while request.endless:
        progress(0.25, Text(str(os.getpid()), "Um quarto"))
        time.sleep(0.02)
    facts = {"pid": os.getpid(), "threads": os.environ["OPENBLAS_NUM_THREADS"]}
    return Kept(facts, {"numbers": np.arange(request.numbers)})
