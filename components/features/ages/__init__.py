"""Results by age, who meets whom, and everything that is set band by band."""

from surto.components.shell.feature import Feature, View

from . import edits, results, view
from .tables import TITLE
from .words import WORDS

AGES = Feature(
    "ages",
    View(TITLE, view.layout, view.answer, needs="ages"),
    services={"age-edit": edits.edit_ages, "age-export": results.export},
    jobs={"ages": results.outcomes_job, "age-export": results.export_job},
    words=WORDS,
)
