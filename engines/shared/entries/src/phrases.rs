//! Compiles collocations and phrases with slots.
//!
//! Whatever can be said by words with cues is, since the grammar then lets adverbs, aspect and
//! negation come between them. Any other phrase becomes a pattern for the parser.

use crate::features::{CHINESE_COVERBS, ENGLISH_PREPOSITIONS, Features, is_among};
use crate::key;
use crate::row::Row;
use weiyi_chinese::is_han;

const SLOTS: [&str; 8] = ["X", "Y", "X's", "Y's", "V", "V-ing", "S", "A"];
const MAX_PARTS: usize = 7;

/// The words that a Chinese piece of a pattern may be written as, apart by `|`.
pub fn stands_for(piece: &str) -> &str {
    match piece {
        "与" | "和" | "跟" | "同" => "与|和|跟|同",
        "把" | "将" => "把|将",
        "对" => "对|对于",
        _ => piece,
    }
}

#[derive(Clone, Copy, PartialEq)]
enum Part<'a> {
    Fixed(&'a str),
    Slot(&'a str),
}

/// The rows that a row comes to.
pub fn expand(row: Row) -> Result<Vec<Row>, String> {
    if row.word.contains('{') {
        let source = parts(&row.word)?;
        let target = parts(&row.translations[0])?;
        check(&source, &target)?;
        Ok(vec![valency(&row, &source, &target).unwrap_or_else(|| pattern(&row, &source, &target))])
    } else if row.word.contains('…') {
        collocation(&row).ok_or_else(|| "write a verb, `…` and its object, on both sides".into())
    } else {
        let split = separated(&row).map(expand).transpose()?;
        Ok([row].into_iter().chain(split.into_iter().flatten()).collect())
    }
}

/// A phrasal verb with its object before the particle: turn {X} off.
fn separated(row: &Row) -> Option<Row> {
    let (verb, particle) =
        row.word.split_once(' ').filter(|_| row.features.has("particle") && row.cues.is_empty())?;
    let (word, translation) =
        (format!("{verb} {{X}} {particle}"), format!("{}{{X}}", row.translations[0]));
    Some(Row {
        word,
        translations: vec![translation],
        features: Features::default(),
        ..row.clone()
    })
}

fn collocation(row: &Row) -> Option<Vec<Row>> {
    let halves = |text: &str| {
        let (verb, noun) = text.split_once('…')?;
        Some([verb, noun.trim_start_matches('…')].map(|half| half.trim().to_owned()))
    };
    let [verb, noun] =
        halves(&row.word).filter(|words| words.iter().all(|w| !key(w).is_empty()))?;
    let [verb_text, noun_text] = halves(&row.translations[0])?;
    let half = |word: &str, part: &str, text, features, other: &str| Row {
        word: word.into(),
        part: part.into(),
        translations: vec![text],
        features,
        cues: format!("~{}", key(other).replace(' ', "_")),
    };
    let mut transitive = Features::default();
    transitive.set("frame", "vt");
    Some(vec![
        half(&verb, "v", verb_text, transitive, &noun),
        half(&noun, "n", noun_text, row.features.clone(), &verb),
    ])
}

fn parts(text: &str) -> Result<Vec<Part<'_>>, String> {
    let mut parts = Vec::new();
    for (at, stretch) in text.split('{').enumerate() {
        let fixed = match stretch.split_once('}') {
            Some((slot, fixed)) if SLOTS.contains(&slot) => {
                parts.push(Part::Slot(slot));
                fixed
            }
            None if at == 0 => stretch,
            _ => return Err(format!("a slot is one of {{{}}}", SLOTS.join("}, {"))),
        };
        parts.extend(Some(fixed.trim()).filter(|fixed| !key(fixed).is_empty()).map(Part::Fixed));
    }
    Ok(parts)
}

fn check(source: &[Part], target: &[Part]) -> Result<(), String> {
    let letters = |parts: &[Part]| {
        let slots = parts.iter().filter_map(|part| match part {
            Part::Slot(slot) => slot.chars().next(),
            Part::Fixed(_) => None,
        });
        let mut letters: Vec<_> = slots.collect();
        letters.sort_unstable();
        letters
    };
    let slots = letters(source);
    let is_unquotable =
        |part: &Part| matches!(part, Part::Fixed(text) if text.contains(['"', '|']));
    Err(match () {
        () if slots != letters(target) || slots.windows(2).any(|pair| pair[0] == pair[1]) => {
            "each slot must stand once on each side".into()
        }
        () if source.windows(2).any(|pair| matches!(pair, [Part::Slot(_), Part::Slot(_)])) => {
            "two slots stand side by side; put a word between them".into()
        }
        () if slots.len() == source.len() || slots.len() == target.len() => {
            "each side needs a word beside its slots".into()
        }
        () if source.len() > MAX_PARTS => {
            format!("a phrase has at most {MAX_PARTS} words and slots")
        }
        () if source.iter().chain(target).any(is_unquotable) => {
            "a phrase with slots cannot hold `\"` or `|`".into()
        }
        () => return Ok(()),
    })
}

/// 向{X}提供{Y} is the verb 提供 after 向, with an English preposition for each of its dependents.
fn valency(row: &Row, source: &[Part], target: &[Part]) -> Option<Row> {
    let (coverb, verb) = match *source {
        [Part::Fixed(coverb), Part::Slot("X"), Part::Fixed(verb)]
        | [Part::Fixed(coverb), Part::Slot("X"), Part::Fixed(verb), Part::Slot("Y")] => {
            (coverb, verb)
        }
        _ => return None,
    };
    let coverb = stands_for(coverb).split('|').next()?;
    let [Part::Fixed(lead), Part::Slot(first), ref rest @ ..] = *target else { return None };
    let is_preposition = |word: &&str| is_among(word, ENGLISH_PREPOSITIONS);
    let (text, preposition) =
        lead.rsplit_once(' ').filter(|(_, last)| is_preposition(last)).unwrap_or((lead, ""));
    // 以{X}为{Y} and 在{X}的… have no verb to hang on.
    if row.part != "v"
        || !is_among(coverb, CHINESE_COVERBS)
        || verb.starts_with(['的', '为', '中', '上'])
    {
        return None;
    }

    let mut features = row.features.clone();
    let mut slots = vec![(first, preposition)];
    match *rest {
        [] => {}
        [Part::Fixed(tail)] => features.set("tail", tail),
        [Part::Slot(second)] => slots.push((second, "")),
        [Part::Fixed(between), Part::Slot(second)] => slots.push((second, between)),
        _ => return None,
    }
    features.set("frame", if source.len() == 4 || coverb == "把" { "vt" } else { "vi" });
    // Tell {Y} {X}.
    if slots == [("Y", ""), ("X", "")] {
        features.set("frame", "vt double");
    }
    for (slot, preposition) in slots {
        match slot {
            "X" => features.govern(coverb, preposition),
            "Y" if preposition.is_empty() => {}
            "Y" => features.set("prep", preposition),
            _ => return None,
        }
    }
    Some(Row {
        word: verb.into(),
        part: row.part.clone(),
        translations: vec![text.into()],
        features,
        cues: format!("<{}", stands_for(coverb)),
    })
}

/// A row under the longest fixed piece, with the features `pattern` and `transfer`.
fn pattern(row: &Row, source: &[Part], target: &[Part]) -> Row {
    fn fixed<'a>(part: &Part<'a>) -> Option<&'a str> {
        if let Part::Fixed(text) = part { Some(text) } else { None }
    }
    // A Chinese verb phrase may start with a coverb.
    let is_coverb =
        |text| row.part == "v" && is_among(text, "对 与 和 跟 向 给 为 从 在 以 把 将 用");
    let words = || target.iter().enumerate().filter_map(|(at, part)| Some((at, fixed(part)?)));
    let head = words().find(|(_, text)| !is_coverb(text)).or(words().next()).map(|word| word.0);

    let item = |(at, part): (usize, &Part)| match *part {
        Part::Fixed(text) if Some(at) == head => {
            format!("*\"{text}\"/{}[{}]", row.part, row.features.join(","))
        }
        Part::Fixed(text) => format!("\"{text}\""),
        Part::Slot(slot) => {
            let is_it = |part: &Part| matches!(part, Part::Slot(own) if own[..1] == slot[..1]);
            let features = match slot {
                _ if !row.word.contains(is_han) => "",
                "V" => "[form=bare]",
                "V-ing" => "[form=ing]",
                "X's" | "Y's" => "[case=possessive]",
                "S" => "[form=finite]",
                _ => "[case=object]",
            };
            format!("{}{features}", source.iter().position(is_it).unwrap_or_default() + 1)
        }
    };
    let written = source.iter().map(|part| match *part {
        Part::Fixed(text) => key(text),
        Part::Slot(slot) => format!("{{{slot}}}"),
    });
    let mut features = row.features.clone();
    features.set("pattern", &written.collect::<Vec<_>>().join("+"));
    features.set("transfer", &target.iter().enumerate().map(item).collect::<Vec<_>>().join(" "));
    let anchor = source.iter().rev().filter_map(fixed).max_by_key(|text| text.len());
    Row {
        word: anchor.unwrap_or_default().into(),
        part: row.part.clone(),
        translations: vec![String::new()],
        features,
        cues: String::new(),
    }
}
