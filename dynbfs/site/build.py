"""Every file of a site. A name changes with its content, so that no cache serves an old one."""

from collections.abc import Iterator
from dataclasses import replace
from hashlib import sha256
from html import escape
from typing import Final
from urllib.parse import urlencode

from dynbfs.export.files import HTML_ROOM
from dynbfs.export.lettering import font_faces
from dynbfs.host.protocol import TraceText
from dynbfs.host.samples import FIRST
from dynbfs.scenario.model import Scenario
from dynbfs.site.engine import Runtime, python_archive
from dynbfs.site.library import Library
from dynbfs.site.messages import Reply
from dynbfs.site.notices import notices
from dynbfs.site.visit import Visit
from dynbfs.trace.build import lay_out
from dynbfs.trace.record.recording import record
from dynbfs.trace.schema import Window, to_json
from dynbfs.web.bundle import script, styles

_WHOLE: Final = 50_000  # frames
_PAGE: Final = """<!doctype html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta http-equiv="Content-Security-Policy"
  content="default-src 'self'; style-src 'self' 'unsafe-inline'; img-src 'self' data:">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>{title}</title>
<link rel="icon" href="data:,">
<link rel="stylesheet" href="{sheet}">
</head>
<body>
{body}
</body>
</html>
"""
_INDEX: Final = """<main><noscript>The explorer needs JavaScript.</noscript></main>
<script type="application/json" id="contents">{contents}</script>
<script src="{script}"></script>"""
_NOTICES: Final = '<main class="notices"><a href=".">Back to the explorer</a><pre>{}</pre></main>'


class _Files(dict[str, bytes]):
    def add(self, stem: str, extension: str, data: bytes) -> str:
        name = f"{stem}-{sha256(data).hexdigest()[:12]}.{extension}"
        self[name] = data
        return name


def site_files(library: Library, runtime: Runtime | None) -> dict[str, bytes]:
    """By path, with `index.html` last. Without a runtime the site is recorded-only."""
    files, recorded, engine = _Files(), {}, None
    for reply in _replies(library, whole=not runtime):
        name = files.add("recorded/reply", "json", to_json(reply).encode())
        recorded[reply.address] = name
        if reply.showing and (link := reply.showing.menus.link):
            recorded.setdefault(link.removeprefix("#"), name)
    if runtime:
        folder = f"pyodide-{runtime.version}/"
        files.update({folder + name: data for name, data in runtime.files.items()})
        engine = {
            "runtime": folder,
            "python": files.add("python", "zip", python_archive(library)),
            "worker": files.add("worker", "js", script("site/worker.js").encode()),
        }
    first = {
        "explore": urlencode({"sample": FIRST}),
        "learn": urlencode({"lesson": library.lessons[0].name}),
    }
    board = styles("board/board.css")
    contents = to_json(
        {"recorded": recorded, "first": first, "engine": engine, "boardStyles": board}
    )
    code = f'"use strict";\n{script("site/site.js")}main.start();\n'
    index = _INDEX.format(
        contents=contents.replace("<", "\\u003c"), script=files.add("site", "js", code.encode())
    )
    faces = font_faces(lambda face, data: files.add(face, "ttf", data))
    sheet = files.add("site", "css", (faces + styles("site/site.css")).encode())
    pages = {
        "notices.html": ("Notices", _NOTICES.format(escape(notices(runtime)))),
        "index.html": ("Dynamic BFS with predictions", index),
    }
    for name, (title, body) in pages.items():
        files[name] = _PAGE.format(title=title, sheet=sheet, body=body).encode()
    return files


def _replies(library: Library, whole: bool) -> Iterator[Reply]:
    """What the engine would reply to the link of each case and lesson."""
    links = [{"sample": name} for name in library.cases]
    for link in [*links, *({"lesson": file.name} for file in library.lessons)]:
        visit = Visit(library)
        reply = visit.answer([{"kind": "go", "address": urlencode(link)}])
        if whole and reply.showing:
            trace = _whole_trace(visit.desk.scenario, reply.showing.trace.id)
            reply = replace(reply, showing=replace(reply.showing, trace=trace))
        yield reply


def _whole_trace(case: Scenario, identity: str) -> TraceText:
    """As much as an exported page holds, since no engine can be asked for the rest."""
    [trace] = lay_out([record(case, room=HTML_ROOM)], Window(), _WHOLE)
    return TraceText(identity, to_json(trace))
