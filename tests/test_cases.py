"""The paper's figures and the counterexamples play out as their notes say."""

import pytest

from dynbfs.engine import events as ev
from dynbfs.engine.tree import INF
from tests.support import case


def last_update(scenario):
    """The last step, a story of what moved in it, and each vertex's (level, parent, UP)."""
    events, names = [], scenario.vertices
    engine = scenario.engine(events.append)
    for update in scenario.numbered("real"):
        engine.release()
        events.clear()
        step = engine.update(*update)
    story = []
    for event in events:
        match event:
            case ev.Enqueued(queue, v, level):
                story.append(f"{names[v]} enters L_{queue}[{level}]")
            case ev.Detached(u, v, "switched"):
                story.append(f"{names[v]} switches from {names[u]}")
            case ev.Offered(u, v, result) if result != "ignored":
                story.append(f"{names[v]} {result} by {names[u]}")
            case ev.Fell(v) | ev.Settled(v):
                story.append(f"{names[v]} {type(event).__name__.lower()}")
    tree = {
        name: (level, None if parent is None else names[parent], [names[u] for u in up])
        for name, (level, parent, up) in zip(names, engine.tree.states(), strict=True)
    }
    return step, story, tree


@pytest.mark.parametrize("setting", ["incremental", "fully-dynamic"])
def test_the_incremental_figure(setting):
    step, story, tree = last_update(case("figure_incremental", setting=setting))
    assert step[:3] == ("repair", 0, 2)
    assert story == [
        *("3 enters L_R[1]", "3 lifted by 1"),
        *("7 enters L_R[2]", "7 lifted by 5"),
        *("4 enters L_R[2]", "4 lifted by 3"),
    ]
    assert tree["4"] == (2, "3", ["3"])


@pytest.mark.parametrize("setting", ["decremental", "fully-dynamic"])
def test_the_decremental_figure(setting):
    step, story, tree = last_update(case("figure_decremental", setting=setting))
    assert step[:3] == ("repair", 0, 3)
    assert story == [
        *("2 enters L_L[1]", "7 enters L_L[2]", "8 switches from 3"),
        *("2 enters L_L[2]", "2 fell", "5 enters L_L[2]", "6 switches from 2"),
        *("7 enters L_L[3]", "7 fell", "2 settled", "5 enters L_L[3]", "5 fell"),
        *("7 settled", "5 settled"),
    ]
    assert [tree[v][:2] for v in "86257"] == [(2, "4"), (2, "3"), (2, "3"), (3, "2"), (3, "8")]


def test_the_fully_dynamic_figure():
    step, story, tree = last_update(case("figure_fully_dynamic"))
    assert step[:3] == ("repair", 0, 3)
    assert story == [
        *("4 enters L_L[1]", "5 joined by 2", "6 enters L_R[1]", "6 lifted by 1"),
        *("4 enters L_L[2]", "4 fell", "4 rescued by 6", "7 enters L_R[2]", "7 lifted by 6"),
    ]
    assert (tree["4"], tree["5"]) == ((2, "6", ["6"]), (2, "3", ["3", "2"]))


def test_a_cut_off_cycle_is_not_walked_down():
    scenario = case("cut_off_cycle", fallback=False)
    events = []
    engine = scenario.engine(events.append)
    engine.update(*scenario.numbered("real")[0])
    assert engine.tree.level == [INF, INF, INF, 1, 0]
    assert sum(isinstance(event, ev.Fell) for event in events) == 3


def test_an_insertion_waits_while_its_tail_may_fall():
    step, story, _ = last_update(case("printed_over_bound", fallback=False))
    assert not [line for line in story if line.startswith("hub") and "lifted" in line]
    assert step.work == 2 + 39 * 2 + 1


def test_equal_sets_of_updates_are_not_equal_graphs():
    step, _, tree = last_update(case("equal_sets_different_graphs", correction="trivial"))
    assert step[:2] == ("repair", 2)
    assert (tree["b"][0], tree["c"][0]) == (1, 3)


def test_the_corrected_batch_is_a_set_difference():
    step, story, _ = last_update(case("prefix_is_not_suffix", setting="incremental"))
    assert step[:3] == ("repair", 2, 1)
    assert story == ["e enters L_R[1]", "e lifted by s"]


def test_an_edge_that_comes_and_goes_cancels():
    step, _, tree = last_update(case("insert_then_delete", correction="none"))
    assert step == ("hit", 0, 0, 0)
    assert tree["b"][0] == 2
