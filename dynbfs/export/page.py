"""The whole player in one file, which asks nothing of any server."""

import re
from html import escape
from typing import Final

from dynbfs.host.protocol import NetworkData
from dynbfs.trace.schema import Trace, to_json
from dynbfs.web.bundle import script, styles

_POLICY: Final = "default-src 'none'; script-src 'unsafe-inline'; style-src 'unsafe-inline'"
_PAGE: Final = """<!doctype html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta http-equiv="Content-Security-Policy" content="{policy}; img-src data:">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>{title}</title>
<link rel="icon" href="data:,">
<style>
{styles}</style>
</head>
<body>
<main><noscript>The player needs JavaScript.</noscript></main>
<script type="application/json" id="trace">{trace}</script>
<script type="module">
{script}main.start();
</script>
</body>
</html>
"""


def write_html(trace: Trace, network: NetworkData) -> bytes:
    """The licence notice of vis-network is the comment that heads its part of the script."""
    page = _PAGE.format(
        policy=_POLICY,
        title=escape(trace.title or "Dynamic BFS with predictions"),
        styles=styles("player/player.css") + styles("hosts/standalone.css"),
        trace=to_json({"trace": trace, "network": network}).replace("<", "\\u003c"),
        script=re.sub(r"<(?=/script|!--)", r"\\x3c", script("hosts/standalone.js"), flags=re.I),
    )
    return page.encode()
