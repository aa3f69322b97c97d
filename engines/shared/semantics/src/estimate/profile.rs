//! What HowNet and Cilin have for a word, or for another that can stand in for it.

use super::{classes, heads};
use crate::hownet::{HowNet, Senses};
use crate::{Class, Thesaurus, Word, WordGroup};
use smallvec::SmallVec;
use std::fmt;
use weiyi_chinese::folded_chars;

/// Of a longer text only the end is read, where the head is.
const MAX_CHARS: usize = 24;
/// Cilin lists the plainest words of a group first.
const SYNONYMS_TRIED: usize = 5;

pub struct Profile<'a> {
    /// Folded.
    pub text: String,
    pub class: Option<Class>,
    pub senses: Found<Senses<'a>>,
    pub groups: Found<SmallVec<[&'a WordGroup; 4]>>,
}

pub struct Found<T> {
    pub found: T,
    pub origin: Origin,
}

/// Whose senses a word is compared by.
#[derive(Clone, Copy)]
pub enum Origin {
    Own,
    PlainForm,
    Class,
    Synonyms,
    Head,
    LastCharacter,
}

impl Origin {
    /// How far such senses can be believed.
    pub fn trust(self) -> f64 {
        match self {
            Origin::Own | Origin::PlainForm | Origin::Class => 1.0,
            Origin::Synonyms | Origin::Head => 0.7,
            Origin::LastCharacter => 0.3,
        }
    }

    /// The score of a word with the one whose senses it has taken.
    pub fn ceiling(self) -> f64 {
        match self {
            Origin::Own | Origin::PlainForm => 1.0,
            Origin::Class | Origin::Synonyms => 0.9,
            Origin::Head => 0.75,
            Origin::LastCharacter => 0.6,
        }
    }
}

impl fmt::Display for Origin {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        out.write_str(match self {
            Origin::Own => "listed",
            Origin::PlainForm => "by its plain form",
            Origin::Class => "by its class",
            Origin::Synonyms => "by its synonyms",
            Origin::Head => "by its head",
            Origin::LastCharacter => "by its last character",
        })
    }
}

impl<'a> Profile<'a> {
    /// `own` are the word's senses in HowNet that its context allows.
    pub fn new(word: Word, own: Senses<'a>, hownet: &'a HowNet, cilin: &'a Thesaurus) -> Self {
        let excess = folded_chars(word.text).count().saturating_sub(MAX_CHARS);
        let text: String = folded_chars(word.text).skip(excess).collect();
        let class = word.class.or_else(|| classes::guess(&text, &own, hownet, cilin));
        let entity = class.filter(|class| class.is_entity());

        let mut groups = Found {
            found: cilin.groups_of(&text).collect::<SmallVec<[_; 4]>>(),
            origin: Origin::Own,
        };
        // As in HowNet, a known class narrows the senses, and a person keeps none of another kind.
        if let Some(class) = word.class.or(entity.filter(|&class| class == Class::Person)) {
            let agrees = |group: &&WordGroup| group.code.starts_with(cilin_letters(class));
            if class == Class::Person || groups.found.iter().any(agrees) {
                groups.found.retain(|group| agrees(group));
            }
        }
        let by_head = |word: &str| hownet.senses(word).collect::<Senses>();
        let senses = Found::some(own, Origin::Own)
            .or_else(|| Found::some(hownet.typical(entity?).into_iter().collect(), Origin::Class))
            .or_else(|| Found::some(synonyms_senses(&groups.found, hownet), Origin::Synonyms))
            .or_else(|| Found::by_head(&text, by_head))
            .unwrap_or(Found { found: Senses::new(), origin: Origin::Own });
        if groups.found.is_empty() && entity.is_none() {
            groups =
                Found::by_head(&text, |word| cilin.groups_of(word).collect()).unwrap_or(groups);
        }
        Profile { text, class, senses, groups }
    }
}

impl<T> Found<SmallVec<[T; 4]>> {
    fn some(found: SmallVec<[T; 4]>, origin: Origin) -> Option<Self> {
        (!found.is_empty()).then_some(Found { found, origin })
    }

    fn by_head(word: &str, look_up: impl Fn(&str) -> SmallVec<[T; 4]>) -> Option<Self> {
        heads::of(word).find_map(|(head, origin)| Found::some(look_up(&head), origin))
    }
}

/// The letters that Cilin's codes for a class start with.
fn cilin_letters(class: Class) -> &'static [char] {
    match class {
        Class::Person => &['A'],
        Class::Time => &['C'],
        Class::Place | Class::Organisation | Class::Number | Class::Noun => &['A', 'B', 'C', 'D'],
        Class::Adjective => &['E'],
        Class::Verb => &['F', 'G', 'H', 'I', 'J'],
        Class::Other => &['K', 'L'],
    }
}

/// The senses of one word from each group: that with the fewest, which brings the fewest strays.
fn synonyms_senses<'a>(groups: &[&WordGroup], hownet: &'a HowNet) -> Senses<'a> {
    let of_group = |group: &&WordGroup| {
        let listed =
            group.words.iter().map(|word| hownet.senses(word)).filter(|senses| senses.len() > 0);
        listed.take(SYNONYMS_TRIED).min_by_key(ExactSizeIterator::len)
    };
    groups.iter().filter_map(of_group).flatten().collect()
}
