"""Links, files, downloads and the briefing."""

from surto.components.shell.feature import Feature

from . import files, menu

SHARING = Feature(
    "sharing",
    services={"open": files.open_scenario, "download": files.download},
    jobs={"download": files.download_job},
    words=menu.WORDS,
    header=menu.actions,
)
