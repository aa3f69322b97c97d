//! What the language models say of one sentence's translations, a token at a time. Contexts and
//! tokens go by number. With no model, all score 0 and there is one context.

use super::scores::{Score, Scores};
use rustc_hash::FxHashMap;
use weiyi_fluency::{END, Fluency, Memo, NO_CONTEXT, Token};

pub struct Reader<'m> {
    models: Option<&'m Fluency>,
    memo: Memo,
    /// Each with its log probabilities out of context.
    tokens: Vec<(Token, [f32; 2])>,
    numbers: FxHashMap<Token, u32>,
    /// The context of a sentence's first token.
    pub start: u32,
}

impl<'m> Reader<'m> {
    pub fn new(models: Option<&'m Fluency>) -> Self {
        let mut memo = Memo::default();
        let start = models.map_or(0, |models| memo.restart(models.start()));
        Reader { models, memo, tokens: Vec::new(), numbers: FxHashMap::default(), start }
    }

    /// The token that ends a sentence.
    pub fn end(&mut self) -> u32 {
        self.number(END)
    }

    pub fn push_tokens(&mut self, text: &str, numbers: &mut Vec<u32>) {
        let mut tokens = Vec::new();
        self.models.inspect(|models| models.push_tokens(text, &mut tokens));
        numbers.extend(tokens.into_iter().map(|token| self.number(token)));
    }

    fn number(&mut self, token: Token) -> u32 {
        *self.numbers.entry(token).or_insert_with(|| {
            let alone = self.models.map(|models| models.score(&mut { NO_CONTEXT }, [&token]));
            self.tokens.push((token, alone.unwrap_or_default()));
            self.tokens.len() as u32 - 1
        })
    }

    /// Scores a token, and moves the context past it.
    pub fn read(&mut self, context: &mut u32, number: u32) -> [(Score, f64); 3] {
        let ((token, alone), mut own) = (self.tokens[number as usize], [0.0; 2]);
        if let Some(models) = self.models {
            (own, *context) = self.memo.step(models, *context, number, &[token]);
        }
        // A probability favours any common word. This favours only words that are seen together.
        let collocation = (own[0] - alone[0]).max(0.0) + (own[1] - alone[1]).max(0.0);
        [
            (Score::LanguageModel, own[0].into()),
            (Score::Background, own[1].into()),
            (Score::Collocation, collocation.into()),
        ]
    }

    pub fn read_sentence<'t>(&mut self, words: impl Iterator<Item = &'t str>) -> Scores {
        let (mut tokens, mut scores, mut context) = (Vec::new(), Scores::default(), self.start);
        words.for_each(|word| self.push_tokens(word, &mut tokens));
        tokens.push(self.end());
        for (score, value) in tokens.into_iter().flat_map(|token| self.read(&mut context, token)) {
            scores.add(score, value);
        }
        scores
    }
}
