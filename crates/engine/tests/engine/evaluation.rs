//! What may be shown, and what may not.

use primeloom_protocol::{Status, Stop};

use crate::{all, events, problem, result, values};

#[test]
fn ties_are_decided_exactly() {
    for (query, expected) in [
        ("power&exponent=5/4&constant=16&rounding=floor&terms=1", "32"),
        ("power&exponent=5/4&constant=16&rounding=ceiling&terms=1", "32"),
        ("power&exponent=3/2&constant=256&rounding=floor&terms=3", "4096 262144 134217728"),
        ("power&exponent=3&constant=2&rounding=floor&terms=3", "8 512 134217728"),
        ("power&exponent=1.0001&constant=1&rounding=ceiling&first=500&terms=1", "1"),
        ("geometric&constant=2.5&exact=true&terms=2", "3 6"),
        ("geometric&constant=5/2&terms=1", "3"),
        ("digits&base=3&constant=1/9&rounding=floor&terms=4", "0 1 3 9"),
        ("digits&base=10&constant=7.33&rounding=floor", "73 733"),
        ("monomial&degree=2&constant=1/18&first=3&terms=1", "1"),
        ("self-power&constant=1/27&rounding=ceiling&first=3&terms=1", "1"),
        ("sylvester&constant=2&rounding=ceiling&terms=4", "3 7 43 1807"),
        ("tower&constant=0&rounding=floor&terms=5", "1 2 4 16 65536"),
        ("double-exponential&constant=2&rounding=floor&add=1&terms=5", "5 17 257 65537 4294967297"),
        ("buenos-aires&constant=10/3&rounding=floor&first=0&terms=3", "3 4 4"),
        // The upper end, 3, is not among the constants; the lower end is, and under a ceiling it differs.
        ("geometric&constant=2.9&rounding=floor", "2 8"),
        ("geometric&constant=2.0&rounding=ceiling", ""),
    ] {
        assert_eq!(values(&result(&format!("eval?keep-going=true&family={query}"))), expected, "{query}");
    }
}

#[test]
fn a_near_tie_takes_as_many_digits_as_it_needs() {
    let near = |tail: &str| {
        values(&result(&format!(
            "eval?family=power&exponent=5/4&rounding=floor&terms=1&exact=true&constant={tail}"
        )))
    };
    assert_eq!(
        (near(&format!("15.{}", "9".repeat(3000))), near(&format!("16.{}1", "0".repeat(3000)))),
        ("31".into(), "32".into())
    );
}

#[test]
fn the_digits_said_to_be_needed_are_about_right() {
    let whole = result("power-5-4?terms=1").constant.unwrap();
    let with =
        |length: usize| result(&format!("eval?family=power&exponent=5/4&constant={}", &whole[..length]));
    for length in [8, 40, 200] {
        let short = with(length);
        let needed = short.digits_needed.unwrap() as usize;
        assert_eq!(short.stop, Stop::Digits);
        assert!(with(length + needed + 1).terms.len() > short.terms.len(), "{length}");
        assert_eq!(with(length + needed.saturating_sub(3)).terms.len(), short.terms.len(), "{length}");
    }
}

#[test]
fn buenos_aires_shows_nothing_beyond_a_floor_that_is_not_fixed() {
    // x_2 runs from 4.2 to 4.8, but x_3 from 4.8 to 7.2.
    let outcome = result("eval?family=buenos-aires&constant=2.7&first=5&keep-going=true");
    assert_eq!((outcome.terms.len(), outcome.stop), (0, Stop::Digits));
}

#[test]
fn a_term_over_the_limit_is_not_computed() {
    for query in [
        "tower&constant=2&first=5",
        "monomial&degree=330000&constant=1&first=3",
        "power&exponent=10^200&constant=1.5",
        "sylvester&constant=2&first=20000",
    ] {
        let outcome = result(&format!("eval?family={query}"));
        assert_eq!((outcome.terms.len(), outcome.stop), (0, Stop::Limit), "{query}");
    }
    let edge = result("eval?family=digits&base=10&constant=10^99998&keep-going=true");
    assert_eq!((edge.terms.len(), edge.terms[0].value.len(), edge.stop), (1, 100_000, Stop::Limit));
}

#[test]
fn is_prime_numbers_its_terms_and_says_what_is_proved() {
    let outcome = result("is-prime?numbers=-7, 1, 2, 1194649, 2^64-59, 2^64+13, 5#+1");
    let (composite, prime) = (Status::Composite, Status::Prime);
    assert_eq!(
        outcome.terms.iter().map(|term| term.status).collect::<Vec<_>>(),
        [composite, composite, prime, composite, prime, Status::ProbablePrime, prime]
    );
    assert_eq!((outcome.terms[0].n, &*outcome.terms[0].value, outcome.stop), (1, "-7", Stop::Terms));
}

#[test]
fn a_polynomial_value_that_is_no_integer_is_reported() {
    let problem = problem("eval?family=polynomial&coefficients=1/2,2&first=0");
    assert_eq!(
        (&*problem.cause, &*problem.details["n"], &*problem.details["value"]),
        ("fraction-value", "1", "5/2")
    );
}

#[test]
fn a_digit_list_is_placed_aloud_or_refused() {
    let link = |digits: &str| {
        format!(
            "eval?family=power&exponent=5/4&constant={}",
            digits.chars().map(String::from).collect::<Vec<_>>().join(", ")
        )
    };
    assert_eq!(result(&link("4380468771580293481")).constant.unwrap(), "43.80468771580293481");
    assert_eq!(all!(Notice in events(&link("4380468771580293481")))[0].cause, "point-placed");
    assert_eq!(problem(&link("90909090")).cause, "needs-offset");
}

#[test]
fn locks_are_the_digits_that_a_chain_has_in_common() {
    // The chains 2, 2 11, 2 11 1361 give [1.259.., 1.442..), [1.3052.., 1.3179..), [1.306377.., 1.306413..).
    let locks: Vec<usize> =
        all!(Update in events("mills")).into_iter().flat_map(|update| update.locks).collect();
    assert_eq!(locks[..3], [2, 3, 5]);
    let scene = all!(Scene in events("mills")).remove(1);
    assert_eq!((&*scene.low, scene.high.as_deref(), scene.primes.unwrap().len()), ("8", Some("26"), 5));
}

#[test]
fn growth_counts_digits() {
    assert_eq!(all!(Growth in events("growth?family=tower&constant=1.92878")), [vec![1, 2, 5, 4932]]);
    assert_eq!(all!(Growth in events("growth?family=geometric&constant=10&terms=3")), [vec![2, 3, 4]]);
}
