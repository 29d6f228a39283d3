import functools
import os
import random
import subprocess
import sys
import threading
from pathlib import Path

import networkx as nx
import pytest

import scalednap_exact as exact


def all_together(graph):
    return [set(graph)]


def at_random(graph, seed):
    generator = random.Random(seed)
    return {node: generator.randrange(2) for node in graph}


def test_a_function_runs_here_with_each_alpha_and_seed(triangles):
    calls = []

    def mine(graph, seed, alpha):
        calls.append((alpha, seed, os.getpid(), threading.get_ident()))
        assert nx.utils.edges_equal(graph.edges, triangles.edges)
        graph.clear()
        return [set("ab"), set("cdef")]

    frame = exact.gap(triangles, mine, alpha=[0, 1], runs=2, seed=5).to_frame()
    assert sorted(calls) == [(alpha, seed, os.getpid(), threading.get_ident()) for alpha in (0, 1) for seed in (5, 6)]
    assert frame["heuristic"].tolist() == ["mine", "mine"]
    assert frame["relative_gap"][1] == pytest.approx(1 - (6 / 49) / (5 / 14))


def test_a_function_can_ask_for_the_resolution(triangles):
    seen = []

    def mine(graph, resolution):
        seen.append(resolution)
        return [set(graph)]

    assert exact.gap(triangles, mine, alpha=1, resolution=0.25).rows()[0]["heuristic_score"] == pytest.approx(0.75)
    assert seen == [0.25]


def test_a_function_sees_the_weights_that_are_scored(karate):
    totals = []

    def mine(graph):
        totals.append(graph.size("weight"))
        return [set(graph)]

    exact.gap(karate, mine, alpha=1, weight=None)
    exact.gap(karate, mine, alpha=1)
    assert totals == [78, 231]


def test_each_graph_of_a_study_keeps_its_own_nodes():
    seen = []

    def mine(graph):
        seen.append(list(graph))
        return [set(graph)]

    Path("texts.txt").write_text("0 1 1\n1 2 1\n2 3 2\n3 4 1\n")
    study = exact.gap([nx.path_graph(3), "texts.txt"], mine, alpha=1)
    assert sorted(seen, key=len) == [[0, 1, 2], list("01234")]
    assert [row["graph"] for row in study.rows()] == ["graph-1", "texts"]


@pytest.mark.parametrize(
    ("graph_type", "function"),
    [
        ("networkx", nx.community.louvain_communities),
        ("networkx", functools.partial(nx.community.greedy_modularity_communities, weight="weight")),
        ("igraph", lambda graph: graph.community_fastgreedy("weight").as_clustering()),
        ("igraph", lambda graph: list(graph.community_fastgreedy().as_clustering())),
        ("numpy", lambda matrix: matrix[0] + matrix[1] > 0),
        ("scipy", lambda matrix: [set(matrix[:2].nonzero()[1]), {3, 4, 5}, {6}]),
        ("pandas", lambda table: {node: node < "d" for node in [*table.source, *table.target]}),
    ],
)
def test_a_function_gets_the_kind_of_graph_that_it_asks_for(triangles, graph_type, function):
    triangles.add_node("lone")
    study = exact.gap(triangles, function, alpha=1, graph_type=graph_type)
    assert study.rows()[0]["heuristic_score"] == pytest.approx(5 / 14)


def test_functions_meet_built_in_heuristics(karate):
    study = exact.gap({"a/<b>": karate}, {"milano": "milano", "<i>=": at_random}, alpha=1, runs=6)
    assert [(row["second"], row["verdict"]) for row in study.rows("contests")] == [("<i>=", "better")]
    assert study.to_frame("runs")["seed"].tolist() == 2 * list(range(6))
    assert study.to_frame("by_graph")["graph"][0] == "a__b_"
    assert "<i>" not in study._repr_html_()


def test_a_baseline_shows_a_regression_here_and_on_the_command_line():
    before = exact.gap("karate", {"milano": nx.community.louvain_communities}, alpha=1, runs=4)
    assert not exact.gap("karate", {"milano": nx.community.louvain_communities}, 1, runs=4, baseline=before).regressed
    with pytest.warns(exact.Note, match="milano"):
        assert exact.gap("karate", {"milano": at_random}, alpha=1, runs=4, baseline=before).regressed

    before.save("before.json")
    command = [sys.executable, "-m", "scalednap_exact", "gap", "karate", "--alpha=1", "--baseline=before.json"]
    assert "against baseline" in subprocess.check_output(command, text=True)


def test_an_exception_is_the_cause_and_the_other_runs_are_kept(triangles):
    def fragile(graph, seed):
        return {node: 1 // seed for node in graph}

    with pytest.raises(exact.HeuristicError, match="ZeroDivisionError") as raised:
        exact.gap(triangles, fragile, alpha=1, runs=2)
    assert isinstance(raised.value.__cause__, ZeroDivisionError)
    assert [run["error"] is None for run in raised.value.result.rows("runs")] == [False, True]


@pytest.mark.parametrize(
    ("returned", "message"),
    [
        (None, "not None"),
        ([set("abc")], "'d' is in no community"),
        ([set("abcd"), set("def")], "'d' is listed twice"),
        ([set("abcdefg")], "no node 'g'"),
        ([0, 1], "2 entries"),
    ],
)
def test_an_invalid_partition_is_named(triangles, returned, message):
    with pytest.raises(exact.HeuristicError, match=message):
        exact.gap(triangles, lambda graph: returned, alpha=1)


def test_heuristics_that_cannot_be_run_are_refused_at_once(triangles):
    with pytest.raises(exact.InputError, match="'rounds'"):
        exact.gap(triangles, lambda graph, rounds: None)
    with pytest.raises(exact.InputError, match="two heuristics"):
        exact.gap(triangles, [all_together, all_together])
    with pytest.raises(exact.InputError, match="keeps its name"):
        exact.gap(triangles, {"fast": "milano"})
    with pytest.raises(exact.InputError, match="no heuristic"):
        exact.gap(triangles, [])


def test_a_hunt_gives_a_graph_that_repeats_the_miss():
    found = exact.hunt(all_together, alpha=1)
    assert nx.is_isomorphic(found.graph, nx.path_graph(4))
    assert nx.community.modularity(found.graph, found.best.communities) == pytest.approx(found.score)
    assert found.missed.communities == [set(found.graph)]
    assert exact.gap(found.graph, all_together, found.alpha).rows()[0]["absolute_gap"] == pytest.approx(1 / 6)


def test_a_hunt_shrinks_a_graph_and_keeps_its_nodes():
    grid = nx.grid_2d_graph(3, 3)
    found = exact.hunt(all_together, grid, alpha=1, runs=1)
    assert len(found.graph) == 4
    assert set(found.graph) < set(grid)


def test_a_hunt_may_find_nothing():
    found = exact.hunt("milano-refined", all_up_to=4, random_graphs=0)
    assert not found
    assert found.data["searched"]["allPassedUpTo"] == 4
