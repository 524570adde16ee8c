"""`dynbfs app` for a room. Only loopback is ever bound or connected to."""

import os
import socket
import sys
import tomllib
from types import SimpleNamespace
from unittest.mock import MagicMock

import pytest
import segno
from websockets.exceptions import InvalidStatus
from websockets.sync.client import connect

from dynbfs.cli import main
from dynbfs.commands import app
from scripts.server import serving
from tests.support import ROOT

LOOPBACK = ["localhost", "127.0.0.1", "::1"]

# The real command, but a look-up leaves a file behind and reaches nobody.
MOCKED = """
import sys, pathlib
from streamlit import net_util
from dynbfs.cli import main
net_util.get_external_ip = net_util.get_internal_ip = pathlib.Path(sys.argv.pop(1)).touch
main()
"""


@pytest.fixture
def start(monkeypatch):
    """Runs the command without Streamlit or a socket, and gives the values of each flag."""
    flags = []
    monkeypatch.setattr(os, "environ", {})
    monkeypatch.setattr(app, "_run_streamlit", flags.extend)
    monkeypatch.setattr(socket, "create_server", MagicMock())
    monkeypatch.setattr(socket, "gethostbyname", MagicMock(side_effect=socket.gaierror))
    interfaces(
        "127.0.0.1", "169.254.0.9", ("2001:db8::7", 0, 0), "192.0.2.7", monkeypatch=monkeypatch
    )

    def run(*words):
        assert main(["app", *words]) == 0
        pairs = [flag.removeprefix("--").split("=") for flag in flags]
        return {name: [value for key, value in pairs if key == name] for name, _ in pairs}

    return run


def interfaces(*addresses, monkeypatch):
    adapters = [SimpleNamespace(ips=[SimpleNamespace(ip=it)]) for it in addresses]
    monkeypatch.setattr("ifaddr.get_adapters", lambda: adapters)


def test_by_default_only_this_machine_is_served(start):
    flags = start()
    assert (flags["server.address"], flags["server.allowedHosts"]) == (["127.0.0.1"], LOOPBACK)
    assert "DYNBFS_ROOM" not in os.environ
    config = tomllib.loads((ROOT / ".streamlit/config.toml").read_text())
    assert config["server"]["allowedHosts"] == LOOPBACK


def test_a_room_is_announced_with_its_qr_code(start, capsys):
    flags = start("--host", "0.0.0.0")
    assert flags["server.address"] == ["0.0.0.0"]
    assert flags["server.allowedHosts"] == [*LOOPBACK, "192.0.2.7"]
    assert (os.environ["DYNBFS_ROOM"], os.environ["DYNBFS_MEMORY_LIMIT"]) == ("1", "100")
    out = capsys.readouterr().out
    assert out.startswith("Anyone who can reach this machine on any of its networks")
    assert "Visitors open http://192.0.2.7:8501\n" in out
    lines = [line for line in out.splitlines() if line.startswith(("█", "▀"))]
    dark = [[int(c not in light) for c in line] for line in lines for light in ("█▀", "█▄")]
    wanted = [*map(list, segno.make_qr("http://192.0.2.7:8501").matrix_iter())]
    assert dark[: len(wanted)] == wanted


@pytest.mark.parametrize(
    ("host", "said", "names"),
    [
        ("::", "\n  http://[2001:db8::7]:8501", ["192.0.2.7", "2001:db8::7"]),
        ("192.0.2.7", "at this address can now connect", ["192.0.2.7"]),
        ("desk.test", "Visitors open http://desk.test:8501", ["desk.test", "192.0.2.7"]),
        ("::1", "Only this machine can connect, at http://[::1]:8501", []),
    ],
)
def test_each_kind_of_host(start, capsys, monkeypatch, host, said, names):
    monkeypatch.setattr(socket, "gethostbyname", {"desk.test": "192.0.2.7"}.get)
    assert start("--host", host)["server.allowedHosts"] == [*LOOPBACK, *names]
    assert said in capsys.readouterr().out


def test_the_announced_port_is_the_free_one_and_the_environment_is_heeded(start, capsys):
    socket.create_server.side_effect = [OSError(98, "in use"), MagicMock()]
    os.environ.update(STREAMLIT_SERVER_ALLOWED_HOSTS="a.test b.test", DYNBFS_MEMORY_LIMIT="7")
    flags = start("--host", "192.0.2.7")
    assert (flags["server.port"], os.environ["DYNBFS_MEMORY_LIMIT"]) == (["8502"], "7")
    assert flags["server.allowedHosts"][-2:] == ["a.test", "b.test"]
    assert "192.0.2.7:8502" in capsys.readouterr().out


@pytest.mark.usefixtures("start")
@pytest.mark.parametrize(
    ("host", "cause"),
    [
        ("", "is no address or host name"),
        ("192.0.2.7:80", "without http:// or a port"),
        ("nowhere.test", "no IPv4 address is known"),
        ("0.0.0.0", "is on no network"),
        ("192.0.2.8", "192.0.2.8 is not an address of this machine"),
    ],
)
def test_a_bad_host_is_named(capsys, monkeypatch, host, cause):
    interfaces("127.0.0.1", monkeypatch=monkeypatch)
    socket.create_server.side_effect = OSError(app.errno.EADDRNOTAVAIL, "")
    assert main(["app", "--host", host]) == 2
    assert cause in capsys.readouterr().err


@pytest.mark.usefixtures("start")
@pytest.mark.parametrize("site", ["example.org", "javascript:alert(1)", "https://a.test/#x"])
def test_a_bad_site_is_named(capsys, site):
    with pytest.raises(SystemExit):
        main(["app", "--site", site])
    assert "is not a site's address" in capsys.readouterr().err


def accepts(url, name, origin):
    """Whether the server at `url` takes a WebSocket that calls it `name`."""
    port = int(url.rpartition(":")[2])
    with socket.create_connection(("127.0.0.1", port)) as sock:
        try:
            address = f"ws://{name}:{port}/_stcore/stream"
            with connect(address, sock=sock, origin=f"http://{origin}:{port}", open_timeout=120):
                return True
        except InvalidStatus:
            return False


@pytest.mark.slow
def test_other_names_and_origins_are_refused_without_a_look_up(tmp_path):
    looked_up = tmp_path / "looked-up"
    command = [sys.executable, "-c", MOCKED, str(looked_up), "--no-browser", "--port={port}"]
    with serving(command=command) as url:
        assert accepts(url, "localhost", "localhost")
        assert accepts(url, "127.0.0.1", "127.0.0.1")
        assert not accepts(url, "other.test", "other.test")
        assert not accepts(url, "127.0.0.1", "other.test")
    assert not looked_up.exists()
