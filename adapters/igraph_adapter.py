#!/usr/bin/python3
"""Runs one of igraph's community detection methods as a heuristic under test."""
import random

import igraph

import protocol

# Each method's default resolution, and the range that the paper sweeps.
MODULARITY = 1, [step / 10 for step in range(2, 21)]
DENSITY = 0.1, [step / 100 for step in range(1, 21)]
FIXED = None, [None]


def leiden(graph, objective, resolution, node_weights):
    # The third argument is the resolution, whose name differs between versions of igraph.
    return graph.community_leiden(objective, "weight", resolution, node_weights=node_weights)


def walktrap(graph, _):
    # The cut of highest modularity is chosen here, because igraph 0.10 miscounts it when there are several components.
    merges, modularity = igraph.GraphBase.community_walktrap(graph, "weight")
    return igraph.VertexDendrogram(graph, merges).as_clustering(graph.vcount() - modularity.index(max(modularity)))


METHODS = {
    "louvain": (lambda graph, gamma: graph.community_multilevel("weight", resolution=gamma), MODULARITY),
    "leiden": (lambda graph, gamma: leiden(graph, "modularity", gamma, graph.strength(weights="weight")), MODULARITY),
    "cpm": (lambda graph, density: leiden(graph, "CPM", density, None), DENSITY),
    "infomap": (lambda graph, _: graph.community_infomap("weight"), FIXED),
    "walktrap": (walktrap, FIXED),
    "label-propagation": (lambda graph, _: graph.community_label_propagation("weight"), FIXED),
}


def build(edges):
    return igraph.Graph([(u, v) for u, v, _ in edges], edge_attrs={"weight": [weight for _, _, weight in edges]})


if __name__ == "__main__":
    parser = protocol.arguments(__doc__)
    parser.add_argument("--method", choices=METHODS, required=True)
    parser.add_argument("--seed", type=int, default=0, help="{seed}")
    options = parser.parse_args()
    method, resolutions = METHODS[options.method]
    if resolutions is FIXED and options.resolution is not None:
        parser.error(f"{options.method} has no resolution")

    # igraph draws its random numbers from this module.
    random.seed(options.seed)
    edges = protocol.read_edges(options.graph)
    graph = build(edges)
    membership = protocol.choose(lambda resolution: method(graph, resolution).membership, edges, options, *resolutions)
    protocol.write_partition(options.output, membership)
