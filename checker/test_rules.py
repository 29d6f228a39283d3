"""Random steps against false claims on tiny networks: no step that is accepted may lose a least gaining set."""

import decimal
from collections import Counter
from collections.abc import Iterator
from contextlib import suppress
from decimal import Decimal
from fractions import Fraction
from itertools import combinations
from random import Random
from typing import Any

import pytest

from check_proof import EXACT, ONE, Case, Claim, Cut, Factor, Induction, Network, Objective, best_packing, total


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
    return float(share ** float(claim.objective.alpha)) * (internal / volume - share) - price


def barely_false_claim(random: Random) -> tuple[Claim, frozenset[int]]:
    """A claim in which one set gains, by very little, and that set."""
    size = random.randint(3, 5)
    pairs = [(j, random.randrange(j)) for j in range(1, size)]
    pairs += [(random.randrange(size), random.randrange(size)) for _ in range(3)]
    network = Network(size, [(i, j, Decimal(random.randint(1, 4))) for i, j in pairs])
    objective = Objective(Decimal(random.choice([0, 0.3, 0.8, 1])), total(network.strength), whole=True)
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
