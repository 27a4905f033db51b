"""The next four weeks of patients, admissions, cases and deaths, from recent data; see docs/outlook.md."""

from .forecasting import outlook
from .result import Outlook

__all__ = ["Outlook", "outlook"]
