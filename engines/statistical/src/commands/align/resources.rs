//! The dictionary and the thesaurus of Liu's method.

use weiyi_alignment::liu::Dictionary;
use weiyi_alignment::{Bitext, Thesaurus};
use weiyi_engine::anyhow::{Context, anyhow};
use weiyi_engine::{Data, Result};

pub fn thesaurus(data: &Data) -> Result<Option<Thesaurus>> {
    Ok(data.file("cilin.txt").map(|path| Thesaurus::read(&path)).transpose()?)
}

/// The compiled ECDICT keeps no phrases and no split translations, so this reads its source.
pub fn dictionary(data: &Data, bitext: &Bitext) -> Result<Dictionary> {
    const CURE: &str = "give a CSV file in UTF-8 with the columns `word` and `translation`";
    let Some(path) = data.file("ecdict.csv") else { return Ok(Dictionary::default()) };
    let unreadable = |error| anyhow!("{}: {error}; {CURE}", path.display());
    let mut reader = csv::Reader::from_path(&path).map_err(unreadable)?;
    let header = reader.headers().map_err(unreadable)?;
    let column = |name| {
        let found = header.iter().position(|cell| cell == name);
        found.with_context(|| format!("{}:1: it has no column `{name}`; {CURE}", path.display()))
    };
    let (word, translation) = (column("word")?, column("translation")?);
    let (mut dictionary, mut record) = (Dictionary::for_words_of(bitext), csv::StringRecord::new());
    while reader.read_record(&mut record).map_err(unreadable)? {
        dictionary.add(&record[word], &record[translation]);
    }
    Ok(dictionary)
}
