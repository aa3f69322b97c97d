//! Lets an example correct the lexer, which may run an unknown name into the next word.

use super::gaps::same_atoms;
use crate::aligned::Example;
use crate::sentence::{DraftWord, Sentence};
use std::ops::Range;

/// After 李四 写 的, 张三写 is two words. The draft gets the other engines' translations of both.
pub fn part_names(sentence: &mut Sentence, example: Example) {
    let source = example.aligned(sentence.source);
    for (old, new) in same_atoms(sentence, example) {
        let name = sentence.word_around(new);
        let is_last_word = new == name.end - 1 && source.word_around(old).len() == 1;
        if name.len() < 3 || !is_last_word || !sentence.tag(new).starts_with("nr") {
            continue;
        }
        let parts = [name.start..new, new..name.end].map(|atoms| translated(sentence, atoms));
        let drafted = sentence.drafted(name.clone());
        if let ([Some(shorter), Some(rest)], Some(&first)) = (parts, drafted.first()) {
            sentence
                .draft
                .retain(|word| word.atoms.end <= name.start || name.end <= word.atoms.start);
            sentence.draft.splice(first..first, shorter.into_iter().chain(rest));
            sentence.is_boundary[new] = true;
        }
    }
}

fn translated<'s>(sentence: &Sentence<'s>, atoms: Range<usize>) -> Option<Vec<DraftWord<'s>>> {
    let (chart, span) = (sentence.chart, sentence.span(atoms.clone()));
    let words = chart.spanning(span).find_map(|node| chart.translations(node, 1).next())?.words();
    let said = words.into_iter().filter(|word| !word.text().is_empty());
    Some(
        said.map(|word| DraftWord { leaf: None, word, atoms: atoms.clone(), is_added: false })
            .collect(),
    )
}
