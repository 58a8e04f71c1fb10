/* Native GMP for scripts/bench: gmp power|next|check. Reads hexadecimal numbers (for `power`, pairs
 * of a modulus and an exponent) and prints each answer, then the milliseconds and GMP's version. */
#define _POSIX_C_SOURCE 200809L
#include <stdio.h>
#include <string.h>
#include <time.h>

/* After stdio.h, or it leaves out the functions on streams. */
#include <gmp.h>

/* Up to this many rounds, GMP 6.2 and later do Baillie-PSW and no more. */
enum { BAILLIE_PSW_ONLY = 24 };

static double milliseconds(void) {
  struct timespec now;
  clock_gettime(CLOCK_MONOTONIC, &now);
  return (double)now.tv_sec * 1e3 + (double)now.tv_nsec / 1e6;
}

int main(int count, char **words) {
  if (count != 2) return 2;
  const int is_power = strcmp(words[1], "power") == 0, is_next = strcmp(words[1], "next") == 0;
  mpz_t n, exponent, two, answer;
  mpz_inits(n, exponent, answer, NULL);
  mpz_init_set_ui(two, 2);
  double total = 0;
  while (mpz_inp_str(n, stdin, 16) && (!is_power || mpz_inp_str(exponent, stdin, 16))) {
    const double began = milliseconds();
    if (is_power) {
      mpz_powm(answer, two, exponent, n);
    } else if (is_next) {
      mpz_nextprime(answer, n);
    } else {
      mpz_set_ui(answer, mpz_probab_prime_p(n, BAILLIE_PSW_ONLY) > 0);
    }
    total += milliseconds() - began;
    gmp_printf("%Zx\n", answer);
  }
  printf("%f %s\n", total, gmp_version);
  return 0;
}
