"""Messages that hold the user's text. Streamlit would read it as Markdown."""

import re
from collections.abc import Sequence

import streamlit as st

_SHOWN = 200


def literal(text: str) -> str:
    """Markdown that shows `text` as it is: a code span, which nothing inside can close."""
    fence = "`" * (1 + max((len(run) for run in re.findall("`+", text)), default=0))
    return f"{fence} {' '.join(text.splitlines())} {fence}"


def show_error(error: object) -> None:
    st.error(literal(str(error)))


def show_lines(lines: Sequence[str]) -> None:
    more = [f"and {len(lines) - _SHOWN} more"] if len(lines) > _SHOWN else []
    st.text("\n".join([*lines[:_SHOWN], *more]))
