//! The sememe tree, WHOLE.DAT: rows of a number, a sememe and its parent's number. A root is its
//! own parent.

use crate::error::BadLine;
use rustc_hash::FxHashMap;
use smallvec::SmallVec;

/// HowNet's deepest sememe has 12 ancestors.
const MAX_DEPTH: usize = 100;

const NO_SEMEME: &str = "this is no row of the sememe tree; write a number, a sememe and its parent's number, as in `818 human|人 817`";
const REPEATED: &str = "an earlier sememe has this number; give each its own";
const ORPHAN: &str =
    "no sememe has the parent's number; add that row, or give a root its own number";
const ENDLESS: &str =
    "this sememe's parents lead to no root; give the topmost its own number as its parent";
const EMPTY: &str = "the file has no sememes; use HowNet's WHOLE.DAT";

/// The places of a sememe. A few, such as `time|时间`, have several.
pub type Places = SmallVec<[usize; 2]>;

pub struct Tree {
    nodes: Vec<Node>,
    /// By a sememe's whole name, and by each half of it.
    places: FxHashMap<Box<str>, Places>,
}

struct Node {
    parent: usize,
    depth: usize,
    /// Whether it is a syntactic or a relational sememe, and not a basic one (§4.3.1).
    is_grammatical: bool,
}

struct Row<'a> {
    line: usize,
    id: u32,
    name: &'a str,
    parent: u32,
}

impl Tree {
    pub fn parse(text: &str) -> Result<Self, BadLine> {
        let (mut rows, mut by_id) = (Vec::new(), FxHashMap::default());
        for (line, number) in text.lines().zip(1..).filter(|line| !line.0.trim().is_empty()) {
            let row = Row::parse(line, number).ok_or(BadLine { number, cause: NO_SEMEME })?;
            if by_id.insert(row.id, rows.len()).is_some() {
                return Err(BadLine { number, cause: REPEATED });
            }
            rows.push(row);
        }
        if rows.is_empty() {
            return Err(BadLine { number: 1, cause: EMPTY });
        }
        let parent_of = |row: &Row| {
            by_id.get(&row.parent).copied().ok_or(BadLine { number: row.line, cause: ORPHAN })
        };
        let parents = rows.iter().map(parent_of).collect::<Result<Vec<_>, _>>()?;

        let mut tree = Tree { nodes: Vec::new(), places: FxHashMap::default() };
        for (at, row) in rows.iter().enumerate() {
            let ancestors = std::iter::successors(Some(at), |&node| Some(parents[node]));
            let root =
                ancestors.take(MAX_DEPTH).enumerate().find(|&(_, node)| parents[node] == node);
            let (depth, root) = root.ok_or(BadLine { number: row.line, cause: ENDLESS })?;
            let is_grammatical =
                ["syntax|", "EventRole"].iter().any(|name| rows[root].name.starts_with(name));
            tree.nodes.push(Node { parent: parents[at], depth, is_grammatical });
            for key in keys(row.name) {
                tree.places.entry(key.into()).or_default().push(at);
            }
        }
        Ok(tree)
    }

    /// Where a sememe stands. `cause|原因` is a thing in a noun, and a role in a conjunction.
    pub fn places(&self, name: &str, in_function_word: bool) -> Places {
        let mut places =
            keys(name).find_map(|key| self.places.get(key)).cloned().unwrap_or_default();
        let fits = |place: &usize| self.nodes[*place].is_grammatical == in_function_word;
        if places.iter().any(fits) {
            places.retain(|place| fits(place));
        }
        places
    }

    /// The length of the path between two places, if they have one root.
    pub fn distance(&self, mut a: usize, mut b: usize) -> Option<usize> {
        let mut steps = 0;
        while a != b {
            let deeper = if self.nodes[a].depth >= self.nodes[b].depth { &mut a } else { &mut b };
            let node = &self.nodes[*deeper];
            if node.depth == 0 {
                return None;
            }
            *deeper = node.parent;
            steps += 1;
        }
        Some(steps)
    }
}

impl<'a> Row<'a> {
    fn parse(text: &'a str, line: usize) -> Option<Self> {
        let is_separator = |c: char| c.is_whitespace() || c == ',';
        let (id, rest) = text.trim().split_once(is_separator)?;
        let (name, parent) = rest.rsplit_once(is_separator)?;
        // HowNet's own file has a stray bracket after one name.
        let name = Some(name.trim().trim_end_matches(']')).filter(|name| {
            name.contains('|') || !name.is_empty() && !name.contains([' ', '\t', ',', ';'])
        })?;
        Some(Row { line, id: id.parse().ok()?, name, parent: parent.parse().ok()? })
    }
}

/// A name such as `cause|原因` and its halves, since definitions may give only one.
fn keys(name: &str) -> impl Iterator<Item = &str> {
    let halves = name.split_once('|').into_iter().flat_map(<[&str; 2]>::from);
    [name].into_iter().chain(halves)
}
