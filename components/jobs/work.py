"""What a kind of job is: a function of the request and a `Progress`, which returns an `Output`."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass, field
from typing import Any

from surto.models.engine.formulas import Array
from surto.models.text import Text

# Takes the share done (None if unknown) and what is being done. It raises once the job is not wanted.
Progress = Callable[[float | None, Text], None]

# Each function by its module path. Only the job's process imports it.
KINDS = {
    "run": "surto.components.scenarios.runs:run_job",
    "map-export": "surto.components.features.map.downloads:export_job",
    "bands": "surto.components.features.uncertainty.view:bands_job",
    "ages": "surto.components.features.ages.view:outcomes_job",
    "age-export": "surto.components.features.ages.view:export_job",
    "download": "surto.components.features.sharing.files:download_job",
    "data-download": "surto.components.features.data.intake:download_job",
    "fit": "surto.components.features.data.fitting:fit_job",
    "plan": "surto.components.features.plan.questions:plan_job",
}


@dataclass(frozen=True)
class Output:
    # JSON, for the page.
    result: Any
    # These stay on the server, for later requests that bring the job's token.
    arrays: Mapping[str, Array] = field(default_factory=dict)
