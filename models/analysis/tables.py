"""A scenario's results as tables."""

from typing import Any

from .assessment import Assessment


def daily_table(assessment: Assessment) -> dict[str, Any]:
    return assessment.result.columns()
