//! Translates a text: cuts it into sentences, and puts their translations back in its layout.

use super::joining;
use super::output::Part;
use super::scheduler::{Derivation, Scheduler};
use super::sentence::{Crew, HOST, Sentence};
use super::tally::Tally;
use super::{Candidate, Explanation, SentenceExplanation, Translation, Translator, parsing};
use crate::Slot;
use bumpalo::Bump;
use std::cmp::Reverse;
use std::collections::HashSet;
use std::ops::Range;
use std::time::Duration;
use weiyi_abi::Section;
use weiyi_chart::{Duty, cut_sections, is_line_break};
use weiyi_support::best_combinations;
use weiyi_support::extension::ParsedLine;

/// The most candidates that a [`Request`] gets.
pub const MAX_NBEST: usize = 1000;

/// An arena that one huge sentence grew past this is given back to the system.
const KEPT_ARENA_BYTES: usize = 16 << 20;

/// What to return beside the best translation's text.
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub struct Request {
    /// How many distinct candidates, from 1 to [`MAX_NBEST`].
    pub nbest: usize,
    /// Whether candidates have their words' origins and their named scores.
    pub details: bool,
    /// Whether candidates have their scores as bare numbers, which costs far less than `details`.
    /// Less is then done to make up for candidates that read the same.
    pub values: bool,
}

impl Default for Request {
    fn default() -> Self {
        Request { nbest: 1, details: false, values: false }
    }
}

impl Request {
    /// Asks for up to `nbest` candidates.
    pub fn nbest(self, nbest: usize) -> Self {
        Request { nbest, ..self }
    }

    /// Asks for origins and named scores.
    pub fn details(self, details: bool) -> Self {
        Request { details, ..self }
    }

    /// Asks for the scores alone, as tuning needs them.
    pub fn values(self, values: bool) -> Self {
        Request { values, ..self }
    }
}

/// Counts of the calls across the ABI.
#[derive(Clone, Copy, Debug, Default)]
#[non_exhaustive]
pub struct Crossings {
    /// From the host to an engine.
    pub calls: u64,
    /// From an engine back to the host.
    pub callbacks: u64,
}

/// Translates on one thread.
pub struct Worker {
    crew: Crew,
    translator: Translator,
    arena: Bump,
    /// The steps that never join sentences.
    never_joining: Vec<usize>,
}

/// Is shown each sentence's best translation, while its chart lasts.
type Observer<'o> = &'o mut dyn for<'s> FnMut(&Scheduler<'s>, Derivation<'s>, &Candidate);

/// A sentence's candidates, and the layout before it. `None` within a paragraph.
struct Placed<'t> {
    layout: Option<&'t str>,
    parts: Vec<Part>,
}

impl Worker {
    pub(super) fn new(translator: Translator) -> Self {
        Worker { crew: Crew::default(), translator, arena: Bump::new(), never_joining: Vec::new() }
    }

    /// Translates a text of any number of lines. Tabs and line breaks end a paragraph, and stay
    /// where they are, as does the white space around each paragraph.
    ///
    /// # Panics
    /// If the text is 4 GiB or longer.
    pub fn translate(&mut self, text: &str, request: Request) -> Translation {
        self.process(text, request, &mut |_, _, _| {})
    }

    /// Translates a text, and keeps each sentence's chart and trees.
    pub fn explain(&mut self, text: &str) -> Explanation {
        let mut sentences = Vec::new();
        let request = Request::default().details(true);
        let translation = self.process(text, request, &mut |scheduler, best, candidate| {
            sentences.push(SentenceExplanation::new(scheduler, best, candidate.clone()));
        });
        Explanation { translation, sentences }
    }

    pub(crate) fn parse(&mut self, text: &str, word_feature: &str) -> ParsedLine {
        let mut line = ParsedLine::default();
        self.process(text, Request::default(), &mut |scheduler, best, _| {
            parsing::append(best, &scheduler.sentence.store.chart(), word_feature, &mut line);
        });
        line
    }

    /// How often this worker has crossed the ABI.
    pub fn crossings(&self) -> Crossings {
        self.crew.crossings.get()
    }

    /// Starts keeping each step's time, from zero. That costs a few per cent.
    pub fn keep_times(&mut self) {
        self.crew.times = vec![Default::default(); self.translator.0.steps.len()];
    }

    /// The time spent in each of [`Translator::steps`] since [`keep_times`](Self::keep_times). A
    /// step that waits for another's translations is not charged for them.
    pub fn times(&self) -> Vec<Duration> {
        self.crew.times.iter().map(std::cell::Cell::get).collect()
    }

    /// Whether it is a worker of this very translator, or of a clone.
    pub fn serves(&self, translator: &Translator) -> bool {
        std::sync::Arc::ptr_eq(&self.translator.0, &translator.0)
    }

    fn process(&mut self, text: &str, request: Request, observe: Observer<'_>) -> Translation {
        assert!(u32::try_from(text.len()).is_ok(), "a text must be shorter than 4 GiB");
        let request = request.nbest(request.nbest.clamp(1, MAX_NBEST));
        let mut sections = Vec::new();
        cut_sections(text, &mut sections);
        let is_layout = |c| c == '\t' || is_line_break(c);
        let paragraphs =
            sections.chunk_by(|a, b| !text[a.end as usize..b.start as usize].contains(is_layout));

        let (mut placed, mut tally) = (Vec::new(), Tally::default());
        let mut done = 0;
        for paragraph in paragraphs {
            let mut layout = Some(&text[done..paragraph[0].start as usize]);
            for sentence in self.split(text, paragraph) {
                let parts = self.translate_sentence(
                    text,
                    &paragraph[sentence],
                    request,
                    &mut tally,
                    observe,
                );
                placed.push(Placed { layout: layout.take(), parts });
            }
            done = paragraph[paragraph.len() - 1].end as usize;
        }
        let candidates = assemble(&placed, &text[done..], request.nbest, tally.names.len());
        Translation { candidates, faults: self.crew.faults.take(), value_names: tally.names }
    }

    /// A paragraph's sentences. What the splitter leaves uncovered is a sentence too.
    fn split(&mut self, text: &str, paragraph: &[Section]) -> Vec<Range<usize>> {
        self.reset_arena();
        let pipeline = &*self.translator.0;
        let whole = Sentence::new(pipeline, &self.crew, &self.arena, text, paragraph);
        let found = pipeline
            .steps_in(Slot::Splitter)
            .filter_map(|step| whole.run(step, Duty::Recognize, 1));
        let mut spans: Vec<_> =
            found.flat_map(|effects| effects.nodes).map(|node| node.span.range()).collect();
        spans.sort_by_key(|span| (span.start, Reverse(span.end)));

        let mut sentences = Vec::with_capacity(spans.len());
        let mut done = 0;
        for span in spans.into_iter().chain(Some(paragraph.len()..paragraph.len())) {
            if span.start >= done {
                sentences
                    .extend([done..span.start, span.clone()].into_iter().filter(|s| !s.is_empty()));
                done = span.end;
            }
        }
        joining::join(&whole, sentences, &mut self.never_joining)
    }

    fn translate_sentence(
        &mut self,
        text: &str,
        sections: &[Section],
        request: Request,
        tally: &mut Tally,
        observe: Observer<'_>,
    ) -> Vec<Part> {
        self.reset_arena();
        // Different derivations often read the same. Tuning would rather save their generation.
        let spare = if request.nbest == 1 || request.values { 0 } else { request.nbest };
        let wanted = (request.nbest + spare) as u32;
        let sentence = Sentence::new(&self.translator.0, &self.crew, &self.arena, text, sections);
        let mut scheduler = Scheduler::new(sentence, wanted);
        let derivations = scheduler.translate();
        let chart = scheduler.sentence.store.chart();
        let derivations = match derivations {
            Ok(derivations) => derivations,
            // Even the pieces are too large or deep to join.
            Err(cause) => {
                scheduler.sentence.blame(HOST, format!("cannot join the pieces: {cause}"));
                let candidate =
                    Candidate { text: chart.text_of(chart.span()).into(), ..Candidate::default() };
                return vec![Part { space: " ".into(), candidate }];
            }
        };

        let (mut parts, mut seen) = (Vec::new(), HashSet::new());
        for &derivation in &derivations {
            let mut part = Part::new(derivation, &chart, request.details);
            if derivations.len() == 1 || seen.insert(part.candidate.text.clone()) {
                if request.values {
                    part.candidate.values = tally.sums(derivation.transferred);
                }
                parts.push(part);
            }
            if parts.len() == request.nbest {
                break;
            }
        }
        observe(&scheduler, derivations[0], &parts[0].candidate);
        parts
    }

    fn reset_arena(&mut self) {
        if self.arena.allocated_bytes() > KEPT_ARENA_BYTES {
            self.arena = Bump::new();
        }
        self.arena.reset();
    }
}

/// The best ways to pick one candidate for each sentence, as whole texts.
fn assemble(placed: &[Placed<'_>], trailing: &str, nbest: usize, values: usize) -> Vec<Candidate> {
    let lists: Vec<_> = placed.iter().map(|sentence| &sentence.parts).collect();
    let join = |picks: Vec<usize>| {
        let mut whole = Candidate { values: vec![0.0; values], ..Candidate::default() };
        let mut paragraph_start = 0;
        for (sentence, pick) in placed.iter().zip(picks) {
            let part = &sentence.parts[pick];
            if let Some(layout) = sentence.layout {
                whole.text.push_str(layout);
                paragraph_start = whole.text.len();
            } else if whole.text.len() > paragraph_start {
                whole.text.push_str(&part.space);
            }
            part.append_to(&mut whole);
        }
        whole.text.push_str(trailing);
        whole
    };
    best_combinations(&lists, |part| part.candidate.score, nbest).into_iter().map(join).collect()
}
