//! A language model of a shard's text, over the keys of its atoms.

use super::texts::Texts;
use crate::fragments::Wording;
use std::path::Path;
use weiyi_engine::Result;
use weiyi_ngram::{Builder, Model, Settings, State};
use weiyi_tokens::Language;

const MEMORY_BYTES: usize = 256 << 20;

pub struct Fluency {
    model: Model,
}

impl Fluency {
    pub fn open(path: &Path) -> Result<Self> {
        Ok(Fluency { model: Model::open(path)? })
    }

    pub fn write(path: &Path, scratch: &Path, texts: &Texts, language: Language) -> Result<()> {
        let order = language.sides([4, 3])[1];
        let settings = Settings { order, prune: Vec::new(), memory: MEMORY_BYTES };
        let (mut builder, side) = (Builder::new(settings, scratch)?, texts.side(language));
        let words: Vec<_> = side.vocabulary.iter().map(|&key| spelt(key)).collect();
        for unit in 0..side.units() {
            builder.add(side.of(unit).iter().map(|&id| words[id as usize].as_str()))?;
        }
        builder.finish(path, &mut |_| ())?;
        Ok(())
    }
}

impl Wording for Fluency {
    type Id = u32;
    type State = State;
    const NO_CONTEXT: State = State::EMPTY;

    fn start(&self) -> State {
        self.model.start()
    }

    fn ids(&self, keys: &[u64]) -> Vec<u32> {
        keys.iter().map(|&key| self.model.word(&spelt(key)).unwrap_or(Model::UNKNOWN)).collect()
    }

    fn score(&self, state: &mut State, ids: &[u32]) -> f64 {
        let next = |&id: &u32| {
            let (score, after) = self.model.score(state, id);
            *state = after;
            f64::from(score)
        };
        ids.iter().map(next).sum()
    }
}

fn spelt(key: u64) -> String {
    format!("{key:x}")
}
