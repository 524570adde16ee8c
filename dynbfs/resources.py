"""Where the app's own files are: beside the package in a checkout, inside it once installed."""

from pathlib import Path
from typing import Final

_PACKAGE: Final = Path(__file__).resolve().parent

APP_ROOT: Final = _PACKAGE / "_app" if (_PACKAGE / "_app").is_dir() else _PACKAGE.parent
SAMPLES: Final = APP_ROOT / "sample_graphs"
LESSONS: Final = _PACKAGE / "lessons"
ANSWERS_VARIABLE: Final = "DYNBFS_ANSWERS"
"""In the environment of the app: a program's answers to the case that it opens on."""
OPEN_VARIABLE: Final = "DYNBFS_OPEN"
"""The environment variable in which `dynbfs app FILE` hands the file to the app."""
ROOM_VARIABLE: Final = "DYNBFS_ROOM"
"""Set if the app serves others, who must then take turns."""
SITE_VARIABLE: Final = "DYNBFS_SITE"
"""The address of a published site, at which share links can point."""
