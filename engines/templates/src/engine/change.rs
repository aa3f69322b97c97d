//! How a filled template differs from the draft: whether that is safe, and what it scores.

use super::draft::Word;
use super::scores::{Score, Scores};
use super::site::Site;
use super::ways::Item;
use crate::wording::{is_article, is_function_word, is_verb};
use weiyi_tokens::Language;
use weiyi_tokens::fidelity::is_faithful;

/// Two words that start with this many like letters are taken for forms of one.
const STEM: usize = 4;
/// Beyond this many words, a modifier is no likelier to follow its head.
const HEAVY: usize = 6;

pub struct Change<'c, 'a, 's> {
    site: &'c Site<'a, 's>,
    items: &'c [Item<'c>],
    added: Vec<&'c str>,
    dropped: Vec<&'c Word<'s>>,
    /// The words of the slots that now follow one which they preceded.
    postponed: usize,
    /// Whether the slots moved away from the source's order, and not back to it.
    inverts: bool,
}

impl<'c, 'a, 's> Change<'c, 'a, 's> {
    pub fn new(site: &'c Site<'a, 's>, items: &'c [Item<'c>]) -> Self {
        let new =
            |item: &'c Item| if let Item::New { text, .. } = item { Some(&**text) } else { None };
        let dropped =
            site.words().filter(|own| !items.contains(&Item::Kept(own.0))).map(|own| own.1);
        let slots = items.iter().filter_map(|item| match *item {
            Item::Node(node) => Some((node, site.draft.spans[node].clone()?)),
            _ => None,
        });
        let (mut postponed, mut inversions) = (0, 0);
        for (at, (node, span)) in slots.clone().enumerate() {
            let passed = slots.clone().take(at).filter(|own| own.1.start > span.start);
            postponed += span.len() * usize::from(passed.clone().next().is_some());
            inversions += passed.map(|own| if own.0 > node { 1 } else { -1 }).sum::<i32>();
        }
        let added = items.iter().filter_map(new).collect();
        Change {
            site,
            items,
            added,
            dropped: dropped.collect(),
            postponed,
            inverts: inversions > 0,
        }
    }

    fn dropped_texts(&self) -> impl Iterator<Item = &'c str> + Clone {
        self.dropped.iter().map(|word| word.wording.text(false))
    }

    /// No template drops a negation, a bracket or a question mark, or moves text past a tag.
    pub fn keeps_marks(&self, language: Language) -> bool {
        let draft = self.site.draft;
        let words = &draft.words[draft.spans[self.site.source.root()].clone().unwrap_or_default()];
        let is_plain = |text: &str| is_faithful(language.sides(["", text]));
        (self.postponed == 0 || words.iter().all(|word| word.target.label() != "markup"))
            && (self.dropped_texts().all(is_plain) || !self.added.iter().copied().all(is_plain))
    }

    /// A learned one must also put something in the place of what it drops, and add no content.
    pub fn keeps_meaning(&self) -> bool {
        let has_content = self.added.iter().any(|text| !is_function_word(text));
        let is_content =
            |text: &str| !is_function_word(text) && text.contains(char::is_alphanumeric);
        let says_content = || {
            let mut words = self.items.iter().filter(|item| !matches!(item, Item::Node(_)));
            words.any(|item| is_content(self.site.first_text(item)))
        };
        let is_spared = |word: &&Word| match word.wording.text(false) {
            "." | "。" => false,
            text if is_article(text) || text == "的" => true,
            text if is_content(text) || is_verb(word.target.label()) => {
                !word.is_added && says_content()
            }
            _ => self.postponed > 0 || !self.added.iter().copied().all(is_article),
        };
        self.dropped.iter().all(is_spared)
            && (!has_content || self.site.source.words().next().is_some())
    }

    pub fn scores(&self) -> Scores {
        let mut scores = Scores::default();
        let is_link = |text: &str| is_function_word(text) && !is_article(text) && text != ",";
        let added = self.added.iter().map(|text| (*text, 1.0));
        for (text, sign) in added.chain(self.dropped_texts().map(|text| (text, -1.0))) {
            let mut count =
                |score, value: f64, holds: bool| scores.add(score, value * f64::from(holds));
            count(Score::Words, sign * weiyi_tokens::tokens(text).count() as f64, true);
            count(Score::Articles, sign, is_article(text));
            count(Score::Plurals, sign, text.ends_with('s') && !is_function_word(text));
            count(Score::Links, -1.0, is_link(text));
            count(Score::Of, 1.0, sign > 0.0 && text == "of");
            count(Score::Possessives, -sign, text == "'s");
        }
        for word in self.dropped_texts().flat_map(|text| text.split(' ')) {
            let mut added = self.added.iter().flat_map(|text| text.split(' '));
            if !is_function_word(word) && !added.clone().any(|own| own == word) {
                scores.add(Score::Replaced, -f64::from(!added.any(|own| stem(own).eq(stem(word)))));
                scores.add(Score::Names, -f64::from(word.starts_with(char::is_uppercase)));
            }
        }
        scores.add(Score::Moved, -f64::from(self.postponed > 0));
        if self.inverts && self.added.iter().any(|text| is_function_word(text) && !is_article(text))
        {
            scores.add(Score::Shifted, (self.postponed.min(HEAVY) as f64).ln());
        }
        scores
    }
}

fn stem(word: &str) -> impl Iterator<Item = char> {
    word.chars().take(STEM).map(|c| c.to_ascii_lowercase())
}
