"""Tiny random instances of every problem, with numbers that are hard on floating point."""

from fractions import Fraction
from math import ceil
from random import Random

from combinatorial.problems import PROBLEM_TYPES, Network


def wide(rng, digits=5):
    return int(10 ** rng.uniform(-0.3, digits))


NUMBERS = {
    "ties": lambda rng: rng.randint(0, 2),
    "small": lambda rng: rng.randint(0, 20),
    "wide": wide,
    "extremes": lambda rng: rng.choice([0, 1, 2, 99_998, 99_999, 100_000]),
    "rational": lambda rng: Fraction(rng.randint(0, 40), rng.randint(1, 7)),
    "denominators": lambda rng: Fraction(wide(rng), rng.randint(1, 1000)),
    "near-ties": lambda rng: rng.randint(1, 3) + Fraction(rng.randint(0, 2), 10**20),
    "vast": lambda rng: wide(rng, 10),
}


def draw(kind, numbers, seed, size=6):
    rng = Random(f"{kind} {numbers} {seed}")
    count = rng.randint(3, size)
    pairs = [(rng.randrange(v), v) for v in range(1, count) if rng.random() < 0.95]
    pairs += [(rng.randrange(count), rng.randrange(count)) for _ in range(rng.randint(0, 2 * count))]
    network = Network(range(count), [u for u, _ in pairs], [v for _, v in pairs])

    def number():
        return NUMBERS[numbers](rng)

    def column():
        return [number() for _ in pairs]

    def some_vertices(least=0):
        return tuple(rng.sample(range(1, count), rng.randint(least, count - 1)))

    def matrix(rows, columns, entry):
        return [[entry() for _ in range(columns)] for _ in range(rows)]

    def flow():
        integer = rng.random() < 0.5
        capacity = list(map(ceil, column())) if integer else column()
        return {"network": network, "source": 0, "sink": count - 1, "capacity": capacity, "integer": integer}

    def sharing():
        sinks = some_vertices(1)
        return {
            "network": network,
            "source": 0,
            "capacity": column(),
            "sinks": sinks,
            "weights": [number() or 1 for _ in sinks],
            "supply": rng.choice([None, None, number()]),
        }

    def fuel_route():
        length = column()
        tank = sum(rng.sample(length, min(len(length), rng.randint(1, 3))))
        return {
            "network": network,
            "origin": 0,
            "length": length,
            "stations": some_vertices(),
            "destination": rng.choice([count - 1] * 9 + [0]),
            "range": rng.choice([tank] * 9 + [10**12]),
        }

    def location():
        old, new = rng.randint(1, 4), rng.randint(1, 3)

        def bound():
            return rng.choice([None, None, number() + number()])

        def upper(entry):
            return [[entry() if j < k else None for k in range(new)] for j in range(new)]

        return {
            "existing": matrix(old, 2, lambda: rng.choice([1, 1, -1]) * number()),
            "w": matrix(old, new, number),
            "g": matrix(old, new, number),
            "d": matrix(old, new, bound),
            "v": upper(number),
            "h": upper(number),
            "c": upper(bound),
        }

    def stochastic_tree():
        mean = [rng.choice([1, 1, 1, -1]) * number() for _ in pairs]
        budget = sum(sorted(mean)[: count - 1]) + sum(number() for _ in range(rng.randint(0, count)))
        return {"network": network, "mean": mean, "variance": column(), "budget": budget}

    fields = {
        "minimax-flow": flow,
        "weighted-minimax-flow": lambda: {**flow(), "weight": column()},
        "fuel-route": fuel_route,
        "fuel-range": lambda: {
            "network": network,
            "depot": 0,
            "stations": some_vertices(),
            "length": column(),
        },
        "staffing": lambda: {
            "requirements": [ceil(number()) for _ in range(count + 1)],
            "days_off": rng.randint(0, count),
        },
        "location": location,
        "check-vertex-flow": lambda: {
            "network": network,
            "source": 0,
            "check": 1,
            "sink": count - 1,
            "capacity": column(),
            "gain": number(),
        },
        "stochastic-tree": stochastic_tree,
    }
    return PROBLEM_TYPES[kind](**fields.get(kind, sharing)())
