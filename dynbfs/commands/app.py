"""Start the explorer in the browser."""

import argparse
import os
import socket
from pathlib import Path

from dynbfs.debug.check import read_answers
from dynbfs.formats.load import load
from dynbfs.formats.text import read_bytes
from dynbfs.resources import ANSWERS_VARIABLE, APP_ROOT, OPEN_VARIABLE
from dynbfs.scenario.errors import InputError

ADDRESS = "127.0.0.1"

# Repeated from .streamlit/config.toml as flags, which no setting in the environment overrules.
_PRIVATE = [
    f"--server.address={ADDRESS}",
    "--browser.gatherUsageStats=false",
    "--server.showEmailPrompt=false",
]


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument(
        "file", nargs="?", type=Path, metavar="FILE", help="a scenario or graph to open"
    )
    parser.add_argument(
        "--answers", type=Path, metavar="FILE", help="a program's answers to it, to see its faults"
    )
    parser.add_argument("--port", type=_port, metavar="N", help="8501, or the next that is free")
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
    if args.port:
        _check_free(args.port)
        flags.append(f"--server.port={args.port}")
    if args.no_browser:
        flags.append("--server.headless=true")

    from streamlit.web.cli import main as streamlit

    streamlit(["run", str(APP_ROOT / "app.py"), *flags], "streamlit", standalone_mode=False)
    return 0


def _port(word: str) -> int:
    if not (word.isdecimal() and 0 < int(word) < 65536):
        raise argparse.ArgumentTypeError(f"{word!r} is not a port number from 1 to 65535")
    return int(word)


def _check_free(port: int) -> None:
    try:
        socket.create_server((ADDRESS, port)).close()
    except OSError as error:
        reason = os.strerror(error.errno or 0)
        raise InputError(f"port {port} cannot be used: {reason}; try another --port") from None
