"""Random steps against false claims on tiny networks: no step that is accepted may lose a least gaining set."""

import base64
import decimal
import struct
from collections import Counter
from collections.abc import Iterator
from contextlib import suppress
from decimal import Decimal
from fractions import Fraction
from itertools import combinations, product
from random import Random
from typing import Any

import pytest

from check_proof import (
    EXACT,
    ONE,
    Arcs,
    Case,
    Claim,
    Cut,
    Factor,
    FlowSums,
    Induction,
    Matrix,
    MatrixLeaf,
    Network,
    Objective,
    Terms,
    best_packing,
    total,
)


@pytest.fixture(autouse=True)
def exact_decimals() -> Iterator[None]:
    with decimal.localcontext(EXACT):
        yield


def subsets(size: int) -> list[frozenset[int]]:
    return [frozenset(nodes) for k in range(1, size + 1) for nodes in combinations(range(size), k)]


def gain(claim: Claim, nodes: frozenset[int]) -> float:
    """f less the price, from the definitions and in floating point."""
    edges = claim.network.edges
    whole = sum(2 * float(w) for _, _, w in edges)
    volume = sum(float(w) * ((i in nodes) + (j in nodes)) for i, j, w in edges)
    internal = sum(2 * float(w) for i, j, w in edges if i in nodes and j in nodes)
    share = volume / whole
    price = sum(float(claim.duals[j]) for j in nodes)
    price += sum(float(cut.price) * (sum(j in nodes for j in cut.places) // 2) for cut in claim.cuts)
    adjusted = internal / volume - float(claim.objective.resolution) * share
    return float(share ** float(claim.objective.alpha)) * adjusted - price


def barely_false_claim(random: Random) -> tuple[Claim, frozenset[int]]:
    """A claim in which one set gains, by very little, and that set."""
    size = random.randint(3, 5)
    pairs = [(j, random.randrange(j)) for j in range(1, size)]
    pairs += [(random.randrange(size), random.randrange(size)) for _ in range(3)]
    network = Network(size, [(i, j, Decimal(random.randint(1, 4))) for i, j in pairs])
    alpha = Decimal(random.choice([0, 0.3, 0.8, 1]))
    resolution = Decimal(random.choice([0, 0.4, 1, 1, 1.5, 3]))
    objective = Objective(alpha, total(network.strength), whole=True, resolution=resolution)
    cuts = [Cut(random.choices(network.nodes, k=3), Decimal(random.uniform(0, 0.1))) for _ in range(2)]
    claim = Claim(objective, network, [Decimal(random.gauss(0, 0.1)) for _ in network.nodes], cuts)
    best = max(subsets(size), key=lambda nodes: gain(claim, nodes) / len(nodes))
    rise = Decimal(gain(claim, best) / len(best) - 1e-9)
    claim.duals = [dual + rise for dual in claim.duals]
    return claim, best


def random_step(random: Random, claim: Claim, case: Case) -> list[Any]:
    a = float(case.low)
    b = float(case.high)
    edges = [(i, j) for i, j in combinations(case.free, 2) if j in claim.network.links[i]]
    flows = [random.randint(-2, 2) for _ in edges]
    flow = ["flow", a, b, random.gauss(0, 0.02), random.uniform(a, b), 2, flows]
    size = len(case.free) + 1
    triangles = [[*random.sample(range(size), 3), 1, random.choice([1, -1]), random.random()]] if size > 2 else []
    diagonal = [random.expovariate(1) for _ in range(size)]
    semidefinite = ["semidefinite", a, b, diagonal, triangles]
    decisions = "".join(random.choices("+-..", k=len(case.free)))
    steps: list[list[Any]] = [
        ["empty"],
        ["split", random.uniform(a, b), random.uniform(a, b)],
        ["reach", decisions],
        flow,
        [*flow, decisions, random.choice([a, a + 1]), random.choice([b, b - 1])],
        ["parity", *flow[1:]],
        semidefinite,
        [*semidefinite, decisions],
    ]
    return random.choice(steps)


def test_steps_on_cases_keep_the_gaining_set() -> None:
    random = Random(1)
    accepted: Counter[str] = Counter()
    for _ in range(200):
        claim, best = barely_false_claim(random)
        volume = claim.network.volume(best)
        for _ in range(100):
            fixed = {j: 1 if j in best else -1 for j in claim.network.nodes if random.random() < 0.5}
            root = Case(frozenset(), list(claim.network.nodes), volume - random.randint(0, 3), volume + 2)
            case = claim.trim(root.fix(fixed))
            step = random_step(random, claim, case)
            with suppress(ValueError):
                left = claim.apply(case, iter([step]))
                assert any(c.inside <= best <= c.inside | set(c.free) and c.low <= volume <= c.high for c in left), step
                accepted[step[0]] += left != [case]
    assert all(accepted[rule] >= 5 for rule in ("split", "reach", "flow", "semidefinite")), accepted


def test_charges_are_never_more_than_what_a_set_still_owes() -> None:
    random = Random(2)
    kinds: Counter[tuple[bool, bool]] = Counter()
    for _ in range(300):
        claim, _ = barely_false_claim(random)
        fixed = {j: random.choice([1, -1]) for j in claim.network.nodes if random.random() < 0.3}
        case = Case(frozenset(), list(claim.network.nodes), ONE, claim.objective.volume).fix(fixed)
        terms = Terms(claim, case, 1, float(case.high))
        anchor = len(case.free)
        for corners in product(range(anchor + 1), repeat=3):
            matrix = [[Decimal(0)] * (row + 1) for row in range(anchor + 1)]
            price = random.choice(claim.cuts).price * random.choice([1, 1, 2])
            try:
                terms.add_charges(matrix, [[*corners, float(price)]])
            except ValueError:
                continue
            kinds[corners[0] == anchor, corners[2] == anchor] += 1
            for taken in product([0, 1], repeat=anchor):
                z = [2 * x - 1 for x in taken] + [1]
                entries = [(i, j, entry) for i, row in enumerate(matrix) for j, entry in enumerate(row)]
                form = total(entry * z[i] * z[j] * (1 + (i != j)) for i, j, entry in entries)
                linear = terms.base_price + total(p * x for p, x in zip(terms.prices, taken, strict=True))
                nodes = case.inside | {j for j, x in zip(case.free, taken, strict=True) if x}
                assert form <= claim.objective.h(ONE)[0] * (claim.price(nodes) - linear)
    assert len(kinds) == 3
    assert min(kinds.values()) >= 10, kinds


def test_parity_needs_whole_weights_tight_groups_and_no_volume() -> None:
    def apply(a: int, b: int, flow: int, whole: bool = True) -> list[Case]:
        claim = Claim(Objective(ONE, Decimal(2), whole), Network(2, [(0, 1, ONE)]), [Decimal(-0.25)] * 2, [])
        case = Case(frozenset(), [0, 1], Decimal(a), Decimal(b))
        return claim.apply(case, iter([["parity", a, b, -0.25, a, 1, [flow]]]))

    assert apply(1, 1, 0) == []
    with pytest.raises(ValueError, match="leaves a volume"):
        apply(1, 1, 1)
    with pytest.raises(ValueError, match="leaves a volume"):
        apply(2, 2, 0)
    with pytest.raises(ValueError, match="does not fit"):
        apply(1, 1, 0, whole=False)


def test_no_flows_prove_prices_at_which_a_set_gains() -> None:
    random = Random(5)
    quantum = Decimal("0.125")
    accepted = 0
    for _ in range(200):
        claim = barely_false_claim(random)[0]
        network = claim.network
        arcs = Arcs(network)
        a = Decimal(random.randint(1, 20))
        sums = FlowSums(claim.objective, network, arcs, a, a + random.randint(1, 20))
        for weight in 1, 2:
            for i in network.nodes:
                flow = {arc: random.randint(0, 8 if tail == i else 1) for arc, tail in enumerate(arcs.tails)}
                sums.add(i, Decimal(random.random() / 10), flow, quantum, weight)
        prices = [Decimal(2)] * len(network.nodes)
        with suppress(ValueError):
            for i in network.nodes:
                with suppress(ValueError):
                    for _ in range(30):
                        lower = [price * Decimal("0.8") if j == i else price for j, price in enumerate(prices)]
                        sums.prove(lower, quantum, 3)
                        prices = lower
            sums.prove(prices, quantum, 3)
            accepted += 1
            priced = Claim(claim.objective, network, prices, [])
            in_band = [nodes for nodes in subsets(len(prices)) if sums.a <= network.volume(nodes) <= sums.b]
            assert all(gain(priced, nodes) <= 1e-12 for nodes in in_band)
    assert accepted >= 100


def random_induction_step(random: Random, size: int) -> list[Any]:
    j = random.randrange(size)
    cross = ["cross", random.choice([0, random.random()])]
    shares = random.choices(range(3), k=random.randrange(4))
    near = ["near", cross[1], random.sample(range(size), random.randint(1, 2)), 2, shares]
    steps: list[list[Any]] = [["root", j], ["take", j], ["member", j], ["leave", [j]], ["drop", [j]]]
    return random.choice([*steps, cross, [*cross, [j]], near, [*near, [j]]])


def test_induction_keeps_the_gaining_set() -> None:
    random = Random(2)
    accepted: Counter[str] = Counter()
    for _ in range(150):
        claim, best = barely_false_claim(random)
        nodes = list(claim.network.nodes)
        volume = claim.network.volume(best)
        induction = Induction(claim, random.choice([ONE, volume]), volume + random.randint(0, 3))
        steps: list[Any] = []
        for _ in range(120):
            step = random_induction_step(random, len(nodes))
            try:
                induction.run(nodes, iter([*steps, step]))
            except ValueError:
                continue
            except StopIteration:
                steps.append(step)
                accepted[step[0]] += 1
            assert step[0] != "leave" or step[1][0] not in best, steps
    assert len(accepted) == 7 and min(accepted.values()) >= 5, accepted


def test_the_near_rule_shares_all_of_an_edge() -> None:
    network = Network(2, [(0, 1, ONE)])
    claim = Claim(Objective(ONE, Decimal(4)), network, [Decimal(0)] * 2, [])
    induction = Induction(claim, ONE, Decimal(2))
    induction.free = {0, 1}
    # Each p is 1/4, so c = -1/4 and q = 3/2.
    assert induction.share([0], 3, [1]) == {0: Decimal("0.25"), 1: ONE}


def form_at(matrix: Matrix, x: list[int]) -> float:
    return sum(float(matrix[max(i, j)][min(i, j)]) * x[i] * x[j] for i in range(len(x)) for j in range(len(x)))


def slack(claim: Claim, nodes: frozenset[int]) -> float:
    """(price - f)/g, which no rule's quadratic form may exceed, with room for this test's rounding."""
    return 1e-9 - gain(claim, nodes) * float(claim.objective.h(claim.network.volume(nodes))[0])


def test_the_form_in_signs_is_below_the_slack() -> None:
    random = Random(3)
    for _ in range(200):
        claim = barely_false_claim(random)[0]
        root = Case(frozenset(), list(claim.network.nodes), ONE, claim.objective.volume)
        case = claim.trim(root.fix({0: 1, 1: random.choice([1, -1])}))
        matrix = Terms(claim, case, float(case.low), float(case.high)).quadratic_form()
        for nodes in subsets(len(root.free)):
            if nodes.difference(case.free) == case.inside:
                assert form_at(matrix, [1 if j in nodes else -1 for j in case.free] + [1]) <= slack(claim, nodes)


def random_band(random: Random, size: int, caps: int) -> dict[str, bytes]:
    wedge = struct.pack("<HHHf", *random.sample(range(size), 3), random.random()) if size > 2 else b""
    fields = {
        "caps": struct.pack(f"<{caps}e", *random.choices([-0.1, 0.1, 1, float("inf")], k=caps)),
        "tilts": struct.pack(f"<{size}e", *random.choices([0, 0.5, 1], k=size)),
        "wedges": wedge,
    }
    return {name: base64.b64encode(content) for name, content in fields.items()}


def test_the_matrices_of_leaves_are_below_the_slack() -> None:
    random = Random(4)
    for _ in range(400):
        claim = barely_false_claim(random)[0]
        network = claim.network
        size = len(network.nodes)
        fields = {name: [random.random() / 4 for _ in network.nodes] for name in ("duals", "margins")}
        leaf = MatrixLeaf(claim.objective, network, fields, "copositive")
        claim = Claim(claim.objective, network, [leaf.duals[j] + leaf.margins[j] for j in network.nodes], [])
        a = Decimal(random.randint(1, 20))
        b = a + random.randint(1, 20)
        copositive = leaf.copositive_matrix(random_band(random, size, size * (size - 1) // 2), a, b)
        blocks = []
        for held in [0, 1], list(range(2, size)):
            region = {"nodes": held, "blocks": [1, 0, 1][: len(held)]}
            matrix = leaf.block_matrix(region, random_band(random, len(held), 2 * len(held)), a, b)
            blocks.append((matrix, [j for j in held if network.strength[j] <= b]))
        for nodes in subsets(size):
            if a <= network.volume(nodes) <= b:
                assert form_at(copositive, [j in nodes for j in network.nodes]) <= slack(claim, nodes)
                assert sum(form_at(matrix, [j in nodes for j in kept]) for matrix, kept in blocks) <= slack(
                    claim, nodes
                )


@pytest.mark.parametrize("volume", [1, 7, 10**200])
def test_h_is_enclosed_tightly(volume: int) -> None:
    low, high = Objective(Decimal("0.25"), Decimal(3 * volume + 1)).h(Decimal(volume))
    assert Fraction(low) ** 4 < volume**3 * (3 * volume + 1) < Fraction(high) ** 4
    assert high - low < low.scaleb(-30)


def test_factor_tells_definite_from_indefinite_beyond_binary64() -> None:
    Factor([[ONE], [ONE - Decimal("1e-17"), ONE]])
    with pytest.raises(ValueError, match="not positive definite"):
        Factor([[ONE], [ONE + Decimal("1e-60"), ONE]])


def test_best_packing_is_not_greedy() -> None:
    assert best_packing(((0b0110, 3), (0b0011, 2), (0b1100, 2))) == 4
