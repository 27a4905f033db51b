"""Reported cases, deaths and patients, from publishers' files and plain tables; see docs/data.md."""

from .reader import load_observations, read_observations
from .series import Observations

__all__ = ["Observations", "load_observations", "read_observations"]
