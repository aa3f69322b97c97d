//! Local alignments, and how the best few are chosen.

/// The first target word of a local alignment, and the one after its last.
#[derive(Clone, Copy, PartialEq, Eq)]
pub struct Span {
    pub start: u32,
    pub end: u32,
}

impl Span {
    /// It overlaps nothing, and adds nothing to a hull.
    pub const EMPTY: Span = Span { start: u32::MAX, end: 0 };

    pub fn overlaps(self, other: Span) -> bool {
        self.start < other.end && other.start < self.end
    }

    pub fn hull(self, other: Span) -> Span {
        Span { start: self.start.min(other.start), end: self.end.max(other.end) }
    }

    fn len(self) -> u32 {
        self.end.saturating_sub(self.start)
    }
}

/// The highest target nodes that a local alignment has linked.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Tops {
    None,
    One(u32),
    Several,
}

/// One way to align a source node, or its first few children.
#[derive(Clone, Copy)]
pub struct Local {
    pub score: f64,
    pub span: Span,
    pub tops: Tops,
    pub origin: Origin,
}

/// What a local alignment is made of. The others are named by their place, and never copied.
#[derive(Clone, Copy)]
pub enum Origin {
    Nothing,
    /// The alignment of some children, and that of the next child. After no children, it only
    /// carries a score.
    Merge {
        earlier: u32,
        child: u32,
    },
    /// A link from this source node to the one top, above the alignment of its children.
    Link {
        source: u32,
        below: u32,
    },
}

impl Local {
    pub const UNLINKED: Local =
        Local { score: 0.0, span: Span::EMPTY, tops: Tops::None, origin: Origin::Nothing };

    /// Whether it scores as much, and leaves as much to the rest of the tree.
    fn outdoes(&self, worse: &Local) -> bool {
        let leaves_nodes = match (self.tops, worse.tops) {
            (Tops::One(own), Tops::One(other)) => own <= other,
            (own, other) => own == other,
        };
        leaves_nodes && self.span.hull(worse.span) == worse.span
    }
}

fn rank(candidates: &mut [Local]) {
    candidates.sort_by(|a, b| b.score.total_cmp(&a.score).then(a.span.len().cmp(&b.span.len())));
}

/// Keeps the best, in order.
pub fn keep_best(candidates: &mut Vec<Local>, width: usize) {
    rank(candidates);
    candidates.truncate(width);
}

/// Keeps the best that no better one outdoes, so that the beam holds real alternatives. This needs
/// all of a node's children, since the next one might fill a gap in a span.
pub fn keep_distinct(candidates: &mut Vec<Local>, width: usize) {
    rank(candidates);
    let mut kept = 0;
    for at in 0..candidates.len() {
        if kept == width {
            break;
        }
        if !candidates[..kept].iter().any(|better| better.outdoes(&candidates[at])) {
            candidates[kept] = candidates[at];
            kept += 1;
        }
    }
    candidates.truncate(kept);
}
