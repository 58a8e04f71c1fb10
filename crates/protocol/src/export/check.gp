\\ Checks a Primeloom result from its constant alone. Run: gp -q this-file.gp
\\ Exits with 0 if every term is as claimed, and with 1 if not.
default(parisizemax, 2^31);

CONSTANT = "1.3063778838630806904686144926";
FAMILY = "power";
PARAMETER = "3";
ROUNDING = "floor";
ADD = 0;
FIRST = 1;
\\ One letter a term: p for a prime or probable prime, c for a composite.
PATTERN = "pppp";
\\ How the last term ends (empty: not checked), and the digits of the longest.
LAST_DIGITS = "2521008887";
LONGEST = 10;

PRECISION = 2 * (LONGEST + #CONSTANT + #PARAMETER) + 100;
default(realprecision, PRECISION);

\\ A decimal or a fraction as an exact rational.
exact(text) = {
  my(parts = strsplit(text, "e"), sides = strsplit(parts[1], "."));
  eval(concat(sides)) * 10^(if(#parts > 1, eval(parts[2])) - if(#sides > 1, #sides[2]));
}

advance(x) = {
  if(FAMILY == "power", (x * 1.)^exact(PARAMETER),
     FAMILY == "sylvester", (x * 1.)^2 - x + 1,
     FAMILY == "tower", 2.^x,
     floor(x) * (x - floor(x) + 1));
}

closed(c, n) = {
  if(FAMILY == "geometric", (c * 1.)^n,
     FAMILY == "monomial", c * n^exact(PARAMETER),
     FAMILY == "self-power", c * n^n,
     FAMILY == "digits", c * exact(PARAMETER)^n,
     FAMILY == "double-exponential", 2.^((c * 1.)^n),
     abs(subst(Pol(apply(exact, strsplit(PARAMETER, ","))), 'x, n)));
}

\\ A real within rounding error of a multiple of 1/2 is taken as the tie that it is.
rounded(x) = {
  if(abs(x) > 10^(LONGEST + 20), error("a term is far longer than claimed"));
  my(half = round(2 * x) / 2);
  if(type(x) == "t_REAL" && abs(x - half) < 10.^(LONGEST + 40 - PRECISION), x = half);
  if(ROUNDING == "floor", floor(x), ROUNDING == "ceiling", ceil(x), floor(x + 1/2));
}

check() = {
  my(c = exact(CONSTANT), x = c, at = 0, term, marks = Vec(PATTERN));
  my(recurrence = setsearch(Set(["power", "sylvester", "tower", "buenos-aires"]), FAMILY));
  for(i = 1, #marks,
    my(n = FIRST + i - 1);
    if(recurrence, while(at < n, x = advance(x); at++), x = closed(c, n));
    term = rounded(x) + ADD;
    if((term > 1 && ispseudoprime(term)) != (marks[i] == "p"), error("term ", n, " is not as claimed")));
  if(#LAST_DIGITS && abs(term) % 10^#LAST_DIGITS != eval(LAST_DIGITS), error("the last term differs"));
  print("OK: ", #marks, " terms, of which ", #select(mark -> mark == "p", marks), " pass Baillie-PSW");
}

iferr(check(), problem, print("FAILED: ", problem); quit(1));
quit(0);
