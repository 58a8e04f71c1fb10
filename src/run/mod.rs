//! The view of a run: its state and its messages here, its markup in `view`.

mod autosave;
mod constant;
mod film;
mod links;
mod player;
mod presenting;
mod share;
mod state;
mod tamper;
mod terms;
mod view;

use std::ops::Deref;
use std::rc::Rc;

use gloo::events::EventListener;
use gloo::timers::callback::Timeout;
use gloo::utils::window;
use primeloom_protocol::export::Format;
use primeloom_protocol::{Frontier, Order};
use yew::prelude::*;

use crate::browser;
use crate::engine::{Job, Report};
use crate::route::Target;
use crate::words::Words;
use autosave::Autosave;
pub use film::Level;
use player::{Command, Player};
use presenting::Presenting;
use state::{Phase, Run};

/// The least time between two renders of a run.
const FRAME_MS: u32 = 40;

/// New rows to a frame, so that a thousand quick terms do not make one long task.
const ROWS_PER_FRAME: usize = 60;

/// A screen reader hears of progress this often.
const ANNOUNCE_MS: f64 = 5000.0;

/// A shared value that is compared by identity, as comparing its content would cost too much.
pub struct Same<T: ?Sized>(pub Rc<T>);

impl<T: ?Sized> Clone for Same<T> {
    fn clone(&self) -> Self {
        Self(self.0.clone())
    }
}

impl<T: ?Sized> PartialEq for Same<T> {
    fn eq(&self, other: &Self) -> bool {
        Rc::ptr_eq(&self.0, &other.0)
    }
}

impl<T: ?Sized> Deref for Same<T> {
    type Target = T;

    fn deref(&self) -> &T {
        &self.0
    }
}

#[derive(PartialEq, Properties)]
pub struct Props {
    pub target: Target,
    pub words: Words,
    /// Inside the tour, which has the page's heading.
    #[prop_or_default]
    pub is_embedded: bool,
}

pub enum Message {
    /// From the job with this number.
    Report(u32, Report),
    Frame,
    Stop,
    /// Go on from the checkpoint, if there is one.
    Resume,
    Restart,
    Save,
    Export(Format),
    /// The page is about to go.
    Leave,
    Player(Command),
    Select(Option<usize>),
    Present(bool),
    ShowForm(bool),
}

pub struct RunView {
    run: Run,
    job: Option<Job>,
    /// Counts the jobs, as reports of a dropped one may still be queued.
    generation: u32,
    autosave: Autosave,
    player: Player,
    presenting: Option<Presenting>,
    frame: Option<Timeout>,
    /// How many rows may be on the page.
    revealed: usize,
    selected: Option<usize>,
    is_form_open: bool,
    /// When the live region last changed, and how many terms it told of.
    announced: (f64, usize),
    _leaving: EventListener,
}

impl RunView {
    fn start(&mut self, context: &Context<Self>, frontier: Option<Frontier>) {
        let request = context.props().target.order.request.clone();
        self.job = None;
        self.generation += 1;
        self.run = self.run.followed_by(request.clone(), frontier.is_some());
        (self.revealed, self.selected, self.announced) = (0, None, (js_sys::Date::now(), 0));
        self.player.rewind(context.link().callback(Message::Player));
        let generation = self.generation;
        let listener = context.link().callback(move |report| Message::Report(generation, report));
        self.job = Some(Job::start(&Order { request, frontier, pictures: true }, listener));
    }

    /// Starts the target's run, from where a saved search of it got to.
    fn begin(&mut self, context: &Context<Self>) {
        let Target { order, entry, .. } = &context.props().target;
        let (autosave, frontier) =
            Autosave::resuming(&order.request, entry.is_some(), order.frontier.is_none());
        (self.autosave, self.is_form_open) = (autosave, false);
        self.start(context, order.frontier.clone().or(frontier));
    }

    fn schedule_frame(&mut self, context: &Context<Self>) {
        let link = context.link().clone();
        self.frame.get_or_insert_with(|| Timeout::new(FRAME_MS, move || link.send_message(Message::Frame)));
    }

    fn frame(&mut self, context: &Context<Self>) {
        let terms = self.run.outcome.terms.len();
        self.revealed = terms.min(self.revealed + ROWS_PER_FRAME.max(self.revealed / 50));
        if js_sys::Date::now() > self.announced.0 + ANNOUNCE_MS {
            self.announced = (js_sys::Date::now(), terms);
        }
        self.autosave.tick(&self.run);
        if self.revealed < terms || self.autosave.is_due {
            self.schedule_frame(context);
        }
    }

    fn report(&mut self, report: Report) {
        match report {
            Some(events) => {
                events.into_iter().for_each(|event| self.autosave.is_due |= self.run.apply(event))
            }
            None => self.run.phase = Phase::Crashed,
        }
        if self.run.phase != Phase::Running {
            self.end();
        }
    }

    fn end(&mut self) {
        self.job = None;
        self.is_form_open |= matches!(self.run.phase, Phase::Refused(_));
        self.autosave.finish(&self.run);
    }
}

impl Component for RunView {
    type Message = Message;
    type Properties = Props;

    fn create(context: &Context<Self>) -> Self {
        let link = context.link().clone();
        let mut view = Self {
            run: Run::new(context.props().target.order.request.clone()),
            job: None,
            generation: 0,
            autosave: Autosave::default(),
            player: Player::default(),
            presenting: None,
            frame: None,
            revealed: 0,
            selected: None,
            is_form_open: false,
            announced: (0.0, 0),
            _leaving: EventListener::new(&window(), "pagehide", move |_| link.send_message(Message::Leave)),
        };
        view.begin(context);
        view
    }

    fn changed(&mut self, context: &Context<Self>, before: &Props) -> bool {
        if context.props().target != before.target {
            self.autosave.flush(&self.run);
            self.begin(context);
        }
        true
    }

    fn update(&mut self, context: &Context<Self>, message: Message) -> bool {
        match message {
            Message::Report(generation, _)
                if generation != self.generation || self.run.phase != Phase::Running =>
            {
                return false;
            }
            Message::Report(_, report) => {
                self.report(report);
                // The first report after a quiet spell shows at once, and the others with the frame.
                let is_first = self.frame.is_none();
                self.schedule_frame(context);
                if is_first {
                    self.frame(context);
                }
                return is_first;
            }
            Message::Frame => {
                self.frame = None;
                self.frame(context);
            }
            Message::Stop if self.run.phase == Phase::Running => {
                self.run.phase = Phase::Ended;
                self.end();
                self.frame(context);
            }
            Message::Stop => {}
            Message::Resume => self.start(
                context,
                self.run.frontier.clone().or_else(|| context.props().target.order.frontier.clone()),
            ),
            Message::Restart => {
                self.autosave.start_over();
                self.start(context, None);
            }
            Message::Save => self.autosave.keep(&self.run),
            Message::Export(format) => {
                if let Some(text) = format.write(&self.run.outcome) {
                    browser::download(&format!("primeloom{}", format.suffix()), &text);
                }
            }
            Message::Leave => self.autosave.flush(&self.run),
            Message::Player(command) => self.player.obey(
                command,
                self.run.film.beats(),
                self.run.phase == Phase::Running,
                context.link().callback(Message::Player),
            ),
            Message::Select(place) => self.selected = place,
            Message::Present(on) => {
                self.presenting = on.then(|| Presenting::enter(context.link().callback(|message| message)))
            }
            Message::ShowForm(open) => self.is_form_open = open,
        }
        true
    }

    fn view(&self, context: &Context<Self>) -> Html {
        self.page(context)
    }

    fn destroy(&mut self, _: &Context<Self>) {
        self.autosave.flush(&self.run);
    }
}
