//! Converts PKU's words and tags to ICTPOS (Liu 2004 §3.7.2.3).
//!
//! Closed classes go by word lists, as in the thesis. Where that used a grammatical dictionary, and
//! then a person, this goes by spelling and by the tags around each word.

use super::{Corpus, Sentence, Token};
use crate::lists::{list, subclasses};
use crate::names::{abbreviation_tag, place_tag, surname_length, whole_name_tag};
use crate::{Standard, Tag};
use rustc_hash::FxHashMap;
use weiyi_chinese::is_han;

/// A plain tag that a word may behave like, what the word then becomes, and the share that do.
type Function = (&'static str, &'static str, f64);

/// Those of PKU's idioms, fixed phrases and abbreviations.
const FUNCTIONS: [(&str, &[Function]); 3] = [
    (
        "i",
        &[
            ("v", "vl:i", 0.6),
            ("a", "al:i", 0.2),
            ("n", "nl:i", 0.1),
            ("b", "bl:i", 0.03),
            ("d", "d:i", 0.07),
        ],
    ),
    (
        "l",
        &[
            ("v", "vl:l", 0.45),
            ("a", "al:l", 0.07),
            ("n", "nl:l", 0.35),
            ("b", "bl:l", 0.03),
            ("d", "d:l", 0.08),
            ("t", "t:l", 0.02),
        ],
    ),
    (
        "j",
        &[
            ("n", "n:j", 0.7),
            ("ns", "ns:j", 0.04),
            ("nt", "nt:j", 0.04),
            ("nz", "nz:j", 0.04),
            ("b", "b:j", 0.08),
            ("vn", "vn:j", 0.1),
        ],
    ),
];

/// A verb seen this often, and with an object after it less than one time in twelve, takes none.
const VERB_EVIDENCE: usize = 8;

impl Corpus {
    /// Joins each surname to its given name, and gives every word its ICTPOS tag.
    pub fn convert(&mut self) {
        let Some(standard) = self.standard else { return };
        self.join_names();
        if standard == Standard::Pku {
            let refined = self.refinements();
            for token in self.lines.iter_mut().flat_map(|line| &mut line.tokens) {
                token.tag = refined.get(&(token.word, token.tag)).copied().unwrap_or(token.tag);
            }
        }
        self.standard = Some(Standard::Ict);
    }

    fn join_names(&mut self) {
        let mut lines = std::mem::take(&mut self.lines);
        lines.iter_mut().for_each(|line| self.join_names_in(line));
        // A corpus that splits names leaves pen names whole. In any other, the spelling must tell.
        let persons =
            || lines.iter().flat_map(|line| &line.tokens).filter(|token| token.tag == Tag::PERSON);
        if persons().filter(|token| token.surname > 0).count() * 10 < persons().count() {
            for token in lines.iter_mut().flat_map(|line| &mut line.tokens) {
                if token.tag == Tag::PERSON && token.surname == 0 {
                    token.surname = surname_length(self.folded(token)).unwrap_or(0) as u8;
                }
            }
        }
        self.lines = lines;
    }

    fn join_names_in(&mut self, line: &mut Sentence) {
        let tokens = std::mem::take(&mut line.tokens);
        // The new position of each token, and of the end.
        let mut moved = Vec::with_capacity(tokens.len() + 1);
        while let Some(&token) = tokens.get(moved.len()) {
            let at = moved.len();
            let limit =
                || match line.groups.get(line.groups.partition_point(|group| group.0.end <= at)) {
                    Some((group, _)) if group.start > at => group.start,
                    Some((group, _)) => group.end,
                    None => tokens.len(),
                };
            let count =
                if token.tag.is_person() { self.name_length(&tokens[at..limit()]) } else { 1 };
            moved.resize(at + count, line.tokens.len());
            line.tokens.push(match &tokens[at..at + count] {
                [surnames @ .., _] if count > 1 => {
                    let name: String =
                        tokens[at..at + count].iter().map(|part| self.written(part)).collect();
                    let surname = surnames
                        .iter()
                        .map(|part| self.folded(part).chars().count())
                        .sum::<usize>();
                    Token { word: self.intern(&name), tag: Tag::PERSON, surname: surname as u8 }
                }
                _ if token.tag == Tag::PERSON && self.standard == Some(Standard::Pku) => {
                    Token { tag: whole_name_tag(self.folded(&token)), ..token }
                }
                _ => token,
            });
        }
        moved.push(line.tokens.len());
        line.groups.iter_mut().for_each(|group| group.0 = moved[group.0.start]..moved[group.0.end]);
        line.groups.retain(|group| group.0.len() > 1);
    }

    /// How many of these words are one name: 江 泽民, 欧阳 修, 陈 方 安生.
    fn name_length(&self, tokens: &[Token]) -> usize {
        let part = |at: usize| {
            let token = tokens
                .get(at)
                .filter(|token| matches!(token.tag, Tag::PERSON | Tag::SURNAME | Tag::GIVEN_NAME));
            token.map(|token| self.folded(token)).filter(|part| part.chars().all(is_han))
        };
        let length = |at| part(at).map_or(0, |part| part.chars().count());
        let is_surname = |at| part(at).is_some_and(|part| list("surnames").has(part));
        match [0, 1, 2].map(length) {
            [1, 1, 2] if is_surname(1) && !is_surname(2) => 3,
            [1, 1 | 2, _] => 2,
            [2, 1 | 2, _] if is_surname(0) => 2,
            _ => 1,
        }
    }

    /// The ICTPOS tag for each word with each PKU tag, where there is a finer one.
    fn refinements(&self) -> FxHashMap<(u32, Tag), Tag> {
        let mut contexts: FxHashMap<(u32, Tag), Vec<[Tag; 2]>> = FxHashMap::default();
        let mut pairs = vec![[0.1_f64; Tag::SLOTS]; Tag::SLOTS];
        for line in &self.lines {
            let tag_at = |at: usize| line.tokens.get(at).map_or(Tag::of("w"), |token| token.tag);
            for (at, token) in line.tokens.iter().enumerate() {
                pairs[tag_at(at.wrapping_sub(1)).index()][token.tag.index()] += 1.0;
                let has_aspect = line
                    .tokens
                    .get(at + 1)
                    .is_some_and(|next| ["了", "着", "过"].contains(&self.folded(next)));
                let after = tag_at(at + 1 + usize::from(has_aspect));
                contexts
                    .entry((token.word, token.tag))
                    .or_default()
                    .push([tag_at(at.wrapping_sub(1)), after]);
            }
        }
        let totals: Vec<f64> = pairs.iter().map(|row| row.iter().sum()).collect();
        let fit = |like: Tag, [before, after]: &[Tag; 2]| {
            (pairs[before.index()][like.index()] * pairs[like.index()][after.index()]
                / totals[like.index()].powi(2))
            .ln()
        };
        let by_function = |tag: Tag, contexts: &[[Tag; 2]]| {
            let choices = FUNCTIONS.iter().find(|row| row.0 == tag.pku())?.1.iter();
            let weigh = |&(like, name, share): &(&str, &str, f64)| {
                (
                    share.ln()
                        + contexts.iter().map(|around| fit(Tag::of(like), around)).sum::<f64>(),
                    Tag::parse(name),
                )
            };
            choices.map(weigh).max_by(|a, b| a.0.total_cmp(&b.0))?.1
        };

        let closed: Vec<_> = subclasses().collect();
        let refine = |(&(word, tag), contexts): (&(u32, Tag), &Vec<[Tag; 2]>)| {
            let text = &*self.words[word as usize][1];
            let listed =
                closed.iter().find(|(finer, words)| finer.pku() == tag.pku() && words.has(text));
            let finer = listed.map(|listed| listed.0).or_else(|| match tag.pku() {
                "ns" => Some(place_tag(text)),
                "v" => is_intransitive(text, contexts).then_some(Tag::of("vi")),
                "m" => is_quantity(text).then_some(Tag::of("mq")),
                "j" => abbreviation_tag(text).or_else(|| by_function(tag, contexts)),
                _ => by_function(tag, contexts),
            });
            Some(((word, tag), finer?))
        };
        contexts.iter().filter_map(refine).collect()
    }
}

fn is_intransitive(verb: &str, contexts: &[[Tag; 2]]) -> bool {
    let objects = contexts.iter().filter(|[_, after]| b"nrmvabsz".contains(&after.major())).count();
    let has_none = contexts.len() >= VERB_EVIDENCE
        && objects * 12 < contexts.len()
        && verb.chars().count() > 1;
    list("separable").has(verb) || has_none && !list("speech-verbs").has(verb)
}

/// 一个, 一些, 一批批.
fn is_quantity(number: &str) -> bool {
    number.chars().count() > 1
        && number.starts_with(['一', '两', '几', '半'])
        && list("measures").has_last(number)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[track_caller]
    fn check(pku: &str, expected: &str) {
        let mut corpus = Corpus::parse("c".as_ref(), pku.lines()).unwrap();
        corpus.convert();
        let shown = corpus.lines[0]
            .tokens
            .iter()
            .map(|token| format!("{}/{}", corpus.written(token), token.tag.ict()));
        assert_eq!(shown.collect::<Vec<_>>().join(" "), expected);
    }

    #[test]
    fn closed_classes_go_by_the_word() {
        check(
            "他/r 把/p 这/r 和/c 那儿/r 的/u 是/v 了/u ，/w 了/y",
            "他/rr 把/pba 这/rz 和/cc 那儿/rzs 的/ude1 是/vshi 了/ule ，/wd 了/y",
        );
        check(
            "有/v 起来/v 予以/v 游泳/v 一些/m 次/q 时/Ng",
            "有/vyou 起来/vf 予以/vx 游泳/vi 一些/mq 次/qv 时/ng",
        );
    }

    #[test]
    fn names_are_joined_and_told_apart() {
        check(
            "林/nr 小舟/nr 赵/nr 川/nr 、/w 欧阳/nr 青/nr 、/w 何/nr 李/nr 美珍/nr",
            "林小舟/nr 赵川/nr 、/wn 欧阳青/nr 、/wn 何李美珍/nr",
        );
        check(
            "周/nr 先生/n 和/c 卡特里/nr 与/c 山本太郎/nr 去/v 卡萨布兰卡/ns",
            "周/nr1 先生/n 和/cc 卡特里/nrf 与/cc 山本太郎/nrj 去/vf 卡萨布兰卡/nsf",
        );
    }

    #[test]
    fn idioms_and_abbreviations_go_by_their_function() {
        let plain = "很/d 好/a 的/u 书/n 。/w\n我们/r 都/d 喜欢/v 一/m 本/q 书/n 。/w\n".repeat(30);
        let marked = "一/m 本/q 葵花宝典/l 。/w 都/d 津津乐道/i 一/m 本/q 书/n 。/w 沪/j 作协/j\n";
        check(
            &format!("{marked}{plain}"),
            "一/m 本/q 葵花宝典/nl 。/wj 都/d 津津乐道/vl 一/m 本/q 书/n 。/wj 沪/ns 作协/nt",
        );
    }
}
