"""Checks a Primeloom result from its constant alone. Needs mpmath.

Exits with 0 if every term is as claimed, and with 1 if not.
"""

import math
import sys
from collections.abc import Iterator
from fractions import Fraction
from itertools import count, islice

from mpmath import mp, mpf

# The constant is a decimal or a fraction, or else what start() computes.
CONSTANT = "1.3063778838630806904686144926"
# KIND is closed, recurrence or sequence. In a recurrence, formula() takes x_n and gives x_(n+1).
KIND = "closed"
ROUNDING = "floor"
ADD = 0
FIRST = 1
# One letter a term: p for a prime or probable prime, c for any other.
PATTERN = "pppp"
# How the last term ends, and the digits of the longest.
LAST_DIGITS = "2521008887"
LONGEST = 10

BASES = (2, 3, 5, 7, 11, 13, 17, 19, 23, 29, 31, 37, 41)

# Every value is a fraction: the exact one while that is short, and else a near one.
exact = Fraction


def start() -> Fraction:
    return exact(CONSTANT)  # start


def formula(x: Fraction, n: Fraction) -> Fraction:
    return power(x, power(exact("3"), n))  # formula


def real(x: Fraction) -> mpf:
    return mpf(x.numerator) / x.denominator


def fraction(x: mpf) -> Fraction:
    """A real within rounding error of a multiple of 1/2 is taken as the tie that it is."""
    if not isinstance(x, mpf) or not mp.isfinite(x):
        raise ValueError("a value is not real")
    if x and abs(mp.mag(x)) > 12 * mp.prec:
        raise ValueError("a value is far longer than claimed")
    halves = int(mp.nint(2 * x))
    if halves and abs(2 * x - halves) < abs(x) * mpf(10) ** (-mp.dps * 3 // 4):
        return Fraction(halves, 2)
    mantissa, exponent = mp.frexp(x)
    return int(mp.ldexp(mantissa, mp.prec)) * Fraction(2) ** int(exponent - mp.prec)


def size(x: Fraction) -> int:
    return x.numerator.bit_length() + x.denominator.bit_length()


def power(a: Fraction, b: Fraction) -> Fraction:
    if b.denominator == 1 and size(a) * abs(b) < 6 * mp.prec:
        return a**b.numerator
    return fraction(real(a) ** (b.numerator if b.denominator == 1 else real(b)))


def named(name: str) -> Fraction:
    return fraction(+getattr(mp, name))


def applied(name: str, x: Fraction) -> Fraction:
    if name in ("sqrt", "exp", "ln"):
        return fraction(getattr(mp, name)(real(x)))
    if name == "abs":
        return abs(x)
    halves = round(2 * x)
    if abs(2 * x - halves) * 10 ** (mp.dps * 3 // 4) < 1 + abs(x) < 10 ** (mp.dps // 2):
        x = Fraction(halves, 2)
    whole = math.floor(x)
    if name == "frac":
        return x - whole
    functions = {
        "floor": lambda: whole,
        "ceil": lambda: math.ceil(x),
        "round": lambda: math.floor(x + Fraction(1, 2)),
        "prime": lambda: next(islice(filter(is_probable_prime, count()), whole - 1, None)),
        "fib": lambda: fibonacci(whole),
        "!": lambda: math.factorial(whole),
        "!!": lambda: math.prod(range(whole, 0, -2)),
        "#": lambda: math.prod(filter(is_probable_prime, range(whole + 1))),
    }
    return Fraction(functions[name]())


def fibonacci(n: int) -> int:
    a, b = 0, 1
    for _ in range(n):
        a, b = b, a + b
    return a


def terms(digits: int) -> Iterator[int]:
    mp.dps = digits
    c = x = start()
    at = 0
    for n in range(FIRST, FIRST + len(PATTERN)):
        while KIND == "recurrence" and at < n:
            x, at = formula(x, Fraction(at)), at + 1
            x = fraction(real(x)) if size(x) > 6 * mp.prec else x
        if KIND != "recurrence":
            x = formula(c, Fraction(n))
        yield int(applied(ROUNDING, abs(x) if KIND == "sequence" else x)) + ADD


def settled_terms() -> list[int]:
    """The precision is doubled until that changes no term."""
    before, reason = None, "the terms do not settle"
    for doubling in range(7):
        try:
            after = list(terms((2 * (LONGEST + len(CONSTANT)) + 100) << doubling))
        except (ValueError, ZeroDivisionError) as error:
            after, reason = None, str(error)
        if after is not None and after == before:
            return after
        before = after
    sys.exit(f"FAILED: {reason}")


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
    found = settled_terms()
    for n, mark, term in zip(count(FIRST), PATTERN, found):
        if is_probable_prime(term) != (mark == "p"):
            sys.exit(f"FAILED: term {n} is not as claimed")
    if not str(found[-1]).endswith(LAST_DIGITS):
        sys.exit("FAILED: the last term differs")
    print(f"OK: {len(PATTERN)} terms, of which {PATTERN.count('p')} pass Miller-Rabin")


if __name__ == "__main__":
    main()
