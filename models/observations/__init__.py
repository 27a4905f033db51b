"""Reported cases, deaths and patients, from publishers' files and plain tables."""

from .reader import Column, Preview, load_observations, preview, read_observations
from .series import Observations, Series

__all__ = ["Column", "Observations", "Preview", "Series", "load_observations", "preview", "read_observations"]
