"""Understands the forms in which people and libraries give a partition."""

import math
from collections.abc import Iterable, Mapping
from dataclasses import dataclass
from typing import Any

from ._edges import Node
from ._kinds import is_instance
from .errors import InputError


@dataclass(frozen=True)
class Membership:
    """The community of each node, in the graph's order, numbered from 0."""

    numbers: list[int]


Communities = list[list[Node]]


def understand(partition: Any) -> Membership | Communities:
    # Our own results, and cdlib's.
    if hasattr(partition, "communities") and not callable(partition.communities):
        return [list(community) for community in partition.communities]
    # igraph's clusterings.
    if hasattr(partition, "membership"):
        return _membership(partition.membership)
    if isinstance(partition, Mapping) or is_instance(partition, "pandas", "Series"):
        return _grouped(list(partition.items()))
    if isinstance(partition, str) or not isinstance(partition, Iterable):
        raise InputError(
            "a partition is a list of communities, a dict from node to community or a membership list, "
            f"not {partition!r:.60}"
        )

    items = list(partition)
    are_communities = [_is_collection(item) for item in items]
    if all(are_communities):
        return [list(community) for community in items]
    if any(are_communities):
        raise InputError("the partition mixes communities with single values")
    return _membership(items)


def _is_collection(item: Any) -> bool:
    return isinstance(item, Iterable) and not isinstance(item, str | bytes)


def _membership(names: Iterable[Any]) -> Membership:
    numbers: dict[Any, int] = {}
    return Membership([numbers.setdefault(_checked(name), len(numbers)) for name in names])


def _grouped(pairs: list[tuple[Node, Any]]) -> Communities:
    groups: dict[Any, list[Node]] = {}
    for node, name in pairs:
        # networkx's generators store a node's community as the set of its members.
        is_own_community = isinstance(name, set | frozenset) and node in name
        groups.setdefault(frozenset(name) if is_own_community else _checked(name), []).append(node)
    return list(groups.values())


def _checked(name: Any) -> Any:
    is_missing = name is None or (isinstance(name, float) and math.isnan(name))
    if is_missing or _is_collection(name):
        raise InputError(f"each node needs the name of one community, not {name!r:.60}")
    return name
