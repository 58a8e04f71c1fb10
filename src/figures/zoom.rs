//! The zoom: each window on a number line, its chosen prime opening into the next.

use primeloom_protocol::{Mark, Scene};
use primeloom_texts::say;
use yew::prelude::*;

use super::{DownloadSvg, at, label, line, points, use_width};
use crate::run::Level;
use crate::words::{Words, use_words};

const ROWS: usize = 3;
const ROW: f32 = 104.0;
const TOP: f32 = 38.0;
const MARGIN: f32 = 10.0;
/// The width of a digit in the labels' type.
const DIGIT: f32 = 9.4;

#[derive(PartialEq, Properties)]
pub struct Props {
    /// The windows of the current chain, outermost first.
    pub levels: Vec<Level>,
    pub first: i64,
    /// Whether a last window without a chosen prime is waiting for the user.
    pub is_waiting: bool,
}

fn raised(number: u64) -> String {
    number
        .to_string()
        .bytes()
        .map(|digit| ['⁰', '¹', '²', '³', '⁴', '⁵', '⁶', '⁷', '⁸', '⁹'][usize::from(digit - b'0')])
        .collect()
}

fn size(scene: &Scene, words: &Words) -> String {
    match scene.size {
        _ if scene.high.is_none() => words.get("zoom-endless"),
        ..9.0 => say!(words, "zoom-integers", count = 10f64.powf(scene.size).round() as u64),
        size => say!(words, "zoom-huge", power = raised(size.round() as u64)),
    }
}

fn sentence(Level { scene, tried }: &Level, is_waiting: bool, words: &Words) -> String {
    let window = say!(words, "zoom-window", n = scene.n.to_string(), size = size(scene, words));
    let primes = scene
        .primes
        .as_ref()
        .filter(|_| scene.high.is_some())
        .map(|primes| say!(words, "zoom-primes", count = primes.len()));
    let outcome = match &scene.chosen {
        Some(mark) if tried.is_empty() => say!(words, "zoom-taken", prime = mark.label.as_str()),
        Some(mark) => say!(words, "zoom-retaken", prime = mark.label.as_str()),
        None => words.get(if is_waiting { "zoom-waiting" } else { "zoom-dead" }),
    };
    [Some(window), primes, Some(outcome)].into_iter().flatten().collect::<Vec<_>>().join(" ")
}

fn row(
    Level { scene, tried }: &Level,
    y: f32,
    width: f32,
    opens: bool,
    is_dead: bool,
    words: &Words,
) -> Html {
    let (left, right, count) = (MARGIN, width - MARGIN, 10f32.powf(scene.size.min(9.0) as f32).round());
    let x = |mark: &Mark| left + (right - left) * mark.at;
    // The chosen prime is named first, and the others where there is room.
    let mut taken: Vec<(f32, f32)> = Vec::new();
    let mut name = |mark: &Mark, class: &'static str| {
        let half = mark.label.chars().count() as f32 * DIGIT / 2.0 + 3.0;
        let middle = x(mark).max(half).min(width - half);
        let is_free = taken.iter().all(|&(other, reach)| (other - middle).abs() > half + reach);
        taken.extend(is_free.then_some((middle, half)));
        is_free.then(|| label(middle, y - 13.0, "middle", class, mark.label.clone()))
    };
    let others = || {
        scene
            .primes
            .iter()
            .flatten()
            .filter(|&mark| Some(mark) != scene.chosen.as_ref() && !tried.contains(mark))
    };
    let mut names: Vec<Html> = scene.chosen.iter().filter_map(|mark| name(mark, "name")).collect();
    names.extend(tried.iter().rev().filter_map(|mark| name(mark, "tick struck")));
    if others().count() <= 12 {
        names.extend(others().filter_map(|mark| name(mark, "tick")));
    }
    let cell = ((right - left) / count / 2.0).max(1.0);
    let cross = |x: f32| format!("M{} {}l10 10m0 -10l-10 10", at(x - 5.0), at(y - 5.0));
    html! {
        <>
            if let Some(mark) = scene.chosen.as_ref().filter(|_| opens) {
                <polygon class="funnel" points={points([(x(mark) - cell, y), (x(mark) + cell, y), (right, y + ROW), (left, y + ROW)].into_iter())} />
            }
            { line((left, y), (right, y), if is_dead { "axis dead" } else { "axis" }) }
            if count <= (right - left) / 6.0 {
                for x in (0..count as u32).map(|place| left + (right - left) * (place as f32 + 0.5) / count) { { line((x, y - 4.0), (x, y + 4.0), "notch") } }
            }
            for mark in others() { <circle class="prime" cx={at(x(mark))} cy={at(y)} r={if others().count() > 40 { "2" } else { "4.5" }} /> }
            for mark in tried.iter() { <path class="cross" d={cross(x(mark))} /> }
            if let Some(mark) = &scene.chosen { <circle class="dot" cx={at(x(mark))} cy={at(y)} r="7" /> }
            { for names }
            { label(left, y + 22.0, "start", "tick", scene.low.clone()) }
            { label(right, y + 22.0, "end", "tick", scene.high.clone().unwrap_or_else(|| "…".into())) }
            { label(left, y + 40.0, "start", "index", format!("n = {}", scene.n)) }
            { label(right, y + 40.0, "end", if is_dead { "name" } else { "tick" }, if is_dead { words.get("zoom-dead-mark") } else { size(scene, words) }) }
        </>
    }
}

#[component]
pub fn Zoom(&Props { ref levels, first, is_waiting }: &Props) -> Html {
    let (words, holder) = (use_words(), use_node_ref());
    let (width, height) = (use_width(&holder), TOP + (ROWS - 1) as f32 * ROW + 48.0);
    let shown = &levels[levels.len().saturating_sub(ROWS)..];
    let caption =
        shown.last().map_or_else(|| words.get("zoom-empty"), |level| sentence(level, is_waiting, &words));
    html! {
        <>
            <div ref={holder.clone()}>
                <svg class="figure zoom" viewBox={format!("0 0 {width} {height}")} role="img" aria-label={format!("{} {caption}", words.get("zoom-alt"))}>
                    for (place, level) in shown.iter().enumerate() {
                        <g key={level.scene.n} class={format!("thread-{}", (level.scene.n - first) % 6)}>
                            { row(level, TOP + place as f32 * ROW, width, place + 1 < shown.len(), level.scene.chosen.is_none() && !is_waiting, &words) }
                        </g>
                    }
                </svg>
            </div>
            <p class="caption"><span data-testid="scene">{ caption }</span><DownloadSvg {holder} name="zoom" /></p>
        </>
    }
}
