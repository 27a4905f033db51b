"""The column of controls, generated from a model's declaration."""

from collections import defaultdict

from dash import MATCH, ClientsideFunction, Dash, Input, Output, State, html
from dash.development.base_component import Component

from surto.components.markup import data, say
from surto.components.protocol.requests import Request, parse
from surto.models.catalog import find_model
from surto.models.engine.declaration import Model
from surto.models.scenario import Scenario
from surto.models.scenario.examples import with_example
from surto.models.text import Text

from .fields import field_control, parameter_control
from .place_picker import bed_controls


def _group(title: Text, controls: list[Component]) -> Component:
    return html.Details([say(html.Summary, title), *controls], className="group")


def _period_group(opening: Scenario) -> Component:
    start, horizon = (
        field_control(
            "start",
            Text("Start date", "Data de início"),
            Text("The date of day 0.", "A data do dia 0."),
            opening.start.isoformat(),
            kind="date",
        ),
        field_control(
            "days",
            Text("Horizon", "Horizonte"),
            Text("How many days to work out.", "Quantos dias calcular."),
            opening.days,
            unit=Text("days", "dias"),
        ),
    )
    if opening.declaration.textbook:
        return _group(Text("Days", "Dias"), [horizon])
    return _group(Text("Dates", "Datas"), [start, horizon])


def _count_controls(opening: Scenario) -> list[Component]:
    model = opening.declaration
    help = Text(
        "How many are in this state on the start date. Everyone who is not counted here is susceptible.",
        "Quantos estão nesta situação na data de início. Quem não é contado aqui é suscetível.",
    )
    return [
        field_control(
            f"initial.{compartment.name}",
            compartment.label,
            help,
            opening.counts.get(compartment.name, 0),
            unit=Text("people", "pessoas"),
            symbol=compartment.name,
        )
        for compartment in model.compartments
        if compartment.name != model.named("susceptible")[0]
    ]


def _parameter_groups(opening: Scenario) -> list[Component]:
    model = opening.declaration
    groups: dict[Text, list[Component]] = defaultdict(list)
    from_place = [parameter for parameter in model.parameters if parameter.from_place]
    # The place's figures come first, being the ones that a planner must check.
    if any(parameter.from_place != "population" for parameter in from_place):
        groups[from_place[0].group] += bed_controls(opening)
    for parameter in model.parameters:
        if not parameter.key:
            groups[parameter.group].append(parameter_control(parameter, opening.value(parameter.name)))
    return [_group(title, controls) for title, controls in groups.items()]


def controls_for(model: Model, asked: float = 0) -> Component:
    opening = Scenario.from_document(with_example({}, model))
    return html.Div(
        [
            *(parameter_control(one, opening.value(one.name)) for one in model.parameters if one.key),
            *_parameter_groups(opening),
            _period_group(opening),
            _group(Text("People on day 0", "Pessoas no dia 0"), _count_controls(opening)),
        ],
        # With a new id Dash draws them afresh. Under the old one it would blank the boxes unnoticed.
        id=f"controls-{model.name}-{asked:.0f}",
        **data(model=model.name),
    )


class ModelRequest(Request):
    model: str
    # When, by the browser's clock. A slow reply is asked for again.
    asked: float = 0


def register_callbacks(app: Dash) -> None:
    # The scenario lives in the browser, so these run there (assets/js/controls/index.js). Each edit that they
    # make goes on to the `answer` callback, which solves it.
    for kind in ("slider", "box"):
        control = {"type": kind, "field": MATCH}
        app.clientside_callback(
            ClientsideFunction("controls", kind),
            Input(control, "value"),
            State(control, "id"),
            prevent_initial_call=True,
        )

    @app.callback(
        Output("model-fields", "children"), Input("controls-model", "data"), prevent_initial_call=True
    )
    def show_controls(wanted: object) -> Component:
        request = parse(ModelRequest, wanted)
        return controls_for(find_model(request.model), request.asked)
