\\ Checks a Primeloom result from its constant alone. Run: gp -q this-file.gp
\\ Exits with 0 if every term is as claimed, and with 1 if not.

\\ The constant is a decimal or a fraction, or else what start() computes.
CONSTANT = "1.3063778838630806904686144926";
start() = exact(CONSTANT);
\\ KIND is closed, recurrence or sequence. In a recurrence, x is x_n and the value is x_(n+1).
KIND = "closed";
formula(x, n) = power(x, power(exact("3"), n));
ROUNDING = "floor";
ADD = 0;
FIRST = 1;
\\ One letter a term: p for a prime or probable prime, c for any other.
PATTERN = "pppp";
\\ How the last term ends (empty: not checked), and the digits of the longest.
LAST_DIGITS = "2521008887";
LONGEST = 10;

\\ A decimal or a fraction as an exact rational.
exact(text) = {
  my(parts = strsplit(text, "e"), sides = strsplit(parts[1], "."));
  eval(concat(sides)) * 10^(if(#parts > 1, eval(parts[2])) - if(#sides > 1, #sides[2]));
}

\\ A real within rounding error of a multiple of 1/2 is taken as the tie that it is.
snapped(x) = {
  if(type(x) == "t_COMPLEX", error("a value is not real"));
  if(type(x) != "t_REAL", return(x));
  if(exponent(x) > 40 * DIGITS, error("a value is far longer than claimed"));
  my(error_bits, half = round(2 * x, &error_bits) / 2);
  if(abs(x - half) < (1 + abs(x)) * 10.^(-DIGITS * 3 \ 4) && exponent(x) < 2 * DIGITS, half, x);
}

\\ Exact for as long as that stays short.
power(a, b) = {
  my(size = if(type(a) == "t_INT" || type(a) == "t_FRAC", exponent(numerator(a)^2 + 1) + 2 * exponent(denominator(a)), oo));
  if(type(b) == "t_INT" && size < oo && size * abs(b) < 40 * DIGITS, a^b, a == 0 && b > 0, 0, (a * 1.)^b);
}

named(name) = if(name == "pi", Pi, name == "e", exp(1), (1 + sqrt(5)) / 2);

applied(name, x) = {
  if(name == "sqrt", sqrt(x), name == "exp", exp(x), name == "ln", log(x), name == "abs", abs(x),
    x = snapped(x);
    my(whole = if(type(x) == "t_REAL", floor(bitprecision(x, max(bitprecision(x), exponent(x) + 64))), floor(x)));
    if(name == "floor", whole, name == "frac", x - whole, name == "ceil", whole + (x != whole),
       name == "round", whole + (x - whole >= 1/2), name == "prime", prime(x), name == "fib", fibonacci(x),
       name == "!", x!, name == "#", vecprod(primes([2, x])), prod(k = 0, (x - 1) \ 2, x - 2 * k)));
}

\\ Computes the terms with `digits` digits, tests them if `tests`, and gives a sum of their residues.
terms(digits, tests) = {
  localprec(digits);
  DIGITS = digits;
  my(c = start(), x = c, at = 0, term, marks = Vec(PATTERN), total = 0);
  for(i = 1, #marks,
    my(n = FIRST + i - 1);
    if(KIND == "recurrence",
      while(at < n, x = formula(x, at); at++; if(sizebyte(x) > 4 * digits, x *= 1.)),
      x = formula(c, n));
    term = applied(ROUNDING, if(KIND == "sequence", abs(x), x)) + ADD;
    total = (3 * total + term) % (2^127 - 1);
    if(tests && (term > 1 && ispseudoprime(term)) != (marks[i] == "p"), error("term ", n, " is not as claimed")));
  if(tests && #LAST_DIGITS && abs(term) % 10^#LAST_DIGITS != eval(LAST_DIGITS), error("the last term differs"));
  total;
}

\\ The precision is doubled until that changes no term.
check() = {
  my(digits = 2 * (LONGEST + #CONSTANT) + 100, attempt = digits -> iferr(terms(digits, 0), problem, -digits));
  my(before = attempt(digits), after);
  for(doubling = 1, 8, after = attempt(2 * digits); if(after == before, break); before = after; digits *= 2);
  terms(digits, 1);
  print("OK: ", #PATTERN, " terms, of which ", #select(mark -> mark == "p", Vec(PATTERN)), " pass Baillie-PSW");
}

iferr(check(), problem, print("FAILED: ", problem); quit(1));
quit(0);
