"""`surto run --random`."""

import io
import json

import pandas as pd
import pytest

from surto.cli import main

SCHOOL = {"model": "textbook-sir", "days": 150, "parameters": {"N": 1000, "R0": 2}, "initial": {"I": 1}}


@pytest.fixture
def run(capsys, tmp_path):
    def call(options, document=SCHOOL):
        (tmp_path / "a.json").write_text(json.dumps(document))
        return main(["run", str(tmp_path / "a.json"), *options.split()]), *capsys.readouterr()

    return call


def test_the_table_and_the_summary_are_of_the_same_runs(run):
    table = pd.read_csv(io.StringIO(run("--random 120 --seed 5")[1]))
    summary = json.loads(run("--random 120 --seed 5 --summary")[1])
    assert list(table) == ["run", "day", "date", "S", "I", "R"]
    assert list(table["run"].unique()) == list(range(1, 121)) and len(table) == 120 * 151
    assert (table[["S", "I", "R"]].sum(axis=1) == 1000).all()
    last = table[table["day"] == 150]
    assert summary["random"]["large_outbreak_from"] == 100
    assert 0.3 < summary["died_out"] == ((999 - last["S"] < 100) & (last["I"] == 0)).mean() < 0.7
    assert summary["random"]["final_size"]["mean"] == pytest.approx((1000 - last["S"]).mean())
    assert summary["R0"] == pytest.approx(2)


def test_the_seed_is_the_options_or_else_the_files(run):
    seeded = SCHOOL | {"random": {"seed": 5}}
    assert run("--random 9", seeded) == run("--random 9 --seed 5") != run("--random 9")
    assert run("--random 9 --seed 0", seeded) == run("--random 9")


def test_a_summary_of_few_people_suggests_random_runs(run):
    assert "--random 500" in run("--summary")[2]
    assert "--random" not in run("--summary", {"model": "hospital"})[2]


@pytest.mark.parametrize(
    ("options", "document", "words"),
    [
        ("--random 0", SCHOOL, "from 1 to 100,000"),
        ("--random 100001", SCHOOL, "from 1 to 100,000"),
        ("--random 5 --seed -1", SCHOOL, "--seed"),
        ("--seed 1", SCHOOL, "give --random too"),
        ("--random 5 --by age", SCHOOL, "--by"),
        ("--random 5", {"model": "seird-delay"}, "without a delay"),
        ("--random 5 --summary", {"model": "sir", "territory": {"level": "state"}}, "Remove the territory"),
    ],
)
def test_what_is_refused_says_how_to_mend_it(run, options, document, words):
    status, printed, message = run(options, document)
    assert (status, printed, message.count("\n")) == (2, "", 1)
    assert words in message
