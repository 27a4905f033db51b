"""What a kind of job is: a function of the request and a `Progress`, which returns an `Output`."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass, field
from typing import Any

from ...models.engine.formulas import Array
from ...models.text import Text

# Takes the share done (None if unknown) and what is being done. It raises once the job is not wanted.
Progress = Callable[[float | None, Text], None]

# Each function by its module path. Only the job's process imports it.
KINDS = {
    "run": "surto.components.assessing:run_job",
    "map-export": "surto.components.map.downloads:export_job",
    "bands": "surto.components.views.uncertainty:bands_job",
    "ages": "surto.components.views.ages:outcomes_job",
    "age-export": "surto.components.views.ages:export_job",
    "download": "surto.components.sharing:download_job",
    "data-download": "surto.components.data.intake:download_job",
    "fit": "surto.components.data.fitting:fit_job",
    "plan": "surto.components.plan.questions:plan_job",
}


@dataclass(frozen=True)
class Output:
    # JSON, for the page.
    result: Any
    # These stay on the server, for later requests that bring the job's token.
    arrays: Mapping[str, Array] = field(default_factory=dict)
