//! Play, pause, step and speed. The engine always runs at full speed; this paces what is shown.

use std::cell::Cell;

use gloo::timers::callback::Interval;
use web_sys::HtmlSelectElement;
use yew::prelude::*;

use crate::words::Words;

/// The texts of the speeds, and their milliseconds to a beat. The first shows terms as they come.
const SPEEDS: [(&str, u32); 4] =
    [("speed-live", 0), ("speed-brisk", 300), ("speed-talking", 1200), ("speed-slow", 3000)];
const TALKING: usize = 2;

thread_local! {
    /// A speed that the user has chosen holds for the next run too.
    static CHOSEN: Cell<usize> = const { Cell::new(0) };
}

#[derive(Clone, Copy)]
pub enum Command {
    Toggle,
    Forward,
    Back,
    ToEnd,
    Speed(usize),
    Tick,
}

#[derive(Default)]
pub struct Player {
    /// How many beats are shown, or `None` for all that there are.
    pub cursor: Option<usize>,
    speed: usize,
    timer: Option<Interval>,
}

impl Player {
    pub fn rewind(&mut self, send: Callback<Command>) {
        *self = Self { speed: CHOSEN.get(), ..Self::default() };
        if self.speed > 0 {
            self.play(0, send);
        }
    }

    fn play(&mut self, from: usize, send: Callback<Command>) {
        self.speed = if self.speed == 0 { TALKING } else { self.speed };
        self.cursor = Some(from);
        self.timer = Some(Interval::new(SPEEDS[self.speed].1, move || send.emit(Command::Tick)));
    }

    fn is_playing(&self, is_running: bool) -> bool {
        self.timer.is_some() || self.cursor.is_none() && is_running
    }

    /// `beats` is the film's length so far.
    pub fn obey(&mut self, command: Command, beats: usize, is_running: bool, send: Callback<Command>) {
        // From the end, playing and stepping begin again.
        let from = self.cursor.unwrap_or(if is_running { beats } else { 0 });
        match command {
            Command::Toggle if self.is_playing(is_running) => (self.cursor, self.timer) = (Some(from), None),
            Command::Toggle if self.speed == 0 && is_running => self.cursor = None,
            Command::Toggle => self.play((from + 1).min(beats), send),
            Command::Forward => (self.cursor, self.timer) = (Some((from + 1).min(beats)), None),
            Command::Back => {
                (self.cursor, self.timer) = (Some(self.cursor.unwrap_or(beats).saturating_sub(1)), None)
            }
            Command::Tick => self.cursor = Some((from + 1).min(beats)),
            Command::ToEnd => (self.cursor, self.timer) = (None, None),
            Command::Speed(speed) => {
                self.speed = speed.min(SPEEDS.len() - 1);
                CHOSEN.set(self.speed);
                if speed == 0 {
                    (self.cursor, self.timer) = (None, None)
                } else {
                    self.play(from.max(1).min(beats), send)
                }
            }
        }
        if self.cursor == Some(beats) && !is_running {
            (self.cursor, self.timer) = (None, None);
        }
    }

    pub fn view(&self, is_running: bool, send: &Callback<Command>, words: &Words) -> Html {
        let button = |command: Command, class: &'static str, text: &str| {
            html! { <button class={classes!("icon", class)} aria-label={words.get(text)} title={words.get(text)} onclick={send.reform(move |_| command)}></button> }
        };
        let onchange =
            send.reform(|event: Event| {
                Command::Speed(
                    event.target_unchecked_into::<HtmlSelectElement>().selected_index().max(0) as usize
                )
            });
        let toggle = if self.is_playing(is_running) { "pause" } else { "play" };
        html! {
            <div class="actions player" role="group" aria-label={words.get("player")}>
                <button class={classes!("with-icon", toggle)} onclick={send.reform(|_| Command::Toggle)}>{ words.get(&format!("player-{toggle}")) }</button>
                { button(Command::Back, "back", "player-back") }
                { button(Command::Forward, "forward", "player-forward") }
                { button(Command::ToEnd, "to-end", "player-end") }
                <select aria-label={words.get("speed")} {onchange}>
                    for (index, (text, _)) in SPEEDS.iter().enumerate() {
                        // Made anew when the speed changes, as a select that was touched ignores attributes.
                        <option key={format!("{index} {}", index == self.speed)} selected={index == self.speed}>{ words.get(text) }</option>
                    }
                </select>
            </div>
        }
    }
}
