"""The next four weeks: from an official's spreadsheet to the chance that beds fill."""

from surto.components.shell.feature import Feature, View
from surto.models.text import Text

from . import services, view

OUTLOOK = Feature(
    "outlook",
    View(Text("Next four weeks", "Próximas 4 semanas"), view.layout, door=True),
    services={
        "outlook": services.outlook,
        "outlook-read": services.read,
        "outlook-open": services.open_link,
        "outlook-sample": services.sample,
        "outlook-beds": services.read_beds,
        "outlook-record": services.record,
        "outlook-export": services.export,
        "outlook-scenario": services.hand_over,
    },
    jobs={"outlook": services.outlook_job, "outlook-export": services.export_job},
    words=view.WORDS,
)
