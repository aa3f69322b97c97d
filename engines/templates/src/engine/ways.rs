//! The ways to translate each node: as the draft does, or by a template that fits.

use super::change::Change;
use super::draft::Draft;
use super::scores::{Score, Scores};
use super::site::Site;
use crate::fragments::{Fragment, Walker};
use crate::library::{Library, Ready};
use crate::notation::Evidence;
use std::borrow::Cow;
use std::ops::Range;
use weiyi_engine::Span;
use weiyi_tokens::Language;

/// How many sentences' worth of trust the rules start with.
const PRIOR: f64 = 2.0;
/// By more than this share, a corpus has settled on a template against the rules.
const CLEAR_LEAD: f64 = 0.4;

#[derive(Clone, PartialEq)]
pub enum Item<'l> {
    /// A word of the draft.
    Kept(usize),
    New {
        label: &'l str,
        text: Cow<'l, str>,
        origin: Span,
    },
    /// Any translation of a lower node.
    Node(usize),
}

pub struct Way<'l> {
    pub items: Vec<Item<'l>>,
    pub scores: Scores,
    /// Their weighted sum.
    pub total: f64,
    /// The template, unless the words are the draft's.
    pub template: Option<(&'l Library, &'l Ready)>,
}

pub struct Finder<'a, 'l, 's> {
    pub draft: &'a Draft<'s>,
    pub libraries: &'a [&'l Library],
    pub language: Language,
    pub weights: &'a Scores,
    /// How many ways a node keeps beside the draft's.
    pub choices: usize,
    /// How far below it they may score.
    pub margin: f64,
}

impl<'l> Finder<'_, 'l, '_> {
    /// By node. Each list starts with the way to take if there is time for only one.
    pub fn all(&self) -> Vec<Vec<Way<'l>>> {
        let mut walker = Walker::new(&self.draft.tree);
        let of_node = |(node, span): (usize, &Option<Range<usize>>)| {
            let Some(span) = span else { return Vec::new() };
            let mut ways = Vec::new();
            walker.walk(node, &mut |source| {
                let last = source.steps[source.steps.len() - 1];
                if last.is_slot && self.draft.spans[last.node].is_none() {
                    return false;
                }
                (source.pending == 0).then(|| self.add_ways(source, &mut ways));
                self.libraries.iter().any(|library| library.goes_on(source.hash))
            });
            self.prune(ways, self.draft_way(node, span))
        };
        self.draft.spans.iter().enumerate().map(of_node).collect()
    }

    fn prune(&self, mut ways: Vec<Way<'l>>, draft: Way<'l>) -> Vec<Way<'l>> {
        ways.sort_by(|a, b| b.total.total_cmp(&a.total));
        let mut kept = vec![draft];
        for way in ways {
            let is_known = |own: &Way| own.items == way.items && own.total >= way.total;
            if kept.len() <= self.choices && !kept.iter().any(is_known) {
                kept.push(way);
            }
        }
        if kept.get(1).is_some_and(|best| best.scores.get(Score::Written) > 0.0) {
            kept.swap(0, 1);
        }
        kept
    }

    fn draft_way(&self, node: usize, span: &Range<usize>) -> Way<'l> {
        let (nodes, spans) = (self.draft.tree.nodes(), &self.draft.spans);
        let (mut lower, mut unvisited) = (Vec::new(), nodes[node].children.clone());
        while let Some(own) = unvisited.pop() {
            match &spans[own] {
                Some(span) => lower.push((span.start, span.end, own)),
                None => unvisited.extend(&nodes[own].children),
            }
        }
        lower.sort_unstable();
        let (mut items, mut done) = (Vec::new(), span.start);
        for (start, end, own) in lower {
            items.extend((done..start).map(Item::Kept).chain([Item::Node(own)]));
            done = end;
        }
        items.extend((done..span.end).map(Item::Kept));
        Way { items, scores: Scores::default(), total: 0.0, template: None }
    }

    fn add_ways(&self, source: Fragment, ways: &mut Vec<Way<'l>>) {
        let mut site = None;
        for &library in self.libraries {
            let rivals = library.find(source.hash, self.language);
            if rivals.is_empty() {
                continue;
            }
            let new = || Site::new(self.draft, source, self.language);
            let Some(site) = site.get_or_insert_with(new) else { return };
            let key = site.key();
            let trust = trust(rivals, key);
            for ready in rivals {
                let is_draft = ready.key == key;
                if ready.evidence.is_written() || (source.is_usual && !is_draft) {
                    let way = self.way(
                        site,
                        (!is_draft).then_some((library, ready)),
                        &ready.evidence,
                        trust,
                    );
                    ways.extend(way.filter(|way| way.total >= -self.margin));
                }
            }
        }
    }

    /// `None` if it is not safe. A written template that says what the draft does keeps that.
    fn way(
        &self,
        site: &Site,
        template: Option<(&'l Library, &'l Ready)>,
        evidence: &Evidence,
        trust: f64,
    ) -> Option<Way<'l>> {
        let items = template.map_or_else(|| site.kept(), |own| site.filled(own.1, self.language));
        let change = Change::new(site, &items);
        if !change.keeps_marks(self.language)
            || site.forbids(&items)
            || !(evidence.is_written() || change.keeps_meaning())
        {
            return None;
        }
        let (mut scores, length) = (change.scores(), site.source.words().count() as f64);
        scores.add(Score::Bonus, evidence.bonus.into());
        scores.add(Score::Length, length);
        match evidence.is_written() {
            true => scores.add(Score::Written, length + site.slots.len() as f64),
            false => add_evidence(evidence, trust, &mut scores),
        }
        Some(Way { items, total: scores.weighted(self.weights), scores, template })
    }
}

/// How likely the corpus is to agree when the rules say what has this key.
fn trust(rivals: &[Ready], key: u32) -> f64 {
    let learned = || rivals.iter().filter(|own| !own.evidence.is_written());
    let of = learned().map(|own| f64::from(own.evidence.of)).fold(0.0, f64::max);
    let listed: f64 = learned().map(|own| f64::from(own.evidence.ruled)).sum();
    let [count, ruled, agreed] = match learned().find(|own| own.key == key) {
        Some(Ready { evidence: own, .. }) => [own.count, own.ruled, own.agreed].map(f64::from),
        None => [0.0, (of - listed).max(0.0), 0.0],
    };
    // What the rules choose is likelier than its frequency alone says.
    let expected = ((count + 0.5) / (of + 1.0)).sqrt();
    (agreed + PRIOR * expected) / (ruled + PRIOR)
}

/// The scores of a learned template that differs from the draft.
fn add_evidence(evidence: &Evidence, trust: f64, scores: &mut Scores) {
    let [count, of, ruled, agreed] =
        [evidence.count, evidence.of, evidence.ruled, evidence.agreed].map(f64::from);
    let share = (count - agreed - 0.5).max(0.1) / (of - ruled + 1.0);
    scores.add(Score::Frequency, share.ln());
    scores.add(Score::Lead, (share - trust - CLEAR_LEAD).max(0.0));
    scores.add(Score::Trust, -trust);
    scores.add(Score::Rare, -1.0 / count);
    scores.add(Score::Lexical, evidence.lexical.into());
    scores.add(Score::Uses, -1.0);
}
