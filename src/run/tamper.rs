//! Change one digit of the constant, and see at which term the primes fail.

use primeloom_protocol::{Event, FormulaSpec, Outcome, Request, Verb, shorten};
use primeloom_texts::say;
use web_sys::HtmlInputElement;
use yew::prelude::*;

use super::Same;
use super::film::Row;
use crate::engine::use_answer;
use crate::route;
use crate::words::{Words, use_words};

#[derive(PartialEq, Properties)]
pub struct Props {
    pub formula: FormulaSpec,
    pub constant: Same<str>,
    /// The position of its decimal point.
    pub point: usize,
    pub rows: Vec<Same<Row>>,
    /// The decimal place that the user last clicked.
    pub clicked: Option<usize>,
}

fn verdict(request: &Request, events: &[Event], rows: &[Same<Row>], words: &Words) -> String {
    let mut outcome = Outcome::default();
    for event in events {
        if let Event::Failed(problem) = event {
            return words.problem(problem);
        }
        outcome.apply(request, event);
    }
    let same = outcome.terms.iter().zip(rows).take_while(|(term, row)| **term == row.term).count();
    match outcome.terms.last() {
        _ if events.is_empty() => words.get("crashed"),
        _ if same == rows.len() => words.get("tamper-harmless"),
        Some(last) if !last.status.is_prime() => {
            say!(words, "tamper-fails", same = same, n = last.n.to_string(), value = shorten(&last.value, 25))
        }
        _ => say!(words, "tamper-survives", same = same),
    }
}

#[component]
pub fn Tamper(&Props { ref formula, ref constant, point, ref rows, clicked }: &Props) -> Html {
    let (words, input) = (use_words(), use_node_ref());
    // The place, and by how much its digit has gone up. A place beyond the constant is kept to be refused.
    let change = use_state(|| None::<(usize, u8)>);
    let places = constant.len() - point - 1;
    let altered = change.filter(|(place, _)| (1..=places).contains(place)).map(|(place, by)| {
        let old = constant.as_bytes()[point + place] - b'0';
        let new = (old + by) % 10;
        let text = format!("{}{new}{}", &constant[..point + place], &constant[point + place + 1..]);
        (
            say!(words, "tamper-changed", place = place, old = old.to_string(), new = new.to_string()),
            formula.request(Verb::Eval).with("constant", text).with("terms", rows.len().max(1)),
        )
    });
    let events = use_answer(altered.as_ref().map(|(_, request)| request.clone()));
    {
        let input = input.clone();
        use_effect_with(clicked, move |clicked| {
            if let Some(input) = input.cast::<HtmlInputElement>() {
                input.set_value(&clicked.unwrap_or(places.div_ceil(2).min(12)).to_string());
            }
        });
    }
    let onsubmit = {
        let (change, input) = (change.clone(), input.clone());
        move |event: SubmitEvent| {
            event.prevent_default();
            let place = input
                .cast::<HtmlInputElement>()
                .and_then(|input| input.value().trim().parse().ok())
                .unwrap_or(0);
            change.set(Some((
                place,
                change.filter(|&(before, _)| before == place).map_or(1, |(_, by)| by % 9 + 1),
            )));
        }
    };
    html! {
        <form class="tamper" {onsubmit}>
            <p class="actions">
                <label for="place">{ words.get("tamper-place") }</label>
                <input id="place" ref={input} inputmode="numeric" size="5" autocomplete="off" />
                <button>{ words.get("tamper") }</button>
            </p>
            if change.is_some() && altered.is_none() { <p class="message" role="alert">{ say!(words, "tamper-range", places = places) }</p> }
            <p aria-live="polite" data-testid="tampered">
                if let Some((changed, request)) = altered {
                    { changed }{ " " }{ events.map_or_else(|| words.get("working"), |events| verdict(&request, &events, rows, &words)) }{ " " }
                    <button type="button" class="quiet" onclick={move |_| route::open(request.clone().into())}>{ words.get("tamper-open") }</button>
                }
            </p>
        </form>
    }
}
