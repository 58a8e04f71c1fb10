//! A forecast of a search, from the density of primes and one timing of this device.
//!
//! A window of w integers near x holds about m = w / ln x primes, so the tree is a branching process.
//! A chain goes on to the target with probability s, where s = 1 − exp(−m′·s′) in terms of the next
//! level, and a search finds about 1/s primes on that level before one does. Doubles are fine here:
//! nothing in this file decides a term.

use std::f64::consts::LN_2;
use std::sync::Arc;

use dashu_int::UBig;
use dashu_int::ops::BitTest;
use dashu_ratio::Relaxed;
use primeloom_protocol::{Ending, Estimate, Event, Stop, Verb};

use crate::chain::node::Node;
use crate::formula::family::Shape;
use crate::formula::rounding::{Formula, Point, Side};
use crate::interrupt::{Fault, Halt, Interrupt};
use crate::limits::{MAX_DEGREE, MAX_TERM_BITS, MAX_TERMS};
use crate::prime::{primes_in, sieve_depth, stretch};
use crate::read::Fields;
use crate::real::{Precision, Real, Round};
use crate::report::monitor::Monitor;
use crate::search::read_start;
use crate::verbs::eval::natural;
use primeloom_kernel::{Power, batch_size, powers_of_two};

/// Slopes are differences over a relative step of 2^−STEP_BITS, at twice that precision.
const STEP_BITS: usize = 96;

/// A level whose expected number of chains is below e^−this is as good as empty.
const EXTINCT: f64 = 12.0;

/// Mertens' e^γ: sieving to B leaves one integer in e^γ·ln B.
const MERTENS: f64 = 1.781;

/// The time of a base-2 test on this device, with all threads at work.
struct Speed {
    seconds: f64,
}

impl Speed {
    const BITS: usize = 3000;

    fn measure(monitor: &Monitor) -> Result<Self, Halt> {
        let modulus = UBig::from(3u8).pow(Self::BITS * 1000 / 1585) + UBig::from(2u8);
        let jobs: Vec<_> = (0..batch_size(Self::BITS))
            .map(|_| Power { modulus: &modulus, exponent: &modulus - UBig::ONE })
            .collect();
        // A browser needs the first rounds to optimise the code.
        (0..4).try_for_each(|_| powers_of_two(&jobs, monitor).map(drop))?;
        // Its clock may be too coarse to see one round, or even all of them.
        let (began, mut rounds) = (monitor.elapsed(), 0);
        while rounds < 4 || rounds < 32 && monitor.elapsed() - began < 0.04 {
            powers_of_two(&jobs, monitor)?;
            rounds += 1;
        }
        let seconds = (monitor.elapsed() - began).max(0.01);
        Ok(Self { seconds: seconds / (rounds * jobs.len() * rayon::current_num_threads()) as f64 })
    }

    /// The time to find one prime: the tests, a third as much for the sieve and the Lucas test, and a
    /// floor for the window's arithmetic.
    fn per_prime(&self, bits: f64) -> f64 {
        let tests = bits * LN_2 / (MERTENS * f64::from(sieve_depth(bits as usize, 1.0)).ln());
        self.seconds * (4.0 / 3.0 * tests * (bits / Self::BITS as f64).powf(2.1) + 0.03)
    }
}

struct Level {
    /// The primes that a window holds.
    primes: f64,
    seconds_per_prime: f64,
}

struct Forecast {
    levels: Vec<Level>,
    /// How many chains of lengths 1, 2, … there really are, as far as they were counted.
    counted: Vec<f64>,
}

/// The first levels of a narrow start are a lottery that density cannot call, and cheap to count.
fn count_first_levels(
    formula: &Formula,
    root: &Arc<Node>,
    interrupt: &dyn Interrupt,
) -> Result<Vec<f64>, Halt> {
    const ENOUGH_CHAINS: usize = 200;
    const WIDEST: usize = 1 << 14;
    let (mut nodes, mut counted) = (vec![root.clone()], Vec::new());
    while (1..ENOUGH_CHAINS).contains(&nodes.len()) && counted.len() < 40 {
        let mut children = Vec::new();
        for node in &nodes {
            let window = match node.window(formula, interrupt) {
                Err(Halt::Limit) => return Ok(counted),
                window => window?,
            };
            let from = node.least_next(&window);
            let length = stretch(&from, window.high.as_ref().map(natural).as_ref(), WIDEST);
            // The cost of a window grows with the square of its terms' size.
            if length == WIDEST || length * from.bit_len().pow(2) > WIDEST << 14 {
                return Ok(counted);
            }
            children.extend(
                primes_in(&from, length, interrupt)?
                    .into_iter()
                    .map(|prime| node.child(formula, &window, prime)),
            );
        }
        counted.push(children.len() as f64);
        nodes = children;
    }
    Ok(counted)
}

impl Forecast {
    /// The levels for the constants of `root`, up to `most`, the size limit or extinction.
    fn new(
        formula: &Formula,
        root: &Arc<Node>,
        most: usize,
        speed: &Speed,
        interrupt: &dyn Interrupt,
    ) -> Result<Self, Halt> {
        let (precision, down) = (Precision::new(2 * STEP_BITS, interrupt), Round::down(2 * STEP_BITS));
        // A start without end is searched only as far as the forecast for its beginning holds.
        let low = &root.low.value;
        let width = root
            .high
            .as_ref()
            .map_or_else(|| low / Relaxed::from(8u8) + Relaxed::ONE, |high| &high.value - low);
        let middle = low + &width / Relaxed::from(2u8);
        let counted = count_first_levels(formula, root, interrupt)?;
        let step = &middle / Relaxed::from(UBig::ONE << STEP_BITS);
        let log2 = |value: &Relaxed| Real::new(value, precision).bound(down).log2();
        let points = [middle.clone(), middle + &step].map(|value| Point::constant(value, Side::At));

        // Of the slope before: the first window is the image of the whole start.
        let mut before = -log2(&width);
        let (mut levels, mut population) = (Vec::new(), 0.0);
        while levels.len() < most && population > -EXTINCT {
            interrupt.check()?;
            let at = |point| {
                Ok::<_, Halt>(formula.image(point, formula.index(levels.len()), precision)?.bound(down))
            };
            let (x, beyond) = (at(&points[0])?, at(&points[1])?);
            if x.magnitude() > MAX_TERM_BITS as i64 {
                break;
            }
            let (bits, slope) = (x.log2().max(1.0), beyond.sub(&x, down).log2() - log2(&step));
            let primes = (slope - before).min(1000.0).exp2() / (bits * LN_2).max(1.0);
            population = counted.get(levels.len()).map_or(population + primes.ln(), |count| count.ln());
            levels.push(Level { primes, seconds_per_prime: speed.per_prime(bits) });
            before = slope;
        }
        Ok(Self { levels, counted })
    }

    /// The probability that a chain of `length` exists, and the time to find it or see that none does.
    fn reach(&self, length: usize) -> (f64, f64) {
        let levels = &self.levels[..length.min(self.levels.len())];
        let (mut populations, mut chains) = (Vec::new(), 1.0f64);
        for (depth, level) in levels.iter().enumerate() {
            chains = self.counted.get(depth).copied().unwrap_or((chains * level.primes).min(f64::MAX));
            populations.push(chains);
        }
        let (mut survival, mut seconds) = (f64::from(length <= self.levels.len()), 0.0);
        for (depth, (level, chains)) in levels.iter().zip(populations).enumerate().rev() {
            seconds += survival.recip().min(chains) * level.seconds_per_prime;
            if depth < self.counted.len() {
                return (1.0 - (1.0 - survival).powf(chains), seconds);
            }
            survival = -(-level.primes * survival).exp_m1();
        }
        (survival, seconds)
    }

    /// The greatest length that is more likely than not to be found in `seconds`.
    fn within(&self, seconds: f64) -> usize {
        let lengths: Vec<usize> = (1..=self.levels.len()).collect();
        lengths.partition_point(
            |&length| matches!(self.reach(length), (chance, time) if chance >= 0.5 && time <= seconds),
        )
    }
}

/// The start, or for a monomial the degree, that reaches `terms` soonest, and its time.
fn suggest(
    formula: &Formula,
    root: &Arc<Node>,
    terms: usize,
    speed: &Speed,
    interrupt: &dyn Interrupt,
) -> Result<Option<(&'static str, String, f64)>, Fault> {
    let round_numbers = (0..6)
        .flat_map(|power| [10u64, 12, 15, 20, 30, 50, 70].map(|lead| lead * 10u64.pow(power) / 10))
        .filter(|&value| value > 1);
    let key = if formula.spec.degree.is_some() { "degree" } else { "start" };
    let mut values: Vec<String> =
        round_numbers.filter(|&value| value <= MAX_DEGREE).map(|value| value.to_string()).collect();
    values.dedup();
    if key == "start" {
        values.extend(
            [
                6, 7, 8, 10, 12, 16, 20, 25, 32, 40, 50, 64, 100, 150, 200, 300, 400, 500, 700, 1000, 2000,
                5000,
            ]
            .map(|power| format!("10^{power}")),
        );
    }
    let mut best: Option<(&str, String, f64)> = None;
    for value in values {
        let fields = Fields::new(&formula.spec.request(Verb::Estimate).with(key, &value))?;
        let other = Formula::read(&fields)?;
        let start = read_start(&fields, &other)?;
        let (chance, seconds) =
            Forecast::new(&other, start.as_ref().unwrap_or(root), terms, speed, interrupt)?.reach(terms);
        match &best {
            Some((_, _, least)) if seconds > 2.0 * least => break,
            Some((_, _, least)) if seconds >= *least => {}
            _ if chance >= 0.9 && seconds < 1e10 => best = Some((key, value, seconds)),
            _ => {}
        }
    }
    Ok(best)
}

pub fn run(fields: &Fields, monitor: &Monitor) -> Result<Ending, Fault> {
    let formula = Formula::read(fields)?;
    formula.check_searchable()?;
    let root = read_start(fields, &formula)?.unwrap_or_else(|| Node::whole_domain(&formula));
    let wanted = fields.count("terms")?;
    monitor.report(Event::Formula(formula.spec.clone()));

    let speed = Speed::measure(monitor)?;
    let forecast = if formula.family.shape() == Shape::Piecewise {
        // By Bertrand's postulate no window is empty, and the terms stay small.
        Forecast {
            levels: (0..MAX_TERMS)
                .map(|_| Level { primes: f64::MAX, seconds_per_prime: speed.per_prime(64.0) })
                .collect(),
            counted: Vec::new(),
        }
    } else {
        Forecast::new(&formula, &root, MAX_TERMS, &speed, monitor)?
    };
    let within = [60.0, 3600.0, 86_400.0].map(|seconds| forecast.within(seconds));
    let longest = Some(forecast.within(f64::INFINITY))
        .filter(|&longest| longest < forecast.levels.len() && root.high.is_some());
    let terms = wanted.unwrap_or(within[0]).max(1);
    let (chance, seconds) = forecast.reach(terms);
    let suggestion = match wanted.filter(|_| formula.family.shape() != Shape::Piecewise) {
        Some(terms) => suggest(&formula, &root, terms, &speed, monitor)?
            .filter(|&(_, _, sooner)| chance < 0.9 || seconds > 5.0 && sooner < seconds / 2.0),
        None => None,
    };
    let seconds = Some(seconds).filter(|seconds| seconds.is_finite() && terms <= forecast.levels.len());
    monitor.report(Event::Estimate(Estimate {
        longest,
        within,
        terms,
        chance,
        seconds,
        suggestion: suggestion.map(|(key, value, _)| (key.into(), value)),
    }));
    Ok(Stop::Terms.into())
}
