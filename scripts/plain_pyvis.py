"""The benchmark's yardstick: a page that reruns, and draws a new pyvis picture, for every step."""

import re
import sys
from importlib import import_module
from pathlib import Path

import streamlit as st

from dynbfs.formats.scenario_file import read_scenario

_REPORT = """<script>requestAnimationFrame(() => setTimeout(() => parent.postMessage(
  { drawn: %d }, "*")));</script>"""

scenario = read_scenario(Path(sys.argv[1]).read_bytes(), "").scenario
step = st.session_state.step = st.session_state.get("step", 0) + st.button("Next")
engine = scenario.engine()
for update in scenario.numbered("real")[:step]:
    engine.update(*update)
network = import_module("pyvis.network").Network(directed=True, cdn_resources="in_line")
network.toggle_physics(False)
for v, name in enumerate(scenario.vertices):
    network.add_node(v, name, x=40 * (v % 30), y=80 * min(engine.tree.level[v], 30))
for u, heads in enumerate(engine.graph.out):
    for v in heads:
        network.add_edge(u, v)
# Even in this mode, pyvis's template would fetch Bootstrap from elsewhere.
html = re.sub(r"<(link|script)[^>]*=\"https://[^>]*>(</script>)?", "", network.generate_html())
st.iframe(html + _REPORT % step, height=620)
