"""The symbols that narration and pseudocode write as `$name$`, with what each means."""

from typing import Final

from dynbfs.trace.schema import Symbol

GLOSSARY: Final = {
    "L": Symbol("L", "", "", "L[v], the level of v: its distance from the source."),
    "Par": Symbol("Par", "", "", "Par[v], the parent of v in the BFS tree."),
    "UP": Symbol(
        "UP",
        "",
        "",
        "UP[v], the upper parents of v: every vertex one level above v with an edge to v. "
        "Any of them can be its parent.",
    ),
    "L_L": Symbol(
        "L",
        "L",
        "",
        "The queue, one per level, of vertices that have lost their parent. "
        "Each finds a new one in its UP list, or falls a level.",
    ),
    "L_R": Symbol(
        "L",
        "R",
        "",
        "The queue, one per level, of vertices with edges to offer: "
        "those just lifted, and those at which an inserted edge waits.",
    ),
    "In": Symbol("In", "", "", "In[v], the vertices with an edge to v, in a fixed order."),
    "cursor": Symbol(
        "cursor",
        "",
        "",
        "A position in In[v] that rests on v's parent. No entry before it is an upper parent, "
        "so on one level it only moves forward.",
    ),
    "f": Symbol(
        "ℓ", "0", "", "The first level with a vertex in L_L. No vertex above that level can fall."
    ),
    "eta_e": Symbol(
        "η",
        "e",
        "",
        "Edge error: the real updates since the first wrong prediction. "
        "Against the base, the edges in the batch.",
    ),
    "eta_v": Symbol(
        "η",
        "v",
        "",
        "Vertex error: the sum of the degrees of the vertices that the snapshot has on a wrong "
        "level.",
    ),
    "eta_v_star": Symbol(
        "η",
        "v",
        "*",
        "Weighted vertex error: each vertex's degree times the number of levels by which the "
        "snapshot is wrong about it, summed. Level ∞ counts as n.",
    ),
    "M": Symbol("M", "", "", "Matched: changes that both the real graph and the base have made."),
    "P": Symbol("P", "", "", "Predicted only: changes that the base has and the real graph lacks."),
    "A": Symbol("A", "", "", "Real only: changes that the real graph has and the base lacks."),
    "snapshot": Symbol(
        "snapshot",
        "",
        "",
        "Snapshot k is the BFS tree after the first k predicted updates, computed in advance.",
    ),
    "base": Symbol("base", "", "", "The snapshot from which the answer to this update starts."),
    "batch": Symbol(
        "batch",
        "",
        "",
        "The edges to delete and insert to turn the base's graph into the real one.",
    ),
    "journal": Symbol(
        "journal", "", "", "What each vertex held before the repair first changed it."
    ),
    "work": Symbol(
        "work",
        "",
        "",
        "Batch arcs handled plus adjacency entries examined. An undirected edge is two arcs.",
    ),
    "budget": Symbol(
        "budget",
        "",
        "",
        "About what a plain BFS costs: n + m, the vertices plus the arcs. "
        "Past 500 it is an eighth of that, but at least 500.",
    ),
}
