import contextlib
import http.client
import io
import json
import os
import re
import socket
import subprocess
import sys
import threading

import numpy as np
import pandas as pd
import pytest
from folders import REFERENCE

from surto.cli import main
from surto.commands import output
from surto.components.hosting import serving
from surto.models import Scenario, simulate
from surto.models.catalog import MODELS

SCENARIO = REFERENCE / "hospital-lockdown-field-beds.json"
SURTO = [sys.executable, "-m", "surto.cli"]


@pytest.fixture
def surto(capsys):
    def call(*arguments):
        return main([str(argument) for argument in arguments]), *capsys.readouterr()

    return call


def assert_refused(result, *words):
    status, printed, message = result
    assert (status, printed, message.count("\n")) == (2, "", 1)
    assert [word for word in words if word not in message] == []


def test_run_prints_the_reference_table(surto):
    status, printed, _ = surto("run", SCENARIO)
    table, reference = pd.read_csv(io.StringIO(printed)), pd.read_csv(SCENARIO.with_suffix(".csv"))
    compartments = ["S", "E", "I", "I_g", "H_l", "H_u", "H_lv", "H_lg", "M", "C"]
    assert status == 0
    assert list(table)[:12] == ["day", "date", *compartments]
    assert list(table["day"]) == list(range(366))
    assert list(table["date"][[0, 365]]) == ["2020-03-01", "2021-03-01"]
    for name in compartments:
        assert (table[name] - reference[name]).abs().max() <= 1e-4 * reference[name].max() + 0.1


def test_run_prints_the_table_of_the_python_api_to_ten_digits(surto):
    table = pd.read_csv(io.StringIO(surto("run", SCENARIO)[1]))
    frame = simulate(Scenario.load(SCENARIO)).to_frame()
    assert list(table) == list(frame)
    np.testing.assert_allclose(table.drop(columns="date"), frame.drop(columns="date"), rtol=5.1e-10)


def test_the_summary_is_json_with_the_reference_deaths(surto):
    status, printed, _ = surto("run", SCENARIO, "--summary")
    deaths = pd.read_csv(SCENARIO.with_suffix(".csv"))["M"].iloc[-1]
    assert status == 0
    assert json.loads(printed)["deaths"] == pytest.approx(deaths, rel=1e-4)


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "utf-16-be"])
def test_a_scenario_saved_on_windows_gives_the_same_table(surto, tmp_path, encoding):
    file = tmp_path / "cenário.json"
    file.write_text(SCENARIO.read_text() + "\r\n", encoding=encoding)
    assert surto("run", file) == surto("run", SCENARIO)


@pytest.mark.parametrize(
    ("change", "words"),
    [
        ({"parameters": {"delt": 50}}, ["parameters", "“delta”"]),
        ({"parameters": {"delta": 101}}, ["parameters.delta", "100"]),
        ({"parameters": {"N": 500}, "initial": {"I": 600}}, ["initial", "500"]),
        ({"model": "hospitl"}, ["model", "“hospital”"]),
        ({"start": "soon"}, ["start"]),
    ],
)
def test_a_bad_scenario_gets_one_line_with_the_field(surto, tmp_path, change, words):
    file = tmp_path / "bad.json"
    file.write_text(json.dumps(json.loads(SCENARIO.read_text()) | change))
    assert_refused(surto("run", file), *words)


@pytest.mark.parametrize(
    ("arguments", "words"),
    [
        (["run"], ["FILE", "surto run --help"]),
        (["run", "absent.json"], ["absent.json"]),
        (["run", "."], ["folder"]),
        (["run", SCENARIO, "--sumary"], ["--summary"]),
        (["rn"], ["'run'"]),
        (["serve", "--port", "70000"], ["--port", "65535"]),
        (["serve", "--port", "many"], ["--port"]),
        (["serve", "--host", "..", "--port", "0"], ["--host", "127.0.0.1"]),
        (["models", "hospitl"], ["“hospital”"]),
        (["compile", "hospitl"], ["“hospital”"]),
    ],
)
def test_bad_arguments_get_one_line_with_the_mend(surto, arguments, words):
    assert_refused(surto(*arguments), *words)


def test_a_message_cannot_steer_the_terminal(capsys):
    output.tell("name: \x1b[2J\nsecond line")
    assert capsys.readouterr().err == "surto: name: \\x1b[2J second line\n"


def test_undefined_values_are_empty_cells_and_zero_has_no_sign(capsys):
    output.write_csv({"day": np.arange(3), "x": np.array([np.nan, -0.0, 1 / 3])})
    assert capsys.readouterr().out == "day,x\n0,\n1,0\n2,0.3333333333\n"


def test_a_table_without_rows_keeps_its_header(capsys):
    output.write_blocks([{"place": [], "deaths": []}])
    assert capsys.readouterr().out == "place,deaths\n"


def test_models_lists_every_model(surto):
    assert [line.split()[0] for line in surto("models")[1].splitlines()] == list(MODELS)


@pytest.mark.parametrize("model", MODELS.values(), ids=MODELS)
def test_a_model_is_described_in_full(surto, model):
    first_words = set(re.findall(r"^\S+", surto("models", model.name)[1], re.MULTILINE))
    assert {*model.position, *model.parameter} <= first_words


def test_compile_leaves_the_model_ready(surto):
    assert surto("compile", "hospital")[:2] == (0, "hospital is ready\n")
    assert serving.is_ready(MODELS["hospital"])


def test_help_loads_no_numerical_library():
    script = "import sys, surto.cli; surto.cli.main([]); print({'numpy', 'numba', 'dash'} & set(sys.modules))"
    printed = subprocess.check_output([sys.executable, "-c", script], text=True)
    assert printed.startswith("Usage: surto") and printed.endswith("set()\n")


def test_output_is_utf8_under_a_windows_code_page():
    environment = os.environ | {"PYTHONIOENCODING": "cp1252"}
    ran = subprocess.run([*SURTO, "models", "δ"], env=environment, capture_output=True)
    assert_refused((ran.returncode, ran.stdout.decode(), ran.stderr.decode()), "“δ”")


def test_a_reader_that_leaves_causes_no_error():
    reader, writer = os.pipe()
    os.close(reader)
    ran = subprocess.run([*SURTO, "models"], stdout=writer, stderr=subprocess.PIPE)
    os.close(writer)
    assert (ran.returncode, ran.stderr) == (0, b"")


def test_a_port_in_use_is_named(surto):
    with socket.create_server(("127.0.0.1", 0)) as taken:
        port = taken.getsockname()[1]
        assert_refused(surto("serve", "--port", port), "--port", f"{port} is in use")


@pytest.mark.parametrize("ready", [False, True])
def test_only_a_first_start_says_that_it_is_compiling_and_says_it_first(monkeypatch, capsys, ready):
    said = []
    monkeypatch.setattr(serving, "is_ready", lambda model: ready)
    monkeypatch.setattr(serving, "kernel_for", lambda model: said.append(capsys.readouterr().err))
    monkeypatch.setattr(serving.waitress, "serve", lambda application, **options: None)
    serving.serve(port=0)
    assert ["compiling" in message for message in said] == [not ready]


def test_serve_answers_at_the_address_that_it_prints(tmp_path):
    command = [*SURTO, "serve", "--port", "0"]
    with subprocess.Popen(command, cwd=tmp_path, stdout=subprocess.PIPE, text=True) as server:
        watchdog = threading.Timer(180, server.kill)
        watchdog.start()
        try:
            port = int(re.search(r"http://127\.0\.0\.1:(\d+)/", server.stdout.readline())[1])
            with contextlib.closing(http.client.HTTPConnection("127.0.0.1", port)) as connection:
                connection.request("GET", "/")
                response = connection.getresponse()
                assert (response.status, response.getheader("Server")) == (200, "Surto")
                assert b"Surto" in response.read()
        finally:
            watchdog.cancel()
            server.kill()
