"""The notices of the works that an export or a site bundles."""

from collections.abc import Mapping
from importlib.metadata import distribution
from typing import Final

VIS: Final = {
    "vis-network 9.1.2, which draws the graphs": """\
Copyright (c) 2011-2017 Almende B.V, http://almende.com
Copyright (c) 2017-2019 visjs contributors, https://github.com/visjs

It may be distributed under the Apache 2.0 License, http://www.apache.org/licenses/LICENSE-2.0,
or under the MIT License, http://opensource.org/licenses/MIT. Its own notice heads its part of the
script."""
}


def typeface() -> dict[str, str]:
    return {"Source Sans Pro, the typeface": licence("font-source-sans-pro")}


def licence(package: str) -> str:
    """As the installed package states it."""
    own = distribution(package).files or ()
    return next(it for it in own if it.name.startswith("LICENSE")).read_text("utf-8").strip()


def write_notices(what: str, works: Mapping[str, str]) -> str:
    """`works` holds each notice under its heading."""
    sections = [f"{title}\n{'=' * len(title)}\n\n{text}" for title, text in works.items()]
    return "\n\n\n".join([f"This {what} was made by dynbfs. It bundles these works.", *sections])
