//! For `scripts/bench`: prints the seconds that the prover expects for numbers with these counts of digits.

use std::error::Error;
use std::time::Instant;

fn main() -> Result<(), Box<dyn Error>> {
    let digits: Vec<usize> = std::env::args().skip(1).map(|text| text.parse()).collect::<Result<_, _>>()?;
    let (pool, began) = (rayon::ThreadPoolBuilder::new().num_threads(1).build()?, Instant::now());
    println!("{}", pool.install(|| primeloom_prover::forecast(&digits, &|| began.elapsed().as_secs_f64())));
    Ok(())
}
