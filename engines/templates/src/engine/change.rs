//! How a filled template differs from the draft: whether that is safe, and what it scores.

use super::draft::Word;
use super::scores::{Score, Scores};
use super::site::{INFLECT, Site};
use super::ways::Item;
use crate::fragments::Step;
use crate::wording::{is_article, is_function_word, is_verb};
use weiyi_tokens::Language;
use weiyi_tokens::fidelity::is_faithful;

/// Two words that start with this many like letters are taken for forms of one.
const STEM: usize = 4;
/// Beyond this many words, a modifier is no likelier to follow its head.
const HEAVY: usize = 6;
const CLAUSE: &str = "S";

pub struct Change<'c, 'a, 's> {
    site: &'c Site<'a, 's>,
    added: Vec<&'c str>,
    dropped: Vec<&'c Word<'s>>,
    /// The words of the slots that now follow one which they preceded.
    postponed: usize,
    /// Whether the slots moved away from the source's order, and not back to it.
    inverts: bool,
    /// Whether a slot of a verb now precedes one that it followed.
    fronts_verb: bool,
    /// Whether one that ends in an owner, as "workers'" or "his", now follows.
    strands_owner: bool,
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
        let (mut postponed, mut inversions, mut fronts_verb) = (0, 0, false);
        let mut strands_owner = false;
        for (at, (node, span)) in slots.clone().enumerate() {
            let passed = slots.clone().take(at).filter(|own| own.1.start > span.start);
            postponed += span.len() * usize::from(passed.clone().next().is_some());
            fronts_verb |= passed.clone().any(|own| is_verb(&site.draft.tree.nodes()[own.0].label));
            strands_owner |=
                passed.clone().next().is_some() && is_owner(&site.draft.words[span.end - 1]);
            inversions += passed.map(|own| if own.0 > node { 1 } else { -1 }).sum::<i32>();
        }
        let added = items.iter().filter_map(new).collect();
        Change {
            site,
            added,
            dropped: dropped.collect(),
            postponed,
            inverts: inversions > 0,
            fronts_verb,
            strands_owner,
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

    /// A learned one must also put something of a kind in the place of what it drops, add no content,
    /// and leave a clause's subject before its verb.
    pub fn keeps_meaning(&self) -> bool {
        let adds = |test: fn(&str) -> bool| self.added.iter().copied().any(test);
        let adds_content =
            adds(|text| !is_function_word(text) && text.contains(char::is_alphanumeric));
        let adds_link = adds(|text| !is_article(text) && text != "," && text != "-");
        let is_spared = |word: &&Word| match word.wording.text(false) {
            "." | "。" => false,
            "the" | "a" | "的" => true,
            "," | "，" => self.postponed > 0 || adds_link,
            "and" => adds_content,
            text if is_function_word(text) && !is_verb(word.target.label()) => adds_link,
            _ => adds_content && !word.is_added,
        };
        let source = self.site.source;
        let is_clause =
            |step: &Step| !step.is_slot && source.tree.nodes()[step.node].label == CLAUSE;
        let fronts_verb = self.fronts_verb && source.steps.iter().any(is_clause);
        self.dropped.iter().all(is_spared)
            && !fronts_verb
            && !self.strands_owner
            && (!adds_content || source.words().next().is_some())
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

fn is_owner(word: &Word) -> bool {
    word.target.text().ends_with('\'')
        || word.target.text().ends_with("'s")
        || word.target.feature(INFLECT).is_some_and(|forms| forms.contains("possessive"))
}

fn stem(word: &str) -> impl Iterator<Item = char> {
    word.chars().take(STEM).map(|c| c.to_ascii_lowercase())
}
