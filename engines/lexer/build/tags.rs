//! A word's tags, from jieba's one tag and CC-CEDICT's senses. jieba takes many ordinary words for
//! names, so CC-CEDICT decides what is one.

use crate::glosses::Definition;
use weiyi_lexical::Tag;
use weiyi_lexical::lists::{list, subclasses};
use weiyi_lexical::names::{abbreviation_tag, person_tag, place_tag};

/// Tags with their shares, the commonest first.
pub type Shares = Vec<(Tag, f32)>;

pub fn of(word: &str, jieba: Option<&str>, definition: Option<&Definition>) -> Shares {
    let length = word.chars().count();
    let (common, proper) =
        definition.map_or((&[][..], &[][..]), |known| (&known.common, &known.proper));
    let given = jieba.filter(|tag| !["zg", "g", "x"].contains(tag)).and_then(Tag::from_jieba);
    let votes = |share: f32| common.iter().map(move |&tag| (tag, share / common.len() as f32));
    let name = || {
        let told = proper.iter().copied().find(|&tag| tag != Tag::OTHER_NAME);
        told.or(given.filter(|tag| tag.is_name())).unwrap_or(Tag::OTHER_NAME)
    };

    let mut shares: Shares = match given {
        _ if definition.is_some_and(|known| known.is_idiom) => vec![(Tag::of("vl"), 1.0)],
        Some(tag) if length == 1 && (tag.is_name() || tag.pku() == "j") => votes(1.0).collect(),
        None if length == 1 => votes(1.0).collect(),
        Some(tag) if definition.is_none() => vec![(tag, 1.0)],
        Some(tag)
            if common.is_empty()
                && matches!(tag.pku(), "j" | "t")
                && !proper.contains(&Tag::PERSON) =>
        {
            vec![(tag, 1.0)]
        }
        _ if common.is_empty() && length > 1 => vec![(name(), 1.0)],
        Some(tag) if tag.is_name() && !proper.is_empty() => {
            votes(0.4).chain([(name(), 0.6)]).collect()
        }
        Some(tag) if matches!(tag.ict(), "n" | "v") => votes(0.55).chain([(tag, 0.45)]).collect(),
        Some(tag) if !tag.is_name() => votes(0.15).chain([(tag, 0.85)]).collect(),
        _ => votes(1.0).collect(),
    };
    if shares.is_empty() {
        shares.push((Tag::of("ng"), 1.0));
    }
    tidy(
        word,
        shares.into_iter().flat_map(|(tag, share)| {
            uses(word, tag).into_iter().map(move |used| (used.0, used.1 * share))
        }),
    )
}

/// What a word of a dictionary's class is in running text.
fn uses(word: &str, tag: Tag) -> Shares {
    let shares: &[(&str, f32)] = match (tag.ict(), word.chars().count()) {
        _ if tag.is_person() => {
            return vec![(
                person_tag(word).unwrap_or(if word.chars().count() > 2 {
                    Tag::FOREIGNER
                } else {
                    Tag::PERSON
                }),
                1.0,
            )];
        }
        _ if tag.is_place() => return vec![(place_tag(word), 1.0)],
        _ if tag.pku() == "j" => return vec![(abbreviation_tag(word).unwrap_or(tag), 1.0)],
        ("n", 3) if word.chars().nth(1) == word.chars().nth(2) && !list("kin").has_last(word) => {
            &[("z", 0.8), ("n", 0.2)]
        }
        ("n", 1) => &[("n", 0.55), ("ng", 0.45)],
        ("v", 2..) => &[("v", 0.75), ("vn", 0.25)],
        ("vn", _) => &[("v", 0.5), ("vn", 0.5)],
        ("a", 2..) => &[("a", 0.86), ("ad", 0.08), ("an", 0.06)],
        ("ad", _) => &[("a", 0.55), ("ad", 0.45)],
        ("an", _) => &[("a", 0.65), ("an", 0.35)],
        ("vl", _) => &[("vl", 0.75), ("al", 0.25)],
        ("nl", _) => &[("nl", 0.5), ("vl:l", 0.5)],
        _ => return vec![(tag, 1.0)],
    };
    shares.iter().filter_map(|&(name, share)| Some((Tag::parse(name)?, share))).collect()
}

/// Gives closed classes their subclass and surnames their tag, then merges and sorts.
pub fn tidy(word: &str, shares: impl Iterator<Item = (Tag, f32)>) -> Shares {
    static CLOSED: std::sync::LazyLock<Vec<(Tag, &weiyi_lexical::lists::List)>> =
        std::sync::LazyLock::new(|| subclasses().collect());
    let is_separable = list("separable").has(word);
    let mut merged = Shares::new();
    for (tag, share) in shares.chain(list("surnames").has(word).then_some((Tag::SURNAME, 0.01))) {
        let listed =
            CLOSED.iter().find(|(finer, words)| finer.pku() == tag.ict() && words.has(word));
        let tag = listed
            .map_or(if is_separable && tag == Tag::VERB { Tag::of("vi") } else { tag }, |listed| {
                listed.0
            });
        match merged.iter_mut().find(|old| old.0 == tag) {
            Some(old) => old.1 += share,
            None => merged.push((tag, share)),
        }
    }
    // Two digits are enough, and let more words share an entry.
    merged.iter_mut().for_each(|tag| tag.1 = (tag.1 * 100.0).ceil() / 100.0);
    merged.sort_by(|a, b| b.1.total_cmp(&a.1));
    merged
}
