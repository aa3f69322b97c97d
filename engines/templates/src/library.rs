//! The templates of some files, found by their source sides. Every line is checked at the start, but
//! is kept as text until a sentence needs it.

use crate::fragments::hashes;
use crate::notation::{self, Evidence, Kind, Line, Template};
use crate::wording::{self, Wording, is_verb};
use rustc_hash::{FxHashMap, FxHashSet};
use std::ops::Range;
use std::path::{Path, PathBuf};
use std::sync::OnceLock;
use weiyi_engine::Result;
use weiyi_engine::support::text::read_to_string;
use weiyi_tokens::Language;
use weiyi_tokens::fidelity::is_faithful;

/// One file's templates.
pub struct Library {
    text: String,
    /// The language that it translates into, if it says.
    pub target: Option<Language>,
    /// The corpus's language model, and the background's.
    pub models: [Option<PathBuf>; 2],
    /// Each template's source hash and bytes, in that order.
    lines: Vec<(u64, Range<usize>)>,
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
    /// Its line in the file.
    pub line: Range<usize>,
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
    pub fn open(path: &Path) -> Result<Self> {
        let text = read_to_string(path)?;
        let (mut target, mut models) = (None, [None, None]);
        let (mut lines, mut starts) = (Vec::new(), FxHashSet::default());
        let mut last = (Vec::new(), 0);
        let beside = |name: &str| Some(path.with_file_name("").join(name));
        notation::each_line(path, &text, |found, template, line| match found {
            Line::Nothing => {}
            Line::To(language) => target = Some(language),
            Line::LanguageModel(name) => models[0] = beside(&name),
            Line::Background(name) => models[1] = beside(&name),
            Line::Template => {
                // A source's templates usually stand together.
                if last.0 != template.source {
                    let whole = hashes(&template.source).reduce(|start, hash| {
                        starts.insert(start);
                        hash
                    });
                    last.0.clone_from(&template.source);
                    last.1 = whole.unwrap_or_default();
                }
                let start = line.as_ptr().addr() - text.as_ptr().addr();
                lines.push((last.1, start..start + line.len()));
            }
        })?;
        lines.sort_unstable_by_key(|(hash, bytes)| (*hash, bytes.start));
        let firsts = lines.iter().enumerate().rev();
        let group = |first_line| Group { first_line, ready: OnceLock::new() };
        let groups = firsts.map(|(at, own)| (own.0, group(at))).collect();
        Ok(Library { text, target, models, lines, groups, starts })
    }

    /// Whether a source starts so.
    pub fn goes_on(&self, hash: u64) -> bool {
        self.starts.contains(&hash)
    }

    /// The templates of a source, less any that lose or add a negation, a question or a bracket.
    pub fn find(&self, source: u64, target: Language) -> &[Ready] {
        let Some(group) = self.groups.get(&source) else { return &[] };
        group.ready.get_or_init(|| {
            let lines = self.lines[group.first_line..].iter().take_while(|own| own.0 == source);
            lines.filter_map(|own| self.prepare(own.1.clone(), target)).collect()
        })
    }

    /// A template without its counts.
    pub fn notation(&self, ready: &Ready) -> String {
        let mut template = self.read(ready.line.clone()).unwrap_or_default();
        template.evidence = Evidence::default();
        template.to_string()
    }

    fn read(&self, line: Range<usize>) -> Option<Template<'_>> {
        let mut template = Template::default();
        notation::read_line(&self.text[line], &mut template).ok().map(|_| template)
    }

    fn prepare(&self, line: Range<usize>, language: Language) -> Option<Ready> {
        let Template { source, target, evidence } = self.read(line.clone())?;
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
