"""The `surto` command. Each group of commands is a module of `surto.commands`."""

import sys
from collections.abc import Sequence

import typer

from surto.commands import (
    catalog,
    dashboard,
    data,
    fitting,
    forecast,
    outlook,
    output,
    places,
    planning,
    scenarios,
    sharing,
    territory,
)

BAD_INPUT = 2

app = typer.Typer(
    help="Epidemic curves, and when wards, ICUs and ventilators run out.",
    add_completion=False,
    pretty_exceptions_enable=False,
    rich_markup_mode=None,
    context_settings={"help_option_names": ["-h", "--help"]},
)
for group in (
    dashboard,
    scenarios,
    planning,
    territory,
    places,
    data,
    fitting,
    outlook,
    forecast,
    sharing,
    catalog,
):
    app.add_typer(group.commands)


def main(arguments: Sequence[str] | None = None) -> int:
    output.prepare_streams()
    given = list(sys.argv[1:] if arguments is None else arguments)
    try:
        status: int | None = app(given or ["--help"], prog_name="surto", standalone_mode=False)
    except typer.TyperException as error:
        output.tell(_usage_message(error))
        return BAD_INPUT
    except ValueError as error:
        # Imported late, so that --help does not wait for the numerical libraries.
        from surto.models import InputError

        if not isinstance(error, InputError):
            raise
        output.tell(str(error))
        return BAD_INPUT
    return status or 0


def _usage_message(error: typer.TyperException) -> str:
    context = getattr(error, "ctx", None)
    problem = error.format_message()
    stop = "" if problem.endswith((".", "?")) else "."
    return f"{problem}{stop} See `{context.command_path if context else 'surto'} --help`."


if __name__ == "__main__":
    sys.exit(main())
