//! Terms mined from parentheses, judged by two glossaries of the text's field.

use super::{Bench, best_times, header};
use crate::checkout::output_of;
use anyhow::Result;
use std::collections::{HashMap, HashSet};
use weiyi_corpus::Document;

/// The Chinese, and the English as a [`key`].
type Pairs = HashSet<(String, String)>;
/// The Chinese terms for each English key.
type Judge = HashMap<String, Vec<String>>;

pub fn run(bench: &Bench) -> Result<()> {
    let read = |name: &str| Document::read(&bench.data.join("terms").join(name)).map(|it| it.lines);
    let judge = judge(&read("d2l-glossary.md")?, &read("ai-glossary.md")?);
    let book = read("d2l-zh.md.gz")?;
    let mine = |text: &str| {
        let file = bench.write("book.md", text)?;
        let rows = output_of(bench.weiyi("terms").args(["mine", "--quiet"]).arg(file))?;
        let pair = |row: &str| {
            row.rsplit_once('\t')?.0.split_once('\t').map(|(zh, en)| (zh.into(), key(en)))
        };
        anyhow::Ok(rows.lines().filter_map(pair).collect::<Pairs>())
    };
    header(&["Text", "Emphasis", "Pairs", "Precision", "Recall", "Precision, synonyms wrong"]);
    for (name, lines) in [("Whole", &book[..]), ("Second half", &book[book.len() / 2..])] {
        let text = lines.join("\n");
        let expected = expected(&text, &judge);
        let judgeable: HashSet<_> = expected.iter().map(|pair| &pair.1).collect();
        for (emphasis, text) in [("Kept", text.clone()), ("Removed", text.replace('*', ""))] {
            let mined = mine(&text)?;
            let is_right = |(zh, en): &&(String, String)| judge[en].contains(zh);
            let listed = || mined.iter().filter(|pair| judge.contains_key(&pair.1));
            println!(
                "| {name} | {emphasis} | {} | {} | {} | {} |",
                mined.len(),
                share(listed().filter(|pair| judgeable.contains(&pair.1)), is_right),
                share(expected.iter(), |pair| mined.contains(pair)),
                share(listed(), is_right),
            );
        }
    }
    let text = book.join("\n");
    let [seconds] = best_times(3, [&mut || mine(&text).map(drop)])?;
    println!("\nMining the whole {:.1} MB takes {seconds:.2} s.", text.len() as f64 / 1e6);
    Ok(())
}

fn key(english: &str) -> String {
    english.trim().to_lowercase().replace('-', " ")
}

fn judge(book_s_own: &[String], field_s: &[String]) -> Judge {
    let mut judge = Judge::new();
    for (chinese, english) in book_s_own.iter().filter_map(|line| line.split_once('，')) {
        judge
            .entry(key(english.split('(').next().unwrap_or_default()))
            .or_default()
            .push(chinese.into());
    }
    for row in field_s.iter().filter(|row| row.starts_with("AITD")) {
        if let [_, english, chinese, ..] = Vec::from_iter(row.split('|'))[..] {
            judge.entry(key(english)).or_default().extend(chinese.split('/').map(String::from));
        }
    }
    judge
}

/// The glossaries' pairs that the text has as `Chinese（English）`.
fn expected(text: &str, judge: &Judge) -> Pairs {
    let (text, mut pairs) = (text.replace(['*', '`', '“', '”', '$', '\n'], ""), Pairs::new());
    for (at, sign) in text.match_indices(['(', '（']) {
        let inside =
            text[at + sign.len()..].split(['(', '（', ')', '）']).next().unwrap_or_default();
        for english in inside.split([',', '，']).map(key) {
            let terms = judge.get(&english).into_iter().flatten();
            let found = terms.filter(|term| text[..at].trim_end().ends_with(*term));
            pairs.extend(found.max_by_key(|term| term.len()).map(|term| (term.clone(), english)));
        }
    }
    pairs
}

fn share<T>(items: impl Iterator<Item = T>, test: impl Fn(&T) -> bool) -> String {
    let (passed, total) =
        items.fold((0, 0), |sums, item| (sums.0 + u32::from(test(&item)), sums.1 + 1));
    format!("{:.3} of {total}", f64::from(passed) / f64::from(total))
}
