"""Edges and updates in plain text."""

from dynbfs.formats.typed import quote
from dynbfs.scenario.model import Update


def edge_text(u: str, v: str, directed: bool) -> str:
    return f"{quote(u)}{'→' if directed else '–'}{quote(v)}"


def update_text(update: Update, directed: bool) -> str:
    verb = "insert" if update.sign == "+" else "delete"
    return f"{verb} {edge_text(update.u, update.v, directed)}"
