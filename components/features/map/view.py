"""The epidemic across a territory: the map, one region's curves, and which regions run out of ICU beds."""

import datetime as dt
import math
from dataclasses import dataclass, replace

import numpy as np
from dash import html
from dash.development.base_component import Component

from surto.components.charts.beds import against_beds
from surto.components.charts.spec import Charts, ChartSpec, charts_to_browser, shortened
from surto.components.charts.standard import infected_at_once
from surto.components.markup import data, say
from surto.components.protocol.requests import Request
from surto.components.results.headline import joined
from surto.components.results.regions import LocalShortages, local_shortages, region_names
from surto.components.shell.feature import ViewRequest
from surto.models.analysis.assessment import Assessment
from surto.models.analysis.regions import region_curves
from surto.models.analysis.wording import whole_beds
from surto.models.engine.formulas import Array
from surto.models.text import Text

from .downloads import TABLES
from .geometry import Geometry, geometry
from .layers import LAYERS, ArrivalLayer, DailyLayer, layer, telling_day

_FIRST = Text("Which regions run out of ICU beds first", "Quais regiões esgotam a UTI primeiro")
_OWN_BEDS = Text(
    "Each region is set against its own beds: no patient is transferred. Press a name to see its curves.",
    "Cada região conta só com os próprios leitos: nenhum paciente é transferido. Clique em um nome para ver "
    "suas curvas.",
)
_PICTURE = Text(
    "Map of the territory. The table below lists its regions.",
    "Mapa do território. A tabela abaixo lista suas regiões.",
)


def _downloads(table: str, title: Text) -> Component:
    buttons = [
        html.Button(
            name,
            className="link",
            **data(
                table=table, kind=name.lower(), name=Text("{title}: {name}").format(title=title, name=name)
            ),
        )
        for name in ("CSV", "xlsx")
    ]
    return html.Div([say(html.Span, title), *buttons])


def layout() -> Component:
    layers = [say(html.Button, title, className="chip", **data(layer=name)) for name, title in LAYERS.items()]
    picture = [
        html.Div(layers, id="map-layers", role="group", **data(name=Text("Colour by", "Colorir por"))),
        html.Div(id="map-player"),
        html.Ul(id="map-legend"),
        html.Div(id="map-canvas", role="img", **data(name=_PICTURE)),
        html.P(id="map-note", className="hint"),
    ]
    region = [
        say(
            html.P,
            Text("Click a region to see its curves.", "Clique em uma região para ver suas curvas."),
            className="hint",
        ),
        html.H3(id="map-name"),
        html.P(id="map-value"),
        html.Div(id="map-charts", className="charts"),
    ]
    foot = [
        html.P(id="map-shown", className="hint"),
        say(html.Button, Text("Show more", "Mostrar mais"), id="map-more", className="link"),
        html.Div([_downloads(*entry) for entry in TABLES.items()], id="map-exports"),
    ]
    table = [
        say(html.H3, _FIRST),
        html.P(id="map-summary"),
        say(html.P, _OWN_BEDS, className="hint"),
        html.Div(id="map-filters"),
        html.Div(id="map-table", role="group", tabIndex="0", **data(name=_FIRST)),
        html.Div(foot, id="map-foot"),
        html.Div(id="map-job-slot"),
    ]
    stage = [html.Div(picture, className="plan-card"), html.Section(region, id="map-region")]
    body = [html.Div(stage, className="map-stage"), html.Section(table, className="plan-card")]
    return html.Div(
        [html.Div(id="territory-editor"), html.Div(body, id="map-body", hidden=True)],
        id="map",
    )


class MapWanted(Request):
    layer: str | None = None
    region: str | None = None
    # The key of the geometry that the page has.
    geometry: str | None = None


class MapRequest(ViewRequest):
    map: MapWanted | None = None


@dataclass(frozen=True)
class RegionTable:
    first: list[float | None]
    over: list[float | None]
    shortfall: list[float | None]
    beds: list[float | None]
    arrival: list[float | None]
    deaths: list[float | None]
    bedless: list[bool]


@dataclass(frozen=True)
class MapReply:
    key: str
    geometry: Geometry | None
    layer: DailyLayer | ArrivalLayer
    start: dt.date
    days: int
    day: int
    summary: Text
    table: RegionTable
    large: bool
    chosen: int
    charts: Charts


def _column(values: Array) -> list[float | None]:
    return [None if math.isnan(value) else value for value in values.astype(float).round(3).tolist()]


def _table(local: LocalShortages) -> RegionTable:
    found = local.found
    columns = {
        "first": found.icu_first_day,
        "over": found.icu_days_over,
        "shortfall": np.array([whole_beds(short) for short in found.icu_peak_shortfall]),
        "beds": found.icu_beds[0],
        "arrival": found.arrival_day,
        "deaths": found.deaths,
    }
    return RegionTable(**{name: _column(values) for name, values in columns.items()}, bedless=local.bedless)


def _charts(assessment: Assessment, region: int) -> list[ChartSpec]:
    curves = region_curves(assessment, region)
    beds = [
        against_beds(resource, curves[f"{resource.name}_demand"], curves[f"{resource.name}_capacity"])
        for resource in reversed(assessment.model.resources)
    ]
    # A chart saved as an image must still say whose it is.
    name, titled = shortened(region_names(assessment.scenario)[region], 32), Text("{title} · {name}")
    charts = [*beds, infected_at_once(curves["infected"])]
    return [replace(chart, title=titled.format(title=chart.title, name=name)) for chart in charts]


def answer(assessment: Assessment, request: MapRequest) -> MapReply | None:
    scenario, local = assessment.scenario, local_shortages(assessment)
    if scenario.territory is None or local is None:
        return None
    wanted, drawn = request.map or MapWanted(), geometry(scenario, scenario.territory)
    leading = local.short[0] if local.short else int(scenario.population_by_region.argmax())
    chosen = drawn.codes.index(wanted.region) if wanted.region in drawn.codes else leading
    return MapReply(
        key=drawn.key,
        geometry=None if wanted.geometry == drawn.key else drawn,
        layer=layer(wanted.layer, local.found, scenario),
        start=scenario.start,
        days=scenario.days,
        day=telling_day(local.found, int(assessment.infected.argmax())),
        summary=joined(local.verdict, *local.left_out),
        table=_table(local),
        large=not scenario.live,
        chosen=chosen,
        charts=charts_to_browser(_charts(assessment, chosen), scenario, request.skip),
    )
