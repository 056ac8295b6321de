"""The range of data in which the oracle is sound. Outside it, these raise `Unsupported`."""

from collections.abc import Iterable
from fractions import Fraction
from math import frexp, gcd, lcm

from combinatorial.problems import Number, Unsupported

from .program import Real

MAX_MAGNITUDE = 10**60
MAX_DENOMINATOR = 10**200
MAX_WEIGHT = 10**30
MAX_WEIGHT_SPREAD = 10**10
MAX_FLOAT_OPTIMUM = 10**14
MAX_ENTRIES = 5_000_000


def largest_of(numbers: Iterable[Number], what: str) -> Number:
    """The largest magnitude among data that stand in bounds, or 1 if all are zero."""
    sizes = [max(number, -number) for number in numbers if number] or [1]
    largest = max(sizes)
    if largest > MAX_MAGNITUDE or min(sizes) * MAX_MAGNITUDE < 1:
        raise Unsupported(f"the {what} must be 0 or lie between 1e-60 and 1e60")
    return largest


def whole_multiples(numbers: Iterable[Number], what: str) -> tuple[list[int], Fraction]:
    """The numbers as whole multiples of the largest unit that they share, and that unit."""
    given = list(numbers)
    largest_of(given, what)
    denominator = 1
    for bottom in {number.denominator for number in given}:
        denominator = lcm(denominator, bottom)
        if denominator > MAX_DENOMINATOR:
            raise Unsupported(f"the {what} have no common denominator up to 1e200")
    tops = [number.numerator * (denominator // number.denominator) for number in given]
    shared = gcd(*tops) or 1
    return [top // shared for top in tops], Fraction(shared, denominator)


def check_size(entries: int) -> None:
    if entries > MAX_ENTRIES:
        raise Unsupported(f"the model would have about {entries:,} entries, and {MAX_ENTRIES:,} is the most")


def as_float(optimum: Real) -> float:
    if abs(float(optimum)) > MAX_FLOAT_OPTIMUM:
        raise Unsupported("the optimum is beyond 1e14, where a float no longer holds its fractional part")
    return float(optimum) + 0.0


class Weights:
    """Non-negative data that stand in the matrix, where they must be near 1."""

    def __init__(self, weights: Iterable[Number], what: str) -> None:
        positive = [weight for weight in weights if weight] or [1]
        self.least, self.most = min(positive), max(positive)
        if self.most > MAX_WEIGHT or self.least * MAX_WEIGHT < 1:
            raise Unsupported(f"positive {what} must lie between 1e-30 and 1e30")
        if self.most > self.least * MAX_WEIGHT_SPREAD:
            raise Unsupported(f"positive {what} must lie within a factor of 1e10 of each other")
        self.unit = 2.0 ** (frexp(self.least * self.most)[1] // 2)
        """A power of two near the middle of their range. Rows hold the weights over this."""
