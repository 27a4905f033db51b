"""Checks that hold for any model without ages."""

import numpy as np

from surto.models import Scenario
from surto.models.analysis.assessment import Assessment


def assess(model, **keys):
    return Assessment(Scenario(model=model, **keys))


def figures(assessment):
    return {reading.statistic.name: reading.value for reading in assessment.statistics}


def head_count(assessment):
    return sum(assessment.result[c.name] for c in assessment.model.compartments if c.role != "tally")


def measured_growth(assessment):
    """Over the last ten days."""
    return np.log(assessment.carriers[-1] / assessment.carriers[-11]) / 10


def undefined_at_slider_ends(model):
    """The slider ends, from the first preset, at which a curve is not finite or a figure is NaN."""
    preset = Scenario.preset(model)
    declared = preset.declaration
    lines = [line.formula for chart in declared.charts for line in chart.lines]
    broken = []
    for parameter in declared.parameters:
        for end in (parameter.slider.low, parameter.slider.high) if parameter.slider else ():
            found = Assessment(preset.replace(parameters={parameter.name: end}))
            curves = [found.result.total(formula) for formula in (*declared.position, *lines)]
            numbers = [found.r0, found.growth_rate, *found.reproduction, *figures(found).values()]
            if not np.isfinite(curves).all() or np.isnan(numbers).any():
                broken.append((parameter.name, end))
    return broken
