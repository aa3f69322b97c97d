//! A place where a template's source fits, and its target filled in there.

use super::draft::{Draft, Word};
use super::ways::Item;
use crate::fragments::Fragment;
use crate::library::{Ready, ReadyPiece};
use crate::projection::{Piece, pieces};
use crate::wording::{self, is_function_word, is_verb};
use weiyi_engine::Span;
use weiyi_inflection::{Form, inflect, lemma, takes_an};
use weiyi_tokens::Language;
use weiyi_tokens::fidelity::is_faithful;

/// The forms that `english-structure` asked of a word.
pub const INFLECT: &str = "inflect";
/// The source words that a generator may say elsewhere, as "is" and "-ing" for 正在.
const SAID_ELSEWHERE: [&str; 6] = ["V", "AUX", "ADV", "PRON", "d", "v"];

/// A fragment that has templates, and what the draft says for it.
pub struct Site<'a, 's> {
    pub draft: &'a Draft<'s>,
    pub source: Fragment<'a>,
    pub slots: Vec<usize>,
    pieces: Vec<Piece>,
    has_verb: bool,
}

impl<'a, 's> Site<'a, 's> {
    /// `None` if a template there could lose something.
    pub fn new(draft: &'a Draft<'s>, source: Fragment<'a>, language: Language) -> Option<Self> {
        let slots: Vec<_> = source.slots().collect();
        let spans: Vec<_> =
            slots.iter().map(|&own| draft.spans[own].clone()).collect::<Option<_>>()?;
        let pieces = pieces(draft.spans[source.root()].as_ref()?, &spans).collect();
        let site = Site { draft, source, slots, pieces, has_verb: source.has_verb() };
        let is_held = |word: &weiyi_trees::Node| {
            let is_unsaid = draft.spans[draft.tree.leaves()[word.words.start]].is_none();
            draft.sources[word.words.start].1
                || (is_unsaid && SAID_ELSEWHERE.contains(&&*word.label))
        };
        if source.words().any(is_held) || site.words().any(|own| own.1.is_locked()) {
            return None;
        }
        let said = site.words().map(|own| own.1.target.text()).collect::<Vec<_>>().join(" ");
        is_faithful(language.sides([&source.text(), &said])).then_some(site)
    }

    /// The draft's words outside the slots, with their places.
    pub fn words(&self) -> impl Iterator<Item = (usize, &'a Word<'s>)> + Clone {
        self.pieces.iter().filter_map(|piece| match *piece {
            Piece::Word(at) => Some((at, &self.draft.words[at])),
            Piece::Slot(_) => None,
        })
    }

    pub fn key(&self) -> u32 {
        wording::key(self.pieces.iter().map(|piece| match *piece {
            Piece::Word(at) => Ok(self.draft.words[at].wording.text(self.has_verb)),
            Piece::Slot(number) => Err(number),
        }))
    }

    pub fn kept<'l>(&self) -> Vec<Item<'l>> {
        let item = |piece: &Piece| match *piece {
            Piece::Word(at) => Item::Kept(at),
            Piece::Slot(number) => Item::Node(self.slots[number]),
        };
        self.pieces.iter().map(item).collect()
    }

    /// A word that the draft has too is taken from it, and a new one gets the form of the draft's.
    pub fn filled<'l>(&self, ready: &'l Ready, language: Language) -> Vec<Item<'l>> {
        let mut items: Vec<Item> = Vec::with_capacity(ready.pieces.len());
        let mut verbs = self.words().filter(|own| is_verb(own.1.target.label())).map(|own| own.1);
        let is_plural = self.words().any(|own| form_of(own.1) == Some(Form::Plural));
        for piece in &ready.pieces {
            let (label, text, wording) = match piece {
                ReadyPiece::Word { label, text, wording } => (label.as_str(), text, wording),
                ReadyPiece::Slot(number) => {
                    items.extend(self.slots.get(*number).copied().map(Item::Node));
                    continue;
                }
            };
            let inflects = self.has_verb && is_verb(label);
            let model = if inflects { verbs.next() } else { None };
            let form = match () {
                () if language != Language::English => None,
                () if inflects => model.map_or(Some(Form::Ing), form_of),
                // A learned noun has the number that the corpus gave it.
                () if is_plural && ready.evidence.is_written() && label.starts_with(['n', 'N']) => {
                    lemma(text, Form::Plural).is_none().then_some(Form::Plural)
                }
                () => None,
            };
            let is_same = |(at, own): &(usize, &Word)| {
                own.wording.text(self.has_verb) == wording.text(self.has_verb)
                    && !items.contains(&Item::Kept(*at))
            };
            items.push(match self.words().find(is_same) {
                Some((at, _)) => Item::Kept(at),
                None => {
                    let text = if inflects { wording.text(true) } else { text };
                    let text = form.map_or(text.into(), |form| inflect(text, form).into());
                    Item::New {
                        label,
                        text,
                        origin: self.origin(is_function_word(wording.text(false))),
                    }
                }
            });
        }
        for at in 1..items.len() {
            let is_vowel = || takes_an(self.first_text(&items[at]));
            if matches!(&items[at - 1], Item::New { text, .. } if text == "a") && is_vowel() {
                let origin = self.origin(true);
                items[at - 1] = Item::New { label: "", text: "an".into(), origin };
            }
        }
        items
    }

    /// Whether a glossary forbids what some items would say here. A slot counts by its first word.
    pub fn forbids(&self, items: &[Item]) -> bool {
        let wishes = &self.draft.wishes;
        !wishes.forbidden.is_empty()
            && {
                let text = Vec::from_iter(items.iter().map(|item| self.first_text(item))).join(" ");
                let is_forbidden = |item: &Item| matches!(item, Item::New { origin, .. } if wishes.forbid(*origin, &text));
                items.iter().any(is_forbidden)
            }
    }

    pub fn first_text<'t>(&'t self, item: &'t Item) -> &'t str {
        let at = match *item {
            Item::New { ref text, .. } => return text,
            Item::Kept(at) => at,
            Item::Node(node) => self.draft.spans[node].as_ref().map_or(0, |span| span.start),
        };
        self.draft.words[at].target.text()
    }

    /// A new word comes from the source words of its own kind, or else from all that the root has.
    fn origin(&self, is_function: bool) -> Span {
        let is_alike = |own: &&weiyi_trees::Node| {
            own.word.as_deref().is_some_and(|word| is_function_word(word) == is_function)
        };
        let mut alike = self.source.words().filter(is_alike).map(|own| own.words.clone());
        let root = || self.draft.tree.nodes()[self.source.root()].words.clone();
        let first = alike.next().unwrap_or_else(root);
        let words = first.start..alike.last().unwrap_or(first).end;
        let sections = |word: usize| self.draft.sources[word].0.range();
        (sections(words.start).start..sections(words.end - 1).end).into()
    }
}

fn form_of(word: &Word) -> Option<Form> {
    let mut names = word.target.feature(INFLECT)?.split(' ');
    names.find_map(|name| Form::named(name.trim_end_matches("-plural")))
}
