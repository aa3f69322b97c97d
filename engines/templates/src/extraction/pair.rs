//! One pair, cut into its templates.

use super::{Settings, target_side};
use crate::corpus::Example;
use crate::fragments::{Fragment, Step, Walker, hashes};
use crate::notation::Template;
use crate::parsed::JOINED;
use crate::projection::{self, Piece, Spans, ancestors, contains, hull, is_noun_phrase, pieces};
use crate::wording::{self, Wording, is_article, is_function_word};
use std::ops::Range;
use weiyi_fluency::{Casing, model_words};
use weiyi_tokens::Language;
use weiyi_tokens::fidelity::is_faithful;
use weiyi_trees::{Node, NodeLink, Tree, WordLink};

/// A composed template has at most this many words and slots in its source.
const MAX_LEAVES: usize = 4;
const MAX_SLOTS: usize = 3;
/// One that spans a single level may have as many as a rule.
const MAX_CHILDREN: usize = 7;
/// The source words that an article may translate. Any other link of one is chance.
const DETERMINERS: [&str; 8] = ["DET", "NUM", "Q", "rz", "m", "q", "DT", "CD"];

/// The words of a translation, and those of each source node.
struct Translation {
    words: Vec<Wording>,
    spans: Spans,
}

pub struct Pair<'a> {
    source: &'a Tree,
    target: &'a Tree,
    language: Language,
    /// The target's words as a translation should have them.
    pub texts: Vec<String>,
    pub links: Vec<WordLink>,
    /// By side and word.
    is_linked: [Vec<bool>; 2],
    reference: Translation,
    draft: Option<Translation>,
    /// For minimal templates: each source node's partner.
    partners: Option<Vec<Option<usize>>>,
}

/// A template as one pair has it.
pub struct Instance<'a> {
    pair: &'a Pair<'a>,
    pub source: Fragment<'a>,
    span: Range<usize>,
    slots: Vec<Range<usize>>,
}

impl Translation {
    fn cut(&self, source: Fragment) -> Option<(Range<usize>, Vec<Range<usize>>)> {
        let slots = source.slots().map(|slot| self.spans[slot].clone()).collect::<Option<_>>()?;
        Some((self.spans[source.root()].clone()?, slots))
    }

    fn key(&self, source: Fragment) -> Option<u32> {
        let ((span, slots), has_verb) = (self.cut(source)?, source.has_verb());
        Some(wording::key(pieces(&span, &slots).map(|piece| match piece {
            Piece::Word(at) => Ok(self.words[at].text(has_verb)),
            Piece::Slot(number) => Err(number),
        })))
    }
}

impl<'a> Pair<'a> {
    /// `nodes` are the links between its trees.
    pub fn new(
        example: &'a Example,
        nodes: &[NodeLink],
        settings: &Settings,
        casing: &Casing,
    ) -> Self {
        let (Example { source, target, draft, .. }, language) = (example, settings.target);
        let texts = written(target, language, casing);
        let label = |tree: &'a Tree, word: usize| &*tree.nodes()[tree.leaves()[word]].label;
        let mut links = example.links.clone();
        links.retain(|link| {
            !is_article(&texts[link.target]) || DETERMINERS.contains(&label(source, link.source))
        });
        // A wrong link would bar every template around it.
        links.retain(|link| {
            nodes.iter().all(|own| {
                let (one, other) =
                    (&source.nodes()[own.source].words, &target.nodes()[own.target].words);
                one.len() == 1 || one.contains(&link.source) == other.contains(&link.target)
            })
        });
        let mut is_linked = [source, target].map(|tree| vec![false; tree.leaves().len()]);
        for link in &links {
            (is_linked[0][link.source], is_linked[1][link.target]) = (true, true);
        }

        let partners = settings.is_minimal.then(|| {
            let mut partners = vec![None; source.nodes().len()];
            for link in nodes {
                partners[link.source] = Some(link.target);
            }
            partners
        });
        let words_of = |node: &Option<usize>| node.map(|own| target.nodes()[own].words.clone());
        let spans = match &partners {
            Some(partners) => partners.iter().map(words_of).collect(),
            None => consistent_spans(source, &texts, &links),
        };
        let wording = |(at, text): (_, &String)| Wording::new(label(target, at), text, language);
        let reference =
            Translation { words: texts.iter().enumerate().map(wording).collect(), spans };

        let draft = (!draft.is_empty() && partners.is_none()).then(|| {
            let origins: Vec<_> =
                draft.iter().map(|own| (&*own.text, own.origin.clone())).collect();
            let words = draft.iter().map(|own| Wording::new(&own.label, &own.text, language));
            Translation { words: words.collect(), spans: projection::project(source, &origins) }
        });
        Pair { source, target, language, texts, links, is_linked, reference, draft, partners }
    }

    /// Gives the thesis's templates, which end at every linked node, or else all the small ones.
    pub fn each_instance(&self, mut visit: impl FnMut(Instance)) {
        let mut offer = |source: Fragment| {
            if let Some((span, slots)) = self.reference.cut(source) {
                visit(Instance { pair: self, source, span, slots });
            }
        };
        let (tree, mut walker) = (self.source, Walker::new(self.source));
        for (root, node) in tree.nodes().iter().enumerate().filter(|own| self.is_cut(own.0)) {
            if self.partners.is_some() {
                let steps = self.minimal_steps(root);
                let source = Fragment { tree, steps: &steps, hash: 0, pending: 0, is_usual: true };
                let hash = hashes(&source.parts()).last().unwrap_or_default();
                offer(Fragment { hash, ..source });
            } else if self.may_be_root(node) {
                walker.walk(root, &mut |source| {
                    let is_wanted = self.is_wanted(source);
                    (is_wanted && source.pending == 0).then(|| offer(source));
                    is_wanted
                });
            }
        }
    }

    fn is_cut(&self, node: usize) -> bool {
        self.draft.iter().chain([&self.reference]).all(|own| own.spans[node].is_some())
    }

    /// The pieces of a failed parse make no phrase.
    fn may_be_root(&self, node: &Node) -> bool {
        let is_in_chain = node.children.len() == 1 && !is_noun_phrase(&node.label);
        !is_in_chain && node.label != JOINED && !is_bound(node)
    }

    fn is_wanted(&self, source: Fragment) -> bool {
        let last = source.steps[source.steps.len() - 1];
        if !source.is_usual
            || (last.is_slot
                && (!self.is_cut(last.node) || is_bound(&self.source.nodes()[last.node])))
        {
            return false;
        }
        let (slots, words) = (source.slots().count(), source.words().count());
        let leaves = slots + words + source.pending;
        let is_one_level = source.steps.len() - slots - words <= 1;
        (leaves <= MAX_LEAVES && slots <= MAX_SLOTS) || (is_one_level && leaves <= MAX_CHILDREN)
    }

    /// §6.4: a search in depth that stops at each linked node.
    fn minimal_steps(&self, root: usize) -> Vec<Step> {
        let (mut steps, mut pending) = (Vec::new(), vec![root]);
        while let Some(node) = pending.pop() {
            let is_slot = node != root && self.is_cut(node);
            steps.push(Step { node, is_slot });
            pending.extend(self.source.nodes()[node].children.iter().rev().filter(|_| !is_slot));
        }
        steps
    }
}

/// A particle or a mark, whose translation depends on the order of the words around it.
fn is_bound(node: &Node) -> bool {
    let is_mark = |word: &str| !word.contains(char::is_alphanumeric);
    node.word
        .as_deref()
        .is_some_and(|word| node.label.starts_with('u') || node.label == "POS" || is_mark(word))
}

/// The spans that no link leaves.
fn consistent_spans(source: &Tree, texts: &[String], links: &[WordLink]) -> Spans {
    let mut origins = vec![None; texts.len()];
    for link in links {
        origins[link.target] = hull(origins[link.target].take(), &(link.source..link.source + 1));
    }
    let origins = origins.into_iter().map(Option::unwrap_or_default);
    let words: Vec<_> = texts.iter().map(String::as_str).zip(origins).collect();
    let mut spans = projection::project(source, &words);
    for link in links {
        let is_left = |node: &usize| !contains(&source.nodes()[*node].words, &words[link.target].1);
        let nodes = ancestors(source, source.leaves()[link.source]);
        nodes.take_while(is_left).for_each(|node| spans[node] = None);
    }
    spans
}

/// A sentence's first word loses its capital.
fn written(tree: &Tree, language: Language, casing: &Casing) -> Vec<String> {
    let mut starts = true;
    let write = |word: &str| {
        let text = match language {
            Language::Chinese => model_words::in_output_form(word),
            Language::English if starts && word.chars().all(char::is_alphabetic) => {
                casing.tokens(word).concat()
            }
            Language::English => word.into(),
        };
        let is_mark = !word.contains(char::is_alphanumeric);
        starts = matches!(word, "." | "!" | "?" | ":" | "“" | "\"") || (starts && is_mark);
        text
    };
    tree.words(tree.root()).map(write).collect()
}

impl<'a> Instance<'a> {
    /// The key of its target side, and that of what the rules said for its source.
    pub fn keys(&self) -> [u32; 2] {
        let draft = self.pair.draft.as_ref().and_then(|draft| draft.key(self.source));
        [self.pair.reference.key(self.source), draft].map(Option::unwrap_or_default)
    }

    /// The places of the target words that it spells out.
    pub fn target_words(&self) -> impl Iterator<Item = usize> + Clone {
        let word = |piece| if let Piece::Word(at) = piece { Some(at) } else { None };
        pieces(&self.span, &self.slots).filter_map(word)
    }

    /// Whether its root and slots are phrases of the target's tree too.
    pub fn fits_target_tree(&self) -> bool {
        let tree = self.pair.target;
        let is_phrase = |span| tree.nodes()[projection::covering(tree, span)].words == *span;
        self.slots.iter().chain([&self.span]).all(is_phrase)
    }

    /// Whether it says all that its source does and no more. Numbers are left to their engines.
    pub fn is_sound(&self) -> bool {
        let Pair { texts, is_linked, reference, language, .. } = self.pair;
        let is_ending = |at: usize| {
            let is_owner =
                || self.pair.target.nodes()[self.pair.target.leaves()[at]].label == "POS";
            texts.get(at).is_some_and(|text| text.starts_with(['\'', '’']) && !is_owner())
        };
        let plain = |at: usize| reference.words[at].text(false);
        let source = self.source.text();
        let target = self.target_words().map(plain).collect::<Vec<_>>().join(" ");
        // Unlinked words on both sides may well translate each other.
        let drops = self.source.words().any(|word| {
            let text = word.word.as_deref().unwrap_or_default();
            !is_linked[0][word.words.start] && !is_function_word(&text.to_lowercase())
        });
        let adds = self.target_words().any(|at| !is_linked[1][at] && !is_function_word(plain(at)));
        // Aligned trees vouch for what lies between their links.
        (drops == adds || self.pair.partners.is_some())
            && !self.target_words().any(|at| is_ending(at) || is_ending(at + 1))
            && ![&source, &target].iter().any(|text| text.contains(char::is_numeric))
            && is_faithful(language.sides([&source, &target]))
    }

    pub fn template(&self) -> Template<'a> {
        let Pair { target, reference, partners, .. } = self.pair;
        let has_verb = self.source.has_verb() && partners.is_none();
        let place = |node: usize, words: &Range<usize>| target_side::Place {
            node: partners.as_ref().and_then(|partners| partners[node]),
            words: words.clone(),
        };
        let slots: Vec<_> =
            self.source.slots().zip(&self.slots).map(|(node, span)| place(node, span)).collect();
        let root = place(self.source.root(), &self.span);
        let target =
            target_side::cut(target, &root, &slots, &|at| reference.words[at].text(has_verb));
        Template { source: self.source.parts(), target, ..Template::default() }
    }
}
