//! Online learning (Huang 2017, chapter 5): what the user's corrections say of phrases, in context.

mod cache_model;
mod context;
mod course;
mod forest;
mod journal;
mod lessons;
mod linking;
mod lookup;
mod phrases;
mod study;

pub use course::Pupil;
pub use lessons::Lessons;

use crate::fragments::{Offer, scores};
use crate::index::MAX_ATOMS;
use crate::sentence::Sentence;
use forest::Settings;
use phrases::{Method, Phrases};
use weiyi_engine::anyhow::{bail, ensure};
use weiyi_engine::{Answer, Engine, Host, Recognition, Recognizer, Request, Result};

weiyi_engine::export! {
    /// Puts the phrases of your corrections into the draft, each as its context asks.
    ///
    /// `weiyi learn` teaches it. The draft is the other engines' translation, so put this after
    /// them, with the transferrer `examples`. docs/learning.md describes its scores.
    recognizer "learned" => Learned,
}

weiyi_engine::options! {
    pub struct LearnedOptions {
        /// How a phrase's translation is chosen: `online-forest`, `batch-forest` or `cache`.
        model: String = "online-forest".into(),
        /// How many trees a forest has, up to 1,000.
        trees: usize = 16,
        /// A leaf splits only with more samples than this.
        alpha: u32 = 1,
        /// A split must gain more than so many nats.
        beta: f64 = 0.1,
        /// An online tree may be replaced once it has had more samples than this.
        gamma: u32 = 50,
    }
}

const MAX_TREES: usize = 1000;

pub struct Learned {
    pupil: Pupil,
    phrases: Phrases,
}

impl Engine for Learned {
    type Options = LearnedOptions;
    const SCORES: &[&str] = scores::LEARNED.names;

    fn new(options: LearnedOptions, host: &Host) -> Result<Self> {
        let LearnedOptions { model, trees, alpha, beta, gamma } = options;
        ensure!((1..=MAX_TREES).contains(&trees), "`trees` must be from 1 to {MAX_TREES}");
        ensure!(beta >= 0.0, "`beta` must be zero or more");
        let settings = Settings { trees, alpha, beta, gamma };
        let method = match &*model {
            "online-forest" => Method::OnlineForest(settings),
            "batch-forest" => Method::BatchForest(settings),
            "cache" => Method::Cache,
            _ => bail!(
                "`model` cannot be `{model}`; write `online-forest`, `batch-forest` or `cache`"
            ),
        };
        Ok(Learned { pupil: Pupil::new(host), phrases: Phrases::new(method) })
    }

    fn extension(&self, request: &Request) -> Answer {
        self.pupil.answer(request)
    }
}

impl Recognizer for Learned {
    fn recognize(&self, work: &Recognition) -> Result<()> {
        let Some(course) = self.pupil.course() else { return Ok(()) };
        let (lessons, sentence) = (&course.lessons, Sentence::new(work));
        if sentence.atoms.len() > MAX_ATOMS {
            return Ok(());
        }
        let sentence = sentence.with_draft();
        let model = lessons.model(sentence.target);
        let offer = Offer {
            scales: &scores::LEARNED,
            model,
            size: model.size(),
            familiarity: 1.0,
            spaces_scripts: lessons.spaces_scripts(),
            stitches: true,
        };
        offer.add(&lookup::find(lessons, &self.phrases, &sentence), work, &sentence)
    }
}
