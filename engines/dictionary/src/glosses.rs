//! Translates a word by a dictionary.

use crate::table::{Table, senses};
use crate::words::is_settled;
use std::marker::PhantomData;
use weiyi_chinese::{features, fold};
use weiyi_engine::{Engine, Host, Result, Transfer, Transferrer};
use weiyi_lexicon::{Entry, Lexicon};

/// How many sections back the word before may start.
const LOOK_BACK: usize = 12;

pub struct Glosses<T>(Lexicon<'static>, PhantomData<T>);

impl<T: Table> Engine for Glosses<T> {
    type Options = ();
    const SCORES: &[&str] = &["sense"];

    fn new((): (), _: &Host) -> Result<Self> {
        Ok(Glosses(Lexicon::new(T::BYTES)?, PhantomData))
    }
}

impl<T: Table> Transferrer for Glosses<T> {
    fn transfer(&self, work: &Transfer) -> Result<()> {
        let node = work.node();
        let by_feature = |key| self.0.get(&fold(node.feature(key)?));
        let separated = node.feature(features::HALF).and_then(|_| by_feature(features::BASE));
        if separated.is_some() && node.feature(features::HALF) == Some("second") {
            return work.offer(work.word("").score("sense", 0.0));
        }
        // The exact spelling first, since a traditional one may have senses of its own.
        let folded = || {
            Some(fold(node.feature(features::SPELLING).unwrap_or(node.text())))
                .filter(|key| key != node.text())
        };
        let entry = (separated.or_else(|| self.0.get(node.text())))
            .or_else(|| self.0.get(&folded()?))
            .or_else(|| by_feature(features::BASE));
        // The 周 of 周先生 is no week.
        let fits = |entry: &Entry| {
            !node.label().starts_with("nr") || entry.text.starts_with(char::is_uppercase)
        };
        let Some(entry) = entry.filter(fits) else { return Ok(()) };

        let senses = senses(entry.text);
        let fitting = senses
            .clone()
            .map(|sense| sense.after)
            .find(|after| after.is_empty() || follows(work, after));
        // The senses come best first, unless the pipeline's weight turns that around.
        let needed = if work.weight("sense") < 0.0 { usize::MAX } else { work.wanted() };
        for sense in senses.filter(|sense| Some(sense.after) == fitting).take(needed) {
            work.offer(work.word(sense.text).score("sense", -sense.cost))?;
        }
        Ok(())
    }
}

/// Whether the longest word that ends where this one starts has one of `labels`.
fn follows(work: &Transfer, labels: &str) -> bool {
    let start = work.node().span().range().start;
    let ending_here = |from| work.spanning((from..start).into()).filter(is_settled);
    let mut before = (start.saturating_sub(LOOK_BACK)..start).map(ending_here);
    let longest = before.find(|nodes| nodes.clone().next().is_some());
    longest.into_iter().flatten().any(|node| labels.split(' ').any(|label| label == node.label()))
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::table::{Cedict, Core};
    use weiyi_testkit::{Sentence, transferrer};

    #[track_caller]
    fn check(cases: &[(&str, &str)]) {
        let cedict = transferrer::<Glosses<Cedict>>("").unwrap();
        let first =
            |word| Sentence::new(word).with(word, "x").transfer(&cedict, word).unwrap().remove(0);
        let found: Vec<_> = cases.iter().map(|&(word, _)| (word, first(word))).collect();
        assert_eq!(
            found,
            cases.iter().map(|&(word, gloss)| (word, gloss.to_owned())).collect::<Vec<_>>()
        );
    }

    #[test]
    fn notes_and_remarks_are_taken_out() {
        check(&[
            ("买", "buy"),
            ("书", "book"),
            ("拉话", "chat"),
            ("家族树", "family tree"),
            ("好斗", "warlike"),
        ]);
        check(&[
            ("陇西县", "Longxi County"),
            ("陇西", "Longxi"),
            ("天津", "Tianjin"),
            ("沪", "Shanghai"),
            ("广西", "Guangxi"),
            ("普京", "Putin"),
            ("亩", "mu"),
            ("市场", "market"),
        ]);
    }

    #[test]
    fn the_common_reading_comes_first() {
        check(&[
            ("高", "high"),
            ("都", "all"),
            ("听", "hear"),
            ("还", "still"),
            ("行", "walk"),
            ("孙子", "grandson"),
        ]);
    }

    #[test]
    fn variants_and_abbreviations_lead_to_their_word() {
        check(&[("邨", "village"), ("中国文联", "China Federation of Literary and Art Circles")]);
    }

    #[test]
    fn particles_and_measure_words_are_unsaid() {
        check(&[("了", ""), ("着", ""), ("个", ""), ("辆", "")]);
    }

    #[test]
    fn traditional_spellings_keep_their_own_senses() {
        check(&[("髮", "hair"), ("麵", "flour"), ("圖書館", "library")]);
    }

    #[test]
    fn no_gloss_holds_dictionary_apparatus() {
        let lexicon = Lexicon::new(Cedict::BYTES).unwrap();
        let entries = weiyi_sources::Sources::locate().unwrap().cedict().unwrap();
        let glosses = entries
            .iter()
            .filter_map(|e| lexicon.get(&fold(&e.simplified)))
            .flat_map(|e| senses(e.text));
        let glosses: Vec<_> = glosses.map(|sense| sense.text).collect();
        let is_unusable = |gloss: &&&str| {
            gloss.contains(|c| weiyi_chinese::is_han(c) || "()[]|".contains(c))
                || ["CL:", "variant of", "abbr."].iter().any(|remark| gloss.contains(remark))
                || ["to ", "surname "].iter().any(|lead| gloss.starts_with(lead))
        };
        assert!(glosses.len() > 180_000, "{}", glosses.len());
        assert_eq!(glosses.iter().filter(is_unusable).collect::<Vec<_>>(), [&""; 0]);
    }

    #[test]
    fn the_lexers_findings_choose_the_entry() {
        let cedict = transferrer::<Glosses<Cedict>>("").unwrap();
        let first =
            |sentence: Sentence, word| sentence.transfer(&cedict, word).unwrap().into_iter().next();
        let half = |word, half| {
            Sentence::new("跳了个舞").with(word, "v").feature("base", "跳舞").feature("half", half)
        };
        assert_eq!(first(half("跳", "first"), "跳").unwrap(), "dance");
        assert_eq!(first(half("舞", "second"), "舞").unwrap(), "");
        assert_eq!(
            first(Sentence::new("买买").with("买买", "v").feature("base", "买"), "买买").unwrap(),
            "buy"
        );
        assert_eq!(first(Sentence::new("白先生").with("白", "nr1"), "白"), None);
    }

    #[test]
    fn a_core_sense_may_depend_on_the_word_before() {
        let core = transferrer::<Glosses<Core>>("").unwrap();
        let after = |label| {
            Sentence::new("三本").with("三", label).with("本", "x").transfer(&core, "本").unwrap()
        };
        assert_eq!(after("number")[0], "");
        assert_eq!(after("v")[0], "this");
    }
}
