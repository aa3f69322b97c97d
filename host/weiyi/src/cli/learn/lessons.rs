//! `weiyi learn --list` and `--forget`.

use super::{Class, acknowledgement};
use crate::terminal;
use anyhow::{Result, bail};
use std::collections::BTreeSet;
use std::io::{BufWriter, Write};
use weiyi::support::extension::Lesson;
use weiyi_console::output;
use weiyi_store::{Editor, date, lessons};

pub fn list(class: &Class, wanted: &[String], json: bool) -> Result<()> {
    let all = lessons(&class.store)?;
    if all.is_empty() {
        terminal::status(&format!("{} has no lessons.", class.store.display()));
    }
    let wanted = Vec::from_iter(wanted.iter().map(|text| text.to_lowercase()));
    let mut out = BufWriter::new(output::stdout());
    for Lesson { id, chinese, english, target, date, .. } in all {
        let both = format!("{chinese}\n{english}").to_lowercase();
        if !wanted.iter().all(|text| both.contains(text)) {
            continue;
        }
        let date = date::to_day(date);
        if json {
            let lesson = serde_json::json!({
                "id": id, "date": date, "chinese": chinese, "english": english, "target": target
            });
            writeln!(out, "{lesson}")?;
        } else {
            let [chinese, english] =
                [chinese, english].map(|text| text.replace(char::is_control, " "));
            writeln!(out, "{id}\t{date}\t{chinese}\t{english}")?;
        }
    }
    Ok(out.flush()?)
}

pub fn forget(class: &Class, operands: &[String], json: bool) -> Result<()> {
    let all = lessons(&class.store)?;
    let numbers: Option<BTreeSet<u64>> = operands.iter().map(|own| own.parse().ok()).collect();
    let has_texts = |lesson: &&Lesson| {
        operands
            .iter()
            .all(|text| [&lesson.chinese, &lesson.english].iter().any(|own| *own == text.trim()))
    };
    let ids = numbers.unwrap_or_else(|| all.iter().filter(has_texts).map(|own| own.id).collect());
    if ids.is_empty() || all.is_empty() {
        let store = class.store.display();
        bail!(
            "{store}: it has no such lesson; give a number or a whole text from `weiyi learn --list`"
        );
    }
    let ids = Vec::from_iter(ids);
    Editor::new(&class.store).forget(&ids)?;
    // The engines drop what they keep of those lessons as they start.
    if let Err(error) = class.start() {
        log::warn!("forgotten, but {error}");
    }
    let mut out = output::stdout();
    Ok(ids.iter().try_for_each(|&id| writeln!(out, "{}", acknowledgement("forgot", id, json)))?)
}
