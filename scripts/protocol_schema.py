"""Prints a JSON schema of every request and reply, from which `make protocol` writes the scripts' types."""

import json
from collections.abc import Mapping
from typing import Any

from pydantic import BaseModel, ConfigDict, create_model
from pydantic.json_schema import GenerateJsonSchema

from surto.components.features import FEATURES
from surto.components.page import JOBS, SERVICES
from surto.components.protocol.replies import Failure
from surto.components.protocol.signatures import Handler, is_localised, reply_type, request_type
from surto.components.shell.answer import Findings, view_answers

_CONFIG = ConfigDict(arbitrary_types_allowed=True)


class _Schema(GenerateJsonSchema):
    def is_instance_schema(self, _schema: Any) -> dict[str, Any]:
        """An array, which travels in base 64."""
        return {"type": "string"}

    def default_schema(self, schema: Any) -> dict[str, Any]:
        """Types have no use for defaults, and each would make a copy of its type."""
        return self.generate_inner(schema["schema"])

    def field_title_should_be_set(self, _schema: Any) -> bool:
        return False

    def dataclass_schema(self, schema: Any) -> dict[str, Any]:
        """A reply always has all of its keys."""
        found = super().dataclass_schema(schema)
        return found | {"required": list(found["properties"])}


def _table(name: str, types: Mapping[str, Any]) -> type[BaseModel]:
    fields: dict[str, Any] = {key: (kind, ...) for key, kind in types.items()}
    return create_model(name, __config__=_CONFIG, **fields)


def _tables(kind: str, handlers: Mapping[str, Handler]) -> dict[str, Any]:
    tables = {
        f"{kind}Requests": {name: request_type(one) for name, one in handlers.items()},
        f"{kind}Replies": {name: reply_type(one) for name, one in handlers.items()},
    }
    return {name: _table(name, types) for name, types in tables.items()}


def main() -> None:
    parts = _tables("Service", SERVICES) | _tables("Job", JOBS) | _tables("View", view_answers(FEATURES))
    whole = _table("Protocol", parts | {"Failure": Failure, "Findings": Findings})
    schema = whole.model_json_schema(schema_generator=_Schema)
    for kind, handlers in (("Service", SERVICES), ("Job", JOBS)):
        names = [name for name, one in handlers.items() if is_localised(one)]
        schema["properties"][f"Localised{kind}"] = {"title": f"Localised{kind}", "enum": names}
    print(json.dumps(schema))


if __name__ == "__main__":
    main()
