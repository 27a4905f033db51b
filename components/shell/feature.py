"""What a feature is made of. Each declares itself once, in its folder's `__init__.py`."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field

from dash.development.base_component import Component
from flask import Blueprint

from surto.components.protocol.requests import Names, Request
from surto.components.protocol.signatures import Handler
from surto.models.text import Text


class ViewRequest(Request):
    """A view's part of the live request. Its script adds keys of its own with `live.addToRequest`."""

    # The charts that are out of view in a drag.
    skip: Names = []


@dataclass(frozen=True)
class View:
    title: Text
    layout: Callable[[], Component]
    # A function of an `Assessment` and a `request`, which runs for every change while the view is open.
    # Its script finds the reply at `answer[name]`, in the page's language.
    answer: Handler | None = None
    # Whether it has a door of its own in the header. Otherwise it is a tab of Scenarios.
    door: bool = False
    # What a scenario must offer for its tab to be shown; see `Outline.offers`.
    needs: str = ""


@dataclass(frozen=True)
class Feature:
    # Also that of its folder in assets/js/features, whose index.js loads when its view is first opened.
    name: str
    view: View | None = None
    # Functions of a `request`, which its scripts call with `ask(name, request)`.
    services: Mapping[str, Handler] = field(default_factory=dict)
    # Slow work, which its scripts follow with a `JobBar`.
    jobs: Mapping[str, Handler] = field(default_factory=dict)
    # Phrases for `word(name)` in its scripts.
    words: Mapping[str, Text] = field(default_factory=dict)
    # What it adds to the header.
    header: Callable[[], Component] | None = None
    # Addresses of its own, under its name.
    routes: Blueprint | None = None


def first_features(features: Sequence[Feature]) -> list[str]:
    """Those whose scripts load with the page: the first, which it opens on, and all that have no view."""
    return [one.name for one in features if one is features[0] or not one.view]
