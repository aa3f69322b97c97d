//! The full words behind contractions.

use super::tag::Tag;

/// What can follow an apostrophe as a word of its own, besides the t of n't.
pub const CLITICS: [&str; 6] = ["s", "m", "re", "ve", "ll", "d"];

/// After 's these make a perfect, although no object follows.
const PERFECTS: [&str; 16] = [
    "been", "got", "gotten", "had", "become", "come", "gone", "happened", "arrived", "changed",
    "grown", "fallen", "risen", "died", "lived", "worked",
];

/// Gives `don` + `'t`, and a treebank's `do` + `n't`, the same keys.
pub fn respell_negations(keys: &mut [String]) {
    for at in 1..keys.len() {
        if keys[at] == "'t" && keys[at - 1].len() > 1 && keys[at - 1].ends_with('n') {
            keys[at - 1].pop();
            keys[at].insert(0, 'n');
        }
        if keys[at] == "n't" {
            let full = match keys[at - 1].as_str() {
                "ca" => "can",
                "wo" => "will",
                "sha" => "shall",
                "ai" => match at.checked_sub(2).map_or("", |subject| &keys[subject]) {
                    "i" => "am",
                    "you" | "we" | "they" => "are",
                    _ => "is",
                },
                _ => continue,
            };
            keys[at - 1] = full.into();
        }
    }
}

/// The word that the token `at` stands for when it has the tag `tag`, if it is part of a
/// contraction. `tags` is the best reading.
pub fn full_word<'k>(keys: &'k [String], tags: &[Tag], at: usize, tag: Tag) -> Option<&'k str> {
    Some(match (keys[at].as_str(), tag) {
        ("'s" | "'", Tag::Pos) => "'s",
        ("'s", Tag::Prp) => "us",
        ("'s", _) if starts_perfect(&keys[at + 1..], &tags[at + 1..]) => "has",
        ("'s", _) => "is",
        ("'d", Tag::Vbd) => "had",
        ("'d", _) => "would",
        ("'m", _) => "am",
        ("'re", _) => "are",
        ("'ve", _) => "have",
        ("'ll", _) => "will",
        ("n't", _) => "not",
        (key, _) if keys.get(at + 1).is_some_and(|next| next == "n't") => key,
        _ => return None,
    })
}

/// "She's written a book" against "it's written in ink": a passive has no object.
fn starts_perfect(keys: &[String], tags: &[Tag]) -> bool {
    let Some(verb) = tags.iter().take(4).position(|&tag| tag != Tag::Rb) else { return false };
    let has_object = matches!(
        tags.get(verb + 1),
        Some(Tag::Dt | Tag::Prp | Tag::PrpPossessive | Tag::Cd | Tag::Nn | Tag::Nns | Tag::Nnp)
    );
    let names_its_subject = ["called", "named", "considered"].contains(&keys[verb].as_str());
    PERFECTS.contains(&keys[verb].as_str())
        || (matches!(tags[verb], Tag::Vbn | Tag::Vbd) && has_object && !names_its_subject)
}
