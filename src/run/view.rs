//! The markup of a run.

use primeloom_protocol::export::Format;
use primeloom_protocol::{Choices, FormulaSpec, Request, Verb, digit_count, shorten};
use primeloom_texts::say;
use yew::prelude::*;

use super::constant::Constant;
use super::links::{self, More};
use super::share::Share;
use super::state::Phase;
use super::terms::{Stable, Terms};
use super::{Message, Props, RunView};
use crate::figures::{AnnealPlot, ForestMap, GrowthChart, Zoom};
use crate::form::{EstimateText, Form};
use crate::math::Equation;
use crate::store::Refusal;
use crate::words::Words;
use crate::{browser, route};

fn opens<T: 'static>(request: Request) -> Callback<T> {
    Callback::from(move |_| route::open(request.clone().into()))
}

impl RunView {
    fn formula(&self) -> Option<FormulaSpec> {
        self.run.outcome.formula.clone().or_else(|| FormulaSpec::sketch(&self.run.request))
    }

    fn heading(&self, Props { target, words, is_embedded }: &Props) -> Html {
        let family = self
            .formula()
            .filter(|_| self.run.request.verb != Verb::Tree)
            .map(|formula| words.get(&format!("family-{}", formula.family)));
        let verb = words.get(&format!("verb-{}", self.run.request.verb.name()));
        let (eyebrow, title) = match (target.entry, family) {
            (Some(entry), _) => (words.get(&format!("group-{}", entry.group)), words.title(entry)),
            (None, family) => (family.unwrap_or_default(), verb),
        };
        html! {
            <header class="heading">
                <div>
                    if *is_embedded { <h2>{ title }</h2> } else { <p class="eyebrow">{ eyebrow }</p><h1>{ title }</h1> }
                    if let Some(entry) = target.entry.filter(|_| !is_embedded) {
                        <p class="prose">{ words.about(entry) }</p>
                    }
                </div>
                if let Some(formula) = self.formula() { <div class="display"><Equation {formula} /></div> }
            </header>
        }
    }

    /// The status line, and what a screen reader hears in its place.
    fn sentences(&self, words: &Words) -> (String, String) {
        let (run, outcome) = (&self.run, &self.run.outcome);
        let text = match (&run.phase, run.request.verb) {
            (Phase::Running, _) => {
                let told = outcome.terms.get(self.announced.1.wrapping_sub(1)).map(|term| {
                    say!(words, "announce", count = self.announced.1, digits = digit_count(&term.value))
                });
                let line = if outcome.terms.is_empty() {
                    words.get("working")
                } else {
                    format!("{} {}", words.tally(outcome), words.get("working"))
                };
                return (line, told.unwrap_or_default());
            }
            (Phase::Refused(_) | Phase::Crashed, _) => words.get("not-finished"),
            (Phase::Ended, _) if outcome.stop.is_unfinished() => {
                format!("{} {}", words.tally(outcome), words.stop(outcome, false))
            }
            (Phase::Ended, Verb::Choose) => {
                words.get(if run.choices.as_ref().is_some_and(|choices| choices.primes.is_empty()) {
                    "choose-dead"
                } else {
                    "choose-pick"
                })
            }
            (Phase::Ended, Verb::Tree) if !run.notices.is_empty() => words.get("forest-no-constant"),
            (Phase::Ended, Verb::Tree | Verb::Estimate | Verb::Growth) if outcome.terms.is_empty() => {
                words.get("done")
            }
            (Phase::Ended, Verb::Tree) => words.get("forest-constant"),
            (Phase::Ended, _) => {
                format!("{} {}", words.tally(outcome), words.stop(outcome, run.request.keeps_chain()))
            }
        };
        (text.clone(), text)
    }

    /// The one button that does what is most likely wanted next. It stays the same element, so that
    /// the focus stays on it.
    fn main_action(&self, context: &Context<Self>) -> Html {
        let (run, Props { target, words, .. }, link) = (&self.run, context.props(), context.link());
        let (text, onclick) = match (&run.phase, links::more(run, target), links::wider(run)) {
            (Phase::Running, ..) => ("stop", link.callback(|_| Message::Stop)),
            (Phase::Crashed, ..) => ("retry", link.callback(|_| Message::Resume)),
            (Phase::Ended, ..) if run.outcome.stop.is_unfinished() => {
                (if run.frontier.is_some() { "resume" } else { "again" }, link.callback(|_| Message::Resume))
            }
            (_, Some(More::Link(link)), _) => ("more", Callback::from(move |_| route::go(&link))),
            (_, Some(More::Request(request)), _) => ("more", opens(request)),
            (_, _, Some(request)) => ("wider", opens(request)),
            _ => return Html::default(),
        };
        html! { <button class="primary" {onclick}>{ words.get(text) }</button> }
    }

    fn status(&self, context: &Context<Self>) -> Html {
        let (run, Props { target, words, .. }, link) = (&self.run, context.props(), context.link());
        let (line, spoken) = self.sentences(words);
        let has_ended = run.phase == Phase::Ended && self.revealed >= run.outcome.terms.len();
        let formats: Vec<Format> = Format::ALL
            .into_iter()
            .filter(|format| !run.outcome.terms.is_empty() && format.suits(&run.outcome))
            .collect();
        let (is_presenting, is_kept) = (self.presenting.is_some(), self.autosave.is_kept);
        html! {
            <section class={classes!("statusbar", (run.phase == Phase::Running).then_some("running"))}>
                <div>
                    <p class="line" data-testid="status" data-stop={has_ended.then(|| run.outcome.stop.name())}>{ line }</p>
                    <p class="progress" data-testid="progress">
                        { run.progress.map(|progress| words.progress(&progress)) }
                        if run.is_resumed { { " · " }{ words.get("resumed") }{ " " }<button class="quiet" onclick={link.callback(|_| Message::Restart)}>{ words.get("restart") }</button> }
                    </p>
                    <p class="unseen" aria-live="polite" aria-atomic="true" data-testid="spoken">{ spoken }</p>
                </div>
                <div class="actions">
                    { self.main_action(context) }
                    <Share address={route::absolute(&links::shared(run, target))} {formats} on_export={link.callback(Message::Export)} />
                    if run.outcome.constant.is_some() && run.phase == Phase::Ended {
                        <button class={classes!("backstage", is_kept.then_some("done"))} onclick={link.callback(|_| Message::Save)}>{ words.get(if is_kept { "saved" } else { "save" }) }</button>
                    }
                    <button class="present" onclick={link.callback(move |_| Message::Present(!is_presenting))}>{ words.get(if is_presenting { "present-end" } else { "present" }) }</button>
                </div>
            </section>
        }
    }

    fn messages(&self, context: &Context<Self>) -> Html {
        let words = &context.props().words;
        let download = html! { <button onclick={context.link().callback(|_| Message::Export(Format::Json))}>{ words.get("storage-download") }</button> };
        html! {
            <div>
                if self.run.phase == Phase::Crashed { <p class="message" role="alert">{ words.get("crashed") }</p> }
                for notice in &self.run.notices { <p class="message mild" role="status">{ words.problem(notice) }</p> }
                { match self.autosave.refusal {
                    Some(Refusal::Full) => html! { <p class="message" role="alert">{ words.get("storage-full") }{ " " }{ download }</p> },
                    Some(Refusal::Denied) => html! { <p class="message mild">{ words.get("storage-denied") }{ " " }{ download }</p> },
                    None => Html::default(),
                } }
            </div>
        }
    }

    fn choices(&self, words: &Words) -> Html {
        let pick = |prime: Option<&str>| {
            opens(links::picked(&self.run, prime)).reform(|_: MouseEvent| {
                // The button is about to go, and the next ones come here.
                browser::focus(".choices");
            })
        };
        html! {
            <section class="card choices" tabindex="-1" data-testid="choices">
                if let Some(Choices { n, primes, complete }) = &self.run.choices {
                    <h2>{ say!(words, "choices-next", n = n.to_string()) }</h2>
                    <p class="actions">
                        for prime in primes { <button class="pick" onclick={pick(Some(prime))}>{ shorten(prime, 25) }</button> }
                        if !complete { <span class="soft">{ words.get("choose-more") }</span> }
                        if primes.is_empty() { <span>{ words.get("choose-none") }</span> }
                        if !self.run.outcome.terms.is_empty() { <button onclick={pick(None)}>{ words.get("choose-undo") }</button> }
                    </p>
                }
            </section>
        }
    }

    /// What some verbs show besides a chain.
    fn answers(&self, words: &Words) -> Html {
        let run = &self.run;
        let with_key = |request: Request| {
            Callback::from(move |(key, value): (String, String)| {
                route::open(request.clone().with(&key, value).into())
            })
        };
        html! {
            <div>
                if let Some(forest) = run.forest.clone() {
                    <ForestMap {forest} chosen={run.request.get("prime").and_then(|prime| prime.trim().parse().ok()).filter(|_| !matches!(run.phase, Phase::Refused(_)))}
                        on_prime={with_key(run.request.clone()).reform(|prime| ("prime".into(), prime))} />
                }
                if run.request.verb == Verb::Choose && !matches!(run.phase, Phase::Refused(_)) { { self.choices(words) } }
                if let Some(estimate) = run.estimate.clone() { <div class="card"><EstimateText {estimate} on_value={with_key(run.request.clone())} /></div> }
                if let Some(series) = run.growth.clone() { <GrowthChart series={vec![series]} /> }
            </div>
        }
    }

    fn chain(&self, context: &Context<Self>) -> Html {
        let (run, words, link) = (&self.run, &context.props().words, context.link());
        let mut picture =
            self.player.cursor.map_or_else(|| run.film.live.clone(), |cursor| run.film.at(cursor));
        picture.rows.truncate(self.revealed);
        let (on_select, is_running) = (Stable(link.callback(Message::Select)), run.phase == Phase::Running);
        let player = self.player.view(is_running, &link.callback(Message::Player), words);
        let has_windows = !run.film.live.levels.is_empty()
            || is_running && run.request.verb.has_formula() && run.request.get("coefficients").is_none();
        let first = run.outcome.formula.as_ref().map_or(1, |formula| formula.first);
        let is_waiting = run.request.verb == Verb::Choose
            && run.choices.as_ref().is_none_or(|choices| !choices.primes.is_empty());
        if !has_windows && run.outcome.terms.is_empty() && picture.constant.is_none() {
            return Html::default();
        }
        html! {
            <div class={classes!("chain", (!has_windows && picture.constant.is_none()).then_some("plain"))}>
                <Terms title={if run.request.verb == Verb::Search { "terms-longest" } else { "terms-title" }} rows={picture.rows.clone()} selected={self.selected} on_select={on_select.clone()} />
                <div class="pictures">
                    if has_windows {
                        <section class="card chart windows">
                            <div class="toolbar"><h2>{ words.get("zoom-title") }</h2>{ player }</div>
                            <Zoom levels={picture.levels[picture.levels.len().saturating_sub(4)..].to_vec()} {first} {is_waiting} />
                        </section>
                    } else { { player } }
                    if let Some(constant) = picture.constant {
                        <Constant {constant} rows={picture.rows} selected={self.selected} {on_select}
                            formula={run.outcome.formula.clone().filter(|_| run.phase == Phase::Ended && self.player.cursor.is_none())} />
                    }
                    if !run.samples.is_empty() { <AnnealPlot samples={run.samples.clone()} /> }
                </div>
            </div>
        }
    }

    pub(super) fn page(&self, context: &Context<Self>) -> Html {
        let (props, link) = (context.props(), context.link());
        let problem =
            if let Phase::Refused(problem) = &self.run.phase { Some(problem.clone()) } else { None };
        let is_open = self.is_form_open;
        html! {
            <article class="run">
                { self.heading(props) }
                if !props.is_embedded {
                    <div class="edit backstage">
                        <button class="quiet" aria-expanded={is_open.to_string()} onclick={link.callback(move |_| Message::ShowForm(!is_open))}>{ props.words.get("edit") }</button>
                        if is_open {
                            <div class="card"><Form request={self.run.request.clone()} problem={problem.clone()} is_visible={self.run.phase != Phase::Running} on_same={link.callback(|()| Message::Restart)} /></div>
                        }
                    </div>
                }
                if problem.is_none() { { self.status(context) } }
                { self.messages(context) }
                { self.answers(&props.words) }
                { self.chain(context) }
                if let Some(entry) = props.target.entry {
                    <footer class="backstage">
                        if let Some(note) = props.words.note(entry) { <p class="prose note"><b>{ props.words.get("note") }</b>{ " " }{ note }</p> }
                        <p class="source">{ say!(props.words, "source", source = entry.source.as_str()) }</p>
                    </footer>
                }
            </article>
        }
    }
}
