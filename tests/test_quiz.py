"""The quiz is short, varied and shuffled, and its verdicts are those of a plain BFS."""

import re
from collections import Counter

import networkx as nx
import pytest
from hypothesis import given
from hypothesis import strategies as st

from dynbfs.engine.options import CHOICES
from tests import oracle, replay
from tests.support import SAMPLES, load, sample, scenarios, with_options


def valid_answers(scenario, trace, question, moment):
    """As the numbers that they name, with -1 for ∞. None if the answers are not numbers."""
    step, state, names = moment.step, moment.state, scenario.vertices
    real, predicted = (oracle.graphs(scenario, sequence) for sequence in ("real", "predicted"))
    v = (*moment.caption.vertices, None)[0]
    if "becomes the $base$" in question.prompt:
        arcs = ([*map(oracle.arcs, graphs)] for graphs in (predicted, real))
        return oracle.allowed_bases(scenario, step, *arcs)
    if "on which level" in question.prompt:
        return {nx.shortest_path_length(real[step], scenario.source).get(names[v], -1)}
    if "$eta_v$" in question.prompt:
        base = predicted[trace.results[step - 1].base]
        return {oracle.vertex_errors(base, real[step], scenario.source)[0]}
    if "take next" in question.prompt:
        left = "pop-left" in moment.caption.calls
        queue = state.left if left else state.right
        return {v, *(u for u in queue if state.level[u] == state.level[v])}
    return None


@given(scenarios(), st.sampled_from(CHOICES["correction"]))
def test_exactly_the_valid_answers_are_accepted(scenario, correction):
    scenario = with_options(scenario, correction=correction)
    trace = replay.trace_of(scenario)
    questions = {question.frame: question for question in trace.quiz}
    for index, moment in enumerate(replay.frames(trace)):
        if question := questions.get(index):
            assert {answer.valid for answer in question.answers} == {True, False}
            if (valid := valid_answers(scenario, trace, question, moment)) is not None:
                for text, verdict, _ in question.answers:
                    assert verdict == (int(re.sub(r"\D", "", text) or -1) in valid)


def test_the_tour_has_ten_questions_of_every_sort():
    prompts = [question.prompt for question in replay.trace_of(sample("tour")).quiz]
    assert len(prompts) == 10
    for topic in ("becomes the $base$", "$eta_v$", "the repaired tree", "which level", "deletes"):
        assert any(topic in prompt for prompt in prompts), topic


@pytest.mark.slow
def test_the_right_answer_is_in_every_place_about_as_often():
    quizzes = [replay.trace_of(load(path)).quiz for path in SAMPLES]
    four = [it.answers for quiz in quizzes for it in quiz if len(it.answers) == 4]
    places = Counter(i for answers in four for i, it in enumerate(answers) if it.valid)
    assert all(len(four) / 8 < places[i] < len(four) / 2 for i in range(4))
