"""What is asked of models/planning, and how its answers are put."""

from surto.components.shell.feature import Feature, View
from surto.models.text import Text

from . import questions, view

PLAN = Feature(
    "plan",
    View(Text("Plan", "Plano"), view.layout, view.answer, needs="plans"),
    services={"plan-question": questions.ask, "plan-point": questions.point},
    jobs={"plan": questions.plan_job},
    words=view.WORDS,
)
