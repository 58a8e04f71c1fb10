//! The table of terms. Rows come in chunks that render again only when they change.

use primeloom_protocol::{digit_count, shorten};
use primeloom_texts::say;
use web_sys::Element;
use yew::prelude::*;

use super::Same;
use super::film::Row;
use super::share::CopyButton;
use crate::words::{Words, use_words};

const CHUNK: usize = 25;
const SHORT: usize = 25;

/// Only `is-prime` can have more; its exports have them all.
const MOST_ROWS: usize = 20_000;

#[derive(PartialEq, Properties)]
pub struct Props {
    #[prop_or_default]
    pub title: &'static str,
    pub rows: Vec<Same<Row>>,
    /// The position of the first row.
    #[prop_or_default]
    pub from: usize,
    pub selected: Option<usize>,
    pub on_select: Stable<Option<usize>>,
}

/// A callback that does the same on every render, and so need not cause another.
#[derive(Clone)]
pub struct Stable<T>(pub Callback<T>);

impl<T> PartialEq for Stable<T> {
    fn eq(&self, _: &Self) -> bool {
        true
    }
}

fn row(
    row: &Same<Row>,
    place: usize,
    is_open: bool,
    on_select: &Callback<Option<usize>>,
    words: &Words,
) -> Html {
    let (term, status, shared) = (&row.term, row.term.status.name(), row.clone());
    html! {
        <div role="row" class={classes!("term", status, format!("thread-{}", place % 6))} data-testid="term" data-n={term.n.to_string()} data-status={status} data-value={term.value.clone()}>
            <span role="cell" class="index">{ term.n }</span>
            <span role="cell" class="value">
                <button aria-expanded={is_open.to_string()} onclick={on_select.reform(move |_| (!is_open).then_some(place))}>{ shorten(&term.value, SHORT) }</button>
            </span>
            <span role="cell" class="length" data-unit={say!(words, "terms-unit", count = digit_count(&term.value))}>{ words.count(digit_count(&term.value) as u64) }</span>
            <span role="cell" class="status">{ words.get(&format!("status-{status}")) }</span>
            if is_open {
                <div role="cell" class="whole">
                    if term.value.len() > SHORT { <p class="digits">{ &term.value }</p> }
                    <CopyButton label={words.get("copy-term")} text={move |()| shared.term.value.clone()} />
                </div>
            }
        </div>
    }
}

#[component]
fn Chunk(Props { rows, from, selected, on_select, .. }: &Props) -> Html {
    let words = use_words();
    html! { <div role="rowgroup" class="chunk">{ for rows.iter().zip(*from..).map(|(one, place)| row(one, place, *selected == Some(place), &on_select.0, &words)) }</div> }
}

#[component]
pub fn Terms(Props { title, rows, selected, on_select, .. }: &Props) -> Html {
    let (words, scroller, follows) = (use_words(), use_node_ref(), use_mut_ref(|| true));
    {
        let (scroller, follows) = (scroller.clone(), follows.clone());
        // While the reader stays at the end, the newest term stays in view.
        use_effect_with(rows.len(), move |_| {
            if let Some(list) = scroller.cast::<Element>().filter(|_| *follows.borrow()) {
                list.set_scroll_top(list.scroll_height());
            }
        });
    }
    let onscroll = move |event: Event| {
        let list: Element = event.target_unchecked_into();
        follows.replace(list.scroll_top() + list.client_height() + 80 >= list.scroll_height());
    };
    html! {
        <section class="card terms">
            <h2>{ words.get(title) }</h2>
            <div class="scroller" ref={scroller} {onscroll} tabindex="0" role="group" aria-label={words.get(title)}>
                <div role="table" aria-label={words.get(title)}>
                    <div role="row" class="term heading">
                        <span role="columnheader" class="index"><var>{ "n" }</var></span>
                        for column in ["value", "length", "status"] { <span role="columnheader" class={column}>{ words.get(&format!("terms-{column}")) }</span> }
                    </div>
                    for (index, rows) in rows[..rows.len().min(MOST_ROWS)].chunks(CHUNK).enumerate() {
                        <Chunk rows={rows.to_vec()} from={index * CHUNK} selected={selected.filter(|place| place / CHUNK == index)} on_select={on_select.clone()} />
                    }
                </div>
            </div>
            if rows.len() > MOST_ROWS { <p class="caption">{ say!(words, "terms-hidden", count = rows.len() - MOST_ROWS) }</p> }
        </section>
    }
}
