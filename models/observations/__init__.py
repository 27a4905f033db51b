"""Reported cases, deaths and patients, from publishers' files and plain tables; see docs/data.md."""

from .dataset import Observations
from .reader import load_observations, read_observations

__all__ = ["Observations", "load_observations", "read_observations"]
