"""Start the explorer in the browser."""

import argparse
import errno
import os
import re
import socket
import sys
from pathlib import Path

from dynbfs.commands.audience import LOOPBACK_NAMES, audience_of
from dynbfs.debug.check import read_answers
from dynbfs.engine import memory
from dynbfs.formats.load import load
from dynbfs.formats.text import read_bytes
from dynbfs.resources import (
    ANSWERS_VARIABLE,
    APP_ROOT,
    OPEN_VARIABLE,
    ROOM_VARIABLE,
    SITE_VARIABLE,
)
from dynbfs.scenario.errors import InputError, brief

ADDRESS = "127.0.0.1"
_PORTS = range(8501, 8601)
_ROOM_MEGABYTES = 100  # for the snapshots of one run
_MORE_NAMES = "STREAMLIT_SERVER_ALLOWED_HOSTS"

# Repeated from .streamlit/config.toml as flags, which no setting in the environment overrules.
_PRIVATE = ["--browser.gatherUsageStats=false", "--server.showEmailPrompt=false"]


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument(
        "file", nargs="?", type=Path, metavar="FILE", help="a scenario or graph to open"
    )
    parser.add_argument(
        "--answers", type=Path, metavar="FILE", help="a program's answers to it, to see its faults"
    )
    parser.add_argument(
        "--host",
        metavar="H",
        help="serve others at this address or name of this machine; 0.0.0.0 is all its addresses",
    )
    parser.add_argument("--port", type=_port, metavar="N", help="8501, or the next that is free")
    parser.add_argument(
        "--site", type=_site, metavar="URL", help="a published `dynbfs site`, for share links"
    )
    parser.add_argument("--no-browser", action="store_true", help="do not open a browser")


def main(args: argparse.Namespace) -> int:
    flags = [*_PRIVATE, "--server.fileWatcherType=none"]
    if args.answers and not args.file:
        raise InputError("--answers needs the case that they are for, as FILE")
    if args.file:  # fail here, not in the browser
        scenario = load(read_bytes(args.file), str(args.file)).scenario
        os.environ[OPEN_VARIABLE] = str(args.file.resolve())
    if args.answers:
        read_answers(scenario, read_bytes(args.answers), str(args.answers))
        os.environ[ANSWERS_VARIABLE] = str(args.answers.resolve())
    if args.site:
        os.environ[SITE_VARIABLE] = args.site
    if args.no_browser:
        flags.append("--server.headless=true")
    _run_streamlit([*flags, *(_alone(args) if args.host is None else _in_a_room(args))])
    return 0


def _alone(args: argparse.Namespace) -> list[str]:
    port = [f"--server.port={_free_port(ADDRESS, args.port)}"] if args.port else []
    return [f"--server.address={ADDRESS}", *port, *_allowed([])]


def _in_a_room(args: argparse.Namespace) -> list[str]:
    """Announce the room, and give Streamlit's flags for it."""
    audience = audience_of(args.host)
    port = _free_port(str(audience.address), args.port)
    os.environ[ROOM_VARIABLE] = "1"
    os.environ.setdefault(memory.VARIABLE, str(_ROOM_MEGABYTES))
    print(audience.announcement(port, coloured=sys.stdout.isatty()), flush=True)
    if args.file:
        print(f"Every visitor sees FILE{' and the answers' * bool(args.answers)}.", flush=True)
    return [
        f"--server.address={audience.address}",
        f"--server.port={port}",
        f"--browser.serverAddress={audience.shown}",  # so the host's own links work for others
        "--logger.hideWelcomeMessage=true",
        *_allowed(audience.names),
    ]


def _allowed(names: list[str]) -> list[str]:
    """Without a list, a web page could reach the app by pointing its own name at this machine."""
    every = [*LOOPBACK_NAMES, *names, *os.environ.get(_MORE_NAMES, "").split()]
    return [f"--server.allowedHosts={name}" for name in dict.fromkeys(every)]


def _run_streamlit(flags: list[str]) -> None:
    from streamlit import net_util
    from streamlit.web.cli import main as streamlit

    # No option stops it from asking a public service for this machine's address.
    vars(net_util).update(get_external_ip=lambda: None, get_internal_ip=lambda: None)
    streamlit(["run", str(APP_ROOT / "app.py"), *flags], "streamlit", standalone_mode=False)


def _port(word: str) -> int:
    if not (word.isdecimal() and 0 < int(word) < 65536):
        raise argparse.ArgumentTypeError(f"{word!r} is not a port number from 1 to 65535")
    return int(word)


def _site(word: str) -> str:
    if not re.fullmatch(r"https?://([\w.-]+|\[[\da-f:]+\])(:\d{1,5})?(/[^\s#]*)?", word, re.I):
        raise argparse.ArgumentTypeError(
            f"{brief(word)} is not a site's address, such as https://example.org/bfs/, without a #"
        )
    return word


def _free_port(address: str, wanted: int | None) -> int:
    family = socket.AF_INET6 if ":" in address else socket.AF_INET
    for port in [wanted] if wanted else _PORTS:
        try:
            socket.create_server((address, port), family=family).close()
        except OSError as error:
            if error.errno in (errno.EADDRNOTAVAIL, errno.EAFNOSUPPORT):
                raise InputError(f"--host: {address} is not an address of this machine") from None
            reason = os.strerror(error.errno or 0)
        else:
            return port
    raise InputError(f"port {port} cannot be used: {reason}; try another --port")
