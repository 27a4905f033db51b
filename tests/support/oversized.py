"""Sends requests that are past a limit, or at several at once. test_limits.py runs it under a cap."""

import base64
import gzip
import io
import json
import resource
import time
import zipfile
import zlib

from asking import ask, post, upload

from surto.components.scenarios import limits
from surto.components.shell import answer as live

HOSPITAL, AGED = {"model": "hospital"}, {"model": "sir", "ages": {}}
YEARLY = AGED | {"ages": {"edges": list(range(101))}}
FAST = AGED | {"parameters": {"beta": 100, "gamma": 100}}
BRAZIL = AGED | {"territory": {"level": "municipality", "within": "Brasil"}}
SERIES = {"quantity": "deaths", "start": "2020-03-01", "values": [1]}
STRENGTH = {"strength": {"text": "60"}}


def changes(count, days, **values):
    return {"days": days, "changes": [{"day": i * days / count, "set": values} for i in range(count)]}


def ranged(name, low, high, runs):
    return {"uncertainty": {"ranges": {name: [low, high]}, "runs": runs}}


def link(content):
    return {"link": f"#v1.{base64.urlsafe_b64encode(zlib.compress(content)).decode().rstrip('=')}.end"}


def files(content, count=1):
    return {"files": [{"name": "a", "content": upload(content)}] * count}


def workbook(content):
    with zipfile.ZipFile(stream := io.BytesIO(), "w", zipfile.ZIP_DEFLATED) as archive:
        archive.writestr("xl/sharedStrings.xml", content)
    return stream.getvalue()


def answer(document, **more):
    return "answer", {"document": document} | more


def cases():
    """A name, a service, a request, and what the reply must say."""
    yield "horizon", *answer(HOSPITAL | {"days": 3651}), "3,650"
    yield "changes", *answer(HOSPITAL | changes(1001, 9, delta=1)), "1,000"
    yield "bands", *answer(AGED | {"ages": {"edges": list(range(102))}}), "101"
    yield "runs", *answer(HOSPITAL | ranged("R0i", 2, 3, 10_001)), "10,000"
    yield "pins", *answer(HOSPITAL | {"pinned": [HOSPITAL] * 5}), "at most 4"
    yield "series", *answer(HOSPITAL | {"observations": {"series": [SERIES] * 401}}), "400"
    yield (
        "points",
        *answer(HOSPITAL | {"observations": {"series": [SERIES | {"values": [1] * 3661}]}}),
        "3,660",
    )
    yield "typed", *answer(HOSPITAL, typed=[{"field": "days", "text": "1"}] * 201), "200"
    yield "nesting", *answer(HOSPITAL | {"name": json.loads("[" * 99 + "]" * 99)}), "levels"
    yield "keys", *answer(HOSPITAL | dict.fromkeys(map(str, range(100_000)))), "names"
    trips = {"level": "state", "mobility": "prescribed", "trips": [[0, 0, ""]] * 400_000}
    yield "bad trips", *answer(AGED | {"territory": trips}), "trips.0"
    for service in ("answer", "bands", "fit-choices", "territory-directory"):
        yield f"regions, {service}", service, {"document": BRAZIL}, "1,000 regions"
    edit = {"document": AGED, "action": "level", "level": "municipality"}
    yield "regions, edit", "territory-edit", edit, "1,000 regions"
    yield "regions, link", "open", link(json.dumps(BRAZIL).encode()), "1,000 regions"
    yield "link", "open", {"link": "#" + "a" * 2_000_001}, "too large"
    yield "link, unpacked", "open", link(b" " * 50_000_000), "too large"
    yield "link, nested", "open", link(b"[" * 1_000_000), "too deeply"
    yield "upload", "data-read", files(gzip.compress(b"1" * 10_000_100), 3), "30 MB"
    yield "uploads", "data-read", files(b"1", 11), "10 files"
    yield "gzip", "data-read", files(gzip.compress(b"1\n" * 5_000_000) * 100), "30 MB"
    yield "ten gzips", "data-read", files(gzip.compress(b"day,deaths\n" + b"1,1\n" * 100_000), 10), "too long"
    yield "xlsx", "data-read", files(workbook(b" " * 31_000_000)), "30 MB"
    yield (
        "rows",
        "age-edit",
        {"document": AGED, "action": "population", "file": upload("1\n" * 2_000_000)},
        "rows",
    )

    yield "bands × days", *answer(YEARLY | changes(1000, 3650, contact_scenario=7)), "735 days"
    yield "large pins", *answer(HOSPITAL | {"pinned": [YEARLY | {"days": 3650}] * 4}), "735 days"
    micro = AGED | {"territory": {"level": "microregion"}}
    yield "pinned territories", *answer(HOSPITAL | {"pinned": [micro] * 4}), "too large to compare"
    by_band = {name: [0.01] * 16 for name in ("gamma", "mu_cov", "phi", "eta", "gamma_H", "gamma_L", "mu_L")}
    regional = [change | {"regions": ["BA"]} for change in changes(1000, 99, **by_band)["changes"]]
    yield "regions × bands × changes", *answer(micro | {"changes": regional}), "changes"
    slow = [FAST | {"ages": {"edges": list(range(50))}, "days": 600 + day} for day in range(4)]
    yield "slow pins", *answer(HOSPITAL | {"pinned": slow}, view="compare"), "too long"
    yield "alternatives", *answer(YEARLY | {"days": 735, "alternatives": True}, view="compare"), "too long"
    yield "typed × rates", *answer(FAST, typed=[{"field": "days", "text": "999"}] * 200), "too long"
    busy = HOSPITAL | changes(1000, 1, delta=50)
    yield "ranges × changes", "bands", {"document": busy | ranged("R0i", 2, 3, 10_000)}, "'job'"
    yield "runs × rates", "bands", {"document": FAST | {"days": 100} | ranged("beta", 99, 100, 1000)}, "'job'"
    long = HOSPITAL | {"days": 3650}
    yield "heat map", "plan-question", {"document": long, "question": "heat"}, "'job'"
    yield "deadline", "plan-question", {"document": long, "question": "deadline", "typed": STRENGTH}, "'job'"
    asked = {"document": FAST | {"days": 200}, "question": "deadline", "typed": STRENGTH}
    yield "deadline × rates", "plan-question", asked, "'job'"


def main():
    for document in (HOSPITAL, AGED):
        ask(*answer(document))
    # Shorter allowances make the test quick, and sure on a fast computer.
    limits.QUICK_SECONDS = 0.1
    spent = int(time.process_time())
    resource.setrlimit(resource.RLIMIT_CPU, (spent + 90, spent + 90))
    resource.setrlimit(resource.RLIMIT_DATA, (2 * 10**9, 2 * 10**9))
    usual = live.MOST_ANSWER_SECONDS
    for name, service, request, wanted in cases():
        live.MOST_ANSWER_SECONDS = 0.1 if wanted == "too long" else usual
        limits.MOST_READING_SECONDS = live.MOST_ANSWER_SECONDS
        began = time.process_time()
        status, reply = ask(service, request)
        print(f"{name}: {time.process_time() - began:.1f} s", flush=True)
        assert status in (200, 400) and wanted in str(reply), (name, status, str(reply)[:300])
    assert post(b" " * 50_000_000).status_code == 413


if __name__ == "__main__":
    main()
