//! Primeloom's page. The big numbers are the worker's business; here they are only text.

mod app;
mod browser;
mod copy;
mod dialog;
mod engine;
mod figures;
mod form;
mod math;
mod prover;
mod route;
mod run;
mod same;
mod settings;
mod store;
mod verifier;
mod views;
mod words;
mod worker;

fn main() {
    // A run starts its own, with the threads that it asks for.
    if !matches!(route::Route::current(), route::Route::Run(_)) {
        engine::warm_up();
    }
    let root = gloo::utils::document().get_element_by_id("app").expect("index.html has the element");
    yew::Renderer::<app::App>::with_root(root).render();
}
