//! The address, which always says what the page shows.

use std::rc::Rc;

use gloo::utils::window;
use primeloom_protocol::catalogue::{self, Entry};
use primeloom_protocol::{Cause, Order, Outcome, Problem, Request, Verb, parse_query};

use crate::store;
use crate::views::tour::STEPS;

/// Browsers refuse addresses of a megabyte or two, and grow slow well before that.
const LONGEST_LINK: usize = 200_000;

/// A run, and how the address names it.
#[derive(Clone, PartialEq)]
pub struct Target {
    pub order: Rc<Order>,
    pub entry: Option<&'static Entry>,
    /// The fragment, unless it means something in this tab only.
    pub link: Option<String>,
}

impl Target {
    pub fn of_entry(entry: &'static Entry) -> Self {
        Self {
            order: Rc::new(entry.request.clone().into()),
            entry: Some(entry),
            link: Some(preset_link(&entry.name)),
        }
    }
}

#[derive(Clone, PartialEq)]
pub enum Route {
    Home,
    New,
    Records,
    Saved,
    /// Counted from 1.
    Tour(usize),
    Run(Target),
    Broken(Problem),
}

pub fn preset_link(name: &str) -> String {
    format!("#/preset/{name}")
}

pub fn fragment() -> String {
    window().location().hash().unwrap_or_default()
}

impl Route {
    pub fn current() -> Self {
        Self::parse(&fragment()).unwrap_or_else(Self::Broken)
    }

    fn parse(fragment: &str) -> Result<Self, Problem> {
        let (path, query) = fragment.split_once('?').unwrap_or((fragment, ""));
        let path = path.trim_start_matches('#').trim_matches('/');
        let run = |request: Request, entry| {
            Self::Run(Target { order: Rc::new(request.into()), entry, link: Some(fragment.into()) })
        };
        Ok(match path.split_once('/').unwrap_or((path, "")) {
            ("", "") => Self::Home,
            ("new", "") => Self::New,
            ("records", "") => Self::Records,
            ("saved", "") => Self::Saved,
            ("tour", "") => Self::Tour(1),
            ("tour", step)
                if let Ok(step @ 1..) = step.parse()
                    && step <= STEPS.len() =>
            {
                Self::Tour(step)
            }
            ("preset", name) => {
                let entry = catalogue::find(name)?;
                run(entry.with(&parse_query(query))?, Some(entry))
            }
            ("draft", id) => {
                let order = store::draft(id).ok_or_else(|| Cause::DraftGone.at("link"))?;
                Self::Run(Target { order, entry: None, link: None })
            }
            (name, "") if let Some(verb) = Verb::named(name) => {
                run(Request { verb, keys: parse_query(query) }, None)
            }
            _ => return Err(Cause::UnknownPage { text: &path }.at("link")),
        })
    }
}

pub fn go(link: &str) {
    window().location().set_hash(link).expect("a page may change its own fragment");
}

/// Runs `order` at its own link, or as a draft of this tab where no link can hold it.
pub fn open(order: Order) {
    let is_short = order.frontier.is_none()
        && order.request.keys.values().map(String::len).sum::<usize>() < LONGEST_LINK;
    match is_short.then(|| order.request.link()).filter(|link| link.len() < LONGEST_LINK) {
        Some(link) => go(&link),
        None => go(&format!("#/draft/{}", store::keep_draft(order))),
    }
}

/// Opens a result or a saved search from the text of its file.
pub fn open_result(text: &str) -> Result<(), Problem> {
    open(Outcome::from_json(text)?.reopen()?);
    Ok(())
}

/// `link` as a whole address, to give to someone else.
pub fn absolute(link: &str) -> String {
    let address = window().location().href().unwrap_or_default();
    format!("{}{link}", address.split('#').next().unwrap_or_default())
}
