"""What a public address needs: headers, limits, caching, compression and clean logs."""

import gzip
import io
import re
import warnings

import brotli
import pytest
from asking import ROUTE, envelope
from folders import ROOT

from surto.components.hosting.caching import versioned_path
from surto.components.page import create_app
from surto.components.settings import settings
from surto.models.errors import InputError

PLOTLY = "/_dash-component-suites/plotly/package_data/plotly.min.js"


@pytest.fixture(scope="module")
def client():
    return create_app().server.test_client()


@pytest.mark.parametrize("path", ["/", "/embed", "/embed/more", "/other", "/assets/missing.js"])
def test_only_the_embed_page_may_be_framed(client, path):
    headers = client.get(path).headers
    policy = headers["Content-Security-Policy"]
    assert ("frame-ancestors 'none'" in policy) == ("X-Frame-Options" in headers) == (path != "/embed")
    assert policy.startswith("default-src 'self';") and headers["X-Content-Type-Options"] == "nosniff"
    assert re.search(r"script-src 'self'( 'sha256-[^']+')+(;|$)", policy)


def test_static_files_are_kept_but_never_outlive_their_release(client, tmp_path):
    page = client.get("/")
    folder = re.search(r'"(/assets/\w+/)main\.mjs', page.text)[1]
    assert page.headers["Cache-Control"] == "no-cache"
    assert "immutable" in client.get(f"{folder}js/core/live.js").headers["Cache-Control"]
    older = client.get("/assets/0123456789ab/js/core/live.js")
    assert (older.status_code, older.headers["Cache-Control"]) == (404, "no-store")

    module = tmp_path / "js" / "live.js"
    module.parent.mkdir()
    module.write_text("1")
    before = versioned_path(tmp_path)
    module.write_text("2")
    assert versioned_path(tmp_path) != before


def test_the_index_names_one_style_sheet_and_the_first_scripts_alone(client):
    links = dict(re.findall(r'<link rel="(stylesheet|icon)" href="([^"]+)"', page := client.get("/").text))
    styles = client.get(links["stylesheet"]).text
    assert page.count('rel="stylesheet"') == 1
    assert all(path.read_text("utf-8") in styles for path in (ROOT / "assets" / "css").iterdir())
    modules = re.findall(r'"modulepreload"[^>]* href="([^"]+)"', page)
    assert {client.get(module).status_code for module in modules} == {200}
    names = {module.split("/js/")[1] for module in modules}
    assert {"core/live.js", "drag/sweep.js", "features/overview/index.js"} <= names
    assert "features/plan/index.js" not in names


@pytest.mark.parametrize(("encoding", "unpack"), [("br", brotli.decompress), ("gzip", gzip.decompress)])
def test_compression_follows_the_browser_and_keeps_revalidation(client, encoding, unpack):
    client.get("/")
    plain, packed = client.get(PLOTLY), client.get(PLOTLY, headers={"Accept-Encoding": encoding})
    assert unpack(packed.data) == plain.data and len(packed.data) < len(plain.data) / 3
    assert (packed.headers["Content-Encoding"], packed.headers["Vary"]) == (encoding, "Accept-Encoding")
    again = client.get(PLOTLY, headers={"Accept-Encoding": encoding, "If-None-Match": packed.headers["ETag"]})
    assert (again.status_code, again.data) == (304, b"")


def test_a_large_or_packed_request_is_refused(client):
    large = client.post(ROUTE, json={"inputs": "x" * 24_000_000})
    assert large.status_code == 413 and "24 MB" in large.json["error"]["message"]["pt"]
    packed = {"Content-Encoding": "gzip"}
    assert client.post(ROUTE, data=gzip.compress(b"{}"), headers=packed).status_code == 400
    assert client.post(ROUTE, json=envelope("places", {}), headers=packed).status_code == 415


@pytest.mark.parametrize(("sent", "read"), [(25_000_000, 25_000_000), (56_000_001, 0)])
def test_a_refused_request_is_heard_out_unless_far_too_large(client, sent, read):
    body = io.BytesIO(b" " * sent)
    assert client.post(ROUTE, input_stream=body, content_type="application/json").status_code == 413
    assert body.tell() == read


def test_a_failure_shows_and_logs_none_of_the_data(monkeypatch, caplog):
    monkeypatch.setenv("FLASK_DEBUG", "1")
    server, private = create_app().server, "Ward 7 of the clinic"
    server.add_url_rule("/fails", "fails", lambda: float(private))
    reply = server.test_client().get("/fails")
    assert reply.status_code == 500 and not server.debug
    assert "ValueError" in caplog.text and "test_hosting.py" in caplog.text
    assert private not in caplog.text + reply.text + warnings.formatwarning(private, UserWarning, "a.py", 1)


@pytest.mark.parametrize(("text", "path"), [("saude", "/saude/"), ("/a/b-1", "/a/b-1/"), ("/", None)])
def test_a_prefix_is_read_as_people_write_it(monkeypatch, text, path):
    monkeypatch.setenv("SURTO_PATH_PREFIX", text)
    assert settings().path_prefix == path


def test_an_address_is_no_prefix(monkeypatch):
    monkeypatch.setenv("SURTO_PATH_PREFIX", "https://example.org/surto")
    with pytest.raises(InputError, match="SURTO_PATH_PREFIX"):
        create_app()
