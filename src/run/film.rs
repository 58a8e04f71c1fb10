//! A run as a film: what to show now, and what to show at any earlier beat.

use std::rc::Rc;

use primeloom_protocol::{Mark, Scene, Term, Update};

use super::Same;

/// A search of hours is not kept for replay beyond this.
const MOST_BEATS: usize = 3000;

pub struct Row {
    pub term: Term,
    /// How many characters of the constant the chain up to here fixes.
    pub lock: Option<usize>,
}

/// A window on the current chain, and the primes in it that led to dead ends.
#[derive(Clone, PartialEq)]
pub struct Level {
    pub scene: Rc<Scene>,
    pub tried: Vec<Mark>,
}

/// What is on show at one moment.
#[derive(Clone, Default)]
pub struct Picture {
    pub rows: Vec<Same<Row>>,
    pub constant: Option<Same<str>>,
    pub levels: Vec<Level>,
}

struct Change {
    keep: usize,
    rows: Vec<Same<Row>>,
    constant: Option<Same<str>>,
}

impl Picture {
    fn change(&mut self, change: &Change) {
        self.rows.truncate(change.keep);
        self.rows.extend_from_slice(&change.rows);
        self.constant = change.constant.clone().or(self.constant.take());
    }

    fn enter(&mut self, scene: &Rc<Scene>) {
        let depth = self.levels.partition_point(|level| level.scene.n < scene.n);
        let before = self
            .levels
            .drain(depth..)
            .next()
            .filter(|level| (level.scene.n, &level.scene.low) == (scene.n, &scene.low));
        // Scenes are thinned out in a long search, so this one need not follow from those above.
        let follows = |above: &Level| {
            above.scene.n + 1 == scene.n
                && above.scene.chosen.as_ref().map(|mark| &mark.label) == scene.parent.as_ref()
        };
        if !self.levels.last().is_some_and(follows) {
            self.levels.clear();
        }
        let mut tried = before
            .map(|level| [level.tried, level.scene.chosen.iter().cloned().collect()].concat())
            .unwrap_or_default();
        tried.retain(|mark| Some(mark) != scene.chosen.as_ref());
        tried.drain(..tried.len().saturating_sub(30));
        self.levels.push(Level { scene: scene.clone(), tried });
    }
}

/// One step of the playback: a window looked into, or a term that had no scene.
struct Beat {
    scene: Option<Rc<Scene>>,
    /// The length of the longest chain up to here.
    length: usize,
}

#[derive(Default)]
pub struct Film {
    pub live: Picture,
    changes: Vec<Change>,
    beats: Vec<Beat>,
}

impl Film {
    pub fn beats(&self) -> usize {
        self.beats.len()
    }

    fn length(&self) -> usize {
        self.beats.last().map_or(0, |beat| beat.length)
    }

    pub fn update(&mut self, Update { keep, terms, locks, constant, .. }: Update) {
        let locks = locks.into_iter().map(Some).chain(std::iter::repeat(None));
        let rows =
            terms.into_iter().zip(locks).map(|(term, lock)| Same(Rc::new(Row { term, lock }))).collect();
        let change = Change { keep, rows, constant: constant.map(|text| Same(text.into())) };
        self.live.change(&change);
        let recorded = self.changes.last().map_or(0, |last| last.keep + last.rows.len());
        if self.beats.len() < MOST_BEATS || recorded < self.length() {
            self.changes.push(change);
        }
        while self.length() < self.live.rows.len() && self.beats.len() < MOST_BEATS {
            self.beats.push(Beat { scene: None, length: self.length() + 1 });
        }
    }

    pub fn scene(&mut self, scene: Scene, first: i64) {
        let (length, scene) =
            ((scene.n - first) as usize + usize::from(scene.chosen.is_some()), Rc::new(scene));
        self.live.enter(&scene);
        if self.beats.len() < MOST_BEATS {
            self.beats.push(Beat { scene: Some(scene), length: length.max(self.length()) });
        }
    }

    /// The picture after `count` beats. Terms come in batches, so it has the first batch that reaches
    /// that far, cut to length.
    pub fn at(&self, count: usize) -> Picture {
        let (mut picture, beats) = (Picture::default(), &self.beats[..count.min(self.beats.len())]);
        beats.iter().filter_map(|beat| beat.scene.as_ref()).for_each(|scene| picture.enter(scene));
        let length = beats.last().map_or(0, |beat| beat.length);
        for change in &self.changes {
            if picture.rows.len() >= length && !change.rows.is_empty() {
                break;
            }
            picture.change(change);
        }
        picture.rows.truncate(length);
        picture
    }
}

#[cfg(test)]
mod tests {
    use primeloom_protocol::Status;

    use super::*;

    fn scene(n: i64, parent: Option<&str>, chosen: Option<&str>) -> Scene {
        let chosen = chosen.map(|label| Mark { at: 0.5, label: label.into() });
        Scene {
            n,
            parent: parent.map(Into::into),
            low: format!("after {parent:?}"),
            high: None,
            size: 1.0,
            primes: None,
            chosen,
        }
    }

    fn update(keep: usize, values: &[&str]) -> Update {
        Update {
            keep,
            terms: values
                .iter()
                .map(|&value| Term { n: 0, value: value.into(), status: Status::Prime })
                .collect(),
            ..Update::default()
        }
    }

    fn values(picture: &Picture) -> Vec<&str> {
        picture.rows.iter().map(|row| row.term.value.as_str()).collect()
    }

    #[test]
    fn a_dead_end_and_the_way_back_can_be_replayed() {
        let mut film = Film::default();
        film.scene(scene(1, None, Some("2")), 1);
        film.update(update(0, &["2"]));
        film.scene(scene(2, Some("2"), None), 1);
        film.scene(scene(1, None, Some("3")), 1);
        film.scene(scene(2, Some("3"), Some("11")), 1);
        film.update(update(0, &["3", "11"]));
        assert_eq!(film.beats(), 4);
        assert_eq!(values(&film.at(0)), [""; 0]);
        assert_eq!((values(&film.at(2)), film.at(2).levels.len()), (vec!["2"], 2));
        assert_eq!(film.at(3).levels[0].tried[0].label, "2");
        assert_eq!(values(&film.at(4)), ["3", "11"]);
    }

    #[test]
    fn terms_without_scenes_come_one_to_a_beat() {
        let mut film = Film::default();
        film.update(update(0, &["41", "43", "47"]));
        assert_eq!((film.beats(), values(&film.at(2))), (3, vec!["41", "43"]));
    }
}
