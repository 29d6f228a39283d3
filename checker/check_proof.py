#!/usr/bin/env python3
"""Check an exported proof against its graph: check_proof.py GRAPH PROOF [PARTITION]

GRAPH is a clean edge list, and PROOF an exported proof; `scalednap verify --bundle` writes both.
PARTITION has a node and its community on each line, and must be the partition of the proof.
The rules and the null model are those of the proof, and are printed with its bound.
Exit 0 if the bound is proved, 1 if the proof is rejected, and 2 for bad usage.
"""
# docs/formats.md and docs/argument.md give the format, the lemmas and the symbols, and are this file's only sources.
# Sums and products of decimals are exact here. A quotient or a power is rounded in the safe direction.

import base64
import decimal
import gzip
import hashlib
import heapq
import json
import math
import struct
import sys
from collections import defaultdict
from collections.abc import Callable, Iterable, Iterator, Sequence, Set
from dataclasses import dataclass, replace
from decimal import Decimal
from functools import cache
from itertools import count, islice, pairwise
from operator import attrgetter, itemgetter, mul
from typing import Any

EXACT = decimal.Context(prec=decimal.MAX_PREC, traps=[decimal.Inexact, decimal.InvalidOperation])
NEAREST = decimal.Context(prec=45)
divide_down = decimal.Context(prec=36, rounding=decimal.ROUND_FLOOR).divide
divide_up = decimal.Context(prec=36, rounding=decimal.ROUND_CEILING).divide
ZERO = Decimal(0)
HALF = Decimal("0.5")
ONE = Decimal(1)
INFINITY = Decimal("Infinity")
UNLIMITED = 2**31 - 1
MAX_PRICE = 1e12
NO_NODE = 65535
MIN_LENGTH = 2**12
MAX_LENGTH = 2**25
MAX_DISTANCE = 2**40
QUOTED_LABELS = b"# labels are JSON strings"
HEADINGS = {"source", "target", "from", "to"}
UNCLEAN = "the first file is no clean edge list, which `scalednap verify --bundle` would write"
INTEGER_RULES = ("communities", "maxCommunities", "minSize", "maxSize")
LIST_RULES = {"together": 2, "apart": 2, "fixed": 1}  # The least length of a list.
HASH_PREFIXES = {"undirected": b"", "directed": struct.pack("<q", -1), "two-mode": struct.pack("<q", -2)}

Edges = dict[tuple[int, int], float]  # With directions a key is (tail, head).
NodeLists = Sequence[list[int]]
Options = dict[str, Any]  # The object in which a step may end.
Matrix = list[list[Decimal]]  # Symmetric, and stored as its lower triangle.
Steps = Iterator[Any]
Flow = dict[int, int]  # The quanta on each arc that has any.


def require(condition: object, fault: str) -> None:
    if not condition:
        raise ValueError(fault)


def items(value: Any) -> list[Any]:
    require(type(value) is list, "a list is missing")
    return list(value)


def number(value: Any, least: float = -math.inf, most: float = math.inf) -> Decimal:
    require(type(value) in (int, float) and math.isfinite(value), "a number is out of range")
    require(least <= float(value) <= most, "a number is out of range")
    return Decimal(float(value))


def integers(values: Any, least: int = 0, most: int = 2**63 - 1) -> list[int]:
    require(all(type(each) is int and least <= each <= most for each in items(values)), "an integer is out of range")
    return list(values)


def numbers(values: Any, size: int, least: float = -math.inf, most: float = math.inf) -> list[Decimal]:
    require(len(items(values)) == size, "a list of numbers has the wrong length")
    return [number(value, least, most) for value in values]


def next_step(steps: Steps) -> tuple[list[Any], Options]:
    """The fields of the next step, and the object in which it may end."""
    step = next(steps)
    return (step[:-1], step[-1]) if step and type(step[-1]) is dict else (step, {})


def binary32(value: Decimal) -> Decimal:
    return number(*struct.unpack("<f", struct.pack("<f", float(value))))


def total(values: Iterable[Decimal]) -> Decimal:
    return sum(values, ZERO)


def positive_total(values: Iterable[Decimal]) -> Decimal:
    return total(value for value in values if value > ZERO)


@cache
def power_bounds(top: Decimal, bottom: Decimal, exponent: Decimal) -> tuple[Decimal, Decimal]:
    """Enclose (top/bottom)^exponent. ln and exp are correctly rounded and |ln| < 2000, so the error is below 1e-40."""
    power = NEAREST.exp(exponent * NEAREST.ln(NEAREST.divide(top, bottom)))
    return power - power.scaleb(-36), power + power.scaleb(-36)


@dataclass
class Objective:
    """Bounds on f, g and h = 1/g for a total volume T and a resolution G."""

    alpha: Decimal
    volume: Decimal
    whole: bool = False
    resolution: Decimal = ONE
    directed: bool = False

    def h(self, v: Decimal) -> tuple[Decimal, Decimal]:
        require(v > 0, "a volume is not positive")
        if self.alpha in (0, 1):
            return (self.volume, self.volume) if self.alpha else (v, v)
        low, high = power_bounds(self.volume, v, self.alpha)
        return v * low, v * high

    def times_g(self, v: Decimal, top: Decimal, bottom: Decimal) -> Decimal:
        """At least g(v)·top/bottom, for a positive bottom."""
        low, high = self.h(v)
        return divide_up(top, bottom * (low if top > 0 else high))

    def f(self, network: "Network", nodes: Set[int]) -> Decimal:
        """At least the score g(v)·(I - G·(v² - Delta²)/T) of a set. That of lone nodes is 0."""
        v = network.volume(nodes)
        if not v:
            return ZERO
        expected = self.resolution * (v * v - network.imbalance(nodes) ** 2)
        return self.times_g(v, network.internal_sum(nodes) * self.volume - expected, self.volume)

    def refund(self, product: Decimal) -> Decimal:
        """At least G·product/T, which a product of imbalances takes from the null term."""
        return divide_up(self.resolution * product, self.volume) if product else ZERO

    def load(self, v: Decimal, rate: Decimal) -> Decimal:
        """At most G·v/T + rate."""
        return divide_down(self.resolution * v + rate * self.volume, self.volume)

    def slope(self, v: Decimal) -> Decimal:
        """At most h'(v)."""
        return divide_down((1 - self.alpha) * self.h(v)[0], v)

    def chord(self, v: Decimal) -> Decimal:
        """At least h(v)/v."""
        return divide_up(self.h(v)[1], v)

    def tangent(self, t: Decimal, v: Decimal, cut: Decimal) -> Decimal:
        """At least psi(t) + psi'(t)·(v - t) of Lemma 7. Both terms are written in units of g(t)/(t·T)."""
        expected = self.resolution * t * t
        height = t * ((t - cut) * self.volume - expected)
        slope = (self.alpha * t + (1 - self.alpha) * cut) * self.volume - (1 + self.alpha) * expected
        return self.times_g(t, height + slope * (v - t), t * self.volume)

    def secant(self, a: Decimal, b: Decimal) -> tuple[Decimal, Decimal]:
        """The constant and the slope of a line that never falls, and is at most h on [a, b]."""
        require(a <= b, "an interval is reversed")
        start = self.h(a)[0]
        slope = self.slope(b) if a == b else max(ZERO, divide_down(self.h(b)[0] - start, b - a))
        return start - slope * a, slope


class Network:
    """Nodes from 0, with their strengths, internal sums and links in ascending order. An edge (i, i) is a loop."""

    def __init__(self, size: int, edges: Iterable[tuple[int, int, Decimal]]) -> None:
        self.nodes = range(size)
        self.edges = sorted((min(i, j), max(i, j), weight) for i, j, weight in edges)
        self.internal = [ZERO] * size
        self.links: list[dict[int, Decimal]] = [{} for _ in self.nodes]
        for i, j, weight in self.edges:
            if i == j:
                self.internal[i] += 2 * weight
            else:
                self.links[i][j] = self.links[j][i] = self.links[i].get(j, ZERO) + weight
        self.strength = [self.internal[i] + total(self.links[i].values()) for i in self.nodes]
        self.sizes = [1] * size  # How many of the graph's nodes each stands for.
        self.imbalances = [ZERO] * size  # The weight that each sends, less the weight that it receives.

    def direct(self, arcs: Edges) -> None:
        for (tail, head), weight in arcs.items():
            self.imbalances[tail] += number(weight)
            self.imbalances[head] -= number(weight)

    def size(self, nodes: Iterable[int]) -> int:
        return sum(self.sizes[i] for i in nodes)

    def imbalance(self, nodes: Iterable[int]) -> Decimal:
        return total(self.imbalances[i] for i in nodes)

    def lone_nodes(self) -> frozenset[int]:
        return frozenset(i for i in self.nodes if not self.strength[i])

    def volume(self, nodes: Iterable[int]) -> Decimal:
        return total(self.strength[i] for i in nodes)

    def weight(self, node: int, others: Set[int]) -> Decimal:
        return total(weight for j, weight in self.links[node].items() if j in others)

    def internal_sum(self, nodes: Set[int]) -> Decimal:
        return total(self.internal[i] + self.weight(i, nodes) for i in nodes)

    def distances(self, starts: Iterable[int], allowed: Set[int]) -> dict[int, Decimal]:
        """The least volume of a path of allowed nodes from one of the starts to each node that has one."""
        found: dict[int, Decimal] = {}
        queue = sorted((self.strength[i], i) for i in starts if i in allowed)
        while queue:
            distance, i = heapq.heappop(queue)
            if i not in found:
                found[i] = distance
                for j in self.links[i].keys() & allowed:
                    heapq.heappush(queue, (distance + self.strength[j], j))
        return found

    def renumber(self, place: dict[int, int]) -> "Network":
        """Keep the components that `place` names, and merge the nodes that share a place."""
        size = max(place.values()) + 1
        merged = Network(size, ((place[i], place[j], w) for i, j, w in self.edges if i in place))
        merged.sizes = [0] * size
        for old, new in place.items():
            merged.sizes[new] += self.sizes[old]
            merged.imbalances[new] += self.imbalances[old]
        return merged


def components(size: int, pairs: Iterable[tuple[int, int]]) -> Iterator[set[int]]:
    """The sets into which the pairs join the nodes, ordered by their first node."""
    joined = Network(size, ((i, j, ONE) for i, j in pairs))
    unseen = set(joined.nodes)
    for first in joined.nodes:
        if first in unseen:
            component = set(joined.distances([first], unseen))
            unseen -= component
            yield component


@dataclass(frozen=True)
class Limits:
    """L and U on the size of a community, and k- and k+ on the number of communities."""

    min_size: int = 1
    max_size: int = UNLIMITED
    min_count: int = 0
    max_count: int = UNLIMITED


NO_LIMITS = Limits()


def read_lists(lists: Any, shortest: int, rank: dict[str, int]) -> list[list[int]]:
    """The lists of a rule, with ranks in place of labels."""
    for labels in items(lists):
        require(all(label in rank for label in items(labels)), "a rule names a label that is no node")
        require(len(set(labels)) == len(labels) >= shortest, "a rule's list is too short or repeats a label")
    return [[rank[label] for label in labels] for labels in lists]


class Rules:
    """Which partitions count."""

    def __init__(self, fields: Any, rank: dict[str, int]) -> None:
        require(type(fields) is dict, "the rules are not an object")
        require(fields.keys() <= {*INTEGER_RULES, *LIST_RULES}, "a rule is unknown")
        given = {name: integers([fields[name]], 1, UNLIMITED)[0] for name in INTEGER_RULES if name in fields}
        lists = {name: read_lists(fields.get(name, []), shortest, rank) for name, shortest in LIST_RULES.items()}
        self.stated = {name: value for name, value in fields.items() if value != []}
        self.has_integers = bool(given)
        self.limits = Limits(
            min_size=given.get("minSize", 1),
            max_size=given.get("maxSize", UNLIMITED),
            min_count=given.get("communities", 0),
            max_count=min(given.get("communities", UNLIMITED), given.get("maxCommunities", UNLIMITED)),
        )
        self.together = lists["together"] + lists["fixed"]
        self.apart = [*lists["apart"], [nodes[0] for nodes in lists["fixed"]]]
        self.named = {j for nodes in self.together + self.apart for j in nodes}

    def require_obeyed(self, communities: list[set[int]]) -> None:
        limits = self.limits
        home = {j: k for k, nodes in enumerate(communities) for j in nodes}
        require(limits.min_count <= len(communities) <= limits.max_count, "the number of communities breaks a rule")
        for nodes in communities:
            require(limits.min_size <= len(nodes) <= limits.max_size, "the size of a community breaks a rule")
        for listed in self.together:
            require(len({home[j] for j in listed}) == 1, "the partition parts nodes that a rule keeps together")
        for listed in self.apart:
            require(len({home[j] for j in listed}) == len(listed), "the partition joins nodes that a rule keeps apart")

    def joined_pairs(self) -> list[tuple[int, int]]:
        return [pair for nodes in self.together for pair in pairwise(nodes)]


@cache
def best_packing(groups: tuple[tuple[int, int], ...]) -> int:
    """The greatest weight of disjoint groups, each a bit mask with its weight."""
    disjoint = [tuple(group for group in groups[:k] if not group[0] & mask) for k, (mask, _) in enumerate(groups)]
    return max((weight + best_packing(disjoint[k]) for k, (_, weight) in enumerate(groups)), default=0)


@dataclass
class Cut:
    """An odd set, or a packing if it has groups (Lemmas 5 and 13)."""

    places: list[int]
    price: Decimal
    groups: list[tuple[int, int]] | None = None

    def charge(self, nodes: Set[int]) -> Decimal:
        if self.groups is None:
            return self.price * (sum(j in nodes for j in self.places) // 2)
        held = sum(1 << k for k, j in enumerate(self.places) if j in nodes)
        return self.price * best_packing(tuple(group for group in self.groups if not group[0] & ~held))


def read_cut(fields: Any, size: int, version: int) -> Cut:
    cut = Cut(integers(fields["nodes"], 0, size - 1), number(fields["price"], 0, MAX_PRICE))
    if version >= 2 and "groups" in fields:
        require(len(cut.places) <= 31, "a packing has too many nodes")
        masks = integers(fields["groups"], 1, 2 ** len(cut.places) - 1)
        require(len(masks) <= 24 and all(mask.bit_count() >= 2 for mask in masks), "a packing has wrong groups")
        cut.groups = list(zip(masks, integers(fields["weights"], 1, 1000), strict=True))
    return cut


def product(left: list[Decimal], right: list[Decimal]) -> Matrix:
    """The matrix of (left·x)·(right·x)."""
    halves = [value * HALF for value in left]
    return [[halves[i] * right[j] + halves[j] * right[i] for j in range(i + 1)] for i in range(len(left))]


def subtract_product(matrix: Matrix, left: list[Decimal], right: list[Decimal]) -> None:
    for row, changes in zip(matrix, product(left, right), strict=True):
        row[:] = [entry - change for entry, change in zip(row, changes, strict=True)]


def in_signs(constant: Decimal, coefficients: list[Decimal]) -> list[Decimal]:
    """constant + coefficients·x as a linear form in z, where x = (1 + z)/2 and the last sign is 1."""
    return [*(c * HALF for c in coefficients), constant + total(coefficients) * HALF]


def size_multiplier(values: Any, size: int) -> list[Decimal]:
    """B of Lemma 21 in signs. It is never negative, as |m| + m·z is not."""
    *slopes, constant = numbers(values, size)
    require(constant >= 0, "the multiplier of a size limit is negative")
    return [*(m * HALF for m in slopes), constant + total(map(abs, slopes)) * HALF]


def add_entry(matrix: Matrix, i: int, j: int, value: Decimal) -> None:
    matrix[max(i, j)][min(i, j)] += value


class Factor:
    """Proves a matrix A positive semidefinite, by Cholesky's method on integers.

    In scale·A - L·L', an entry off the diagonal is below limit + 1 in size: the remainder of a division by a pivot,
    and the fraction that int() drops. Each diagonal entry keeps a margin for its row, with one bordering entry.
    So that difference is diagonally dominant.
    """

    def __init__(self, matrix: Matrix) -> None:
        diagonal = [row[-1] for row in matrix] or [ONE]
        require(min(diagonal) > 0, "a matrix is not positive definite")
        self.scale = ONE.scaleb(36 + max(diagonal).adjusted() - 2 * min(diagonal).adjusted())
        limit = math.isqrt(int(max(diagonal) * self.scale))
        self.margin = (len(matrix) + 1) * (limit + 1)
        self.rows: list[list[int]] = []
        for row in matrix:
            self.rows.append(self.border(row))

    def border(self, entries: list[Decimal]) -> list[int]:
        """The next row of L, which exists only if A is still positive semidefinite with this row added."""
        row: list[int] = []
        for entry, above in zip(entries[:-1], self.rows, strict=True):
            row.append((int(entry * self.scale) - sum(map(mul, row, above))) // above[-1])
        pivot = int(entries[-1] * self.scale) - sum(map(mul, row, row)) - self.margin
        require(pivot > 0, "a matrix is not positive definite")
        return [*row, math.isqrt(pivot)]


@dataclass(frozen=True)
class Case:
    inside: frozenset[int]
    free: list[int]
    low: Decimal
    high: Decimal
    least_imbalance: Decimal = -INFINITY
    most_imbalance: Decimal = INFINITY

    def decide(self, decisions: Any) -> dict[int, int]:
        require(type(decisions) is str, "the decisions are not a string")
        return {j: {"+": 1, "-": -1}[sign] for j, sign in zip(self.free, decisions, strict=True) if sign != "."}

    def fix(self, signs: dict[int, int]) -> "Case":
        inside = self.inside | {j for j, sign in signs.items() if sign > 0}
        return replace(self, inside=inside, free=[j for j in self.free if j not in signs])

    def split_imbalances(self, middle: Decimal) -> list["Case"]:
        above = replace(self, least_imbalance=max(self.least_imbalance, middle))
        below = replace(self, most_imbalance=min(self.most_imbalance, middle))
        return [above, below]

    def cover(self, objective: Objective, start: Any, end: Any) -> tuple[Decimal, Decimal]:
        a, b = numbers([start, end], 2)
        require(1 <= a <= b <= 2 * objective.volume, "a step's volumes are out of range")
        require(a <= self.low and self.high <= b, "a step does not cover its case's volumes")
        return a, b


class Claim:
    """That no set of nodes with an allowed size is worth more than its price."""

    def __init__(
        self,
        objective: Objective,
        network: Network,
        duals: list[Decimal],
        cuts: list[Cut],
        apart: NodeLists = (),
        fee: Decimal = ZERO,
        limits: Limits = NO_LIMITS,
    ) -> None:
        self.objective = objective
        self.network = network
        self.duals = duals
        self.apart = apart
        self.fee = fee
        self.min_size = limits.min_size
        self.max_size = limits.max_size
        self.capacity = min(limits.max_size, sum(network.sizes))  # U'
        self.hereditary = limits.min_size == 1 and fee <= 0  # Only then is a least gaining set connected (Lemma 19).
        penalty = 2 + positive_total(-price for price in [*duals, fee])
        self.cuts = cuts + [Cut(nodes, penalty) for nodes in apart]
        self.cuts_at: list[set[int]] = [set() for _ in network.nodes]
        for k, cut in enumerate(self.cuts):
            for j in cut.places:
                self.cuts_at[j].add(k)

    def cuts_on(self, nodes: Set[int]) -> list[Cut]:
        return [self.cuts[k] for k in {k for j in nodes for k in self.cuts_at[j]}]

    def price(self, nodes: Set[int]) -> Decimal:
        charges = total(cut.charge(nodes) for cut in self.cuts_on(nodes))
        return self.fee + total(self.duals[j] for j in nodes) + charges

    def gains(self, nodes: Set[int]) -> bool:
        allowed = self.min_size <= self.network.size(nodes) <= self.max_size
        return allowed and self.objective.f(self.network, nodes) > self.price(nodes)

    def cheapest_set(self, nodes: Set[int]) -> tuple[Decimal, frozenset[int]]:
        """The least fee + sum of duals of an allowed subset, and that subset. A knapsack over the sizes."""
        may_overflow = self.network.size(nodes) > self.max_size
        by_size = {0: (self.fee, frozenset[int]())}
        for j in sorted(nodes):
            for old_size, (price, chosen) in list(by_size.items()):
                size = old_size + self.network.sizes[j]
                if not may_overflow:
                    size = min(size, self.min_size)  # All sizes from L on are alike.
                if size <= self.max_size and (size not in by_size or price + self.duals[j] < by_size[size][0]):
                    by_size[size] = (price + self.duals[j], chosen | {j})
        allowed = [entry for size, entry in by_size.items() if size >= self.min_size]
        return min(allowed, key=itemgetter(0), default=(INFINITY, frozenset()))

    def prove_lone_sets(self) -> None:
        """Lemma 20. These sets have no volume, so no case holds them."""
        pools = [self.network.lone_nodes()]
        while pools:
            pool = pools.pop()
            price, chosen = self.cheapest_set(pool)
            if price < 0:
                clash = max((chosen.intersection(nodes) for nodes in self.apart), key=len, default=frozenset[int]())
                require(len(clash) >= 2, "a set of lone nodes gains")
                pools += [pool - {j} for j in sorted(clash)[:2]]  # A community lacks one of the two.

    def prove(self, steps: Steps, largest: Decimal) -> None:
        require(next(steps) == ["claim"], "a claim is missing")
        self.prove_lone_sets()
        cases = [Case(frozenset(), list(self.network.nodes), ONE, largest)]
        while cases:
            cases += self.apply(self.trim(cases.pop()), steps)

    def trim(self, case: Case) -> Case:
        least = self.network.volume(case.inside)
        low = max(case.low, least)
        high = min(case.high, least + self.network.volume(case.free))
        if self.objective.whole:
            return replace(case, low=Decimal(math.ceil(low)), high=Decimal(math.floor(high)))
        return replace(case, low=low, high=high)

    def is_empty(self, case: Case) -> bool:
        smallest = self.network.size(case.inside)
        largest = smallest + self.network.size(case.free)
        return case.low > case.high or smallest > self.max_size or largest < self.min_size

    def apply(self, case: Case, steps: Steps) -> list[Case]:
        """Check the next step, and return the cases that it leaves open."""
        step, options = next_step(steps)
        match step:
            case ["empty"]:
                require(self.is_empty(case), "a case is not empty")
                return []
            case ["branch", int(j)] if j in case.free:
                return [case.fix({j: -1}), case.fix({j: 1})]
            case ["split", *limits]:
                up_to, start = numbers(limits, 2)
                require(start <= (math.floor(up_to) + 1 if self.objective.whole else up_to), "a split leaves a gap")
                return [replace(case, low=max(case.low, start)), replace(case, high=min(case.high, up_to))]
            case ["imbalance", middle]:
                return case.split_imbalances(number(middle))
            case ["reach" | "induction", *_] if not self.hereditary:
                raise ValueError("reach and induction need a hereditary claim")
            case ["reach", str(decisions)] if case.inside and "+" not in decisions:
                starts = {j for i in case.inside for j in self.network.links[i]}
                room = case.high - self.network.volume(case.inside)
                signs = case.decide(decisions)
                distances = self.network.distances(starts, set(case.free))
                require(all(distances[j] > room for j in signs if j in distances), "a node is within reach")
                return [case.fix(signs)]
            case ["flow", a, b, *arguments]:
                return Terms(self, case, a, b).flow(options, *arguments)
            case ["parity", a, b, *arguments] if self.objective.whole and case.free:
                return Terms(self, case, a, b).parity(options, *arguments)
            case ["semidefinite", a, b, *arguments]:
                return Terms(self, case, a, b).semidefinite(options, *arguments)
            case ["induction", a, b] if not case.inside:
                return [replace(case, free=Induction(self, *case.cover(self.objective, a, b)).run(case.free, steps))]
        raise ValueError("a step does not fit its case")


class Terms:
    """The volume, the cut and a lower bound on the price in a case, by position among its free nodes."""

    def __init__(self, claim: Claim, case: Case, *interval: Any) -> None:
        network = claim.network
        self.claim = claim
        self.objective = claim.objective
        self.case = case
        self.a, self.b = case.cover(claim.objective, *interval)
        self.position = place = {j: k for k, j in enumerate(case.free)}
        self.edges = [(place[i], place[j], w) for i in place for j, w in network.links[i].items() if i < j in place]
        outside = set(network.nodes).difference(case.inside, case.free)
        self.strengths = [network.strength[j] for j in case.free]
        self.pulls = [network.weight(j, case.inside) - network.weight(j, outside) for j in case.free]  # in - out
        self.sizes = [Decimal(network.sizes[j]) for j in case.free]
        self.imbalances = [network.imbalances[j] for j in case.free]
        self.base_size = Decimal(network.size(case.inside))
        self.base_imbalance = network.imbalance(case.inside)
        self.base_volume = network.volume(case.inside)
        self.base_cut = self.base_volume - network.internal_sum(case.inside)  # W + the sum of in
        self.base_price = claim.price(case.inside)
        self.prices = [claim.duals[j] for j in case.free]
        for cut in claim.cuts_on(case.inside):
            if cut.groups is None and sum(j in case.inside for j in cut.places) % 2:
                places = [place[j] for j in cut.places if j in place]
                for k in places:
                    self.prices[k] += cut.price if len(places) == 1 else cut.price * HALF

    def within(self, value: Any) -> Decimal:
        volume = number(value)
        require(self.a <= volume <= self.b, "a flow step is out of range")
        return volume

    def add_to_price(self, constant: Decimal, rate: Decimal, amounts: list[Decimal]) -> None:
        """Add constant + rate·(amounts·x) to P(x)."""
        self.base_price += constant
        self.prices = [price + rate * amount for price, amount in zip(self.prices, amounts, strict=True)]

    def charge_rent(self, rent: Decimal) -> None:
        """Lemma 21. The rent's sign chooses the limit at which rent·(n - limit) is never positive."""
        limit = self.claim.capacity if rent > 0 else self.claim.min_size
        self.add_to_price(rent * (self.base_size - limit), rent, self.sizes)

    def radius(self, centre: Decimal) -> Decimal:
        """At least |Delta - centre| for each set of the case."""
        highest = self.base_imbalance + positive_total(self.imbalances)
        lowest = self.base_imbalance - positive_total(-imbalance for imbalance in self.imbalances)
        above = min(self.case.most_imbalance, highest, self.b) - centre
        below = centre - max(self.case.least_imbalance, lowest, -self.b)
        return max(ZERO, above, below)

    def refund_imbalance(self, centre: Decimal) -> None:
        """Lemma 22: g(v)·G·Delta²/T is at most Z·(2c·Delta - c² + r²), which is taken from P(x)."""
        rate = self.objective.times_g(self.a, self.objective.resolution, self.objective.volume)  # Z
        constant = 2 * centre * self.base_imbalance - centre**2 + self.radius(centre) ** 2
        self.add_to_price(-rate * constant, -2 * rate * centre, self.imbalances)

    def adjust_price(self, options: Options) -> None:
        """What the flow and parity rules do to P(x) first."""
        rent = number(options.get("rent", 0))
        centre = number(options.get("centre", 0))
        if rent:
            self.charge_rent(rent)
        if self.objective.directed:
            self.refund_imbalance(centre)

    def relax(self, rate: Any, parts: Any, flows: Any) -> tuple[Decimal, list[Decimal], Callable[..., Decimal]]:
        """Y/D, each p and the ceiling of Lemma 7."""
        slope = number(rate)
        integers([parts], 1)
        unit = divide_down(ONE, self.objective.h(self.b)[1] * parts)  # Y/D
        pulls = [pull * parts for pull in self.pulls]
        for (i, j, weight), share in zip(self.edges, integers(flows, -parts, parts), strict=True):
            pulls[i] -= weight * share
            pulls[j] += weight * share
        columns = zip(self.strengths, self.prices, pulls, strict=True)
        profits = [slope * strength - price + unit * pull for strength, price, pull in columns]
        avoidable = positive_total(self.pulls)  # W + the sum of in - K
        best: Decimal = slope * self.base_volume - self.base_price - unit * parts * avoidable + positive_total(profits)

        def ceiling(t: Decimal, *ends: Decimal) -> Decimal:
            return best + max(self.objective.tangent(t, v, self.base_cut - avoidable) - slope * v for v in ends)

        return unit, profits, ceiling

    def flow(self, options: Options, rate: Any, touch: Any, parts: Any, flows: Any, *outcome: Any) -> list[Case]:
        """Lemma 7."""
        self.adjust_price(options)
        _, profits, ceiling = self.relax(rate, parts, flows)
        highest = ceiling(self.within(touch), self.a, self.b)
        if not outcome:
            require(highest <= 0, "a flow does not close its case")
            return []
        signs = self.case.decide(outcome[0])
        require(all(sign * profits[self.position[j]] >= highest for j, sign in signs.items()), "a flow fixes too much")
        low, high = map(self.within, outcome[1:])
        require(low <= self.a or ceiling(low, self.a, low) <= 0, "a flow does not rule out the small volumes")
        require(high >= self.b or ceiling(high, high, self.b) <= 0, "a flow does not rule out the large volumes")
        return [replace(self.case.fix(signs), low=max(self.case.low, low), high=min(self.case.high, high))]

    def parity(self, options: Options, rate: Any, touch: Any, parts: Any, flows: Any) -> list[Case]:
        """Lemma 18."""
        self.adjust_price(options)
        unit, _, ceiling = self.relax(rate, parts, flows)
        highest = ceiling(self.within(touch), self.a, self.b)
        spare = [unit * weight * (parts - abs(share)) for (_, _, weight), share in zip(self.edges, flows, strict=True)]
        uncut = [(i, j) for k, (i, j, _) in enumerate(self.edges) if spare[k] >= highest]
        groups = components(len(self.strengths), uncut)
        divisor = math.gcd(*(int(total(self.strengths[k] for k in group)) for group in groups))
        require(divisor > 0, "a parity step has only lone nodes")
        base = int(self.base_volume)
        start = max(base, math.ceil(self.a))
        least = start + (base - start) % divisor  # The first V0 + n·d from a on.
        require(least > self.b, "a parity step leaves a volume")
        return []

    def quadratic_form(self) -> Matrix:
        """A matrix B with z'Bz at most -Q(z), before the triangles (Lemma 8)."""
        level, slope = self.objective.secant(self.a, self.b)
        volume = in_signs(self.base_volume, self.strengths)
        price = in_signs(self.base_price, self.prices)
        cut = in_signs(self.base_cut, [-pull for pull in self.pulls])
        loads = [self.objective.load(s, slope * p) for s, p in zip(self.strengths, self.prices, strict=True)]
        matrix = product(in_signs(self.objective.load(self.base_volume, slope * self.base_price), loads), volume)
        for j, v in enumerate(volume):
            linear = level * price[j] + cut[j] - v
            matrix[-1][j] += linear if j == len(self.prices) else linear * HALF
        for i, j, weight in self.edges:
            matrix[-1][-1] += weight * HALF
            matrix[j][i] -= weight * HALF * HALF
        if 0 < self.objective.alpha < 1:
            debt = max(ZERO, positive_total(-p for p in self.prices) - self.base_price)
            matrix[-1][-1] -= (self.objective.h(self.b)[1] - level - slope * self.a) * debt
        if self.objective.directed:
            imbalance = in_signs(self.base_imbalance, self.imbalances)
            rate = self.objective.refund(ONE)
            subtract_product(matrix, [rate * term for term in imbalance], imbalance)
        return matrix

    def subtract_size_products(self, matrix: Matrix, options: Options) -> None:
        """Lemma 21: (n - L)·B and (U' - n)·B' are at least 0 for an allowed set."""
        surplus = in_signs(self.base_size - self.claim.min_size, self.sizes)
        seats = in_signs(self.claim.capacity - self.base_size, [-size for size in self.sizes])
        for name, slack in ("least", surplus), ("most", seats):
            if items(options.get(name, [])):
                subtract_product(matrix, slack, size_multiplier(options[name], len(matrix)))

    def unpaid_prices(self) -> dict[tuple[int, ...], Decimal]:
        """The price of the odd sets with two or three free places. The anchor is first if an odd number are inside."""
        anchor = len(self.prices)
        prices: dict[tuple[int, ...], Decimal] = {}
        for cut in self.claim.cuts_on(set(self.case.free)):
            free = sorted(self.position[j] for j in cut.places if j in self.position)
            odd = sum(j in self.case.inside for j in cut.places) % 2
            key = tuple([anchor, *free] if odd else [*free, anchor] if len(free) == 2 else free)
            if cut.groups is None and len(key) == len(set(key)) == 3:
                prices[key] = prices.get(key, ZERO) + cut.price
        return prices

    def add_charges(self, matrix: Matrix, charges: list[Any]) -> None:
        """Lemma 23: what P(x) leaves of an odd set's price is at least a quadratic function of its free places."""
        anchor = len(self.prices)
        left = self.unpaid_prices() if charges else {}
        for *corners, amount in charges:
            i, j, k = integers(corners, 0, anchor)
            price = number(amount, 0)
            key = (i, *sorted([j, k])) if i == anchor else tuple(sorted([i, j, k]))
            require(j != anchor and price <= left.get(key, -ONE), "a step charges more than an odd set has")
            left[key] -= price
            if i == anchor:
                products = [(j, k, -1)]
            elif k == anchor:
                products = [(i, j, 1), (i, anchor, 1), (j, anchor, 1)]
            else:
                products = [(i, j, 1), (i, k, 1), (j, k, -1), (i, anchor, 2)]
            quarter = self.objective.h(self.a)[0] * price * HALF * HALF
            matrix[-1][-1] += quarter
            for one, other, factor in products:
                add_entry(matrix, one, other, quarter * factor * HALF)

    def semidefinite(self, options: Options, entries: Any, triangles: Any, decisions: Any = None) -> list[Case]:
        """Lemma 9. For signs z'(A + shift·I)z = z'Az + N·shift, so a shift is paid for in beta."""
        matrix = self.quadratic_form()
        self.subtract_size_products(matrix, options)
        self.add_charges(matrix, items(options.get("charges", [])))
        size = len(matrix)
        diagonal = numbers(entries, size)
        beta = total(diagonal) - total(row[-1] for row in matrix)
        for *corners, first, second, multiplier in items(triangles):
            i, j, k = integers(corners, 0, size - 1)
            first, second = numbers([first, second], 2)
            require(len({i, j, k}) == 3 and abs(first) == abs(second) == 1, "a triangle is malformed")
            half = binary32(number(multiplier, 0)) * HALF
            beta += 2 * half
            add_entry(matrix, i, j, -half * first)
            add_entry(matrix, i, k, -half * second)
            add_entry(matrix, j, k, -half * first * second)
        shift = divide_down(-beta, size) if decisions is None else divide_up(size * total(diagonal), 2**53)
        for row, entry in zip(matrix, diagonal, strict=True):
            row[-1] = entry + shift
        factor = Factor(matrix)
        if decisions is None:
            return []
        # With the border kappa·c and the corner kappa, the form at (z, -c·z) shows z'Az + N·shift >= 4·kappa.
        kappa = (beta + size * shift) * HALF * HALF
        signs = self.case.decide(decisions)
        for j, sign in signs.items() if kappa > 0 else []:
            factor.border([*(kappa * (other == j) for other in self.case.free), -sign * kappa, kappa])
        return [self.case.fix(signs)]


@dataclass
class Taken:
    """The set A of an induction."""

    nodes: frozenset[int]
    pulls: dict[int, Decimal]  # The sum of 2w to A, for each neighbour of A.
    volume: Decimal = ZERO
    load: Decimal = ZERO  # The sum of p.
    charge: Decimal = ZERO  # sigma(A)
    unpaid: Decimal = ZERO  # The sum of c and q.
    value: Decimal = ZERO  # F(A)
    size: int = 0
    imbalance: Decimal = ZERO


class Induction:
    """Lemmas 11, 19, 21 and 22. Each p is rounded down, so each c and q is too large if anything."""

    def __init__(self, claim: Claim, a: Decimal, b: Decimal) -> None:
        objective = claim.objective
        network = claim.network
        self.claim = claim
        self.b = b
        self.s = s = network.strength
        self.c1 = objective.slope(b)
        self.c0 = max(ZERO, objective.h(a)[0] - self.c1 * a)
        self.sizes = network.sizes
        self.imbalances = network.imbalances
        self.duals = [claim.price({j}) - claim.fee for j in network.nodes]
        self.p: list[Decimal] = []
        self.c: list[Decimal] = []
        for j, dual in enumerate(self.duals):
            chord = objective.chord(max(a, s[j])) if dual < 0 or claim.fee else ZERO  # k, where it is used.
            self.p.append(max(self.least_p(j), objective.load(s[j], dual * (self.c1 if dual >= 0 else chord))))
            credit = objective.refund(self.imbalances[j] ** 2) - claim.fee * chord * s[j]
            self.c.append(network.internal[j] - self.c0 * max(ZERO, dual) - self.p[j] * s[j] + credit)
        self.pulls = [{j: 2 * w * (s[i] + s[j] <= b) for j, w in network.links[i].items()} for i in network.nodes]
        self.q = [
            {j: pull - self.repulsion(j, s[i], self.p[i], self.imbalances[i]) for j, pull in self.pulls[i].items()}
            for i in network.nodes
        ]
        self.free: set[int] = set()

    def least_p(self, j: int) -> Decimal:
        """At most G·delta²/(s·T)."""
        objective = self.claim.objective
        square = self.imbalances[j] ** 2
        return divide_down(objective.resolution * square, self.s[j] * objective.volume) if square else ZERO

    def repulsion(self, j: int, volume: Decimal, load: Decimal, imbalance: Decimal) -> Decimal:
        """At most the sum of 2w - q between j and other nodes, from their sums of s, p and delta."""
        cost = self.s[j] * load + self.p[j] * volume
        if not imbalance:
            return cost
        return max(ZERO, cost - self.claim.objective.refund(2 * self.imbalances[j] * imbalance))

    def run(self, nodes: list[int], steps: Steps) -> list[int]:
        """Check the steps up to "done", and return the nodes that are left."""
        require(not any(self.claim.gains({j}) for j in nodes), "a single node gains")
        self.free = set(nodes)
        cleared = set()
        while True:
            step, _ = next_step(steps)
            match step:
                case ["leave", leaving]:
                    for j in self.drop(leaving):
                        require(j in cleared or self.support(j) <= max(ZERO, -self.c[j]), "a node may not leave")
                case ["root", int(root)]:
                    self.search(self.take(Taken(frozenset(), {}), root), steps)
                    self.free.add(root)
                    cleared.add(root)
                case ["done"]:
                    return sorted(self.free)
                case _:
                    raise ValueError("a step does not fit between roots")

    def search(self, taken: Taken, steps: Steps) -> None:
        """Check the steps until they close A. The same nodes are free afterwards."""
        free = self.free.copy()
        closed = False
        while not closed:
            step, options = next_step(steps)
            match step:
                case ["take", int(j)]:
                    self.search(self.take(taken, j), steps)
                case ["drop", nodes]:
                    for j in self.drop(nodes):
                        require(self.useless(taken, j) or not self.fits(taken, j), "a node may not drop")
                case ["member", int(j)] if j in taken.nodes and self.useless(taken, j):
                    closed = True
                case ["cross", rent, *outcome]:
                    closed = self.bound(taken, rent, options, {}, *outcome)
                case ["near", rent, near, parts, shares, *outcome]:
                    closed = self.bound(taken, rent, options, self.share(near, parts, shares), *outcome)
                case _:
                    raise ValueError("a step does not hold under its root")
        self.free = free

    def drop(self, nodes: Any) -> Iterator[int]:
        """Yield each node just after it ceases to be free."""
        for j in integers(nodes):
            require(j in self.free, "a step names a node that is not free")
            self.free.remove(j)
            yield j

    def support(self, j: int) -> Decimal:
        return total(q for other, q in self.q[j].items() if other in self.free and q > ZERO)

    def pairs(self, taken: Taken, j: int) -> Decimal:
        """The sum of q between j and the other nodes of A."""
        volume, load, imbalance = taken.volume, taken.load, taken.imbalance
        if j in taken.nodes:
            volume -= self.s[j]
            load -= self.p[j]
            imbalance -= self.imbalances[j]
        return taken.pulls.get(j, ZERO) - self.repulsion(j, volume, load, imbalance)

    def fits(self, taken: Taken, j: int) -> bool:
        return taken.volume + self.s[j] <= self.b and taken.size + self.sizes[j] <= self.claim.capacity

    def useless(self, taken: Taken, j: int) -> bool:
        return self.c[j] + self.pairs(taken, j) + self.support(j) <= self.c1 * self.s[j] * taken.charge

    def take(self, taken: Taken, node: int) -> Taken:
        (j,) = self.drop([node])
        nodes = taken.nodes | {j}
        pulls = taken.pulls | {i: taken.pulls.get(i, ZERO) + pull for i, pull in self.pulls[j].items()}
        volume = taken.volume + self.s[j]
        charge = self.claim.price(nodes) - self.claim.fee - total(self.duals[i] for i in nodes)
        unpaid = taken.unpaid + self.c[j] + self.pairs(taken, j)
        value = unpaid - charge * (self.c0 + self.c1 * volume)
        require(value <= 0 or not self.claim.gains(nodes), "a set gains")
        size = taken.size + self.sizes[j]
        imbalance = taken.imbalance + self.imbalances[j]
        return Taken(nodes, pulls, volume, taken.load + self.p[j], charge, unpaid, value, size, imbalance)

    def share(self, near: Any, parts: Any, shares: Any) -> dict[int, Decimal]:
        """What the near rule adds to the terms of the cross rule."""
        integers([parts], 1)
        extra = {i: self.c[i] for i in integers(near)}
        require(len(extra) == len(near) and self.free.issuperset(near), "the near nodes are not free and different")
        rank = {i: k for k, i in enumerate(near)}
        pairs = [(i, j) for i in near for j in self.q[i] if j in self.free and rank.get(j, math.inf) > rank[i]]
        for (i, j), share in zip(pairs, integers(shares, 0, parts), strict=True):
            gain = max(ZERO, self.q[i][j])
            part = divide_down(gain * share, parts)
            extra[i] += part
            extra[j] = extra.get(j, ZERO) + gain - part
        return extra

    def bound(self, taken: Taken, rent: Any, options: Options, extra: dict[int, Decimal], nodes: Any = None) -> bool:
        """Drop the nodes by the cross or near rule. Without nodes, show that A closes, and return true."""
        volume_rent = number(rent, 0)
        size_rent = number(options.get("rent", 0), 0)
        rate = volume_rent + self.c1 * taken.charge
        near = self.free & (taken.pulls.keys() | extra.keys() | set([] if nodes is None else integers(nodes)))
        terms = {
            j: self.pairs(taken, j) - rate * self.s[j] - size_rent * self.sizes[j] + extra.get(j, ZERO) for j in near
        }
        rents = volume_rent * (self.b - taken.volume) + size_rent * (self.claim.capacity - taken.size)
        bound = min(ZERO, taken.value) + rents + positive_total(terms.values())
        require(nodes is not None or bound <= 0, "the cross or near rule does not close its set")
        for j in self.drop(nodes or []):
            require(bound + terms[j] <= 0, "the cross or near rule does not drop a node")
        return nodes is None


def unpack(layout: str, text: Any) -> list[tuple[Any, ...]]:
    return list(struct.iter_unpack(layout, base64.b64decode(text, validate=True)))


def read_caps(text: Any, size: int) -> list[Decimal]:
    caps = [Decimal(cap) for (cap,) in unpack("<e", text)]
    require(len(caps) == size and all(cap.is_finite() or cap == math.inf for cap in caps), "the caps are malformed")
    return caps


def subtract_wedges(matrix: Matrix, text: Any, size: int, row: dict[int, int], *, in_block: bool) -> None:
    """`row` gives the row of each node in the matrix. The other nodes have x = 0."""
    for k, left, right, multiplier in unpack("<HHHf", text):
        has_right = right < size or (in_block and right == NO_NODE)
        require(len({k, left, right}) == 3 and max(k, left) < size and has_right, "a wedge is malformed")
        half = number(multiplier, 0) * HALF
        for i, j, change in (k, k, -2 * half), (k, left, half), (k, right, half), (left, right, -half):
            if i in row and j in row:
                add_entry(matrix, row[i], row[j], change)


def read_bands(network: Network, bands: Any, limits: list[Decimal]) -> Iterator[tuple[Any, Decimal, Decimal]]:
    require(1 <= len(items(bands)) <= 64, "a leaf has no bands, or too many")
    require(limits[-1] >= total(network.strength), "the bands end below the network's volume")
    start = max(limits[0], min(network.strength))
    for band, (a, b) in zip(bands, pairwise([start, *limits[1:]]), strict=True):
        require(a < b, "the bands are not in ascending order")
        yield band, a, b


class MatrixLeaf:
    """A copositive leaf (Lemma 10) or a block leaf (Lemma 14)."""

    def __init__(self, objective: Objective, network: Network, leaf: Any, kind: str) -> None:
        self.objective = objective
        self.network = network
        self.leaf = leaf
        self.has_blocks = kind == "block"
        most = MAX_PRICE / 2 if self.has_blocks else MAX_PRICE
        self.duals = numbers(leaf["duals"], len(network.nodes), 0, most)
        self.margins = numbers(leaf["margins"], len(network.nodes), 0, most)

    def prove(self, apart: NodeLists, steps: Steps) -> Decimal:
        prices = [dual + margin for dual, margin in zip(self.duals, self.margins, strict=True)]
        if self.has_blocks:
            regions = self.leaf["regions"]
            limits = [number(limit, 0) for limit in self.leaf["limits"]]
            held = integers([j for region in regions for j in region["nodes"]])
            require(sorted(held) == list(self.network.nodes), "the regions do not hold each node once")
            Claim(self.objective, self.network, prices, [], apart).prove(steps, limits[0])
            for region in regions:
                for band, a, b in read_bands(self.network, region["bands"], limits):
                    Factor(self.block_matrix(region, band, a, b))
        else:
            limits = [ZERO, *(number(band["upTo"]) for band in self.leaf["bands"])]
            for band, a, b in read_bands(self.network, self.leaf["bands"], limits):
                Factor(self.copositive_matrix(band, a, b))
        return total(prices)

    def margin(self, j: int, a: Decimal, b: Decimal) -> Decimal:
        return self.margins[j] * self.objective.h(min(b, max(a, self.network.strength[j])))[0]

    def copositive_matrix(self, band: Any, a: Decimal, b: Decimal) -> Matrix:
        network = self.network
        s = network.strength
        level, slope = self.objective.secant(a, b)
        matrix = product([self.objective.load(s[j], slope * self.duals[j]) for j in network.nodes], s)
        for i, j, weight in network.edges:
            matrix[j][i] -= 2 * weight if i == j else weight
        subtract_wedges(matrix, band["wedges"], len(s), {j: j for j in network.nodes}, in_block=False)
        caps = iter(read_caps(band["caps"], math.comb(len(s), 2)))
        roots = [NEAREST.sqrt(strength) for strength in s]
        for i, row in enumerate(matrix):
            row[:i] = [min(row[j], next(caps) * roots[i] * roots[j]) for j in range(i)]
            row[i] += level * self.duals[i] + self.margin(i, a, b)
        return matrix

    def block_matrix(self, region: Any, band: Any, a: Decimal, b: Decimal) -> Matrix:
        network = self.network
        nodes = region["nodes"]
        s = [network.strength[j] for j in nodes]
        level, slope = self.objective.secant(a, b)
        blocks = integers(region["blocks"], 0, 2047)
        volumes = [ZERO] * (max(blocks) + 1)
        for block, strength in zip(blocks, s, strict=True):
            volumes[block] += strength
        caps = read_caps(band["caps"], len(nodes) * len(volumes))
        tilts = numbers([tilt for (tilt,) in unpack("<e", band["tilts"])], len(nodes), 0)
        require(max(tilts) <= 1, "a tilt is above 1")
        kept = [k for k in range(len(nodes)) if s[k] <= b]
        row_of = {nodes[k]: row for row, k in enumerate(kept)}
        capped: dict[int, list[Decimal]] = {}
        matrix: Matrix = []
        for k in kept:
            node = nodes[k]
            p = self.objective.load(s[k], (1 - tilts[k]) * slope * self.duals[node])
            own_caps = zip(caps[k * len(volumes) : (k + 1) * len(volumes)], volumes, strict=True)
            capped[k] = [min(p, divide_down(cap * s[k], max(ONE, volume))) for cap, volume in own_caps]
            row = [(capped[k][blocks[j]] * s[j] + capped[j][blocks[k]] * s[k]) * HALF for j in kept[: len(matrix)]]
            row.append((level + tilts[k] * slope * a) * self.duals[node] + p * s[k] + self.margin(node, a, b))
            row[-1] -= network.internal[node]
            for other, weight in network.links[node].items():
                column = row_of.get(other, len(matrix))  # An edge to another region is charged to the diagonal.
                if s[k] + network.strength[other] <= b and column < len(row):
                    row[column] -= weight
            matrix.append(row)
        subtract_wedges(matrix, band["wedges"], len(nodes), {k: row for row, k in enumerate(kept)}, in_block=True)
        return matrix


def finite(value: float) -> float:
    require(math.isfinite(value), "a spread flow overflows")
    return value


class Arcs:
    """Both directions of each edge between two nodes, ordered by tail and then by head."""

    def __init__(self, network: Network) -> None:
        self.tails = [i for i in network.nodes for _ in network.links[i]]
        self.heads = [j for links in network.links for j in links]
        self.weights = [weight for links in network.links for weight in links.values()]
        self.leaving: list[list[int]] = [[] for _ in network.nodes]
        for arc, tail in enumerate(self.tails):
            self.leaving[tail].append(arc)


class Route:
    """What steers the flows of one band. Here and in Ball and Router, the order of the float operations is fixed."""

    def __init__(self, fields: Any, arcs: Arcs, end: Decimal) -> None:
        self.end = float(end)
        self.intercept = float(number(fields["intercept"], 0))
        self.rise = float(number(fields["rise"], 0))
        self.scale = float(number(fields["scale"], 0))
        require(self.scale > 0 and (self.intercept > 0 or self.rise > 0), "a route has no scale or no line")
        self.weights = [float(weight) for weight in arcs.weights]
        self.lengths = integers([length for (length,) in unpack("<i", fields["lengths"])], MIN_LENGTH, MAX_LENGTH)
        self.paces = [float(number(pace, 0)) for (pace,) in unpack("<e", fields["paces"])]
        require(len(self.lengths) == len(self.paces) == len(self.weights), "a route does not fit the arcs")
        self.sent = [0] * len(self.weights)  # Q, in the current batch.

    def line(self, volume: float) -> float:
        return finite(self.intercept + self.rise * volume)

    def end_batch(self, step: float, quantum: float, batches: int) -> None:
        share = 1 / batches
        for arc, (quanta, weight, pace) in enumerate(zip(self.sent, self.weights, self.paces, strict=True)):
            x = max(-1.0, min(1.0, (step * pace) * ((quanta * quantum) / weight - share)))
            length = math.floor((self.lengths[arc] * (2 + x)) / (2 - x) + 0.5)
            self.lengths[arc] = max(MIN_LENGTH, min(MAX_LENGTH, length))
        self.sent = [0] * len(self.weights)


class Ball:
    """The nodes that are nearest to a source, at the lengths of a route."""

    def __init__(self, router: "Router", route: Route, source: int) -> None:
        self.router = router
        self.route = route
        self.nodes: list[int] = []
        self.volumes: list[float] = []
        self.distances = {source: 0}
        self.kept_arcs: dict[int, int] = {}
        self.offers = [(0, source)]  # A heap whose top is the nearest node.
        self.take_nearest()

    def take_nearest(self) -> None:
        arcs = self.router.arcs
        self.radius, node = heapq.heappop(self.offers)
        volume = (self.volumes[-1] if self.volumes else 0.0) + self.router.strengths[node]
        self.nodes.append(node)
        self.volumes.append(volume)
        self.price = finite((1 - self.router.density * volume) / self.route.line(volume))
        for arc in arcs.leaving[node]:
            head = arcs.heads[arc]
            distance = self.radius + self.route.lengths[arc]
            if distance < self.distances.get(head, MAX_DISTANCE):
                self.distances[head] = distance
                self.kept_arcs[head] = arc
                heapq.heappush(self.offers, (distance, head))
        while self.offers and self.offers[0][0] > self.distances[self.offers[0][1]]:
            heapq.heappop(self.offers)

    def cost_of_nearest(self) -> float:
        return ((self.offers[0][0] - self.radius) * self.route.line(self.volumes[-1])) / self.route.scale

    def flow(self, price: float) -> Flow:
        router = self.router
        supply = router.strengths[self.nodes[0]] / router.quantum
        shares = (finite((1 - router.density * volume) - price * self.route.line(volume)) for volume in self.volumes)
        rests = [math.floor(supply * max(0.0, share)) for share in shares]  # R
        through = dict(zip(self.nodes, [0, *(before - after for before, after in pairwise(rests))], strict=True))
        flow: Flow = {}
        for node in reversed(self.nodes[1:]):
            if through[node]:
                arc = self.kept_arcs[node]
                flow[arc] = through[node]
                through[router.arcs.tails[arc]] += through[node]
        return flow


class Router:
    """Repeats the flows of a spread leaf. No bound rests on it, as FlowSums holds for any duals and flows."""

    def __init__(self, objective: Objective, network: Network, arcs: Arcs, routes: list[Route]) -> None:
        require(objective.volume <= Decimal(1e30), "the volume is too large for a spread leaf")
        volume = float(binary32(objective.volume))
        self.network = network
        self.arcs = arcs
        self.routes = routes
        self.strengths = [float(binary32(strength)) for strength in network.strength]
        self.density = float(objective.resolution) / volume  # k
        self.quantum = volume * 2.0**-48

    def send(self, source: int) -> tuple[float, dict[int, Flow]]:
        """The source's dual, and its flow in each band in which it has a ball."""
        strength = float(self.network.strength[source])
        balls = {band: Ball(self, route, source) for band, route in enumerate(self.routes) if strength <= route.end}
        spent = 0.0
        while (chosen := max(balls.values(), key=attrgetter("price"))).offers:
            spent = finite(spent + chosen.cost_of_nearest())
            if spent >= 1 or chosen.price <= 0:
                break
            chosen.take_nearest()
        price = max(0.0, chosen.price)
        flows = {band: ball.flow(price) for band, ball in balls.items()}
        for band, flow in flows.items():
            for arc, quanta in flow.items():
                self.routes[band].sent[arc] += quanta
        return finite(price * self.strengths[source]), flows


class FlowSums:
    """Lemma 17 on one band. Each sum is over the passes, times their weights."""

    def __init__(self, objective: Objective, network: Network, arcs: Arcs, a: Decimal, b: Decimal) -> None:
        self.objective = objective
        self.network = network
        self.arcs = arcs
        self.a = a
        self.b = b
        self.c0, self.c1 = objective.secant(a, b)
        self.weights = [0] * len(network.nodes)
        self.duals = [ZERO] * len(network.nodes)
        self.lacks = [ZERO] * len(network.nodes)
        self.loads = [0] * len(arcs.weights)  # In quanta.

    def add(self, source: int, dual: Decimal, flow: Flow, quantum: Decimal, weight: int) -> None:
        """The lemma's proof holds for any p from 0 to the true one, so p is rounded down."""
        require(dual >= 0 and min(flow.values(), default=0) >= 0, "a spread flow or its dual is negative")
        s = self.network.strength
        excess: defaultdict[int, int] = defaultdict(int)  # e, in quanta.
        for arc, quanta in flow.items():
            excess[self.arcs.heads[arc]] += quanta
            excess[self.arcs.tails[arc]] -= quanta
            self.loads[arc] += weight * quanta
        p = self.objective.load(s[source], self.c1 * dual)
        placed = total(min(quanta * quantum, p * s[j]) for j, quanta in excess.items() if j != source)
        self.weights[source] += weight
        self.duals[source] += weight * dual
        self.lacks[source] += weight * (s[source] - self.c0 * dual - p * s[source] - placed)

    def prove(self, prices: list[Decimal], quantum: Decimal, weight: int) -> None:
        """Both sides of the test are multiplied by `weight`, that of all passes."""
        overloads = [load * quantum - weight * w for load, w in zip(self.loads, self.arcs.weights, strict=True)]
        for i, strength in enumerate(self.network.strength):
            if strength <= self.b:
                require(self.weights[i] == weight > 0, "a node has no spread flow")
                over = positive_total(overloads[arc] for arc in self.arcs.leaving[i])
                margin = self.objective.times_g(max(self.a, strength), max(ZERO, self.lacks[i] + over), ONE)
                require(self.duals[i] + margin <= weight * prices[i], "the spread flows need a higher price")


def spread_bound(objective: Objective, network: Network, apart: NodeLists, leaf: Any, steps: Steps) -> Decimal:
    prices = numbers(leaf["duals"], len(network.nodes), 0, MAX_PRICE)
    limits = [number(limit, 0) for limit in items(leaf["limits"])]
    (batches,) = integers([leaf["batches"]], 1, 1024)
    step_sizes = [float(number(each["step"], 0, 1e12)) for each in items(leaf["passes"])]
    weights = integers([each["weight"] for each in leaf["passes"]], 0, 2**24)
    require(len(weights) <= 4096 and any(weights), "a spread leaf has no pass with a weight, or too many passes")
    require(len(limits) == len(items(leaf["routes"])) + 1, "there is not one route for each band")
    bands = list(read_bands(network, leaf["routes"], limits))
    arcs = Arcs(network)
    router = Router(objective, network, arcs, [Route(fields, arcs, b) for fields, _, b in bands])
    quantum = Decimal(router.quantum)
    sums = [FlowSums(objective, network, arcs, a, b) for _, a, b in bands]
    Claim(objective, network, prices, [], apart).prove(steps, limits[0])
    for step_size, weight in zip(step_sizes, weights, strict=True):
        for batch in range(batches):
            for source in network.nodes[batch::batches]:
                dual, flows = router.send(source)
                for band, flow in flows.items():
                    sums[band].add(source, Decimal(dual), flow, quantum, weight)
            for route in router.routes:
                route.end_batch(step_size, router.quantum, batches)
    for band_sums in sums:
        band_sums.prove(prices, quantum, sum(weights))
    return total(prices)


def closed_form(objective: Objective, network: Network) -> Decimal:
    """Lemma 4."""
    s = network.strength
    delta = network.imbalances
    alone = [objective.f(network, {i}) for i in network.nodes]
    if len(alone) == 1:
        return alone[0]

    def pair(i: int, j: int, factor: Decimal) -> Decimal:
        expected = factor * (s[i] * s[j] - delta[i] * delta[j])
        return objective.times_g(s[i] + s[j], network.links[i][j] * objective.volume - expected, objective.volume)

    def pairs(factor: Decimal) -> Decimal:
        return positive_total(pair(i, j, factor) for i in network.nodes for j in network.links[i])

    first = positive_total(alone) + pairs(objective.resolution)
    if objective.directed or objective.resolution <= 1:
        return first
    return min(first, total(alone) + pairs(objective.alpha * objective.resolution))


@dataclass(frozen=True)
class Subproblem:
    """The partitions of a network at one place in its tree."""

    network: Network
    apart: NodeLists
    limits: Limits

    def branch(self, pair: Any) -> list["Subproblem"]:
        """The half with the pair apart, and the half with it together."""
        i, j = integers(pair, 0, len(self.network.nodes) - 1)
        require(i < j, "a branch is malformed")
        place = {k: k - (k > j) for k in self.network.nodes} | {j: i}
        renumbered = [[place[k] for k in nodes] for nodes in self.apart]
        together = Subproblem(self.network.renumber(place), renumbered, self.limits)
        return [replace(self, apart=[*self.apart, [i, j]]), together]

    def split_counts(self, most: Any) -> list["Subproblem"]:
        """The half with more than so many communities, and the other half."""
        integers([most], 1, len(self.network.nodes) - 1)
        more = replace(self.limits, min_count=max(self.limits.min_count, most + 1))
        fewer = replace(self.limits, max_count=min(self.limits.max_count, most))
        return [replace(self, limits=more), replace(self, limits=fewer)]

    def fees(self, fee: Decimal) -> Decimal:
        """At least what the communities of a partition pay in fees (Lemma 19)."""
        most = min(self.limits.max_count, len(self.network.nodes))
        return fee * (most if fee > 0 else self.limits.min_count)

    def leaf_bound(self, objective: Objective, leaf: Any, version: int, steps: Steps) -> Decimal:
        """Lemmas 5, 13 and 19."""
        everything = set(self.network.nodes)
        duals = numbers(leaf["duals"], len(everything), -MAX_PRICE, MAX_PRICE)
        cuts = [read_cut(fields, len(everything), version) for fields in items(leaf["oddSets"])]
        fee = number(leaf.get("fee", 0), -MAX_PRICE, MAX_PRICE) if version >= 3 else ZERO
        Claim(objective, self.network, duals, cuts, self.apart, fee, self.limits).prove(steps, objective.volume)
        return total(duals) + total(cut.charge(everything) for cut in cuts) + self.fees(fee)


def kind_of(step: Any, version: int) -> str:
    """The first kind that fits the fields. Those of a later version are unknown, and so ignored."""
    if "branch" in step:
        return "branch"
    if version >= 3 and "count" in step:
        return "count"
    if version >= 3 and "routes" in step:
        return "spread"
    if version >= 2 and "regions" in step:
        return "block"
    return "copositive" if "bands" in step and "oddSets" not in step else "leaf"


def banded_bound(objective: Objective, root: Subproblem, leaf: Any, kind: str, steps: Steps) -> Decimal:
    """The bound of a copositive, block or spread leaf, which ignores the limits."""
    require(not objective.directed, f"a {kind} leaf does not hold with directions")
    require(not root.network.lone_nodes(), f"a {kind} leaf does not hold with lone nodes")
    if kind == "spread":
        return spread_bound(objective, root.network, root.apart, leaf, steps)
    return MatrixLeaf(objective, root.network, leaf, kind).prove(root.apart, steps)


def tree_bound(objective: Objective, root: Subproblem, tree: Any, version: int, steps: Steps) -> Decimal:
    kinds = [kind_of(step, version) for step in items(tree)]
    if not kinds:
        return closed_form(objective, root.network)
    if not set(kinds) <= {"branch", "count", "leaf"}:
        require(len(kinds) == 1, "a copositive, block or spread leaf is not the only step of its tree")
        return banded_bound(objective, root, tree[0], kinds[0], steps)
    waiting = [root]
    bounds = []
    for kind, step in zip(kinds, tree, strict=True):
        require(waiting, "a tree has too many steps")
        subproblem = waiting.pop()
        if kind == "branch":
            waiting += subproblem.branch(step["branch"])
        elif kind == "count":
            waiting += subproblem.split_counts(step["count"])
        else:
            bounds.append(subproblem.leaf_bound(objective, step, version, steps))
    require(not waiting, "a tree is incomplete")
    return max(bounds)


def network_nodes(graph: Network, rules: Rules) -> list[set[int]]:
    """The graph's nodes in each network. Lemma 1 fails where splitting a community could break a rule."""
    if rules.limits.min_size > 1 or rules.limits.max_count < UNLIMITED:
        return [set(graph.nodes)]
    pairs = [(i, j) for i, j, _ in graph.edges] + rules.joined_pairs()
    return [nodes for nodes in components(len(graph.nodes), pairs) if graph.volume(nodes)]


def pendant_nodes(objective: Objective, graph: Network, rules: Rules) -> set[int]:
    """The nodes that Lemma 2 keeps with their neighbour."""
    joining_pays = objective.resolution <= 1 or (objective.alpha == 0 and not objective.directed)
    if rules.has_integers or not joining_pays:
        return set()
    return {i for i in graph.nodes if len(graph.links[i]) == 1 and not graph.internal[i]} - rules.named


def find_hosts(graph: Network, rules: Rules, pendant: Set[int]) -> dict[int, int]:
    """The node into which each node is merged, which may be itself."""
    host: dict[int, int] = {}
    for group in components(len(graph.nodes), rules.joined_pairs()):
        host |= dict.fromkeys(group, min(group))
    for i in pendant:
        (neighbour,) = graph.links[i]
        if neighbour not in pendant or neighbour < i:
            host[i] = host[neighbour]
    return host


def root_subproblem(graph: Network, rules: Rules, nodes: Set[int], host: dict[int, int]) -> Subproblem:
    rank = {node: k for k, node in enumerate(sorted({host[i] for i in nodes}))}
    place = {i: rank[host[i]] for i in nodes}
    network = graph.renumber(place)
    for j, strength in enumerate(network.strength):  # Rounded weights may leave |delta| a hair above s.
        network.imbalances[j] = max(-strength, min(strength, network.imbalances[j]))
    held = [[place[i] for i in listed if i in place] for listed in rules.apart]
    return Subproblem(network, [listed for listed in held if len(listed) >= 2], rules.limits)


def without_directions(arcs: Edges) -> Edges:
    """An edge weighs the binary64 nearest to the sum of its arcs."""
    edges: defaultdict[tuple[int, int], float] = defaultdict(float)
    for (i, j), weight in arcs.items():
        edges[min(i, j), max(i, j)] += weight
    return edges


class Problem:
    """What a certificate is about: the graph, alpha, the resolution, the null model and the rules."""

    def __init__(self, labels: list[str], lines: Edges, certificate: Any) -> None:
        self.version = certificate["version"]
        require(self.version >= 3 or not {"rules", "nullModel"} & certificate.keys(), "a field needs version 3")
        self.set_graph(labels, lines, certificate.get("nullModel", "undirected"))
        digest = graph_hash(labels, self.arcs if self.directed else self.edges, self.null_model)
        if certificate["graphHash"] != digest:
            raise ValueError(why_not_the_graph(labels, certificate))
        self.alpha = number(certificate["alpha"])
        require(0 <= self.alpha <= 1, "alpha is not in [0, 1]")
        self.resolution = number(certificate.get("resolution", 1))
        require(0 <= self.resolution <= 10**6, "the resolution is not in [0, 1e6]")
        require(self.resolution == 1 or self.version >= 2, "a resolution other than 1 needs version 2")
        self.rules = Rules({} if certificate.get("rules") is None else certificate["rules"], self.rank)

    def set_graph(self, labels: list[str], lines: Edges, null_model: Any) -> None:
        require(null_model in HASH_PREFIXES, "the null model is unknown")
        self.null_model = null_model
        self.directed = null_model != "undirected"
        self.rank = {label: k for k, label in enumerate(labels)}
        self.arcs = lines if self.directed else {}
        self.edges = without_directions(lines)
        require(self.directed or len(self.edges) == len(lines), "the proof is undirected, but a pair has two arcs")
        if null_model == "two-mode":
            tails = {tail for tail, _ in lines}
            require(not any(head in tails for _, head in lines), "a node of a two-mode graph is a tail and a head")

    def network(self, unit: float = 1.0) -> Network:
        """The graph, with each weight replaced by the binary64 nearest to weight/unit."""
        graph = Network(len(self.rank), ((i, j, number(w / unit)) for (i, j), w in self.edges.items()))
        graph.direct({arc: w / unit for arc, w in self.arcs.items()})
        return graph

    def score(self, communities: Any) -> Decimal:
        """The score of a partition, which must obey the rules, or without any be connected."""
        held = [label for community in items(communities) for label in items(community)]
        require(sorted(held) == sorted(self.rank), "the partition does not hold each node once")
        sets = [{self.rank[label] for label in community} for community in communities]
        require(all(sets), "a community is empty")
        self.rules.require_obeyed(sets)
        graph = self.network()
        if not self.rules.stated:
            connected = all(graph.distances([min(nodes)], nodes).keys() == nodes for nodes in sets)
            require(connected, "a community is not connected")
        objective = Objective(self.alpha, total(graph.strength), resolution=self.resolution, directed=self.directed)
        return total(objective.f(graph, nodes) for nodes in sets)

    def weights(self) -> list[float]:
        return [*self.edges.values(), *self.arcs.values()]

    def is_whole(self, unit: float) -> bool:
        volume = 2 * total(Decimal(w / unit) for w in self.edges.values())
        return volume < 2**50 and all((w / unit).is_integer() for w in self.weights())

    def data_error(self, unit: float, nodes: int) -> Decimal:
        """Lemma 3, with the change of Lemma 22."""
        if self.directed:
            exact = unit == 1 and self.is_whole(unit)
        else:
            exact = all(Decimal(w / unit) * Decimal(unit) == Decimal(w) for w in self.weights())
        if exact:
            return ZERO
        error = Decimal(2.0**-48 if self.directed else 2.0**-49)
        return error * max(power_bounds(Decimal(nodes), ONE, 1 - self.alpha)[1], self.resolution)

    def bound(self, trees: Any, steps: Steps) -> Decimal:
        """A bound on the score of every partition that obeys the rules, from the weights in the unit of Lemma 3."""
        unit = 1.0 if self.is_whole(1.0) else min(self.weights())
        graph = self.network(unit)
        objective = Objective(self.alpha, total(graph.strength), self.is_whole(unit), self.resolution, self.directed)
        host = find_hosts(graph, self.rules, pendant_nodes(objective, graph, self.rules))
        roots = [root_subproblem(graph, self.rules, nodes, host) for nodes in network_nodes(graph, self.rules)]
        require(len(items(trees)) == len(roots), "there is not one tree for each network")
        bounds = [tree_bound(objective, root, trees[k], self.version, steps) for k, root in enumerate(roots)]
        return total(bounds) + self.data_error(unit, sum(len(root.network.nodes) for root in roots))

    def scope(self) -> str:
        """The words that say of which partitions and scores a bound speaks."""
        words = f"at alpha {float(self.alpha)}"
        if self.resolution != 1:
            words += f" and resolution {float(self.resolution)}"
        if self.directed:
            words += f" with the {self.null_model} null model"
        if self.rules.stated:
            words += f" under the rules {json.dumps(self.rules.stated)}"
        return words


def read_rows(path: str) -> list[list[str]]:
    """The cells of each line. If any line has a tab, only tabs separate cells, so labels may hold spaces."""
    with open(path, "rb") as file:
        require(not file.peek().startswith((b"\x1f\x8b", b'{"format"')), "it is packed, or a proof")
        text = file.read().splitlines()
    lines = [line for line in text if line.strip() and not line.lstrip().startswith(b"#")]
    separator = b"\t" if any(b"\t" in line for line in lines) else None
    rows = [[cell.decode() for cell in line.split(separator) if cell] for line in lines]
    if text[:1] == [QUOTED_LABELS]:
        return [[json.loads(cell) if cell.startswith('"') else cell for cell in row] for row in rows]
    return rows


def read_partition(path: str) -> list[list[str]]:
    communities = defaultdict(list)
    for row in read_rows(path):
        require(len(row) == 2, f"the partition's line {row[:3]} is not a node and its community")
        communities[row[1]].append(row[0])
    return list(communities.values())


def read_graph(path: str) -> tuple[list[str], Edges]:
    """The labels by rank, and the weight of each pair of ranks, with the line's first label first."""
    try:
        return graph_of(read_rows(path))
    except ValueError as error:
        raise ValueError(f"{UNCLEAN}: {error}") from None


def graph_of(rows: list[list[str]]) -> tuple[list[str], Edges]:
    labels = sorted({label for row in rows for label in row[:2]}, key=lambda label: label.encode("utf-16-be"))
    rank = {label: k for k, label in enumerate(labels)}
    edges: Edges = {}
    for row in rows:
        if len(row) > 1:
            i, j = (rank[label] for label in row[:2])
            require(len(row) <= 3 and (i, j) not in edges, f"the graph's line {row[:4]} is too long or repeats a pair")
            edges[i, j] = float(row[2]) if len(row) == 3 else 1.0
            require(0 < edges[i, j] < math.inf, f"the graph's line {row} needs a positive, finite weight")
    require(edges, "no line has two cells")
    return labels, edges


def why_not_the_graph(labels: list[str], certificate: Any) -> str:
    """A header, a comma or a quote that was taken for part of a label gives a node that the proof does not know."""
    known = {label for community in certificate["communities"] for label in community}
    for label in sorted(set(labels) - known):
        if label.lower() in HEADINGS or any(sign in label for sign in ',;"<{[*\ufeff'):
            return f"{UNCLEAN}: {label[:40]!r} is no node of the proof"
    return "the proof is for another graph"


def graph_hash(labels: list[str], edges: Edges, null_model: str = "undirected") -> str:
    digest = hashlib.sha256(HASH_PREFIXES[null_model] + struct.pack("<Q", len(labels)))
    for label in labels:
        digest.update(struct.pack("<Q", len(label.encode())) + label.encode())
    for (i, j), weight in sorted(edges.items()):
        digest.update(struct.pack("<QQd", i, j, weight))
    return digest.hexdigest()


def unique_fields(pairs: list[tuple[str, Any]]) -> dict[str, Any]:
    require(len(dict(pairs)) == len(pairs), "a field is repeated")
    return dict(pairs)


def plain_step(line: Any) -> Any:
    """No field of a step is null, true or false, which Python would take for an absent field, 1 and 0."""
    require(not any(field is None or type(field) is bool for field in items(line)), "a step is malformed")
    return line


def check(labels: list[str], edges: Edges, proof: Steps, partition: list[list[str]] | None = None) -> str:
    """Return what the proof shows, or raise an error."""
    header = next(proof)
    require(header["format"] == "scalednap-proof" and header["version"] in (1, 2), "not a proof of version 1 or 2")
    certificate = next(proof)
    require(certificate["format"] == "scalednap-certificate" and certificate["version"] in (1, 2, 3), "unknown format")
    integers([header["version"], certificate["version"]])
    problem = Problem(labels, edges, certificate)
    stated, upper = numbers([certificate["score"], certificate["upperBound"]], 2)
    score = problem.score(certificate["communities"])
    require(abs(score - stated) <= max(ONE, abs(score)).scaleb(-10), "the partition does not have the stated score")
    if partition is not None:
        is_same = sorted(map(sorted, partition)) == sorted(map(sorted, certificate["communities"]))
        require(is_same, "the third file is not the partition of the proof")
    bound = problem.bound(certificate["trees"], map(plain_step, proof))
    require(bound <= upper, "the trees do not give the stated bound")
    require(list(islice(proof, 2)) == [["end"]], "the proof does not end after its last claim")
    return f"proved: {problem.scope()} no partition beats {float(upper)}, and this one scores {float(score)}"


def judge(labels: list[str], edges: Edges, lines: Iterable[bytes], partition: list[list[str]] | None = None) -> int:
    decoder = json.JSONDecoder(object_pairs_hook=unique_fields, parse_constant=number)
    lines_read = count()
    proof = (decoder.decode(line.decode()) for line, _ in zip(lines, lines_read, strict=False))
    sys.setrecursionlimit(1000 + len(labels))  # An induction recurses once for each node that it takes.
    try:
        with decimal.localcontext(EXACT):
            print(check(labels, edges, proof, partition))
        return 0
    except (StopIteration, EOFError):
        reason = "the proof is cut short"
    except Exception as error:  # Whatever goes wrong, nothing is proved.
        reason = str(error) if type(error) is ValueError else f"the proof is damaged ({type(error).__name__}: {error})"
    print(f"rejected at line {next(lines_read)}: {reason}", file=sys.stderr)
    return 1


def main(arguments: list[str]) -> int:
    try:
        require(len(arguments) in (2, 3), "two or three files are needed")
        partition = read_partition(arguments[2]) if len(arguments) == 3 else None
        with open(arguments[1], "rb") as file:
            lines = gzip.GzipFile(fileobj=file) if file.peek(2).startswith(b"\x1f\x8b") else file
            return judge(*read_graph(arguments[0]), lines, partition)
    except (OSError, ValueError) as error:
        print(f"error: {error}\n\n{__doc__}", file=sys.stderr)
        return 2


if __name__ == "__main__":
    sys.exit(main(sys.argv[1:]))
