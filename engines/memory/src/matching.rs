//! Translates a sentence by its best match: as it stands if that is exact, and else repaired.

use crate::aligned::Example;
use crate::index::{Memories, percent};
use crate::learning::Pupil;
use crate::recall::{Exact, Recall};
use crate::repair::{Repair, part_names, repair};
use crate::sentence::Sentence;
use crate::text::{atoms, other};
use crate::written::{CARRIED, Maker, Proposal, Word};
use std::path::PathBuf;
use std::sync::OnceLock;
use weiyi_engine::anyhow::ensure;
use weiyi_engine::support::extension::{JoinSentences, Note};
use weiyi_engine::{
    Answer, Data, Engine, Host, Recognition, Recognizer, Request, Result, keys, log,
};
use weiyi_semantics::Similarity;
use weiyi_tokens::Language;

weiyi_engine::export! {
    /// Translates a sentence as your corrections and translation memories do, or repairs a near match.
    ///
    /// The other engines translate what differs, so put this last, with the transferrer `examples`.
    /// `--memory` gives it files. docs/memory.md describes its scores.
    recognizer "memory" => Memory,
}

weiyi_engine::options! {
    pub struct MemoryOptions {
        /// Stores, or TMX, TSV or CSV files. Of two exact matches, that of the earlier one is used.
        files: Vec<PathBuf> = Vec::new(),
        /// The least percentage of a match that may be repaired. 100 uses only exact matches.
        min_match: u32 = 50,
        /// A folder with HowNet's `glossary.dat` and `WHOLE.DAT`, to choose among matches by meaning.
        hownet: Option<PathBuf> = None,
        /// The pack whose thesauri serve without that, and beside it.
        thesauri: Data = Data::new(Data::AUTO),
    }
}

/// How many matches are repaired and compared.
const CANDIDATES: usize = 8;
/// An exact match's gain over all else.
const EXACT: f64 = 100.0;
/// A repair gains on the draft if it keeps more than this share, less its costs.
const EVEN_SHARE: f64 = 0.4;
const SHARE_SCALE: f64 = 10.0;
const GAP_COST: f64 = 0.2;
const DOUBT_COST: f64 = 0.6;
const UNLIKE_COST: f64 = 0.8;
/// The most sentences that are joined for an exact match, unless they are a whole paragraph.
const MAX_JOINED: usize = 8;
/// The most that are joined for a near one, and its least score.
const MAX_NEARLY_JOINED: usize = 3;
const JOINED_SCORE: f64 = 0.8;

pub struct Memory {
    memories: Memories,
    pupil: Pupil,
    /// `None` if nothing is repaired.
    least: Option<f64>,
    spaces_scripts: bool,
    thesauri: Data,
    /// The thesauri take a while to read, and only a choice among repairs needs them.
    similarity: OnceLock<Option<Similarity>>,
}

impl Engine for Memory {
    type Options = MemoryOptions;
    const SCORES: &[&str] = &["exact", "kept", "gaps", "doubts", "unlike", CARRIED];

    fn new(options: MemoryOptions, host: &Host) -> Result<Self> {
        ensure!((30..=100).contains(&options.min_match), "`min-match` must be from 30 to 100");
        let similarity = OnceLock::new();
        if let Some(folder) = &options.hownet {
            _ = similarity.set(Some(Similarity::open(Some(folder), &options.thesauri)?));
        }
        let memories = Memories::open_aligned(&options.files, host)?;
        Ok(Memory {
            spaces_scripts: memories.spaces_scripts(),
            memories,
            pupil: Pupil::new(host),
            least: (options.min_match < 100).then(|| f64::from(options.min_match) / 100.0),
            thesauri: options.thesauri,
            similarity,
        })
    }

    fn extension(&self, request: &Request) -> Answer {
        let runs = |paragraph| self.recall(|recall| self.runs_to_join(recall, &paragraph));
        request
            .answer::<JoinSentences>(|paragraph| Ok(runs(paragraph).unwrap_or_default()))
            .or_else(|| self.pupil.answer(request))
    }
}

impl Recognizer for Memory {
    fn recognize(&self, work: &Recognition) -> Result<()> {
        self.recall(|recall| self.translate(recall, work)).unwrap_or(Ok(()))
    }
}

impl Memory {
    /// `None` if there is nothing to recall.
    fn recall<T>(&self, work: impl FnOnce(Recall) -> T) -> Option<T> {
        let course = self.pupil.course();
        let lessons = course.as_ref().map(|own| &own.lessons);
        (lessons.is_some() || !self.memories.shards.is_empty())
            .then(|| work(Recall { lessons, memories: &self.memories }))
    }

    fn translate(&self, recall: Recall, work: &Recognition) -> Result<()> {
        let sentence = Sentence::new(work);
        let wants_traditional =
            work.feature(keys::TARGET_LANGUAGE).is_some_and(weiyi_corpus::is_traditional);
        let exact = recall.exact(sentence.source, sentence.text, wants_traditional);
        let near = |least| recall.fuzzy(sentence.source, &sentence.atoms, least, CANDIDATES);
        let mut examples: Vec<_> = match (exact, self.least) {
            (Some(exact), _) => vec![(exact.example, 100)],
            (None, Some(least)) => near(least).iter().map(|own| (own.0, percent(own.1))).collect(),
            (None, None) => Vec::new(),
        };
        if examples.is_empty() {
            return Ok(());
        }

        let mut sentence = sentence.with_draft();
        if let Some(Exact { example, translation, is_traditional }) = exact {
            let text = on_one_line(translation);
            // A glossary is the one thing that outranks it.
            if sentence.kept.iter().all(|own| !own.is_term() || own.is_in(&text, &sentence)) {
                // The generator `traditional` would leave protected text alone.
                let is_final = !wants_traditional || is_traditional;
                return add_exact(work, &sentence, example, text, is_final);
            }
        }
        examples.retain(|own| sentence.whole.is_some() && own.0.aligned(sentence.target).len() > 0);
        examples.iter().for_each(|own| part_names(&mut sentence, own.0));
        let spaces_scripts =
            self.spaces_scripts || recall.lessons.is_some_and(|own| own.spaces_scripts());
        self.add_repairs(work, &sentence, &examples, spaces_scripts)
    }

    fn similarity(&self) -> Option<&Similarity> {
        let open = || {
            let opened = Similarity::open(None, &self.thesauri);
            opened.inspect_err(|error| log::warn!("{error}; matches are chosen without it")).ok()
        };
        self.similarity.get_or_init(open).as_ref()
    }

    fn add_repairs<'s>(
        &self,
        work: &Recognition<'s>,
        sentence: &Sentence<'s>,
        examples: &[(Example, u32)],
        spaces_scripts: bool,
    ) -> Result<()> {
        let remark = |&(example, percent): &(Example, u32), outcome: &str| {
            let text = format!("{percent}% {:?}: {outcome}", example.aligned(sentence.source).text);
            work.call::<Note>(&Note { text }).map(drop)
        };
        let mut repairs = Vec::new();
        for found in examples {
            match repair(sentence, found.0, spaces_scripts) {
                Ok(own) => repairs.push((found, own, 0.0)),
                Err(fault) => remark(found, fault)?,
            }
        }
        if let Some(similarity) = (repairs.len() > 1).then(|| self.similarity()).flatten() {
            repairs.iter_mut().for_each(|(_, own, unlike)| *unlike = own.unlikeness(similarity));
        }

        let scores = |own: &Repair, unlike: f64| {
            [
                ("kept", SHARE_SCALE * (own.kept - EVEN_SHARE)),
                ("gaps", -GAP_COST * own.gaps as f64),
                ("doubts", -DOUBT_COST * own.doubts as f64),
                ("unlike", -UNLIKE_COST * unlike),
            ]
        };
        let gain = |scores: &[(&str, f64)]| {
            scores.iter().map(|own| work.weight(own.0) * own.1).sum::<f64>()
        };
        repairs.sort_by(|a, b| gain(&scores(&b.1, b.2)).total_cmp(&gain(&scores(&a.1, a.2))));
        // Meaning chooses among matches, and has no say on whether the best is used.
        let usual = repairs.first().map_or(0.0, |own| own.2);
        for (rank, (found, own, unlike)) in repairs.iter().enumerate() {
            let (words, scores) = (&own.words, &scores(own, unlike - usual));
            if gain(scores) <= 0.0 {
                remark(found, "too little of it can be kept")?;
                continue;
            }
            remark(found, &format!("repaired, with a gain of {:.2}", gain(scores)))?;
            if rank < work.wanted() {
                let features = [
                    ("match", &*found.1.to_string()),
                    ("example", found.0.aligned(sentence.source).text),
                ];
                let scores = [&scores[..], &[(CARRIED, sentence.best_score())]].concat();
                Proposal {
                    span: work.span(),
                    label: "repaired",
                    words,
                    features: &features,
                    scores: &scores,
                }
                .add(work, sentence)?;
            }
        }
        Ok(())
    }

    /// A unit of a memory often has several sentences.
    fn runs_to_join(&self, recall: Recall, paragraph: &JoinSentences) -> Vec<[usize; 2]> {
        let (language, count) =
            (other(Language::of_code(&paragraph.target)), paragraph.sentences.len());
        let text = |start: usize, end: usize| {
            paragraph
                .text
                .get(paragraph.sentences[start][0]..paragraph.sentences[end - 1][1])
                .unwrap_or_default()
        };
        let score = |start, end, least| {
            recall.fuzzy(language, &atoms(text(start, end)), least, 1).first().map(|own| own.1)
        };
        let is_exact = |start, end| recall.exact(language, text(start, end), false).is_some();
        let is_near = |start: usize, end: usize| {
            let joined = self.least.and_then(|least| score(start, end, JOINED_SCORE.max(least)));
            joined.is_some_and(|joined| (start..end).all(|at| score(at, at + 1, joined).is_none()))
        };
        let (mut runs, mut start) = (Vec::new(), 0);
        while start < count {
            let ends = |most: usize| (start + 2..=count.min(start + most)).rev();
            let mut exact = Some(count).filter(|_| start == 0).into_iter().chain(ends(MAX_JOINED));
            let end = exact
                .find(|&end| is_exact(start, end))
                .or_else(|| ends(MAX_NEARLY_JOINED).find(|&end| is_near(start, end)));
            runs.extend(end.map(|end| [start, end]));
            start = end.unwrap_or(start + 1);
        }
        runs
    }
}

/// As protected text, a final translation is safe from every later step.
fn add_exact<'s>(
    work: &Recognition<'s>,
    sentence: &Sentence<'s>,
    example: Example,
    text: String,
    is_final: bool,
) -> Result<()> {
    let features = [
        ("match", "100"),
        ("example", example.aligned(sentence.source).text),
        (keys::PROTECTED, &text),
    ];
    let maker = if is_final { Maker::Protected } else { Maker::Linked };
    let words =
        [Word { space: String::new(), text: text.clone(), atoms: 0..sentence.atoms.len(), maker }];
    let scores = [("exact", EXACT), (CARRIED, sentence.best_score())];
    let features = &features[..features.len() - usize::from(!is_final)];
    Proposal { span: work.span(), label: "exact", words: &words, features, scores: &scores }
        .add(work, sentence)
        .map(drop)
}

/// A translation keeps the lines and tabs of its source, and adds none.
fn on_one_line(text: &str) -> String {
    let is_layout = |c: char| c.is_control() || "\u{2028}\u{2029}".contains(c);
    text.split(is_layout).map(str::trim).filter(|own| !own.is_empty()).collect::<Vec<_>>().join(" ")
}
