#!/usr/bin/python3
"""Writes the public networks in graphs/ from Debian's python3-networkx and python3-graph-tool. See README.md."""
import argparse
import re
from pathlib import Path

import networkx as nx

import graph_tool_format

GRAPHS = Path(__file__).resolve().parent / "graphs"
COLLECTION = "usr/lib/python3/dist-packages/graph_tool/collection"


def plain(label):
    """Drops punctuation and joins words with underscores, so that no reader sees a separator or a quote."""
    return "_".join(re.sub(r"[^\w\s&]", "", str(label)).split())


def write(name, credit, graph, weighted=False):
    if len({plain(node) for node in graph}) != len(graph):
        raise ValueError(f"{name}: two nodes would get the same label")
    lines = [f"# {credit}"]
    for u, v, weight in graph.edges(data="weight"):
        lines.append(f"{plain(u)} {plain(v)}" + (f" {weight}" if weighted else ""))
    (GRAPHS / f"{name}.txt").write_text("\n".join(lines) + "\n", encoding="utf-8")
    print(f"{name}: {len(graph)} nodes, {graph.number_of_edges()} edges")


def convert_networkx():
    # Zachary numbers the members from 1.
    karate = nx.relabel_nodes(nx.karate_club_graph(), lambda node: node + 1)
    write("karate", "Karate club (Zachary 1977)", karate)
    write("karate-weighted", "Karate club (Zachary 1977)", karate, weighted=True)
    write("florentine", "Florentine families (Breiger and Pattison 1986)", nx.florentine_families_graph())
    write("davis", "Southern women (Davis et al. 1941)", nx.davis_southern_women_graph())
    write("lesmis", "Les Miserables (Knuth 1993)", nx.les_miserables_graph())
    write("lesmis-weighted", "Les Miserables (Knuth 1993)", nx.les_miserables_graph(), weighted=True)


def convert_graph_tool(root):
    for name, credit in {
        "dolphins": "Dolphins of Doubtful Sound (Lusseau et al. 2003)",
        "football": "College football (Girvan and Newman 2002)",
        "polbooks": "Books about US politics (Krebs)",
        "adjnoun": "Word adjacencies in David Copperfield (Newman 2006)",
        "netscience": "Largest component of the network science coauthorships (Newman 2006)",
    }.items():
        edges, nodes, _ = graph_tool_format.read(root / COLLECTION / f"{name}.gt.gz")
        labels = nodes["label"]
        # nx.Graph keeps one edge for a pair, however often the source lists it.
        graph = nx.Graph((labels[u], labels[v]) for u, v in edges)
        largest = max(nx.connected_components(graph), key=len)
        graph.remove_nodes_from(set(graph) - largest)
        write(name, credit, graph)


if __name__ == "__main__":
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("root", type=Path, help="where python3-graph-tool is unpacked; / if it is installed")
    root = parser.parse_args().root
    convert_networkx()
    convert_graph_tool(root)
