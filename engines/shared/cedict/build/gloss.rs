//! Turns a CC-CEDICT sense, written for a learner, into words that can stand in a sentence.

use weiyi_chinese::is_han;
use weiyi_sources::CedictEntry;

/// What a sense gives.
pub enum Reading {
    Gloss(Gloss),
    /// The word means what this other one does.
    SameAs(String),
    /// A particle or measure word, which English leaves unsaid.
    Unsaid {
        measure_word: bool,
    },
}

pub struct Gloss {
    pub text: String,
    /// For being rare, bookish or wordy.
    pub cost: f32,
    pub is_verb: bool,
    /// It stood after "to be".
    pub is_state: bool,
}

/// Notes in brackets that mark a sense as less likely.
const NOTE_COSTS: [(&str, f32); 16] = [
    ("old", 3.0),
    ("archaic", 4.0),
    ("literary", 1.5),
    ("classical", 3.0),
    ("dialect", 3.0),
    ("Cantonese", 3.0),
    ("Tw", 1.5),
    ("HK", 1.5),
    ("slang", 2.0),
    ("Internet slang", 2.0),
    ("vulgar", 4.0),
    ("derog.", 2.0),
    ("onom.", 2.0),
    ("Buddhism", 1.5),
    ("TCM", 1.5),
    ("bound form", 0.3),
];
/// A sense that starts so, and names a Chinese word, points to that word.
const POINTERS: [&str; 15] = [
    "variant of",
    "abbr. for",
    "abbr. of",
    "abbr for",
    "short for",
    "short name for",
    "see ",
    "same as",
    "equivalent to",
    "equivalent of",
    "another name for",
    "also called",
    "erhua form of",
    "erroneous variant",
    "old name for",
];
/// A sense that starts so is about the word, and no translation of it.
const REMARKS: &[&str] = &[
    "CL:",
    "surname",
    "two-character surname",
    "abbr. to",
    "also written",
    "also pr",
    "taiwan pr",
    "pr. ",
    "old pr",
    "colloquial pr",
    "used ",
    "often used",
    "also used",
    "see also",
    "cf ",
    "cf. ",
    "kangxi radical",
    "radical in",
    "phonetic ",
    "name of a",
    "meaning unc",
    "e.g.",
    "example:",
    "nickname",
];
const PLACEHOLDERS: &[&str] = &[
    "else's", "sb", "sth", "sb's", "sth's", "one's", "sb.", "sth.", "etc", "etc.", "...", "…", "xx",
];

/// Reads one sense, which may hold several synonyms.
pub fn read(sense: &str, entry: &CedictEntry) -> Vec<Reading> {
    let sense = sense.replace('’', "'");
    let (bare, notes) = strip_brackets(&sense);
    let note_cost = |note: &str| {
        NOTE_COSTS.iter().find(|known| known.0 == note.trim()).map_or(0.0, |known| known.1)
    };
    let cost: f32 = notes.iter().flat_map(|note| note.split(',')).map(note_cost).sum();

    let describing = if bare.is_empty() { sense.trim_start_matches('(') } else { &bare };
    // A traditional measure has no English name, and must not go unsaid.
    let is_unit = |sense: &String| sense.starts_with("unit of") || sense.contains("; unit of");
    if !entry.pinyin.contains(' ') && entry.senses.iter().take(2).any(is_unit) {
        let text = entry.pinyin.trim_end_matches(char::is_numeric).into();
        return vec![Reading::Gloss(Gloss { text, cost, is_verb: false, is_state: false })];
    }
    if describing.starts_with("classifier") || describing.starts_with("measure word") {
        return vec![Reading::Unsaid { measure_word: true }];
    }
    let is_short = entry.simplified.chars().count() <= 2;
    let is_grammar =
        ["particle", " marker", "interjection"].iter().any(|term| describing.contains(term));
    if is_short
        && is_grammar
        && (bare.is_empty() || describing.split(' ').count() > 2 || entry.pinyin.ends_with('5'))
    {
        return vec![Reading::Unsaid { measure_word: false }];
    }

    // 特朗普 is "Trump", though the entry gives the whole name of the person whose dates follow.
    let has_dates = notes
        .iter()
        .any(|note| note.contains('-') && note.starts_with(|c: char| c.is_ascii_digit()));
    let is_one_foreign_name = has_dates
        && entry.pinyin.matches(char::is_uppercase).count() == 1
        && !entry.simplified.contains('·');

    let mut readings = Vec::new();
    for (part, rank) in bare.split(';').map(str::trim).zip(0_u8..) {
        let starts = |prefix: &&str| {
            part.get(..prefix.len()).is_some_and(|head| head.eq_ignore_ascii_case(prefix))
        };
        if REMARKS.iter().any(starts) || part.contains(" radical in ") {
            continue;
        }
        let mut part = part;
        if let Some(target) = pointer_target(part) {
            readings.push(Reading::SameAs(target));
            // `abbr. for 上海汽车工业集团, Shanghai Automotive` has its English too.
            part = english_beside_pointer(part);
        } else if let Some(full) = ["abbr. for ", "short name for ", "short for "]
            .iter()
            .find_map(|p| part.strip_prefix(p))
        {
            part = full;
        } else if is_one_foreign_name {
            part = family_name(part);
        }
        readings.extend(gloss(part, entry, cost + 0.3 * f32::from(rank)).map(Reading::Gloss));
    }
    readings
}

/// The text outside round and square brackets, and the notes that were in the round ones.
fn strip_brackets(sense: &str) -> (String, Vec<String>) {
    let (mut bare, mut notes, mut depth) = (String::new(), Vec::<String>::new(), 0_u32);
    for c in sense.chars() {
        match c {
            '(' | '[' | '（' => {
                notes.push(String::new());
                depth += 1;
            }
            ')' | ']' | '）' => depth = depth.saturating_sub(1),
            _ if depth > 0 => notes.last_mut().into_iter().for_each(|note| note.push(c)),
            _ => bare.push(c),
        }
    }
    (bare.split_whitespace().collect::<Vec<_>>().join(" ").replace(" ,", ","), notes)
}

fn pointer_target(part: &str) -> Option<String> {
    let head = &part[..part.find(is_han)?];
    let points =
        POINTERS.iter().any(|pointer| head.starts_with(pointer)) || head.contains("variant of");
    // The first of `傳統|传统`, which tells apart words that simplify alike.
    let target = part[head.len()..].split(|c: char| !is_han(c)).next()?;
    points.then(|| target.into())
}

fn family_name(part: &str) -> &str {
    let name = part.split(',').next().unwrap_or(part);
    let is_plain_name = name
        .split(' ')
        .all(|word| word.starts_with(char::is_uppercase) && word.contains(char::is_lowercase));
    name.rsplit(' ')
        .next()
        .filter(|_| is_plain_name && name.split(' ').count() <= 3)
        .unwrap_or(part)
}

fn english_beside_pointer(part: &str) -> &str {
    let (head, tail) = part.split_at(part.find(is_han).unwrap_or(part.len()));
    let named =
        POINTERS.iter().find_map(|pointer| head.strip_prefix(pointer)).unwrap_or_default().trim();
    if named.starts_with(char::is_uppercase) {
        named
    } else {
        tail.split_once(", ").map_or("", |(_, english)| english)
    }
}

fn gloss(part: &str, entry: &CedictEntry, mut cost: f32) -> Option<Gloss> {
    let mut text = part.trim_start_matches('"');
    if let Some(literal) = text.strip_prefix("lit. ") {
        (text, cost) = (literal, cost + 2.5);
    }
    for prefix in [
        "fig. ",
        "fig., ",
        "also ",
        "esp. ",
        "usu. ",
        "by ext. ",
        "by extension, ",
        "hence ",
        "i.e. ",
    ] {
        text = text
            .strip_prefix(prefix)
            .filter(|rest| prefix != "also " || rest.starts_with("fig"))
            .unwrap_or(text);
    }

    // What follows a comma or a Chinese cross-reference explains; a proverb's commas are its own.
    let is_proverb = entry.simplified.chars().count() > 4 && !entry.is_proper();
    let end = text.find(|c: char| is_han(c) || c == ':' || c == '|').unwrap_or(text.len());
    let end = text[..end].find(", ").filter(|_| !is_proverb).unwrap_or(end);
    let cut_at_chinese = text[end..].starts_with(is_han);
    let mut words: Vec<&str> = text[..end].split(' ').filter(|word| !word.is_empty()).collect();

    let is_verb = words.len() > 1 && words[0] == "to" && !entry.is_proper();
    let lead = match words[..] {
        ["to", "be", next, ..] if next != "to" => 2,
        ["to", "be", "or", ..] => 0,
        ["to", _, ..] => 1,
        ["a" | "an", next, ..]
            if !["lot", "few", "little", "bit", "while", "long"].contains(&next) =>
        {
            1
        }
        ["the", _, ..] if !entry.is_proper() || words.len() > 4 => 1,
        _ => 0,
    };
    let (is_verb, is_state) = (is_verb && lead != 2, lead == 2);
    words.drain(..lead);
    if entry.is_proper() {
        shorten_name(&mut words, entry);
        // `until 1959` continues the description of a name.
        cost += if words.join(" ").contains(char::is_uppercase) { 0.0 } else { 3.0 };
    } else if cut_at_chinese && words.len() > 2 {
        cost += 3.0;
    }
    // Of `doctor or nurse`, the first, unless the word itself offers the choice.
    let offers_a_choice =
        entry.simplified.chars().count() >= 4 || entry.simplified.contains(['否', '或']);
    if matches!(words[..], [_, .., "or", _]) && !offers_a_choice {
        words.truncate(words.len() - 2);
    }
    // The formula of `carbon dioxide CO2`.
    let is_formula =
        |word: &str| word.starts_with(char::is_uppercase) && word.contains(char::is_numeric);
    if matches!(words[..], [name, .., last] if name.starts_with(char::is_lowercase) && is_formula(last))
        && entry.simplified.chars().all(is_han)
    {
        words.pop();
    }
    drop_placeholders(&mut words);
    if words.len() > 1 && words[0] == "to" {
        words.remove(0);
    }

    let text = words.join(" ").replace("...", " ").replace('"', "");
    let text = text
        .trim_end_matches(['?', '!', ',', ' '])
        .split_whitespace()
        .collect::<Vec<_>>()
        .join(" ");
    if text.starts_with(['-', '~']) || text.ends_with('-') {
        cost += 3.0;
    }
    let text = text.trim_matches(['-', '~']);
    if !text.contains(char::is_alphanumeric)
        || ["variant of", "abbr."].iter().any(|remark| text.contains(remark))
    {
        return None;
    }
    let natural_length =
        entry.simplified.chars().count().div_ceil(2) + usize::from(entry.is_proper());
    cost += 0.6 * words.len().saturating_sub(natural_length) as f32;
    Some(Gloss { text: text.into(), cost, is_verb, is_state })
}

/// `Longxi county in Dingxi` is Longxi County for 陇西县, and Longxi for 陇西.
fn shorten_name(words: &mut Vec<&str>, entry: &CedictEntry) {
    const KINDS: [(char, &str); 7] = [
        ('省', "Province"),
        ('市', "City"),
        ('县', "County"),
        ('区', "District"),
        ('镇', "Town"),
        ('乡', "Township"),
        ('村', "Village"),
    ];
    const DESCRIBERS: [&str; 12] = [
        "province",
        "city",
        "county",
        "district",
        "town",
        "township",
        "village",
        "prefecture",
        "prefecture-level",
        "county-level",
        "subprovincial",
        "municipality",
    ];
    if !words.first().is_some_and(|word| word.starts_with(char::is_uppercase)) {
        return;
    }
    if let Some(place) = words
        .iter()
        .position(|word| ["in", "or", "near", "by"].contains(word))
        .filter(|&at| at <= 4 || words[at] == "by")
    {
        words.truncate(place);
    }
    let is_describer = |word: &str| DESCRIBERS.iter().any(|known| known.eq_ignore_ascii_case(word));
    let spelt = |word: &str| word.to_lowercase().replace(|c: char| !c.is_ascii_alphabetic(), "");
    let is_described = words.len() > 1
        && is_describer(words[1])
        && (words[1].starts_with(char::is_lowercase)
            || spelt(&entry.pinyin).starts_with(&spelt(words[0])));
    if is_described || spelt(&entry.pinyin) == spelt(words[0]) {
        words.truncate(1);
    }
    if words.len() == 1
        && entry.simplified.chars().count() > 1
        && spelt(&entry.pinyin) != spelt(words[0])
    {
        let kind = KINDS.iter().find(|kind| entry.simplified.ends_with(kind.0));
        words.extend(
            kind.filter(|_| spelt(&entry.pinyin).starts_with(&spelt(words[0]))).map(|kind| kind.1),
        );
    }
}

/// `to help sb do sth` has slots that the sentence's own words fill.
fn drop_placeholders(words: &mut Vec<&str>) {
    for tail in [&["to", "do", "sth"][..], &["do", "sth"], &["doing", "sth"], &["sb", "else"]] {
        if words.len() > tail.len() && words.ends_with(tail) {
            words.truncate(words.len() - tail.len());
        }
    }
    if words.len() > 1 {
        words.retain(|word| !PLACEHOLDERS.contains(word));
    }
}
