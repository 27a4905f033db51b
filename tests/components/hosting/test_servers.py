"""The two servers on real sockets."""

import http.client
import socket
import subprocess
import sys
from contextlib import ExitStack, closing

import pytest
from hosted import free_port, serving

from surto.components.hosting import ports

on_linux = pytest.mark.skipif(sys.platform != "linux", reason="Only there do workers share a port.")


def test_a_class_of_sixty_keeps_six_connections_each_and_all_are_answered():
    port = free_port()
    command = [sys.executable, "-m", "surto.cli", "serve", "--port", str(port)]
    with serving(command, port, stdout=subprocess.DEVNULL), ExitStack() as opened:
        # Less than the time after which idle connections are closed, which would make room.
        connections = [http.client.HTTPConnection("127.0.0.1", port, timeout=10) for _ in range(60 * 6)]
        for connection in connections:
            opened.enter_context(closing(connection)).request("GET", "/health")
        assert {connection.getresponse().status for connection in connections} == {200}


@on_linux
def test_a_port_that_another_server_shares_out_is_refused():
    with socket.create_server(("127.0.0.1", 0), reuse_port=True) as other, pytest.raises(SystemExit) as ended:
        ports.claim_ports([other.getsockname()], is_successor=False)
    assert "in use, perhaps by another Surto" in ended.value.code


@on_linux
def test_a_port_is_claimed_before_anyone_listens_on_it_and_passes_to_a_successor():
    address = [("127.0.0.1", free_port())]
    assert ports.claim_ports(address, is_successor=False)
    with pytest.raises(SystemExit):
        ports.claim_ports(address, is_successor=False)
    assert ports.claim_ports(address, is_successor=True)


@pytest.mark.parametrize("address", ["/run/surto.sock", 3, ("127.0.0.1", 0)])
def test_workers_share_one_socket_where_each_cannot_have_its_own(address):
    assert not ports.claim_ports([("127.0.0.1", 8050), address], is_successor=False)
