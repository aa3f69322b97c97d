//! Chinese word segmentation by N shortest paths (Liu 2004 §3.3).

mod paths;

use paths::{Edge, PathFinder};
use std::ops::Range;
use weiyi_chinese::{FoldedSentence, SPELLING};
use weiyi_engine::anyhow::ensure;
use weiyi_engine::{Class, Engine, Host, Recognition, Recognizer, Result};
use weiyi_lexicon::Lexicon;

weiyi_engine::export! {
    /// Cuts Chinese into words, in simplified, traditional or mixed script.
    ///
    /// Between one mark and the next, it adds every word of the likeliest few paths under a unigram
    /// model. Digits, letters, emoji and marks become nodes too, so the sentence is always covered.
    /// Labels are PKU tags. Score: `probability`, the word's log probability.
    recognizer "lexer" => Lexer,
}

weiyi_engine::options! {
    pub struct LexerOptions {
        /// How many paths to keep, from 1 to 64.
        paths: usize = 8,
    }
}

static WORDS: &[u8] = include_bytes!(concat!(env!("OUT_DIR"), "/words.bin"));

/// Just below the rarest word, for a section that is no word.
const UNKNOWN: f32 = -18.0;

struct Lexer {
    words: Lexicon<'static>,
    paths: usize,
}

#[derive(Default)]
struct Workspace {
    sentence: FoldedSentence,
    edges: Vec<Edge>,
    /// For each edge: its tag, then its spelling if that is not the folded text.
    entries: Vec<&'static str>,
    finder: PathFinder,
}

impl Engine for Lexer {
    type Options = LexerOptions;
    const SCORES: &[&str] = &["probability"];

    fn new(options: LexerOptions, _: &Host) -> Result<Self> {
        ensure!((1..=64).contains(&options.paths), "`paths` must be from 1 to 64");
        Ok(Lexer { words: Lexicon::new(WORDS)?, paths: options.paths })
    }
}

impl Recognizer for Lexer {
    fn recognize(&self, work: &Recognition) -> Result<()> {
        let mut workspace = work.scratch::<Workspace>();
        let sections = work.sections();
        workspace.sentence.set(work.spaced_sections());

        // Paths multiply across clauses, so each clause gets its own N.
        let mut start = 0;
        for end in 1..=sections.len() {
            let ends_clause = sections[end - 1].class == Class::Mark
                && !workspace.sentence.from(end - 1).starts_with('·');
            if ends_clause || end == sections.len() {
                self.segment(work, start..end, &mut workspace)?;
                start = end;
            }
        }
        Ok(())
    }
}

impl Lexer {
    fn segment(
        &self,
        work: &Recognition,
        clause: Range<usize>,
        workspace: &mut Workspace,
    ) -> Result<()> {
        let Workspace { sentence, edges, entries, finder } = workspace;
        edges.clear();
        entries.clear();
        for start in clause.clone() {
            let mut push = |end: usize, score, entry| {
                edges.push(Edge { start: start - clause.start, end: end - clause.start, score });
                entries.push(entry);
            };
            let mut has_single = false;
            for (length, entry) in self.words.prefixes(sentence.from(start)) {
                if let Some(end) = sentence.end_of(start, length).filter(|&end| end <= clause.end) {
                    has_single |= end == start + 1;
                    push(end, entry.score, entry.text);
                }
            }
            if !has_single {
                push(start + 1, UNKNOWN, tag_of(work.sections()[start].class));
            }
        }

        for &index in finder.edges_of_best_paths(edges, clause.len(), self.paths) {
            let edge = edges[index];
            let span = clause.start + edge.start..clause.start + edge.end;
            let (tag, spelling) = entries[index]
                .split_once(' ')
                .unwrap_or((entries[index], sentence.text(span.clone())));
            let mut node = work.node(span.clone(), tag);
            node.score("probability", edge.score.into());
            if work.sections()[span.start].class == Class::Han && spelling != work.text(span) {
                node.feature(SPELLING, spelling);
            }
            work.add(&node)?;
        }
        Ok(())
    }
}

fn tag_of(class: Class) -> &'static str {
    match class {
        Class::Han => "x",
        Class::Digits => "m",
        Class::Letters => "nx",
        Class::Emoji | Class::Mark => "w",
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use weiyi_testkit::{Found, Sentence, recognizer};

    fn words(text: &str, paths: usize) -> Vec<Found> {
        Sentence::new(text)
            .recognize(&recognizer::<Lexer>(&format!("paths = {paths}")).unwrap())
            .unwrap()
    }

    fn check(text: &str, expected: &str) {
        let found: Vec<_> = words(text, 1).into_iter().map(|word| word.text).collect();
        assert_eq!(found.join(" "), expected);
    }

    #[test]
    fn the_best_path() {
        check("研究生命的起源", "研究 生命 的 起源");
        check("他有3个iPad，很贵。", "他 有 3 个 iPad ， 很 贵 。");
        check("买T恤", "买 T恤");
        check("中 国", "中 国");
        check("𠮷野", "𠮷 野");
    }

    #[test]
    fn either_script_gives_the_same_words() {
        let spell = |text| -> Vec<_> {
            let spelling = |word: Found| word.features.get(SPELLING).cloned().unwrap_or(word.text);
            words(text, 1).into_iter().map(spelling).collect()
        };
        let simplified = ["著名", "学者", "看着", "这里", "的", "头发"];
        assert_eq!(spell("著名学者看着这里的头发"), simplified);
        assert_eq!(spell("著名學者看著這裡的頭髮"), simplified);
        assert_eq!(spell("著名學者看着这裏的头髮"), simplified);
    }

    #[test]
    fn more_paths_keep_the_ambiguity() {
        let has =
            |paths, word| words("研究生命的起源", paths).iter().any(|found| found.text == word);
        assert!(!has(1, "研究生") && has(8, "研究生") && has(8, "生命"));
    }

    #[test]
    fn one_path_joins_back_to_the_input() {
        let alphabet: Vec<char> = "中国人民大學生活·T恤𠮷１2，。 \0☔".chars().collect();
        let lexer = recognizer::<Lexer>("paths = 1").unwrap();
        let mut rng = fastrand::Rng::with_seed(6);
        for _ in 0..1000 {
            let text: String =
                (0..rng.usize(..16)).map(|_| alphabet[rng.usize(..alphabet.len())]).collect();
            let found = Sentence::new(&text).recognize(&lexer).unwrap();
            assert_eq!(
                found.into_iter().map(|word| word.text).collect::<String>(),
                text.replace(' ', "")
            );
        }
    }
}
