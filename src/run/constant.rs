//! The constant, its digits coloured by the term that fixed them.

use std::ops::Range;

use gloo::utils::window;
use primeloom_protocol::{FormulaSpec, shorten};
use primeloom_texts::say;
use web_sys::{Element, HtmlElement};
use yew::prelude::*;

use super::Same;
use super::film::Row;
use super::share::CopyButton;
use super::tamper::Tamper;
use super::terms::Stable;
use crate::browser;
use crate::words::use_words;

/// The rest of a longer constant is in its copy and its exports.
const MOST_CHARACTERS: usize = 12_000;

#[derive(PartialEq, Properties)]
pub struct Props {
    pub constant: Same<str>,
    pub rows: Vec<Same<Row>>,
    pub selected: Option<usize>,
    pub on_select: Stable<Option<usize>>,
    /// Given once the run has ended, when a digit may be changed.
    pub formula: Option<FormulaSpec>,
}

/// The characters that each row adds to those locked before it.
fn ranges(rows: &[Same<Row>], length: usize) -> Vec<Range<usize>> {
    let mut end = 0;
    let range = |lock: usize| {
        let start = end;
        end = lock.clamp(start, length);
        start..end
    };
    rows.iter().map_while(|row| row.lock).map(range).collect()
}

#[component]
pub fn Constant(Props { constant, rows, selected, on_select, formula }: &Props) -> Html {
    let (words, scroller, clicked) = (use_words(), use_node_ref(), use_state(|| None));
    let shown = &constant[..constant.len().min(MOST_CHARACTERS)];
    let point = constant.find('.').filter(|_| !constant.contains('e'));
    let ranges = ranges(if point.is_some() { rows } else { &[] }, shown.len());
    let locked = ranges.last().map_or(0, |range| range.end);
    {
        let scroller = scroller.clone();
        use_effect_with((*selected, locked), move |(selected, _)| {
            let target =
                browser::element(if selected.is_some() { ".constant .lit" } else { ".constant .loose" });
            scroller.cast::<HtmlElement>().zip(target).inspect(|(scroller, target)| {
                scroller.set_scroll_top(target.offset_top() - scroller.client_height() * 3 / 5)
            });
        });
    }
    let onclick = {
        let (on_select, clicked) = (on_select.clone(), clicked.setter());
        move |event: MouseEvent| {
            let span: Element = event.target_unchecked_into();
            let number = |name| span.get_attribute(name)?.parse::<usize>().ok();
            let caret = window()
                .get_selection()
                .ok()
                .flatten()
                .filter(|selection| selection.is_collapsed())
                .map(|selection| selection.anchor_offset() as usize);
            if let Some((from, caret)) = number("data-from").zip(caret) {
                on_select.0.emit(number("data-place"));
                clicked.set(
                    point
                        .and_then(|point| (from + caret.max(1) - 1).checked_sub(point))
                        .filter(|&place| place > 0),
                );
            }
        }
    };
    let decimals = |end: usize| end.saturating_sub(point.unwrap_or(0) + 1);
    let caption = match selected.and_then(|place| Some((&rows.get(place)?.term, ranges.get(place)?))) {
        Some((term, range)) if range.is_empty() => say!(words, "constant-fixes-none", n = term.n.to_string()),
        Some((term, range)) => say!(
            words,
            "constant-fixes",
            n = term.n.to_string(),
            count = range.len() - usize::from(point.is_some_and(|point| range.contains(&point))),
            decimals = decimals(range.end)
        ),
        None if ranges.is_empty() => String::new(),
        None => say!(words, "constant-locked", decimals = decimals(locked)),
    };
    let whole = constant.clone();
    html! {
        <section class="card constant">
            <div class="toolbar">
                <h2>{ words.get("constant-title") }</h2>
                if constant.len() > 200 { <span class="digits soft">{ format!("{}…", &constant[..14]) }</span> }
                <CopyButton label={words.get("copy-constant")} text={move |()| whole.to_string()} />
            </div>
            <div class="scroller digits" ref={scroller} tabindex="0" role="group" aria-label={format!("c = {}", shorten(constant, 25))}>
                <math><mi>{ "c" }</mi></math>{ " = " }
                <span data-testid="constant" data-value={constant.0.clone()} {onclick}>
                    for (place, range) in ranges.iter().enumerate().filter(|(_, range)| !range.is_empty()) {
                        <span class={classes!(format!("thread-{}", place % 6), (*selected == Some(place)).then_some("lit"))} data-place={place.to_string()} data-from={range.start.to_string()}>{ &shown[range.clone()] }</span>
                    }
                    <span class={classes!((!ranges.is_empty()).then_some("loose"))} data-from={locked.to_string()}>{ &shown[locked..] }{ (shown.len() < constant.len()).then_some("…") }</span>
                </span>
            </div>
            <p class="caption" data-testid="locked">{ caption }</p>
            if let Some((formula, point)) = formula.clone().zip(point) {
                <Tamper {formula} constant={constant.clone()} {point} rows={rows.clone()} clicked={*clicked} />
            }
        </section>
    }
}
