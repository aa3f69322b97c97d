//! The language models: the corpus's own, and perhaps one of other text. Each has its own weight, so
//! a small corpus is not swamped by a large text from another field.

use crate::model_words;
use rustc_hash::FxHashMap;
use std::f32::consts::LN_10;
use weiyi_ngram::{Model, State};
use weiyi_tokens::{Language, tokens};

/// A token's id in each model.
pub type Token = [u32; 2];
/// The words before a token, as each model keeps them.
pub type Context = [State; 2];

/// A token that neither model knows.
pub const UNKNOWN: Token = [Model::UNKNOWN; 2];
/// The end of a sentence.
pub const END: Token = [Model::END; 2];
/// For tokens whose place is not known yet.
pub const NO_CONTEXT: Context = [State::EMPTY; 2];

/// The models.
pub struct Fluency {
    /// That of the corpus.
    pub own: Model,
    /// That of other text.
    pub background: Option<Model>,
    /// The language of both.
    pub language: Language,
}

impl Fluency {
    /// The context of a sentence's first token.
    pub fn start(&self) -> Context {
        [self.own.start(), self.background.as_ref().map_or(State::EMPTY, Model::start)]
    }

    /// Appends the tokens of a text.
    pub fn push_tokens(&self, text: &str, all: &mut Vec<Token>) {
        all.extend(tokens(text).map(|token| {
            let id = |model| model_words::id(model, token.text, self.language);
            [id(&self.own), self.background.as_ref().map_or(Model::UNKNOWN, id)]
        }));
    }

    /// Each model's log probability of some tokens after a context, which it moves past them.
    #[inline]
    pub fn score<'t>(
        &self,
        context: &mut Context,
        tokens: impl IntoIterator<Item = &'t Token>,
    ) -> [f32; 2] {
        let mut sums = [0.0; 2];
        for token in tokens {
            for (at, model) in
                [Some(&self.own), self.background.as_ref()].into_iter().flatten().enumerate()
            {
                let score;
                (score, context[at]) = model.score(&context[at], token[at]);
                sums[at] += score;
            }
        }
        // A damaged model may give anything, and the search needs finite scores.
        sums.map(|sum| if sum.is_finite() { sum * LN_10 } else { 0.0 })
    }
}

/// The contexts that one search has met, by number, and what each choice scores after them.
/// Hypotheses that differ only in what they have covered ask the same of the models.
#[derive(Default)]
pub struct Memo {
    contexts: Vec<Context>,
    numbers: FxHashMap<Context, u32>,
    steps: FxHashMap<[u32; 2], ([f32; 2], u32)>,
}

impl Memo {
    /// Forgets all but a first context, whose number it returns.
    pub fn restart(&mut self, context: Context) -> u32 {
        self.contexts.clear();
        self.numbers.clear();
        self.steps.clear();
        self.number(context)
    }

    /// The context with a number.
    pub fn context(&self, number: u32) -> Context {
        self.contexts[number as usize]
    }

    /// The scores of a choice's tokens after a context, and the context after them.
    pub fn step(
        &mut self,
        fluency: &Fluency,
        from: u32,
        choice: u32,
        tokens: &[Token],
    ) -> ([f32; 2], u32) {
        if let Some(&known) = self.steps.get(&[from, choice]) {
            return known;
        }
        let mut context = self.context(from);
        let step = (fluency.score(&mut context, tokens), self.number(context));
        self.steps.insert([from, choice], step);
        step
    }

    fn number(&mut self, context: Context) -> u32 {
        *self.numbers.entry(context).or_insert_with(|| {
            self.contexts.push(context);
            self.contexts.len() as u32 - 1
        })
    }
}
