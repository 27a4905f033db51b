"""What a user reads about a scenario, in English, from the page's own services."""

import datetime as dt
import html
import re

from asking import call

from surto.components.briefing import briefing
from surto.models.analysis.assessment import Assessment

_MONTHS = ["Jan", "Feb", "Mar", "Apr", "May", "Jun", "Jul", "Aug", "Sept", "Oct", "Nov", "Dec"]


def day_in_words(scenario, day):
    date = scenario.start + dt.timedelta(days=int(day))
    return f"{date.day} {_MONTHS[date.month - 1]} {date.year}"


def three_figures(count):
    return f"{round(float(f'{count:.3g}')):,}"


def number(words):
    return float(words.replace(",", ""))


def _by_name(figures):
    return {figure["name"]: figure for figure in figures}


def _english(reply):
    if isinstance(reply, dict):
        return reply["en"] if reply.keys() == {"en", "pt"} else {k: _english(v) for k, v in reply.items()}
    return [_english(part) for part in reply] if isinstance(reply, list) else reply


def view(scenario, name):
    return call("answer", {"document": scenario.to_document(), "view": name})["answer"]


def first_screen(scenario):
    """The headline's parts, with `said` for its title and detail, its `notices`, and `cards` by name."""
    answer = view(scenario, "overview")
    headline, overview = answer["headline"], answer["overview"]
    return headline | {
        "said": "{title} {detail}".format(**headline),
        "notices": answer["notices"],
        "cards": _by_name(overview["resources"] + overview["epidemic"]),
    }


def uncertainty(scenario):
    reply = call("bands", {"document": scenario.to_document()})
    return reply | {"cards": _by_name(reply["risks"] + reply["spreads"])}


def plan_answer(scenario, question, **typed):
    settings = {name: {"text": text} for name, text in typed.items()}
    request = {"document": scenario.to_document(), "question": question, "typed": settings}
    reply = _english(call("plan-question", request))
    return reply | {"cards": _by_name(reply.get("figures", []))}


def briefing_opening(scenario):
    """The briefing's text up to its first section."""
    page = briefing(Assessment(scenario), "en", "http://localhost/")
    return html.unescape(re.sub("<[^>]*>", " ", page.split("<body>")[1].split("<section")[0]))
