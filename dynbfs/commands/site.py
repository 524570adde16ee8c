"""Write the explorer as a static site, which needs only a plain file host."""

import argparse
import json
import sys
from collections.abc import Iterable, Mapping
from contextlib import suppress
from pathlib import Path
from typing import Final

from dynbfs.commands.output import printable, warn
from dynbfs.commands.output_file import save
from dynbfs.scenario.errors import InputError
from dynbfs.site.build import site_files
from dynbfs.site.engine import SERIES, read_runtime
from dynbfs.site.library import gather

_LIST: Final = "dynbfs-site.json"  # of the files that we wrote, which marks the folder as ours
_RECORDED_ONLY: Final = (
    "The site is recorded-only: it plays its cases and lessons, but has no options, sandbox or "
    f"drawing. For those, run `npm install pyodide@{SERIES}`, and add "
    "`--runtime node_modules/pyodide`."
)


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument(
        "output", type=Path, metavar="OUT", help="a new or empty folder, or an earlier site"
    )
    parser.add_argument(
        "files", nargs="*", type=Path, metavar="FILE", help="a case, or a lesson (.toml), to add"
    )
    parser.add_argument(
        "--runtime",
        type=Path,
        metavar="DIR",
        help="the folder of the npm package pyodide; without it the site is recorded-only",
    )


def main(args: argparse.Namespace) -> int:
    try:
        former = _former_files(args.output)
        runtime = read_runtime(args.runtime) if args.runtime else None
        library, remarks = gather(args.files)
        warn(remarks, everything=True)
        files = site_files(library, runtime)
        _write(args.output, files, former)
    except OSError as error:
        place = str(error.filename or args.output)
        raise InputError(f"cannot be written: {error.strerror}", file=place) from None
    size = sum(map(len, files.values())) / 1e6
    holds = f"{len(library.cases)} cases and {len(library.lessons)} lessons, in {size:.0f} MB"
    print(printable(f"Wrote {args.output}: {holds}."), file=sys.stderr)
    if not runtime:
        print(_RECORDED_ONLY, file=sys.stderr)
    return 0


def _former_files(folder: Path) -> set[str]:
    """Those of the site that is there. Any other folder must be empty."""
    if folder.exists() and not folder.is_dir():
        raise InputError("this is a file, and a site needs a folder", file=str(folder))
    if not folder.exists() or not any(folder.iterdir()):
        return set()
    try:
        listed = set(json.loads((folder / _LIST).read_bytes())["files"])
    except (OSError, ValueError, KeyError, TypeError):
        cause = f"it is not empty, and has no {_LIST} of an earlier site: choose a new folder"
        raise InputError(cause, file=str(folder)) from None
    return listed & {path.relative_to(folder).as_posix() for path in folder.rglob("*")}


def _write(folder: Path, files: Mapping[str, bytes], former: set[str]) -> None:
    """The former site works until the new one is whole. Files of the user's own stay."""
    folder.mkdir(parents=True, exist_ok=True)
    _list(folder, {*former, *files})
    for name, data in files.items():
        (folder / name).parent.mkdir(exist_ok=True)
        save(folder / name, data)
    for name in former - files.keys():
        (folder / name).unlink()
        with suppress(OSError):  # unless that was its last file
            (folder / name).parent.rmdir()
    _list(folder, files)


def _list(folder: Path, names: Iterable[str]) -> None:
    save(folder / _LIST, json.dumps({"files": sorted(names)}, indent=1).encode())
