//! A forest of primes, and its drawing, which the page and the command line share.

use std::collections::{BTreeMap, BTreeSet};

use serde::{Deserialize, Serialize};

/// Primes, each under the prime nearest to its root.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Forest {
    /// In its normal form.
    pub exponent: String,
    /// The bound on the primes.
    pub up_to: u32,
    /// How many primes have no parent.
    pub roots: usize,
    /// Each prime in increasing order, with its parent.
    pub primes: Vec<(u32, Option<u32>)>,
    /// The prime whose path was asked for.
    pub chosen: Option<u32>,
}

/// The half width and half height of a node's box.
pub const NODE_SIZE: (f32, f32) = (34.0, 12.0);
const COLUMN: f32 = 104.0;
const ROW: f32 = 30.0;

/// What a fold shows at first, and how many more each time that it is opened.
const CHILDREN: usize = 3;
const TREES: usize = 14;
const OPENED: usize = 12;

/// What a node of a drawing stands for.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Item {
    /// A prime.
    Prime(u32),
    /// So many more children of a prime, or so many more trees.
    Fold(Option<u32>, usize),
}

/// A node of a drawing.
#[derive(Clone, Debug, PartialEq)]
pub struct Placed {
    /// What it stands for.
    pub item: Item,
    /// Its centre.
    pub at: (f32, f32),
    /// The centre of its parent.
    pub parent: Option<(f32, f32)>,
    /// Whether it lies on the chosen path.
    pub is_chosen: bool,
}

impl Placed {
    /// Its text.
    pub fn label(&self) -> String {
        match self.item {
            Item::Prime(prime) => prime.to_string(),
            Item::Fold(_, count) => format!("+{count}"),
        }
    }

    /// Its classes in the figures' style sheet.
    pub fn class(&self) -> &'static str {
        match self.item {
            Item::Fold(..) => "node fold",
            _ if self.is_chosen => "node chosen",
            _ if self.parent.is_none() => "node root",
            _ => "node",
        }
    }

    /// The SVG path of the branch from its parent.
    pub fn branch(&self) -> Option<String> {
        let ((px, py), (x, y)) = (self.parent?, self.at);
        let middle = (px + x) / 2.0;
        Some(format!("M{} {py}C{middle} {py} {middle} {y} {} {y}", px + NODE_SIZE.0, x - NODE_SIZE.0))
    }
}

/// The trees that have branches, side by side in columns, with what does not fit folded.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Drawing {
    /// Children come before their parents.
    pub nodes: Vec<Placed>,
    /// The extent, from the origin.
    pub size: (f32, f32),
}

impl Forest {
    /// The primes from a root down to `prime`.
    pub fn path(&self, prime: u32) -> Vec<u32> {
        let parent =
            |prime: &u32| self.primes[self.primes.binary_search_by_key(prime, |&(prime, _)| prime).ok()?].1;
        let mut path: Vec<u32> = std::iter::successors(Some(prime), parent).collect();
        path.reverse();
        path
    }

    /// How many roots have children.
    pub fn branching_roots(&self) -> usize {
        let parents: BTreeSet<u32> = self.primes.iter().filter_map(|&(_, parent)| parent).collect();
        self.primes.iter().filter(|(prime, parent)| parent.is_none() && parents.contains(prime)).count()
    }

    /// Lays the forest out. `opened` says how often each fold was opened; `chosen` is always shown.
    pub fn draw(&self, opened: &BTreeMap<Option<u32>, usize>, chosen: Option<u32>) -> Drawing {
        let mut children: BTreeMap<Option<u32>, Vec<u32>> = BTreeMap::new();
        for &(prime, parent) in &self.primes {
            children.entry(parent).or_default().push(prime);
        }
        let layout =
            Layout { children, opened, path: chosen.map(|prime| self.path(prime)).unwrap_or_default() };
        let trees: Vec<Vec<Placed>> = layout.shown(None).into_iter().map(|item| layout.tree(item)).collect();
        let extent = |nodes: &[Placed]| {
            nodes.iter().fold((0.0f32, 0.0f32), |(w, h), node| {
                (w.max(node.at.0 + COLUMN / 2.0), h.max(node.at.1 + ROW / 2.0))
            })
        };
        // Columns about this tall make the whole twice as wide as high.
        let tallest = (trees.iter().map(|tree| extent(tree).0 * (extent(tree).1 + ROW / 2.0)).sum::<f32>()
            / 1.8)
            .sqrt();

        let (mut drawing, mut corner) = (Drawing::default(), (0.0, 0.0));
        for tree in trees {
            let (width, height) = extent(&tree);
            if corner.1 > 0.0 && corner.1 + height > tallest.max(drawing.size.1) {
                corner = (drawing.size.0 + ROW / 2.0, 0.0);
            }
            let shift = |(x, y): (f32, f32)| (x + corner.0, y + corner.1);
            drawing.nodes.extend(tree.into_iter().map(|node| Placed {
                at: shift(node.at),
                parent: node.parent.map(shift),
                ..node
            }));
            drawing.size = (drawing.size.0.max(corner.0 + width), drawing.size.1.max(corner.1 + height));
            corner.1 += height + ROW / 2.0;
        }
        drawing
    }
}

struct Layout<'a> {
    children: BTreeMap<Option<u32>, Vec<u32>>,
    opened: &'a BTreeMap<Option<u32>, usize>,
    path: Vec<u32>,
}

impl Layout<'_> {
    /// The children of `parent` that there is room for, those with children first, and a fold.
    fn shown(&self, parent: Option<u32>) -> Vec<Item> {
        let all = self.children.get(&parent).map_or(&[][..], Vec::as_slice);
        let room =
            if parent.is_some() { CHILDREN } else { TREES } + OPENED * self.opened.get(&parent).unwrap_or(&0);
        let branches = |prime: &&u32| self.children.contains_key(&Some(**prime));
        let ranked = all.iter().filter(branches).chain(all.iter().filter(|prime| !branches(prime)));
        // A fold of one would take as much room as what it hides.
        let mut shown: BTreeSet<u32> =
            ranked.take(if all.len() == room + 1 { room + 1 } else { room }).copied().collect();
        shown.extend(self.path.iter().filter(|prime| all.binary_search(prime).is_ok()));
        let fold = (shown.len() < all.len()).then(|| Item::Fold(parent, all.len() - shown.len()));
        shown.into_iter().map(Item::Prime).chain(fold).collect()
    }

    fn tree(&self, root: Item) -> Vec<Placed> {
        let mut nodes = Vec::new();
        self.place(root, 0, &mut 0.0, &mut nodes);
        nodes
    }

    /// Leaves take a row each, and a parent stands level with the middle of its children.
    fn place(&self, item: Item, depth: usize, next_row: &mut f32, nodes: &mut Vec<Placed>) -> usize {
        let prime = if let Item::Prime(prime) = item { Some(prime) } else { None };
        let below = if prime.is_some() { self.shown(prime) } else { Vec::new() };
        let places: Vec<usize> =
            below.into_iter().map(|child| self.place(child, depth + 1, next_row, nodes)).collect();
        let y = match places.first().zip(places.last()) {
            Some((&first, &last)) => (nodes[first].at.1 + nodes[last].at.1) / 2.0,
            None => {
                *next_row += ROW;
                *next_row - ROW / 2.0
            }
        };
        let at = ((depth as f32 + 0.5) * COLUMN, y);
        places.into_iter().for_each(|place| nodes[place].parent = Some(at));
        nodes.push(Placed {
            item,
            at,
            parent: None,
            is_chosen: prime.is_some_and(|prime| self.path.contains(&prime)),
        });
        nodes.len() - 1
    }
}
