//! One run: the engine on its threads, and on this one the terminal and the checkpoint.

use std::sync::atomic::AtomicBool;
use std::sync::atomic::Ordering::Relaxed;
use std::sync::mpsc::{RecvTimeoutError, Sender, channel};
use std::time::{Duration, Instant};

use primeloom_engine::Observer;
use primeloom_protocol::{Event, Outcome};
use primeloom_texts::Texts;

use crate::Failure;
use crate::arguments::Job;
use crate::checkpoint::Checkpoint;
use crate::report::Report;

static INTERRUPTED: AtomicBool = AtomicBool::new(false);

/// What a shell reports for a program that Ctrl-C has killed.
const KILLED: i32 = 130;

struct Channel(Sender<Event>, Instant);

impl Observer for Channel {
    fn report(&self, event: Event) {
        // The receiver goes only when the program is about to end.
        let _ = self.0.send(event);
    }

    fn seconds(&self) -> f64 {
        self.1.elapsed().as_secs_f64()
    }

    fn interrupted(&self) -> bool {
        INTERRUPTED.load(Relaxed)
    }
}

pub fn run(Job { order, output, checkpoint, entry }: Job, texts: &Texts) -> Result<(), Failure> {
    let request = order.request.clone();
    let pool = rayon::ThreadPoolBuilder::new()
        .num_threads(request.threads()?.unwrap_or(0))
        .build()
        .map_err(std::io::Error::other)?;
    // The first signal asks for the best so far; a second does not wait for it.
    let on_signal = || {
        if INTERRUPTED.swap(true, Relaxed) {
            std::process::exit(KILLED);
        }
    };
    ctrlc::set_handler(on_signal).map_err(std::io::Error::other)?;
    let (sender, events) = channel();
    pool.spawn(move || primeloom_engine::run(&order, &Channel(sender, Instant::now())));

    let (mut outcome, mut checkpoint) = (Outcome::default(), checkpoint.map(Checkpoint::new));
    let mut report = Report::new(&request, output, entry, texts);
    loop {
        let event = match events.recv_timeout(Duration::from_millis(200)) {
            Ok(Event::Failed(problem)) => return Err(problem.into()),
            Ok(event) => Some(event),
            Err(RecvTimeoutError::Timeout) => None,
            Err(RecvTimeoutError::Disconnected) => unreachable!("a run ends with End or Failed"),
        };
        let ending = if let Some(Event::End(ending)) = &event { Some(ending) } else { None };
        if let Some(checkpoint) = &mut checkpoint {
            // The file keeps the search even when it has ended, so that a higher `terms` can go on.
            outcome.stop = ending.map_or(outcome.stop, |ending| ending.stop);
            checkpoint.is_stale |= ending.is_some() && outcome.search.is_some();
            checkpoint.save(&outcome, ending.is_some()).inspect(|problem| report.warn(problem));
            checkpoint.is_stale |= matches!(event, Some(Event::Checkpoint(_)));
        }
        let Some(event) = &event else { continue };
        report.event(event, &outcome)?;
        outcome.apply(&request, event);
        if ending.is_some() {
            return report.finish(&outcome);
        }
    }
}
