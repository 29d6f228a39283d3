"""Reads graph-tool's binary .gt files, so that the conversion need not install graph-tool."""
import gzip
import io
import struct

MAGIC = "\u26fe gt".encode()
GRAPH, NODE = 0, 1
STRING = 6
SCALARS = {0: "?", 1: "h", 2: "i", 3: "q", 4: "d"}
VECTOR_OFFSET = 7


def read(path):
    """Returns the edges as pairs of node numbers, and the node properties and graph properties by name."""
    with gzip.open(path) as packed:
        file = io.BytesIO(packed.read())

    def number(code):
        return struct.unpack("<" + code, file.read(struct.calcsize("<" + code)))[0]

    def value(kind):
        if kind == STRING:
            return file.read(number("Q")).decode()
        if kind in SCALARS:
            return number(SCALARS[kind])
        return [value(kind - VECTOR_OFFSET) for _ in range(number("Q"))]

    if file.read(len(MAGIC) + 2) != MAGIC + b"\x01\x00":
        raise ValueError(f"{path} is not a little-endian .gt file of version 1")
    value(STRING)  # comment
    number("?")  # directed
    nodes = number("Q")
    index = "B" if nodes < 2**8 else "H" if nodes < 2**16 else "I"
    edges = [(u, number(index)) for u in range(nodes) for _ in range(number("Q"))]

    properties = {GRAPH: {}, NODE: {}}
    for _ in range(number("Q")):
        owner, name, kind = number("B"), value(STRING), number("B")
        values = [value(kind) for _ in range((1, nodes, len(edges))[owner])]
        properties.setdefault(owner, {})[name] = values[0] if owner == GRAPH else values
    return edges, properties[NODE], properties[GRAPH]
