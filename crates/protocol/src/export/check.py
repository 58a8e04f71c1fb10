"""Checks a Primeloom result from its constant alone. Needs mpmath.

Exits with 0 if every term is as claimed, and with 1 if not.
"""

import math
import sys
from collections.abc import Iterator
from fractions import Fraction
from itertools import count

from mpmath import mp, mpf

CONSTANT = "1.3063778838630806904686144926"
FAMILY = "power"
PARAMETER = "3"
ROUNDING = "floor"
ADD = 0
FIRST = 1
# One letter a term: p for a prime or probable prime, c for a composite.
PATTERN = "pppp"
# How the last term ends, and the digits of the longest.
LAST_DIGITS = "2521008887"
LONGEST = 10

BASES = (2, 3, 5, 7, 11, 13, 17, 19, 23, 29, 31, 37, 41)


def real(x: Fraction) -> mpf:
    return mpf(x.numerator) / x.denominator


def rational(x: mpf) -> Fraction:
    """A real within rounding error of a multiple of 1/2 is taken as the tie that it is."""
    if x > mpf(10) ** (LONGEST + 20):
        sys.exit("FAILED: a term is far longer than claimed")
    halves = int(mp.nint(2 * x))
    gap = x - mpf(halves) / 2
    if abs(gap) < mpf(10) ** (LONGEST + 40 - mp.dps):
        return Fraction(halves, 2)
    return Fraction(2 * halves + (1 if gap > 0 else -1), 4)


def closed_form(c: Fraction, n: int) -> Fraction:
    if FAMILY == "geometric":
        return rational(real(c) ** n)
    if FAMILY == "double-exponential":
        return rational(2 ** (real(c) ** n))
    if FAMILY == "polynomial":
        value = Fraction(0)
        for coefficient in PARAMETER.split(","):
            value = value * n + Fraction(coefficient)
        return abs(value)
    k = int(PARAMETER)
    base, exponent = {"monomial": (n, k), "self-power": (n, n), "digits": (k, n)}[FAMILY]
    return c * Fraction(base) ** exponent


def values(c: Fraction) -> Iterator[Fraction]:
    """x_n from n = FIRST on, each exact or near enough to round the same way."""
    if FAMILY == "buenos-aires":
        for n in count():
            if n >= FIRST:
                yield c
            c = math.floor(c) * (c - math.floor(c) + 1)
    elif FAMILY in ("power", "sylvester", "tower"):
        x = real(c)
        for n in count():
            if n >= FIRST:
                yield rational(x)
            if FAMILY == "power":
                x = x ** real(Fraction(PARAMETER))
            else:
                x = 2**x if FAMILY == "tower" else x * x - x + 1
    else:
        yield from (closed_form(c, n) for n in count(FIRST))


def is_probable_prime(n: int) -> bool:
    """Miller-Rabin: a proof below 3.3e24, and four bases for numbers of over 1,000 bits."""
    if n < 2 or any(n % p == 0 for p in BASES):
        return n in BASES
    twos = ((n - 1) & (1 - n)).bit_length() - 1
    for base in BASES[: 4 if n.bit_length() > 1000 else None]:
        x = pow(base, (n - 1) >> twos, n)
        if x == 1:
            continue
        for _ in range(twos):
            if x == n - 1:
                break
            x = x * x % n
        else:
            return False
    return True


def main() -> None:
    if hasattr(sys, "set_int_max_str_digits"):
        sys.set_int_max_str_digits(0)
    mp.dps = 2 * (LONGEST + len(CONSTANT) + len(PARAMETER)) + 100
    term = 0
    for n, mark, x in zip(count(FIRST), PATTERN, values(Fraction(CONSTANT))):
        roundings = {
            "floor": math.floor(x),
            "ceiling": math.ceil(x),
            "nearest": math.floor(x + Fraction(1, 2)),
        }
        term = roundings[ROUNDING] + ADD
        if is_probable_prime(term) != (mark == "p"):
            sys.exit(f"FAILED: term {n} is not as claimed")
    if not str(term).endswith(LAST_DIGITS):
        sys.exit("FAILED: the last term differs")
    print(f"OK: {len(PATTERN)} terms, of which {PATTERN.count('p')} pass Miller-Rabin")


if __name__ == "__main__":
    main()
