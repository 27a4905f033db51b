"""Forecasts of deaths for every place in a file; see docs/forecast.md."""

from .batch import forecast
from .result import Forecast

__all__ = ["Forecast", "forecast"]
