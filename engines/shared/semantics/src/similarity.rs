//! Chooses between Liu's measure and an estimate.

use crate::estimate::{self, Grounds, Profile};
use crate::explanation::{Explanation, Method, Reading};
use crate::files::{self, Files};
use crate::hownet::{Glossary, Hierarchy, HowNet, Senses, Tree};
use crate::{Error, Thesaurus, Word};
use std::panic::resume_unwind;
use std::path::Path;
use std::sync::Arc;
use std::thread;
use weiyi_chinese::folded_chars;
use weiyi_support::manifest::Data;

/// The data that words are compared by. One serves all threads.
pub struct Similarity {
    hownet: HowNet,
    cilin: Arc<Thesaurus>,
}

impl Similarity {
    /// Reads HowNet and Cilin from a folder, and what that lacks from a pack. It needs neither.
    pub fn open(hownet: Option<&Path>, pack: &Data) -> Result<Self, Error> {
        let Files { glossary, tree, cilin } = Files::find(hownet, pack)?;
        let (glossary, cilin) = thread::scope(|scope| {
            let cilin = cilin.map(|path| scope.spawn(move || Thesaurus::read(&path)));
            let glossary = glossary.map(|path| files::read(&path, Glossary::parse));
            (
                glossary,
                cilin.map(|reader| reader.join().unwrap_or_else(|panic| resume_unwind(panic))),
            )
        });
        let glossary = glossary.transpose()?.unwrap_or_default();
        let cilin = Arc::new(cilin.transpose()?.unwrap_or_default());
        let tree = tree.map(|path| files::read(&path, |text| Tree::parse(&text))).transpose()?;
        let hierarchy = tree.map_or_else(|| Hierarchy::Cilin(cilin.clone()), Hierarchy::Tree);
        Ok(Similarity { hownet: HowNet::new(glossary, hierarchy), cilin })
    }

    /// Whether HowNet's sememe tree was found, without which every score is an estimate.
    pub fn has_tree(&self) -> bool {
        self.hownet.has_tree()
    }

    /// How well one word can stand for the other, from 0 to 1.
    pub fn of(&self, a: Word<'_>, b: Word<'_>) -> f64 {
        if is_same(a, b) {
            return 1.0;
        }
        let senses = [a, b].map(|word| self.hownet.senses_in_context(word));
        self.measure(&senses).unwrap_or_else(|| {
            let [a, b] = self.profiles([a, b], senses);
            estimate::between(&a, &b, &self.hownet, &mut Grounds::unrecorded())
        })
    }

    /// The same score with its reasons. A number in `chosen` takes that sense alone, from 1.
    pub fn explain(
        &self,
        words: [Word<'_>; 2],
        chosen: [Option<usize>; 2],
    ) -> Result<Explanation, Error> {
        let senses_of = |side: usize| match chosen[side] {
            Some(number) => self.hownet.sense(words[side].text, number),
            None => Ok(self.hownet.senses_in_context(words[side])),
        };
        let senses = [senses_of(0)?, senses_of(1)?];
        let measured = self.measure(&senses);
        let [a, b] = self.profiles(words, senses);
        let mut grounds = Grounds::recorded();
        let (score, method) = match measured {
            _ if is_same(words[0], words[1]) && chosen[0] == chosen[1] => (1.0, Method::Identity),
            Some(score) => (score, Method::HowNet),
            None => (estimate::between(&a, &b, &self.hownet, &mut grounds), Method::Estimate),
        };
        let reading = |word: Word, profile: &Profile| Reading {
            word: word.text.into(),
            class: profile.class,
            senses: self.hownet.senses(word.text).map(|sense| sense.describe()).collect(),
        };
        Ok(Explanation {
            score,
            method,
            words: [reading(words[0], &a), reading(words[1], &b)],
            comparison: (method != Method::Identity)
                .then(|| self.hownet.compare(&a.senses.found, &b.senses.found))
                .flatten(),
            evidence: grounds.into_evidence(),
        })
    }

    fn measure(&self, [a, b]: &[Senses<'_>; 2]) -> Option<f64> {
        self.has_tree().then(|| self.hownet.closest(a, b)).flatten().map(|closest| closest.0)
    }

    fn profiles<'a>(&'a self, words: [Word<'a>; 2], [a, b]: [Senses<'a>; 2]) -> [Profile<'a>; 2] {
        [(words[0], a), (words[1], b)]
            .map(|(word, senses)| Profile::new(word, senses, &self.hownet, &self.cilin))
    }
}

fn is_same(a: Word, b: Word) -> bool {
    folded_chars(a.text).eq(folded_chars(b.text))
}
