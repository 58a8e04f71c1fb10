//! The engine in a Web Worker: an order comes in as JSON, and lists of events go out as JSON.
//!
//! The page ends a run by terminating the worker; every event leaves it with a whole result. Chromium
//! gives a busy worker two seconds' grace, and then its threads two more. So with a pool the worker's
//! own thread keeps returning to its event loop, where it can also hear that the threads should stop.
#![cfg(target_arch = "wasm32")]

use std::cell::{OnceCell, RefCell};
use std::sync::Mutex;
use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::mpsc::{Receiver, Sender, channel};

use dashu_int::UBig;
use js_sys::Function;
use primeloom_engine::Observer;
use primeloom_kernel::{self as kernel, Lucas, Never, Power};
use primeloom_protocol::{Event, Order};
use wasm_bindgen::prelude::*;
pub use wasm_bindgen_rayon::init_thread_pool;

thread_local! {
    /// Only the worker's own thread can talk to the page.
    static POST: OnceCell<Function> = const { OnceCell::new() };
    static INBOX: RefCell<Option<Receiver<Option<Event>>>> = const { RefCell::new(None) };
}

static IS_STOPPED: AtomicBool = AtomicBool::new(false);

/// The current run's line to the worker's own thread.
static ALARM: Mutex<Option<Sender<Option<Event>>>> = Mutex::new(None);

#[wasm_bindgen]
extern "C" {
    #[wasm_bindgen(js_name = addEventListener)]
    fn listen(kind: &str, listener: &JsValue);

    #[wasm_bindgen(js_namespace = performance)]
    fn now() -> f64;

    /// Each thread's clock counts from its own start.
    #[wasm_bindgen(thread_local_v2, js_namespace = performance, js_name = timeOrigin)]
    static TIME_ORIGIN: f64;
}

/// A thread that panics or runs out of memory just stops, and the others would wait for it for ever.
/// All that shows is a rejected promise in its own worker, so each of the pool's listens for that.
#[wasm_bindgen(js_name = watchThreads)]
pub fn watch_threads() {
    let alarm = || drop(ALARM.lock().map(|alarm| alarm.as_ref().map(|alarm| alarm.send(None))));
    rayon::broadcast(|_| listen("unhandledrejection", &Closure::<dyn Fn()>::new(alarm).into_js_value()));
}

fn post(events: &[Event]) {
    let text = serde_json::to_string(events).expect("events have only text keys");
    POST.with(|post| post.get().map(|post| post.call1(&JsValue::NULL, &text.into())));
}

/// Hands events to the worker's own thread, or posts them where it is that thread. `None` tells of a
/// thread that has died.
struct Page(Option<Sender<Option<Event>>>);

impl Observer for Page {
    fn report(&self, event: Event) {
        match &self.0 {
            Some(sender) => drop(sender.send(Some(event))),
            None => post(&[event]),
        }
    }

    fn seconds(&self) -> f64 {
        (TIME_ORIGIN.with(|origin| *origin) + now()) / 1000.0
    }

    fn interrupted(&self) -> bool {
        IS_STOPPED.load(Ordering::Relaxed)
    }
}

/// Carries out an order, or starts it on the thread pool if there is one; [`relay`] then follows it.
#[wasm_bindgen]
pub fn run(order: &str, has_pool: bool, post_to_page: Function) -> Result<(), JsError> {
    let order: Order = serde_json::from_str(order)?;
    POST.with(|post| drop(post.set(post_to_page)));
    if !has_pool {
        primeloom_engine::run(&order, &Page(None));
        return Ok(());
    }
    let (sender, receiver) = channel();
    ALARM.lock().expect("no thread panics with the lock").replace(sender.clone());
    rayon::spawn(move || primeloom_engine::run(&order, &Page(Some(sender))));
    INBOX.set(Some(receiver));
    Ok(())
}

/// Posts the events that the pool has sent, and tells whether more will come.
#[wasm_bindgen]
pub fn relay() -> Result<bool, JsError> {
    let events: Vec<Event> = INBOX
        .with_borrow(|inbox| inbox.iter().flat_map(Receiver::try_iter).take(100).collect::<Option<_>>())
        .ok_or_else(|| JsError::new("a thread of the engine has died"))?;
    if !events.is_empty() {
        post(&events);
    }
    Ok(!matches!(events.last(), Some(Event::End(_) | Event::Failed(_))))
}

/// Halts the pool's run, and any later one.
#[wasm_bindgen]
pub fn stop() {
    IS_STOPPED.store(true, Ordering::Relaxed);
}

/// The kernel alone, for the benchmark and the tests: residues for pairs of a modulus and an exponent
/// or the index of the Lucas sequence 2, 3, 7, 18, …, all in hexadecimal.
#[wasm_bindgen]
pub fn residues(moduli: Vec<String>, exponents: Vec<String>, lucas: bool) -> Result<Vec<String>, JsError> {
    let pair = |(modulus, exponent): (&String, &String)| {
        Ok((UBig::from_str_radix(modulus, 16)?, UBig::from_str_radix(exponent, 16)?))
    };
    let pairs: Vec<_> = moduli.iter().zip(&exponents).map(pair).collect::<Result<_, JsError>>()?;
    let residues: Vec<UBig> = if lucas {
        let jobs: Vec<_> = pairs
            .iter()
            .map(|(modulus, index)| Lucas { modulus, p: 3u8.into(), index: index.clone() })
            .collect();
        kernel::lucas_pairs(&jobs, &Never).into_iter().flatten().map(|[term, _]| term).collect()
    } else {
        let jobs: Vec<_> =
            pairs.iter().map(|(modulus, exponent)| Power { modulus, exponent: exponent.clone() }).collect();
        kernel::powers_of_two(&jobs, &Never).unwrap_or_default()
    };
    Ok(residues.iter().map(|residue| format!("{residue:x}")).collect())
}

/// See [`kernel::thresholds`].
#[wasm_bindgen]
pub fn thresholds(limit: usize) -> Vec<usize> {
    kernel::thresholds(limit)
}
