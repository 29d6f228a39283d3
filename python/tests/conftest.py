import networkx as nx
import pytest


@pytest.fixture
def karate():
    return nx.karate_club_graph()


@pytest.fixture
def triangles():
    """Two triangles and a bridge, whose best modularity is 5/14."""
    return nx.Graph(["ab", "bc", "ac", "cd", "de", "ef", "df"])


@pytest.fixture
def hard():
    """A well-mixed graph, which takes far longer to prove at alpha 0.8 than any test waits."""
    return nx.gnm_random_graph(400, 2400, seed=1)


@pytest.fixture(autouse=True)
def in_empty_folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
