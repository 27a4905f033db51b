"""Calls the page's services as assets/js/core/server.js does."""

import base64
import json
import time
from functools import cache

from surto.components.page import SERVICES, create_app
from surto.components.protocol.services import serve

ROUTE = "/_dash-update-component"


@cache
def application():
    return create_app()


def post(body):
    return application().server.test_client().post(ROUTE, data=body, content_type="application/json")


def envelope(service, request):
    source, target = f"{service}-request", {"id": f"{service}-reply", "property": "data"}
    if service == "controls":
        source, target = "controls-model", {"id": "model-fields", "property": "children"}
    return {
        "output": "{id}.{property}".format(**target),
        "outputs": target,
        "inputs": [{"id": source, "property": "data", "value": request}],
        "changedPropIds": [f"{source}.data"],
    }


def ask(service, request):
    """The status and the reply."""
    body = envelope(service, request)
    response = post(json.dumps(body))
    if response.status_code != 200:
        return response.status_code, response.json
    reply = response.json["response"][body["outputs"]["id"]][body["outputs"]["property"]]
    if service == "answer" and reply.get("compiling"):
        time.sleep(0.2)
        return ask(service, request)
    return 200, reply


def call(service, request):
    """The reply alone, without Dash. A live answer waits for its model to be compiled."""
    deadline = time.monotonic() + 300
    while "compiling" in (reply := serve(SERVICES[service], request)) and reply["compiling"]:
        assert time.monotonic() < deadline
    json.dumps(reply, allow_nan=False)
    return reply


def shown(document, view="overview", language="en"):
    """The live answer to a document that has no errors."""
    request = {"document": json.loads(json.dumps(document)), "view": view, "language": language}
    reply = call("answer", request)
    assert reply["errors"] == []
    return reply["answer"]


def messages(problems, language="en"):
    return {problem["field"]: problem["message"][language] for problem in problems}


def upload(content):
    return base64.b64encode(content.encode() if isinstance(content, str) else content).decode()


def mutants(value, replacements):
    """Copies of `value` with one part, at any depth, replaced or left out."""
    yield from replacements
    if isinstance(value, dict):
        for key, part in value.items():
            yield {name: kept for name, kept in value.items() if name != key}
            yield from (value | {key: other} for other in mutants(part, replacements))
    elif isinstance(value, list) and value:
        yield from ([other, *value[1:]] for other in mutants(value[0], replacements))
