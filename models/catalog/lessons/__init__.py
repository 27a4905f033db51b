"""Guided lessons. Their tests check each figure and claim in them against the solver."""

from .beds import BEDS_OR_CONTACTS, FLATTEN, FULL_ICU
from .immunity import HERD, VACCINATE, WANING
from .spread import FIZZLE, LIFTING

LESSONS = [HERD, VACCINATE, WANING, FIZZLE, LIFTING, FLATTEN, FULL_ICU, BEDS_OR_CONTACTS]
