"""Timestamped streams, and files of updates."""

from datetime import datetime

import pytest
from hypothesis import given
from hypothesis import strategies as st

from dynbfs.formats.load import Choices, LoadError, load_updates
from dynbfs.formats.streams import Window, parse_duration, read_stream, stream_reading
from dynbfs.scenario.errors import InputError
from dynbfs.scenario.stream import Event, cut
from tests.test_load_formats import workbook

MAIL = "from,to,time\na,b,0\nb,c,4\nc,c,5\na,c,12\na,b,10\nb,c,14\nc,d,21\n"
DAY = 86_400


def stream(text, **choices):
    return read_stream(text if isinstance(text, bytes) else text.encode(), "s", Choices(**choices))


def typed(updates):
    return " ".join("".join(update) for update in updates)


def test_events_are_sorted_and_self_loops_dropped():
    mail = stream(MAIL)
    assert [time for time, _, _ in mail.events] == [0, 4, 10, 12, 14, 21]
    assert (mail.span, mail.self_loops, mail.dated) == ((0, 21), 1, False)


@pytest.mark.parametrize(
    ("window", "edges", "predicted", "real"),
    [
        (Window(), "", "", "+ab +bc +ac +cd"),
        (Window(start=10, end=12), "ab bc", "", "+ac"),
        (Window(start=5, lifetime=6), "ab bc", "", "-ab +ab -bc +ac +bc -ab -ac -bc +cd"),
        (Window(start=8, end=16, lifetime=10), "ab bc", "", "+ac"),
        (Window(start=10, end=19, lifetime=3, predict_from=0), "", "+ab -ab +bc -bc", None),
        (Window(start=10, end=15, predict_from=4), "ab", "+bc", "+ac +bc"),
        (Window(most_updates=2), "", "", "+ab +bc"),
    ],
)
def test_a_range_becomes_a_scenario(window, edges, predicted, real):
    scenario = stream_reading(stream(MAIL), window).scenario
    assert (typed(scenario.edges), typed(scenario.predicted)) == (edges, predicted)
    assert typed(scenario.real) == (real or "+ab +ac -ab +bc -ac -bc")


def test_a_cap_is_remarked_on_only_if_it_cuts():
    assert "first 3 are kept" in stream_reading(stream(MAIL), Window(most_updates=3)).remarks[0]
    assert not stream_reading(stream(MAIL), Window(most_updates=4)).remarks


@pytest.mark.parametrize(
    ("window", "cause"),
    [
        (Window(start=9, end=3), "ends before it starts"),
        (Window(start=50), "the events run from 0 to 21"),
        (Window(lifetime=0), "must be positive"),
        (Window(start=4, predict_from=4), "must start before"),
        (Window(most_updates=0), "from 1 to 200,000"),
    ],
)
def test_a_bad_range(window, cause):
    with pytest.raises(LoadError, match=cause):
        stream_reading(stream(MAIL), window)


_times = st.integers(0, 30)
_events = st.lists(st.builds(Event, _times, *[st.sampled_from("abc")] * 2), min_size=1)


@given(_events.map(sorted), _times, _times, st.integers(1, 9), st.booleans())
def test_every_update_applies_and_leads_to_the_live_edges(events, start, length, life, directed):
    key, end = tuple if directed else frozenset, start + length
    part = cut(events, Window(start=start, end=end, lifetime=life), directed)
    graph = set(map(key, part.edges))
    assert graph == {key((u, v)) for t, u, v in events if u != v and t < start <= t + life}
    for sign, *edge in part.real:
        assert (key(edge) in graph) == (sign == "-")
        graph ^= {key(edge)}
    assert graph == {key((u, v)) for t, u, v in events if u != v and t <= end < t + life}


@pytest.mark.parametrize(
    ("text", "choices", "times"),
    [
        ("a b 1970-01-02\nb c 1970-01-03T00:00:01Z\n", {}, (DAY, 2 * DAY + 1)),
        ("1970-01-02 01:00+01:00 a b\n1970/1/3 0:00 b c\n", {}, (DAY, 2 * DAY)),
        ("a,b,02.01.1970\nb,c,03.01.1970\n", {}, (DAY, 2 * DAY)),
        ("a,b,1/2/1970\nb,c,1/13/1970\n", {}, (DAY, 12 * DAY)),
        ("a,b,1/2/1970\nb,c,2/2/1970\n", {"day_first": True}, (31 * DAY, 32 * DAY)),
        ("a,b,2 Jan 1970\nb,c,3-Jan-1970 1:00 PM\n", {}, (DAY, 2 * DAY + 13 * 3600)),
        ("a,b,9:00\nb,c,09:30:05\n", {}, (32_400, 34_205)),
        ("% asym\n1 2 1 900000000\n2 3 1 900000060\n", {}, (9e8, 9e8 + 60)),
        ("a b 900000000000\nb c 900000000500\n", {}, (9e8, 9e8 + 0.5)),
        ("a b 36526.5\n", {}, (946_728_000, 946_728_000)),
        ("a b 36526.5\n", {"time_unit": "plain"}, (36_526.5, 36_526.5)),
        ("u;v;sent;read\na;b;1,5;7\nb;c;2;9\n", {"time_column": "sent"}, (1.5, 2)),
        (workbook(S=[["When", "From", "To"], [datetime(1970, 1, 2), "a", "b"]]), {}, (DAY, DAY)),
    ],
    ids=range(13),
)
def test_forms_of_time(text, choices, times):
    assert stream(text, **choices).span == times


@pytest.mark.parametrize(
    ("text", "line", "field"),
    [
        ("a,b,1/2/2024\nb,c,2/2/2024\n", 1, "day_first"),
        ("from,to,time\na,b,5\nb,c,soon\n", 3, "time_column"),
        ("a b 2024-01-01\nb c 2024-02-30\n", 2, "time_column"),
        ("a b\nb c\n", None, "time_column"),
        ("from;to;time\na;b;1,234\n", 2, None),
    ],
)
def test_bad_times(text, line, field):
    with pytest.raises(LoadError) as caught:
        stream(text)
    assert (caught.value.line, caught.value.field) == (line, field)


def test_durations():
    assert [parse_duration(word) for word in ("90", "2 h", "1w")] == [90, 7200, 7 * DAY]
    with pytest.raises(InputError, match="not a duration"):
        parse_duration("-1d")


@pytest.mark.parametrize(
    "text",
    [
        "+ a b\n−b c\n",
        "# plan\ninsert a->b\ndel b,c\n",
        "a b +\n-(b,c)\n",
        "+,a,b\n-,b,c\n",
        '"a";"b";"+"\n"b";"c";"-"\n',
        "a\tb\tadd\r\nb\tc\tremove\r\n",
        "sign,u,v\n+,a,b\n-,b,c\n",
        "op x y\n+ a b\n- b c\n",
        "Week 3\n\nStep;Target;Source;Action\n1;b;a;Insert\n;;;\n2;c;b;DELETE\n",
        "+/-,from,to\n'+,a,b\n'-,b,c\n",
        workbook(S=[["+", "a", "b"], ["-", "b", "c"]]),
    ],
    ids=range(11),
)
def test_forms_of_update_file(text):
    data = text if isinstance(text, bytes) else text.encode("utf-16")
    assert typed(load_updates(data, "u").updates) == "+ab -bc"


@pytest.mark.parametrize(
    ("text", "line", "cause"),
    [
        ("+ a b\nb c\n", 2, "sign is missing"),
        ("a b\n+,b,c\n", 1, "sign is missing"),
        ("source,target\na,b\n", 1, "holds signs"),
        ("op,u,v\n+,a,b\n1,b,c\n", 3, "the sign is '1'"),
        ("op,u,v\n+,a,\n", 2, "two names"),
        ("+ x y\nop,u,v\n+,a,b\n", 2, "sign is missing"),
    ],
)
def test_bad_update_files(text, line, cause):
    with pytest.raises(LoadError, match=cause) as caught:
        load_updates(text.encode(), "u")
    assert (caught.value.file, caught.value.line) == ("u", line)
