//! Words and phrases from dictionaries, in the direction that the pipeline's `source` names.

mod choice;
mod cues;
mod ecdict;
mod glosses;
mod phrases;
mod reading;
mod search;
mod tables;
mod tags;
mod words;

use glosses::Glosses;
use phrases::{Entries, PhraseBase, UserDictionary};
use tables::{Cedict, Core};
use words::Words;

weiyi_engine::export! {
    /// Adds the CC-CEDICT words that are not yet on the chart.
    ///
    /// Scores: `probability`, the word's log probability; `doubt`, for cutting a word that is there.
    recognizer "cedict-words" => Words<Cedict>,

    /// Translates a word by CC-CEDICT, with the dictionary's notes and remarks taken out.
    ///
    /// The common reading comes before the rare one. From English it reads the dictionary backwards.
    /// Scores: `sense`, zero for a plain first sense and less for later or wordier ones; `tag`, less
    /// for a part of speech that the node's label does not suggest.
    transferrer "cedict" => Glosses<Cedict>,

    /// Adds the core dictionary's words that are not yet on the chart.
    ///
    /// Scores: `probability`, the word's log probability; `doubt`, for cutting a word that is there.
    recognizer "core-words" => Words<Core>,

    /// Translates the commonest words as running text does. Put it before `cedict`.
    ///
    /// It offers each part of speech, with the features that the grammar needs, in the sense that
    /// the words around it choose. Scores: `sense` and `tag`, as for `cedict`.
    transferrer "core-dictionary" => Glosses<Core>,

    /// Finds set phrases, collocations and phrases with slots. Pair it with `entries`.
    ///
    /// A phrase with slots needs `parser` to fill them.
    /// Scores: `probability`, that of the words in it; `phrase`, its lead over them; `doubt`, for cutting a word.
    recognizer "phrases" => PhraseBase,

    /// Finds the words and phrases of your own dictionary files. Pair it with `entries`.
    ///
    /// They beat the stock ones wherever the grammar can use them. Scores: as for `phrases`.
    recognizer "user-words" => UserDictionary,

    /// Translates what `phrases` and `user-words` found. Scores: `sense` and `tag`, as for `cedict`.
    transferrer "entries" => Entries,
}

#[cfg(test)]
mod tests;
