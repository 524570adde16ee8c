"""Signs, actions, intervals and timetables: no deletion is lost, and none is made up."""

import json
from importlib.resources import files

import networkx as nx
import pytest
from hypothesis import given
from hypothesis import strategies as st

from dynbfs.formats.load import LoadError, load_updates
from dynbfs.formats.streams import Window, read_stream, stream_reading
from dynbfs.scenario.checks import warnings
from tests.support import sample, shared
from tests.test_load_formats import guess, read, refusal, workbook
from tests.test_load_streams import stream, typed

FLIGHTS = files("dynbfs").joinpath("data/flights.csv").read_bytes()
LOGS = [
    "1 2 +1 10\n2 3 +1 20\n1 2 -1 30",
    "% sym dynamic\n1 2 1 900000010\n2 3 1 900000020\n1 2 -1 900000030",
    "1 2 + 10\n2 3 + 20\n1 2 - 30",
    "1 2 10 +\n2 3 20 +\n1 2 30 −",
    "10 + 1 2\n20 + 2 3\n30 - 1 2",
    "+ 1 2 10\n+ 2 3 20\n- 1 2 30",
    "+ 1 2\n+ 2 3\n- 1 2",
    "+1 1 2\n+1 2 3\n-1 1 2",
    "1 2 +\n2 3 +\n1 2 -",
    "insert 1->2\ninsert 2->3\ndel 1->2",
    "add 1 2\nadd 2 3\nremove 1 2",
    "a 1 2\na 2 3\nd 1 2",
    "ADD_EDGE,1,2\nADD_EDGE,2,3\nREMOVE_EDGE,1,2",
    "# 4 3\n1 1 2\n1 2 3\n0 1 2",
    "time,source,target,action\n30,1,2,remove\n10,1,2,add\n20,2,3,add",
    "source,target,event,date\n1,2,up,2024-01-01\n2,3,up,2024-01-02\n1,2,down,2024-01-03",
    "op,u,v\n1,1,2\n1,2,3\n0,1,2",
    "u;v;change;t\n1;2;1;1\n2;3;1;2\n1;2;-1;3",
    "x,y,type\n1,2,I\n2,3,I\n1,2,D",
    "t,u,v,event\n1,1,2,formed\n2,2,3,formed\n3,1,2,dissolved",
    "Insert edge (1, 2)\nInsert edge (2, 3)\nDelete edge (1, 2)",
    "add edge 1 2\nadd edge 2 3\ndelete edge 1 2",
    ",0,1,2\n0,+,1,2\n1,+,2,3\n2,-,1,2",
    workbook(S=[["from", "to", "Action"], [1, 2, "Added"], [2, 3, "Added"], [1, 2, "Deleted"]]),
]


def with_attributes(*edges):
    """One multigraph as node-link JSON, GML and GraphML."""
    graph = nx.MultiDiGraph()
    graph.add_edges_from(edges)
    texts = json.dumps(nx.node_link_data(graph, edges="links")), "\n".join(nx.generate_gml(graph))
    return [*texts, "\n".join(nx.generate_graphml(graph))]


OTHER_LOGS = [
    *with_attributes(
        (1, 2, {"op": "add", "time": 1}),
        (2, 3, {"op": "add", "time": 2}),
        (1, 2, {"op": "remove", "time": 3}),
    ),
    "[('+', 1, 2), ('+', 2, 3), ('-', 1, 2)]",
    '[{"op": "add", "u": 1, "v": 2}, {"op": "add", "u": 2, "v": 3}, {"op": "del", "u": 1, "v": 2}]',
    "DGS004\ng 0 0\nst 1\nae e 1 > 2\nae f 3 < 2\nst 2\ndn 1",
]
INTERVALS = [
    *with_attributes((1, 2, {"start": 1, "end": 3}), (2, 3, {"start": 2})),
    "from,to,birth,death\n1,2,1,3\n2,3,2,",
    "source,target,start,end\n1,2,1,3\n2,3,2,",
    "source,target,valid_from,valid_to\n1,2,2024-01-01,2024-03-01\n2,3,2024-02-01,NA",
    "onset,terminus,tail,head\n1,3,1,2\n2,Inf,2,3",
    "source,target,from,to\n1,2,1990,1995\n2,3,1992,",
    "from,to,StartTime,EndTime\n1,2,9:00,9:30\n1,2,9:20,10:00\n2,3,9:45,",
    "from,to,t_start,t_end\n1,2,1,2\n1,2,2,4\n2,3,4,",
]


def gexf(nodes, edges):
    return (
        f'<gexf><graph mode="dynamic" defaultedgetype="directed"><nodes>{nodes}</nodes>'
        f"<edges>{edges}</edges></graph></gexf>"
    )


def changes(text, window=None, **choices):
    case = stream_reading(stream(text, **choices), window or Window()).scenario
    return typed(case.edges), typed(case.predicted), typed(case.real)


@pytest.mark.parametrize("text", LOGS + OTHER_LOGS, ids=range(len(LOGS + OTHER_LOGS)))
def test_a_log_gives_its_deletions_with_or_without_asking_for_a_stream(text):
    case = read(text).scenario
    assert (case.edges, typed(case.real)) == ((), "+12 +23 -12")
    assert changes(text) == ("", "", "+12 +23 -12")


@pytest.mark.parametrize("text", INTERVALS)
def test_an_interval_ends_in_a_deletion(text):
    assert changes(text) == ("", "", "+12 +23 -12")
    assert "read the file as a stream" in "".join(read(text).remarks)


@pytest.mark.parametrize("text", ALL := LOGS + INTERVALS + OTHER_LOGS, ids=range(len(ALL)))
def test_a_file_of_updates_takes_the_same_forms(text):
    data = text if isinstance(text, bytes) else text.encode()
    assert typed(load_updates(data, "u").updates) == "+12 +23 -12"


@pytest.mark.parametrize(
    "text",
    [
        "source,target,rating,time\na,b,1,1\nb,c,-1,2\na,b,-1,3",
        "% asym signed\na b +1 900000001\nb c -1 900000002\na b -1 900000003",
        "a b 1 900000001\nb c -1 900000002",
        "a b 4 900000001\nb c -1 900000002\na b -1 900000003",
        "from,to,type,time\na,b,call,1\nb,c,text,2",
    ],
)
def test_a_rating_deletes_nothing(text):
    assert changes(text) == ("", "", "+ab +bc")
    assert typed(read(text).scenario.edges) == "ab bc"


@pytest.mark.parametrize(
    "text", with_attributes(("a", "b", {"sign": "-", "action": "likes"}), ("b", "c", {"sign": "+"}))
)
def test_other_attributes_delete_nothing(text):
    reading = read(text)
    assert (typed(reading.scenario.edges), reading.remarks) == ("ab bc", ())


@pytest.mark.parametrize(
    "text",
    [
        '{"edges": [[1, 2], [2, 3]], "updates": [["-", 1, 2], ["+", 1, 3]]}',
        '{"initial": [[1, 2], [2, 3]], "ops": [[1, 2, "del"], [1, 3, "add"]]}',
        '{"nodes": [1, 2, 3], "edges": [[1, 2], [2, 3]], "changes": '
        '[{"op": "remove", "u": 1, "v": 2}, {"u": 1, "v": 3, "op": "add"}]}',
        "edges = [(1, 2), (2, 3)]\nupdates = [('delete', (1, 2)), ('insert', (1, 3))]",
    ],
)
def test_updates_beside_the_graph_are_the_real_ones(text):
    case = read(text).scenario
    assert (typed(case.edges), typed(case.real)) == ("12 23", "-12 +13")


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ('{"edges": [[1, 2]], "added": [[1, 3]], "removed": [[1, 2]]}', "second list of changes"),
        ('{"nodes": [1, 2], "edges": [[1, 2]], "deletions": [[1, 2]]}', "is not an update"),
        ('{"before": [[1, 2], [2, 3]], "after": [[1, 2]]}', "look like edges"),
        ('{"0": [[0, 1], [1, 2]], "1": [[0, 1], [1, 3]]}', "look like edges"),
        ("1 2\n2 3\n- 1 2", "in a file of their own"),
    ],
)
def test_several_lists_of_edges_are_not_one_graph(text, cause):
    assert cause in refusal(text).cause


@pytest.mark.parametrize(("comes", "goes"), [("announce", "withdraw"), ("1", "2"), ("0", "1")])
def test_any_two_values_that_take_turns_on_an_edge_may_be_signs(comes, goes):
    rows = f"{comes} 1 2\n{comes} 2 3\n{comes} 3 4\n{goes} 2 3\n{comes} 1 4"
    headed, updates = f"event u v\n{rows}", "+12 +23 +34 -23 +14"
    assert refusal(headed).field == "signs"
    assert typed(read(headed, signs="updates").scenario.real) == updates
    if comes.isdigit():
        assert "a code for insert or delete" in refusal(rows).cause
        assert typed(read(rows, u_column=2, v_column=3, signs="updates").scenario.real) == updates


def test_times_named_by_number_may_be_an_interval():
    text = "source,target,t0,t1\n1,2,1,3\n2,3,2,4"
    with pytest.raises(LoadError, match="set the end column to 4 or none"):
        stream(text)
    assert changes(text, end_column=4) == ("", "", "+12 +23 -12 -23")


def test_beside_actual_times_the_plain_ones_are_the_schedule():
    text = (
        "from,to,departure,arrival,actual_departure,actual_arrival\n"
        "a,b,23:00,23:30,23:55,00:40\nb,c,23:35,23:50,23:45,00:10"
    )
    assert changes(text) == ("", "+ab -ab +bc -bc", "+bc +ab -bc -ab")
    assert stream(text).period == "from 23:00 to 24:40"
    assert "after midnight" in stream(text).remarks[0]


def test_a_bare_time_that_crosses_midnight_stays_beside_its_schedule():
    text = (
        "from,to,departure,arrival,actual_departure,actual_arrival\n"
        "a,b,10:00,11:00,10:00,11:00\nb,c,23:50,00:40,00:10,01:00\nc,d,00:05,00:50,23:58,00:45"
    )
    in_order = "+cd -cd +ab -ab +bc -bc"
    assert changes(text) == ("", in_order, in_order)
    assert stream(text).period == "from 00:00 to 25:00"
    assert "line 3 and 1 more: the actual time is across midnight" in stream(text).remarks[0]


def test_a_file_of_updates_may_begin_with_a_deletion():
    assert typed(load_updates(b'[["-", 1, 2], ["+", 1, 5]]', "u").updates) == "-12 +15"
    assert typed(load_updates(b"delete edge 1\nadd edge -> 2", "u").updates) == "-edge1 +edge2"
    with pytest.raises(LoadError, match="0 inserts in some files"):
        load_updates(b"1 5 0\n1 2 1", "u")


@pytest.mark.parametrize(
    "text",
    [
        "a b 1 900000001\nb c 1 900000002\na b -1 900000003",
        "a b 1 900000001\nb c 1 900000002\na b 0 900000003",
        "from,to,sign,time\na,b,1,1\nb,c,1,2\na,b,-1,3",
    ],
)
def test_where_both_readings_fit_the_user_is_asked(text):
    error = refusal(text)
    assert (error.field, error.line) == ("signs", text.count("\n") + 1)
    assert changes(text, signs="updates")[2] == "+ab +bc -ab"
    assert changes(text, signs="weights")[2] == "+ab +bc"


def test_bare_numbers_that_may_be_updates_or_intervals_are_asked_about():
    ops = "1 0 1\n1 1 2\n1 2 3\n0 1 2\n1 3 4"
    assert "sequence" in refusal(ops).cause
    assert typed(read(ops, format="sequence").scenario.real) == "+01 +12 +23 -12 +34"
    spans = "a b 1 9\nb c 2 4"
    with pytest.raises(LoadError, match="end column to 4 or none"):
        stream(spans)
    assert changes(spans, end_column=4)[2] == "+ab +bc -bc -ab"
    assert changes(spans, end_column="none")[2] == "+bc +ab"


@pytest.mark.parametrize(
    ("text", "line", "cause"),
    [
        ("from,to,action\na,b,add\na,b,rename\na,b,remove", 3, "the sign is 'rename'"),
        ("from,to,action\na,b,poke\nb,c,wave", 2, "actions, but they are not known"),
        ("from,to,start,end\na,b,5,3", 2, "before it starts"),
        ("from,to,start,end\na,b,1,3\nb,c,2,soon", 3, "'soon' is not a number"),
        ("- a b\n- b c", 1, "give them as the real updates"),
        ("digraph { a -> b }", None, "read as DOT, and has no times"),
    ],
)
def test_a_stream_that_cannot_be_followed(text, line, cause):
    with pytest.raises(LoadError, match=cause) as caught:
        stream(text)
    assert caught.value.line == line


def test_the_log_of_a_simulator():
    assert changes("10 CONN a b up\n15 CONN b c up\n20 CONN a b down")[2] == "+ab +bc -ab"


def test_the_order_of_a_log_shows_whether_0_or_1_inserts():
    assert changes("u,v,op\n1,2,0\n2,3,0\n1,2,1")[2] == "+12 +23 -12"


def test_an_edge_that_is_deleted_first_was_there_and_a_repeat_is_counted():
    reading = read("u v op\na b remove\nb c add\nb c add")
    assert (typed(reading.scenario.edges), typed(reading.scenario.real)) == ("ab", "-ab +bc")
    assert "1 edge deleted before any insertion" in reading.remarks[0]
    assert "1 update left out" in reading.remarks[1]


def test_a_file_of_updates_is_kept_whole_though_it_deletes_first():
    assert typed(load_updates(b"0 1 2\n1 3 4\n1 3 4", "u").updates) == "-12 +34 +34"
    assert typed(load_updates(b"a b -1\nb c 1", "u").updates) == "-ab +bc"
    for text in (b"from,to,rating\na,b,-1", b"5 6 0\n6 7 1", b"u,v,op\n5,6,0\n5,6,1"):
        with pytest.raises(LoadError):
            load_updates(text, "u")


def test_gexf_spells_of_edges_and_of_their_ends():
    text = gexf(
        '<node id="a"/><node id="b"/><node id="c" start="2" endopen="6"/><node id="z"/>',
        '<edge source="a" target="b"><spells><spell end="1"/><spell start="4" end="5"/></spells>'
        '</edge><edge source="b" target="c"/><edge source="c" target="a" intervals="&lt;[3, 9]>"/>',
    )
    assert changes(text) == ("ab", "", "-ab +bc +ca +ab -ab -bc -ca")
    assert "z" in stream_reading(stream(text)).scenario.vertices
    assert changes(text, Window(start=4))[0] == "bc ca"


_spans = st.lists(
    st.tuples(st.sampled_from(["ab", "ba", "bc"]), st.integers(0, 9), st.integers(0, 4)), min_size=1
)


@given(_spans, st.integers(0, 13))
def test_an_arc_exists_while_any_of_its_intervals_is_open(spans, end):
    text = "from,to,start,end\n" + "".join(f"{u},{v},{t},{t + d}\n" for (u, v), t, d in spans)
    graph = set()
    end = max(end, min(t for _, t, _ in spans))
    for update in changes(text, Window(end=end))[2].split():
        assert (update[1:] in graph) == (update[0] == "-")
        graph ^= {update[1:]}
    assert graph == {arc for arc, t, d in spans if t <= end < t + d}


@pytest.mark.parametrize(
    "names",
    [
        "scheduled_departure,scheduled_arrival,actual_departure,actual_arrival",
        "CRSDepTime,CRSArrTime,DepTime,ArrTime",
        "Planned start,Planned end,Real start,Real end",
        "STD,STA,ATD,ATA",
    ],
)
def test_a_timetable_gives_both_sequences(names):
    text = f"from,to,{names},dep_delay\na,b,1,3,2,5,1\nb,c,3,4,,,\nc,d,NA,NA,5,6,0"
    assert changes(text) == ("", "+ab +bc -ab -bc", "+ab +cd -ab -cd")
    assert "1 row has no actual time, and never happened" in stream(text).remarks[0]
    assert changes(text, predicted_time_column="none")[1] == ""
    assert typed(load_updates(text.encode(), "u", predicted=True).updates) == "+ab +bc -ab -bc"


def test_the_columns_of_a_timetable_can_be_chosen():
    text = "from,to,p,q,r,s\na,b,1,3,2,5\nb,c,2,4,1,3"
    columns = {"predicted_time_column": "p", "predicted_end_column": 4}
    assert changes(text, time_column="r", end_column="s", **columns)[1:] == (
        "+ab +bc -ab -bc",
        "+bc +ab -bc -ab",
    )
    assert changes("from,to,planned,actual\na,b,1,2\nb,c,2,1")[1:] == ("+ab +bc", "+bc +ab")


def test_the_shipped_flights():
    reading = stream_reading(flights := read_stream(FLIGHTS, "flights.csv"))
    case = reading.scenario
    assert (len(case.vertices), len(case.predicted), len(case.real)) == (35, 1638, 1702)
    assert (warnings(case), flights.period[:15]) == ([], "from 2008-01-03")
    assert guess(reading, "predicted_end_column").value == 4


def test_the_sample_of_flights_is_cut_from_the_shipped_file():
    ours = sample("western_flights")
    header, *rows = FLIGHTS.decode().splitlines()
    rows = [row for row in rows if set(row.split(",")[:2]) <= set(ours.vertices)]
    window = Window(start=1199372400, end=1199376000)
    cut = stream_reading(stream("\n".join([header, *rows])), window).scenario
    assert (cut.edges, cut.predicted, cut.real) == (ours.edges, ours.predicted, ours.real)


def test_a_prediction_that_mostly_does_not_apply_is_explained():
    text = "a b 900000000\nb c 900000001\nx y 900000100\nx z 900000110"
    window = Window(start=900000100, lifetime=8, predict_from=900000002)
    assert (
        stream_reading(stream(text), window)
        .remarks[0]
        .startswith(
            "2 of the 2 predicted updates do not apply. They changed the graph of "
            "1998-07-09T16:00:02Z, "
            "but are replayed on the graph at the start of the range: 2 delete an edge that is gone"
        )
    )


def test_the_public_dynamic_gexf():
    case = stream_reading(stream(shared("data/formats/dynamicTest.gexf").read_bytes())).scenario
    assert [update.sign for update in case.real].count("-") == 4
