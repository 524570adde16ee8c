"""Pages of one file, which ask nothing of any server. One holds the whole player."""

import re
from collections.abc import Mapping
from html import escape
from typing import Final

from dynbfs.export.notices import VIS, write_notices
from dynbfs.trace.schema import to_json
from dynbfs.web.bundle import script, styles

UNTITLED: Final = "Dynamic BFS with predictions"
_POLICY: Final = "default-src 'none'; script-src 'unsafe-inline'; style-src 'unsafe-inline'"
_PAGE: Final = """<!doctype html>
<html lang="en">
<head>
<meta charset="utf-8">
<!--
{notices}
-->
<meta http-equiv="Content-Security-Policy" content="{policy}; img-src data:; font-src data:">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>{title}</title>
<link rel="icon" href="data:,">
<style>
{css}</style>
</head>
<body>
{body}
</body>
</html>
"""
_PLAYER: Final = """<main><noscript>The player needs JavaScript.</noscript></main>
<script type="application/json" id="trace">{contents}</script>
<script type="module">
{script}main.start();
</script>"""


def write_page(title: str, css: str, body: str, works: Mapping[str, str]) -> bytes:
    """`works` are those that it bundles, with their notices."""
    notices = write_notices("file", works)
    page = _PAGE.format(notices=notices, policy=_POLICY, title=escape(title), css=css, body=body)
    return page.encode()


def write_player(title: str, **contents: object) -> bytes:
    """`web/hosts/standalone.js` says what the contents are."""
    title = title or UNTITLED
    code = script("hosts/standalone.js")
    body = _PLAYER.format(
        contents=to_json({"title": title, **contents}).replace("<", "\\u003c"),
        script=re.sub(r"<(?=/script|!--)", r"\\x3c", code, flags=re.I),
    )
    css = styles("player/player.css") + styles("hosts/standalone.css")
    return write_page(title, css, body, VIS)
