"""What the adapters share: the files of `scalednap gap --heuristic NAME=COMMAND`, and the sweep over resolutions."""
import argparse
from collections import Counter


def arguments(description):
    parser = argparse.ArgumentParser(description=description)
    parser.add_argument("graph", help="{graph}: lines of 'u v weight', with nodes numbered from 0")
    parser.add_argument("output", help="{output}: gets lines of 'node<TAB>community'")
    choice = parser.add_mutually_exclusive_group()
    choice.add_argument("--resolution", type=float, help="the method's resolution, density threshold or inflation")
    choice.add_argument("--sweep", type=float, metavar="ALPHA",
                        help="{alpha}: try the paper's range of resolutions, and keep the best Scaled-NAP at this alpha")
    parser.add_argument("--sweep-resolution", type=float, default=1, metavar="G",
                        help="{resolution}: the resolution of the Scaled-NAP that --sweep chooses by")
    return parser


def read_edges(path):
    with open(path) as lines:
        return [(int(u), int(v), float(weight)) for u, v, weight in map(str.split, lines)]


def write_partition(path, membership):
    with open(path, "w") as output:
        output.writelines(f"{node}\t{community}\n" for node, community in enumerate(membership))


def scaled_nap(edges, membership, alpha, resolution):
    """Only chooses within a sweep: scalednap scores the chosen partition itself."""
    volume, internal = Counter(), Counter()
    for u, v, weight in edges:
        volume[membership[u]] += weight
        volume[membership[v]] += weight
        if membership[u] == membership[v]:
            internal[membership[u]] += 2 * weight
    total = sum(volume.values())
    return sum((size / total) ** alpha * (internal[community] / size - resolution * size / total) for community, size in volume.items())


def choose(cluster, edges, options, default, sweep):
    """Calls cluster(resolution) once, or for each resolution of the sweep, and returns the membership to report."""
    if options.sweep is None:
        return cluster(default if options.resolution is None else options.resolution)
    return max(map(cluster, sweep), key=lambda membership: scaled_nap(edges, membership, options.sweep, options.sweep_resolution))
