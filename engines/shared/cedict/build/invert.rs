//! English to Chinese: each short gloss leads to the commonest words that it translates.

use crate::Sense;
use std::collections::{BTreeMap, HashMap};
use weiyi_chinese::fold;
use weiyi_entries::{Table, key};
use weiyi_sources::CedictEntry;

const MAX_SENSES: usize = 3;
/// A phrase with one of these is a description, or too easily met by chance.
const FUNCTION_WORDS: &str = "a an the to be of in on at by for with from and or not no is it one \
                              that this as up out off all very more other each some do have \
                              many much several few every whole entire own only just so too even \
                              most less than good better new old young little long last right left \
                              important different really pretty real your you what who how why \
                              there them again else after under over per once then two three \
                              rich poor large small huge high low short far current average";

pub(crate) fn table(
    entries: &[CedictEntry],
    words: &BTreeMap<String, Vec<Sense>>,
    probability: impl Fn(&str) -> f32,
) -> Table {
    // A key is folded, which is not always how simplified script spells it.
    let spellings: HashMap<_, _> =
        entries.iter().rev().map(|entry| (fold(&entry.simplified), &entry.simplified)).collect();
    let mut glosses: BTreeMap<String, Vec<(f32, &str, &Sense)>> = BTreeMap::new();
    for (word, senses) in words {
        let Some(spelling) = spellings.get(word.as_str()) else { continue };
        // One character is seldom a word by itself, and four are an idiom.
        let shape = match spelling.chars().count() {
            1 => 3.5,
            2 | 3 => 0.0,
            _ => 0.7,
        };
        for sense in senses.iter().filter(|sense| is_headword(sense, spelling)) {
            let cost = 1.5 * sense.cost + shape - 0.6 * probability(word);
            glosses.entry(key(&sense.text)).or_default().push((cost, spelling, sense));
        }
    }

    let mut table = Table::default();
    for (gloss, mut rivals) in glosses {
        rivals.sort_by(|a, b| a.0.total_cmp(&b.0));
        let is_first_of_its_part =
            |at: usize| rivals[..at].iter().all(|other| other.2.part != rivals[at].2.part);
        for at in (0..rivals.len()).filter(|&at| at < MAX_SENSES || is_first_of_its_part(at)) {
            let (cost, text, Sense { part, text: spelling, .. }) = rivals[at];
            let features = match *part {
                _ if *spelling != gloss => &format!("spelling={spelling}"),
                "v" => "frame=vt vi",
                _ => "",
            };
            let cost = 0.5 * (cost - rivals[0].0);
            table.add(&gloss, weiyi_entries::Sense { part, text, cost, features, cues: "" });
        }
    }
    table
}

fn is_headword(sense: &Sense, chinese: &str) -> bool {
    let words: Vec<_> = sense.text.split(' ').collect();
    let is_capitalised = |word: &&str| word.starts_with(char::is_uppercase);
    let is_function = |word: &&str| {
        FUNCTION_WORDS.split_whitespace().any(|known| known.eq_ignore_ascii_case(word))
    };
    let is_name =
        words.first().is_some_and(is_capitalised) && words.last().is_some_and(is_capitalised);
    // A term has about a Chinese word for each English one. Anything shorter is slang or literary.
    let is_term = || {
        sense.part == "n" && chinese.chars().count() > words.len() && !words.iter().any(is_function)
    };
    sense.text.chars().all(|c| c.is_alphabetic() || " -'".contains(c))
        && !sense.text.contains("n't")
        && match words.len() {
            1 => sense.text.len() > 1,
            count if is_name => count <= 6 && words.last() != Some(&"I"),
            count => count <= 3 && is_term(),
        }
}
