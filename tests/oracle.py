"""The right answers, from networkx and brute force. Nothing here calls the engine."""

import networkx as nx


def graphs(scenario, sequence):
    """The graph before the first update and after each."""
    graph = nx.DiGraph() if scenario.directed else nx.Graph()
    graph.add_nodes_from(scenario.vertices)
    graph.add_edges_from((u, v) for u, v in scenario.edges if u != v)
    found = [graph]
    for sign, u, v in getattr(scenario, sequence):
        graph = graph.copy()
        if sign == "+" and u != v:
            graph.add_edge(u, v)
        elif sign == "-" and graph.has_edge(u, v):
            graph.remove_edge(u, v)
        found.append(graph)
    return found


def arcs(graph):
    return {(u, v) for u in graph for v in graph.adj[u]}


def assert_bfs_tree(graph, source, level, parent, up):
    """`level`, `parent` and `up` are maps by vertex, with None for an unreachable level."""
    uppers, depth = nx.predecessor(graph, source, return_seen=True)
    assert level == {v: depth.get(v) for v in graph}
    for v in graph:
        assert sorted(up[v]) == sorted(uppers.get(v, [])), f"UP[{v}]"
        assert parent[v] in (uppers.get(v) or [None]), f"parent of {v}"


def vertex_errors(predicted, real, source, degrees_of=None):
    """η_v and η*_v. The degrees are those of `real`, unless another graph is given."""
    guess = nx.single_source_shortest_path_length(predicted, source)
    truth = nx.single_source_shortest_path_length(real, source)
    degree = (degrees_of or real).to_directed().degree
    gap = {v: abs(guess.get(v, len(real)) - truth.get(v, len(real))) for v in real}
    return sum(degree[v] for v in real if gap[v]), sum(degree[v] * gap[v] for v in real)


def exact_prefix(scenario, j):
    def key(update):
        return update[0], update[1:] if scenario.directed else frozenset(update[1:])

    agree = [key(p) == key(r) for p, r in zip(scenario.predicted, scenario.real[:j], strict=False)]
    return [*agree, False].index(False)


def allowed_bases(scenario, j, predicted, real):
    """Every snapshot that may be the base after update j. The graphs are given as sets of arcs."""
    options = scenario.options
    if options.correction == "none":
        return {exact_prefix(scenario, j)}
    if options.correction == "trivial":
        return {max(t for t in range(min(j + 1, len(predicted))) if predicted[t] == real[t])}
    if options.setting != "fully-dynamic":
        happened = real[j] ^ real[0]
        return {max(k for k, graph in enumerate(predicted) if graph ^ real[0] <= happened)}
    sizes = [len(graph ^ real[j]) for graph in predicted]
    return {k for k, size in enumerate(sizes) if size == min(sizes)}
