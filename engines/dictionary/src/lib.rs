//! Word translation from two dictionaries: a small core written for Weiyi, and CC-CEDICT.

mod glosses;
mod table;
mod words;

use glosses::Glosses;
use table::{Cedict, Core};
use words::Words;

weiyi_engine::export! {
    /// Adds the CC-CEDICT words that are not yet on the chart.
    ///
    /// Scores: `probability`, the word's log probability; `doubt`, for cutting a word that is there.
    recognizer "cedict-words" => Words<Cedict>,

    /// Translates a word by CC-CEDICT, with the dictionary's notes and remarks taken out.
    ///
    /// The common reading comes before the rare one, and particles are left unsaid.
    /// Score: `sense`, zero for a plain first sense and less for later or wordier ones.
    transferrer "cedict" => Glosses<Cedict>,

    /// Adds the core dictionary's words and phrases that are not yet on the chart.
    ///
    /// Scores: `probability`, the word's log probability; `doubt`, for cutting a word that is there.
    recognizer "core-words" => Words<Core>,

    /// Translates the commonest words as running text does. Put it before `cedict`.
    ///
    /// Some senses depend on the word before: 本 is "this", but unsaid after a number.
    /// Score: `sense`, zero for the first sense and less for later ones.
    transferrer "core-dictionary" => Glosses<Core>,
}
