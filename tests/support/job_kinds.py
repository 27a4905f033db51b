"""Work for the tests of background jobs; the jobs' own processes import it."""

import os
import time

import numpy as np

from surto.components.jobs.work import Output
from surto.models.errors import InputError
from surto.models.text import Text


def work(request, progress):
    if request.get("refuse"):
        raise InputError("days", Text("Too few.", "Poucos."))
    if request.get("crash"):
        raise KeyError(request["crash"])
    progress(0.25, Text(str(os.getpid()), "Um quarto"))
    time.sleep(request.get("deaf", 0))
    while request.get("endless"):
        progress(0.25, Text(str(os.getpid()), "Um quarto"))
        time.sleep(0.02)
    facts = {"pid": os.getpid(), "threads": os.environ["OPENBLAS_NUM_THREADS"]}
    return Output(facts, {"numbers": np.arange(request.get("numbers", 3.0))})
