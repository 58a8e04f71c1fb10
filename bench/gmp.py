"""Native GMP for scripts/bench, from the gmpy2 wheel: gmp.py power|next|check.

Reads hexadecimal numbers (for `power`, pairs of a modulus and an exponent), and prints each answer,
then the milliseconds and GMP's version.
"""

import sys
import time

import gmpy2

# Up to this many rounds, GMP 6.2 and later do Baillie-PSW and no more.
BAILLIE_PSW_ONLY = 24


def main(task: str) -> None:
    numbers = [gmpy2.mpz(word, 16) for word in sys.stdin.read().split()]
    began = time.perf_counter()
    if task == "power":
        pairs = zip(numbers[::2], numbers[1::2], strict=True)
        answers = [gmpy2.powmod(2, exponent, modulus) for modulus, exponent in pairs]
    elif task == "next":
        answers = [gmpy2.next_prime(n) for n in numbers]
    else:
        answers = [gmpy2.mpz(gmpy2.is_prime(n, BAILLIE_PSW_ONLY)) for n in numbers]
    milliseconds = 1000 * (time.perf_counter() - began)
    print(*(f"{answer:x}" for answer in answers), milliseconds, gmpy2.mp_version().split()[-1])


main(sys.argv[1])
