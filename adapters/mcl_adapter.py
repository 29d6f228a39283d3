#!/usr/bin/python3
"""Runs the mcl program (Markov clustering) as a heuristic under test. It is deterministic, so it takes no seed."""
import shutil
import subprocess
import sys

import protocol

# mcl's default inflation, and the range that the paper sweeps.
INFLATION = 2, [step / 10 for step in range(11, 26)]


def cluster(edges, inflation):
    done = subprocess.run(["mcl", "-", "--abc", "-I", str(inflation), "-o", "-"], capture_output=True, text=True,
                          input="".join(f"{u}\t{v}\t{weight}\n" for u, v, weight in edges))
    if done.returncode:
        sys.exit(f"mcl failed: {done.stderr.strip()}")
    community = {int(node): number for number, line in enumerate(done.stdout.splitlines()) for node in line.split()}
    return [community[node] for node in range(len(community))]


if __name__ == "__main__":
    options = protocol.arguments(__doc__).parse_args()
    if not shutil.which("mcl"):
        sys.exit("mcl is not on the PATH; on Debian or Ubuntu, install the package mcl")
    edges = protocol.read_edges(options.graph)
    membership = protocol.choose(lambda inflation: cluster(edges, inflation), edges, options, *INFLATION)
    protocol.write_partition(options.output, membership)
