//! The templates of a file, found by their source sides. A line is kept as text until a sentence
//! needs it.

mod index;

use crate::notation::{self, Evidence, Kind, Line, Template};
use crate::wording::{self, Wording, is_verb};
use index::Index;
use rustc_hash::{FxBuildHasher, FxHashMap, FxHashSet};
use std::path::{Path, PathBuf};
use std::sync::OnceLock;
use weiyi_engine::Result;
use weiyi_tokens::Language;
use weiyi_tokens::fidelity::is_faithful;

/// One file's templates.
pub struct Library {
    text: String,
    /// The language that it translates into, if it says.
    pub target: Option<Language>,
    /// The corpus's language model, and the background's.
    pub models: [Option<PathBuf>; 2],
    /// Each template's source hash and first byte, in that order.
    lines: Vec<[u64; 2]>,
    groups: FxHashMap<u64, Group>,
    /// The hashes of the sources' proper starts.
    starts: FxHashSet<u64>,
}

/// The templates of one source.
struct Group {
    first_line: usize,
    ready: OnceLock<Box<[Ready]>>,
}

/// A template as the search uses it.
pub struct Ready {
    /// Its first byte in the file.
    line: u64,
    pub pieces: Vec<ReadyPiece>,
    /// The [`wording::key`] of its target.
    pub key: u32,
    pub evidence: Evidence,
}

pub enum ReadyPiece {
    /// By its place in the source.
    Slot(usize),
    Word {
        label: String,
        text: String,
        wording: Wording,
    },
}

impl Library {
    /// A large file's index is kept in the folder `cache`.
    pub fn open(path: &Path, cache: Option<&Path>) -> Result<Self> {
        let text = notation::read_file(path)?;
        let Index { settings, templates: lines, starts } = Index::open(path, &text, cache)?;
        let (mut target, mut models) = (None, [None, None]);
        let beside = |name: &str| Some(path.with_file_name("").join(name));
        for place in settings {
            match notation::read_line(line_at(&text, place), &mut Template::default()) {
                Ok(Line::To(language)) => target = Some(language),
                Ok(Line::LanguageModel(name)) => models[0] = beside(&name),
                Ok(Line::Background(name)) => models[1] = beside(&name),
                _ => {}
            }
        }
        let firsts = (0..lines.len()).filter(|&at| at == 0 || lines[at - 1][0] != lines[at][0]);
        let mut groups = FxHashMap::with_capacity_and_hasher(firsts.clone().count(), FxBuildHasher);
        groups.extend(
            firsts.map(|at| (lines[at][0], Group { first_line: at, ready: OnceLock::new() })),
        );
        Ok(Library { text, target, models, lines, groups, starts: starts.into_iter().collect() })
    }

    /// Whether a source starts so.
    pub fn goes_on(&self, hash: u64) -> bool {
        self.starts.contains(&hash)
    }

    /// The templates of a source, less any that lose or add a negation, a question or a bracket.
    pub fn find(&self, source: u64, target: Language) -> &[Ready] {
        let Some(group) = self.groups.get(&source) else { return &[] };
        group.ready.get_or_init(|| {
            let lines = self.lines[group.first_line..].iter().take_while(|own| own[0] == source);
            lines.filter_map(|own| self.prepare(own[1], target)).collect()
        })
    }

    /// A template without its counts.
    pub fn notation(&self, ready: &Ready) -> String {
        let mut template = self.read(ready.line).unwrap_or_default();
        template.evidence = Evidence::default();
        template.to_string()
    }

    fn read(&self, line: u64) -> Option<Template<'_>> {
        let mut template = Template::default();
        notation::read_line(line_at(&self.text, line), &mut template).ok().map(|_| template)
    }

    fn prepare(&self, line: u64, language: Language) -> Option<Ready> {
        let Template { source, target, evidence } = self.read(line)?;
        let words = [&source, &target]
            .map(|side| side.iter().filter_map(|own| own.word()).collect::<Vec<_>>().join(" "));
        if !is_faithful(language.sides([&words[0], &words[1]])) {
            return None;
        }
        let place =
            |number| source.iter().filter_map(|own| own.slot()).position(|own| own == number);
        let piece = |part: &notation::Part| match &part.kind {
            Kind::Phrase(_) => None,
            Kind::Slot(number) => place(*number).map(ReadyPiece::Slot),
            Kind::Word(text) => Some(ReadyPiece::Word {
                label: part.label.to_string(),
                text: text.to_string(),
                wording: Wording::new(&part.label, text, language),
            }),
        };
        let pieces: Vec<_> = target.iter().filter_map(piece).collect();
        let has_verb = source.iter().any(|part| part.word().is_some() && is_verb(&part.label));
        let key = wording::key(pieces.iter().map(|piece| match piece {
            ReadyPiece::Slot(number) => Err(*number),
            ReadyPiece::Word { wording, .. } => Ok(wording.text(has_verb)),
        }));
        Some(Ready { line, pieces, key, evidence })
    }
}

fn line_at(text: &str, first_byte: u64) -> &str {
    text.get(first_byte as usize..).and_then(|rest| rest.lines().next()).unwrap_or_default()
}
