import os
import ssl
import threading
import urllib.error
import urllib.request
from dataclasses import replace
from http.server import BaseHTTPRequestHandler, ThreadingHTTPServer

import pytest

from surto.models import InputError
from surto.models.observations import downloads

TABLE = b"Province/State,Country/Region,Lat,Long,3/13/20,3/14/20,3/15/20\n,Chile,1,2,1,2,4\n"


class Publisher(BaseHTTPRequestHandler):
    def do_GET(self):
        self.server.asked += 1
        if self.server.stalls:
            self.server.finished.wait(5)
            return
        self.send_response(self.server.status)
        self.send_header("Content-Length", str(len(self.server.body) + self.server.withheld))
        self.end_headers()
        self.wfile.write(self.server.body)

    def log_message(self, *_):
        pass


@pytest.fixture
def server(monkeypatch, tmp_path):
    with ThreadingHTTPServer(("127.0.0.1", 0), Publisher) as local:
        vars(local).update(
            asked=0, status=200, body=TABLE, withheld=0, stalls=False, finished=threading.Event()
        )
        threading.Thread(target=local.serve_forever, args=(0.01,)).start()
        source = downloads.SOURCES["jhu"]
        addresses = [f"http://127.0.0.1:{local.server_port}/{a.rpartition('/')[2]}" for a in source.addresses]
        monkeypatch.setattr(downloads, "SOURCES", {"jhu": replace(source, addresses=addresses)})
        monkeypatch.setenv("SURTO_CACHE_DIR", str(tmp_path))
        monkeypatch.setenv("no_proxy", "127.0.0.1")
        yield local
        local.finished.set()
        local.shutdown()


def test_a_download_is_cached_and_an_old_copy_serves_when_it_fails(server, tmp_path):
    assert [series.quantity for series in downloads.fetch("jhu").series] == ["cases", "deaths", "recovered"]
    [ended] = downloads.fetch("jhu").notices
    assert "has ended. Its last day is 15 Mar 2020" in ended.en and server.asked == 3
    for copy in tmp_path.rglob("*.csv"):
        os.utime(copy, (1e9, 1e9))
    server.status = 503
    old = downloads.fetch("jhu")
    assert "copy saved on" in old.notices[0].en
    assert old.series[0].values.tolist() == [1, 2, 4]


@pytest.mark.parametrize(
    ("fault", "reason"),
    [
        ({"status": 404}, "error 404"),
        ({"body": b"<html>Sign in</html>"}, "not the expected table"),
        ({"body": TABLE * 20}, "past the limit.*`surto data FILE"),
        ({"withheld": 9}, "cut short"),
        ({"stalls": True}, "took too long"),
    ],
)
def test_a_failed_download_names_its_cause_and_is_not_kept(server, monkeypatch, tmp_path, fault, reason):
    monkeypatch.setattr(downloads, "MOST_DOWNLOAD_BYTES", 1000)
    monkeypatch.setattr(downloads, "SILENCE_SECONDS", 0.2 if "stalls" in fault else 15)
    vars(server).update(fault)
    with pytest.raises(InputError, match=reason):
        downloads.fetch("jhu")
    assert list(tmp_path.rglob("*.csv")) == []


def test_offline(server):
    server.shutdown()
    server.server_close()
    with pytest.raises(InputError, match="offline"):
        downloads.fetch("jhu")


def test_a_certificate_failure_is_not_being_offline(server, monkeypatch):
    def refuse(*_, **__):
        raise urllib.error.URLError(ssl.SSLCertVerificationError("certificate verify failed"))

    monkeypatch.setattr(urllib.request, "urlopen", refuse)
    with pytest.raises(InputError, match="certificate could not be verified") as refusal:
        downloads.fetch("jhu")
    assert "offline" not in str(refusal.value)


def test_one_negative_count_does_not_fail_the_download(server):
    server.body = TABLE + b"Isle,Peru,1,2,0,-1,0\n,Peru,1,2,500,600,700\n"
    found = downloads.fetch("jhu")
    assert found.of("Chile").series[0].values.tolist() == [1, 2, 4]
    assert found.of("Peru").series[0].values.tolist() == [500, 600, 700]
    assert "“Isle, Peru” was left out" in " ".join(notice.en for notice in found.of("Peru").notices)


def test_only_a_sources_name_is_taken(server):
    with pytest.raises(InputError, match="not known"):
        downloads.fetch(downloads.SOURCES["jhu"].addresses[0])
    assert server.asked == 0
