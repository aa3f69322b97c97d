//! Writes a store as TMX or TSV.

use crate::{Error, ProgressSink, Result, Store};
use serde::Serialize;
use weiyi_corpus::memory::{Record, TmxWriter};
use weiyi_support::extension::Progress;

const CHUNK_BYTES: usize = 256 << 10;

/// What a store can be written as.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Format {
    /// TMX 1.4, with everything.
    Tmx,
    /// A line for each unit, with its Chinese and its English as plain text.
    Tsv,
}

/// What an export wrote, and what its format could not hold.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize)]
pub struct Exported {
    /// The units.
    pub units: u64,
    /// Those that lost their inline tags.
    pub lost_tags: u64,
    /// Those that lost a tab, a line break, or white space at an end.
    pub lost_spacing: u64,
    /// Those that lost a date, an author, a note, a language code or the like.
    pub lost_details: u64,
}

impl Store {
    /// Hands the file to `write`, piece by piece.
    pub fn export<E: From<Error>>(
        &self,
        format: Format,
        progress: ProgressSink<'_>,
        mut write: impl FnMut(&str) -> Result<(), E>,
    ) -> Result<Exported, E> {
        let mut tmx =
            if format == Format::Tmx { Some(TmxWriter::new(self.remarks()?)) } else { None };
        let (mut exported, mut text, mut last) = (Exported::default(), String::new(), None);
        let count = self.count()?;
        let report = |done| progress(&Progress { stage: "exporting".into(), done });
        let outcome = self.each_record(0..u64::MAX, |id, record| {
            let is_new = last.replace(id) != Some(id);
            exported.units += u64::from(is_new);
            match &mut tmx {
                Some(writer) => writer.push(record, &mut text),
                None if is_new => push_row(&record, &mut text, &mut exported),
                None => {}
            }
            if text.len() >= CHUNK_BYTES {
                write(&text)?;
                text.clear();
                report(exported.units as f64 / (count + 1) as f64);
            }
            Ok::<_, E>(())
        });
        report(1.0);
        outcome?;
        if let Some(writer) = tmx {
            writer.finish(&mut text);
        }
        write(&text).map(|()| exported)
    }
}

fn push_row(Record { segments, description }: &Record, text: &mut String, exported: &mut Exported) {
    text.extend([&*segments[0].cell(), "\t", &*segments[1].cell(), "\n"]);
    exported.lost_tags += u64::from(segments.iter().any(|side| !side.tagged.is_empty()));
    exported.lost_spacing += u64::from(segments.iter().any(|side| side.cell() != side.text));
    exported.lost_details += u64::from(*description != Default::default());
}
