//! A Web Worker that takes text and gives text. Dropping it ends all of its threads.

use std::rc::Rc;

use gloo::events::EventListener;
use gloo::timers::callback::Timeout;
use gloo::utils::{document_element, window};
use js_sys::Reflect;
use wasm_bindgen::{JsCast, JsValue};
use web_sys::{MessageEvent, WorkerOptions, WorkerType};

pub const MOST_THREADS: usize = 32;

/// The time that a worker gets to hear that it should stop.
const PARTING_MS: u32 = 100;

pub fn all_threads() -> usize {
    (window().navigator().hardware_concurrency() as usize).clamp(1, MOST_THREADS)
}

/// The engine that `www/boot.js` has started, for the first who asks.
fn first_worker() -> Option<web_sys::Worker> {
    let key = "firstWorker".into();
    let worker = Reflect::get(&window(), &key).ok()?.dyn_into().ok()?;
    Reflect::delete_property(&window(), &key).ok().map(|_| worker)
}

pub struct Worker {
    inner: web_sys::Worker,
    _listeners: [EventListener; 2],
}

impl Worker {
    /// `name` is `engine` or `prover`. `hear` gets `None` on a failure.
    pub fn new(name: &str, threads: usize, hear: Rc<dyn Fn(Option<String>)>) -> Option<Self> {
        let inner = (name == "engine").then(first_worker).flatten().or_else(|| {
            let options = WorkerOptions::new();
            options.set_type(WorkerType::Module);
            options.set_name(name);
            web_sys::Worker::new_with_options(&document_element().get_attribute("data-start")?, &options).ok()
        })?;
        inner.post_message(&threads.into()).ok()?;
        let listeners = ["message", "error"].map(|kind| {
            let hear = hear.clone();
            EventListener::new(&inner, kind, move |event| {
                hear(event.dyn_ref::<MessageEvent>().and_then(|message| message.data().as_string()))
            })
        });
        Some(Self { inner, _listeners: listeners })
    }

    /// Whether it went.
    pub fn post(&self, order: &str) -> bool {
        self.inner.post_message(&order.into()).is_ok()
    }
}

impl Drop for Worker {
    fn drop(&mut self) {
        // Threads that are asked to stop do so much sooner than the browser would end them.
        drop(self.inner.post_message(&JsValue::NULL));
        let inner = self.inner.clone();
        Timeout::new(PARTING_MS, move || inner.terminate()).forget();
    }
}
