//! Cuts a paragraph into sentences.

use crate::english_stops::{can_end_sentence, starts_sentence};
use crate::scan::scan;
use weiyi_engine::anyhow::ensure;
use weiyi_engine::{Chart, Class, Engine, Host, Recognition, Recognizer, Result};

weiyi_engine::export! {
    /// Cuts a paragraph into sentences, for a pipeline's `[splitter]`.
    ///
    /// It does not cut inside quotes, brackets, decimals, abbreviations or addresses. An overlong
    /// sentence is cut at an end inside its quotes, else at a comma, else between two characters.
    recognizer "sentences" => Sentences,
}

weiyi_engine::options! {
    pub struct SentenceOptions {
        /// The length, in sections, past which a sentence is cut anyway. At least 1.
        max_length: usize = 400,
    }
}

const PAIRS: [(char, char); 11] = [
    ('“', '”'),
    ('‘', '’'),
    ('「', '」'),
    ('『', '』'),
    ('"', '"'),
    ('（', '）'),
    ('(', ')'),
    ('【', '】'),
    ('[', ']'),
    ('《', '》'),
    ('〈', '〉'),
];

/// How good a place to cut the boundary before a section is.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Break {
    Never,
    /// Inside a number, or before a mark that belongs to what precedes it.
    Poor,
    Anywhere,
    Comma,
    /// A semicolon, or a sentence's end inside quotes.
    Clause,
    Sentence,
}

struct Sentences(SentenceOptions);

impl Engine for Sentences {
    type Options = SentenceOptions;

    fn new(options: SentenceOptions, _: &Host) -> Result<Self> {
        ensure!(options.max_length > 0, "`max-length` must be at least 1");
        Ok(Sentences(options))
    }
}

impl Recognizer for Sentences {
    fn recognize(&self, work: &Recognition) -> Result<()> {
        let breaks = Paragraph::new(work).breaks();
        let mut start = 0;
        while start + 1 < breaks.len() {
            let window = start + 1
                ..breaks.len().min(start.saturating_add(self.0.max_length).saturating_add(1));
            // The later half first, so that one early comma does not leave a scrap.
            let fallback = || {
                let best = window.clone().max_by_key(|&at| {
                    (breaks[at].min(Break::Comma), 2 * (at - start) > window.len(), breaks[at])
                })?;
                (best..breaks.len()).find(|&at| breaks[at] != Break::Never)
            };
            let end = window.clone().find(|&at| breaks[at] == Break::Sentence).or_else(fallback);
            let end = end.unwrap_or(breaks.len() - 1);
            work.add(work.node(start..end, "sentence"))?;
            start = end;
        }
        Ok(())
    }
}

struct Paragraph<'c, 's> {
    chart: &'c Chart<'s>,
    /// Each section's character if it is a mark outside protected spans.
    marks: Vec<Option<char>>,
    /// Whether the boundary before each section lies inside a protected span.
    sealed: Vec<bool>,
    /// Whether each section is part of a closing tag.
    closing_tags: Vec<bool>,
    /// For each quote or bracket that has a partner, the partner's section.
    partners: Vec<Option<u32>>,
}

impl<'c, 's> Paragraph<'c, 's> {
    fn new(chart: &'c Chart<'s>) -> Self {
        let sections = chart.sections();
        let mark = |at: usize| {
            (sections[at].class == Class::Mark).then(|| chart.section_text(at).chars().next())?
        };
        let mut marks: Vec<_> = (0..sections.len()).map(mark).collect();
        let mut sealed = vec![false; sections.len()];
        let mut closing_tags = sealed.clone();
        for (_, span) in scan(chart) {
            sealed[span.start + 1..span.end].fill(true);
            closing_tags[span.clone()].fill(chart.text(span.clone()).starts_with("</"));
            marks[span].fill(None);
        }

        let mut partners = vec![None; sections.len()];
        let mut open: Vec<(usize, char)> = Vec::new();
        for (at, mark) in marks.iter().enumerate().filter_map(|(at, mark)| Some((at, (*mark)?))) {
            // English sets a straight quote against its words, so one that is never closed, as in a
            // speech of several paragraphs, need not turn the rest inside out.
            let is_word = |at: usize| sections.get(at).is_some_and(|s| s.class == Class::Letters);
            let [free_before, free_after] = [at, at + 1].map(|at| !chart.gap_before(at).is_empty());
            let only_opens = mark == '"' && free_before && !free_after && is_word(at + 1);
            let only_closes =
                mark == '"' && at > 0 && !free_before && free_after && is_word(at + 1);
            // A closer may pass over a few openers that are never closed.
            let skipped = open.iter().rev().take(4).position(|&(_, closer)| closer == mark);
            if let Some(skipped) = skipped.filter(|_| !only_opens) {
                let (opener, _) = open[open.len() - 1 - skipped];
                open.truncate(open.len() - 1 - skipped);
                (partners[opener], partners[at]) = (Some(at as u32), Some(opener as u32));
            } else if let Some(&(_, closer)) =
                PAIRS.iter().find(|pair| pair.0 == mark && !only_closes)
            {
                open.push((at, closer));
            }
        }
        Paragraph { chart, marks, sealed, closing_tags, partners }
    }

    /// One for the boundary before each section, and one for the end.
    fn breaks(&self) -> Vec<Break> {
        let length = self.marks.len();
        let mut breaks = vec![Break::Sentence; length + 1];
        let (mut depth, mut sentence_start) = (0, 0);
        // The last end mark, while only closers have followed it.
        let mut ending = None;
        for at in 0..length - 1 {
            let partner = self.partners[at].map(|partner| partner as usize);
            depth += partner.map_or(0, |partner| if partner > at { 1 } else { -1 });
            if self.is_end_mark(at, sentence_start) {
                ending = self.marks[at];
            } else if !self.is_closer(at) {
                ending = None;
            }

            let next = at + 1;
            let next_attaches = self.is_closer(next)
                || self.marks[next].is_some_and(|c| "。｡！？!?，,、；;：:.…".contains(c));
            breaks[next] = match (ending, self.marks[at]) {
                _ if self.sealed[next] => Break::Never,
                _ if next_attaches || (self.is_numeric(at) && self.is_numeric(next)) => Break::Poor,
                (Some(end), _)
                    if depth == 0
                        && !self.goes_on_in_english(at, end)
                        && partner.is_none_or(|opener| {
                            self.quote_ends_sentence(opener, end, next, sentence_start)
                        }) =>
                {
                    sentence_start = next;
                    Break::Sentence
                }
                (Some(_), _) | (_, Some('；' | ';')) => Break::Clause,
                (_, Some('，' | ',' | '、' | '：' | ':')) => Break::Comma,
                _ => Break::Anywhere,
            };
        }
        breaks
    }

    /// Whether a small letter follows a closing quote or the mark of "Yahoo!", or a speaker follows.
    fn goes_on_in_english(&self, at: usize, end: char) -> bool {
        let is_in_name =
            self.marks[at] == Some('!') && self.chart.section_text(at.wrapping_sub(1)) == "Yahoo";
        let names_speaker = ["asked", "said"].contains(&self.chart.section_text(at + 2));
        end.is_ascii()
            && (is_in_name || names_speaker || (self.marks[at].is_some() && self.is_closer(at)))
            && self.chart.section_text(at + 1).starts_with(char::is_lowercase)
    }

    fn is_closer(&self, at: usize) -> bool {
        match self.partners[at] {
            Some(partner) => (partner as usize) < at,
            None => match self.marks[at] {
                // Only the spaces around a straight quote tell which way it faces.
                Some('"' | '\'') => {
                    self.chart.gap_before(at).is_empty()
                        && (self.class(at + 1).is_none()
                            || !self.chart.gap_before(at + 1).is_empty()
                            || matches!(self.marks[at + 1], Some('"' | '”' | '.')))
                }
                Some(mark) => PAIRS.iter().any(|pair| pair.1 == mark),
                None => self.closing_tags[at],
            },
        }
    }

    /// Whether a section may be part of a number, whose value a cut would change.
    fn is_numeric(&self, at: usize) -> bool {
        let between_digits = || {
            [at.wrapping_sub(1), at + 1].map(|side| self.class(side)) == [Some(Class::Digits); 2]
        };
        match self.class(at) {
            Some(Class::Han) => "〇零一二两兩三四五六七八九十百千万萬亿億点點分之"
                .contains(self.chart.section_text(at)),
            Some(Class::Mark) => {
                matches!(self.marks[at], Some('.' | ',' | '．' | ':')) && between_digits()
            }
            class => class == Some(Class::Digits),
        }
    }

    fn class(&self, at: usize) -> Option<Class> {
        self.chart.sections().get(at).map(|section| section.class)
    }

    fn is_end_mark(&self, at: usize, sentence_start: usize) -> bool {
        match self.marks[at] {
            Some('。' | '｡' | '！' | '？') => true,
            // Not the operators of `a != b` or `a?b:c`.
            Some('!' | '?') => {
                self.marks[at + 1] != Some('=')
                    && (self.class(at.wrapping_sub(1)) != Some(Class::Letters)
                        || self.is_set_off(at + 1))
            }
            Some('.' | '．') if at > sentence_start => {
                let opens =
                    self.chart.section_text(at + 1).starts_with(|c: char| !c.is_lowercase());
                match self.class(at - 1) {
                    Some(Class::Han) => self.is_set_off(at + 1),
                    // Not the number of a list item.
                    Some(Class::Digits) => {
                        at - 1 > sentence_start
                            && (!self.chart.gap_before(at + 1).is_empty() || self.is_closer(at + 1))
                            && opens
                    }
                    Some(Class::Letters) => {
                        self.is_set_off(at + 1) && opens && can_end_sentence(self.chart, at)
                    }
                    // The last dot of an ellipsis.
                    _ if self.marks[at - 1] == Some('.') => {
                        self.is_set_off(at + 1) && starts_sentence(self.chart, at + 1)
                    }
                    // After 5%, C++ or a placeholder.
                    _ if !self.is_closer(at - 1) => {
                        !self.chart.gap_before(at + 1).is_empty() && opens
                    }
                    _ => self.is_set_off(at + 1),
                }
            }
            _ => false,
        }
    }

    /// Whether a section is parted from an ASCII mark before it, as a new sentence would be.
    fn is_set_off(&self, at: usize) -> bool {
        !self.chart.gap_before(at).is_empty()
            || self.class(at) == Some(Class::Han)
            || self.is_closer(at)
    }

    /// Whether a quotation or bracket that closes on the end mark `end` also ends the sentence.
    fn quote_ends_sentence(
        &self,
        opener: usize,
        end: char,
        next: usize,
        sentence_start: usize,
    ) -> bool {
        if matches!(self.marks[opener], Some('《' | '〈')) {
            return false;
        }
        // English puts the sentence's own end mark inside a closing quote.
        let is_english = end.is_ascii() && !self.chart.gap_before(next).is_empty();
        let is_quote = matches!(self.marks[opener], Some('"' | '“' | '‘'));
        let starts_anew = || {
            let word = next + usize::from(self.marks[next].is_some());
            let is_capital = self.chart.section_text(word).starts_with(char::is_uppercase);
            // "Why?" Li asked. goes on, but "Why?" She left. does not.
            (is_quote && is_capital && (end == '.' || word > next))
                || (self.chart.section_text(word) != "I" && starts_sentence(self.chart, next))
        };
        if is_english && starts_anew() {
            return true;
        }
        if opener == sentence_start {
            // “好！”他说。 goes on, to say who spoke.
            return matches!(end, '。' | '｡' | '.') || self.partners[next].is_some();
        }
        matches!(self.marks[opener - 1], Some('：' | ':' | '，' | ','))
            || (end == '。' && !self.marks[opener].is_some_and(|c| "（([【".contains(c)))
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use weiyi_testkit::{Sentence, recognizer};

    fn split(text: &str, options: &str) -> Vec<String> {
        let found =
            Sentence::new(text).recognize(&recognizer::<Sentences>(options).unwrap()).unwrap();
        found.into_iter().map(|sentence| sentence.text).collect()
    }

    /// `|` marks the expected cuts.
    #[track_caller]
    fn check(marked: &str, options: &str) {
        let expected: Vec<_> = marked.split('|').map(str::trim).collect();
        assert_eq!(split(&marked.replace('|', ""), options), expected);
    }

    #[test]
    fn ends() {
        check("天亮了。|走吗？！|走", "");
        check("好!|真的?|是.|对", "");
        check("It works. |So does this.", "");
        check("他想……还是算了。", "");
    }

    #[test]
    fn quotes_and_brackets() {
        check("他说：“下雨了。回家吧。”|我们走了。", "");
        check("“快跑！”他喊道。|“去哪？”|“回家。”", "");
        check("她问\"好吗？\"然后笑了。", "");
        check("我读了《谁动了奶酪？》这本书。", "");
        check("结果（见图一。下同。）很好。", "");
        check("他说：「他问『谁？』。」|完了。", "");
        check("<b>你好。</b>|再见。", "");
        check("引号“没有关上。|下一句。", "");
    }

    #[test]
    fn dots_that_end_nothing() {
        check("涨了3.5倍。|版本1.2.3很好。", "");
        check("1. 打开文件。|2.保存", "");
        check("Dr. Li和J. Smith来自U.S. Army。", "");
        check("见https://a.cn/b?c=1!d吧。|若a != b就停。", "");
    }

    #[test]
    fn english_abbreviations() {
        check("Gov. Brown met Sen. Li, Rep. Wu and Lt. Gen. Ash at Mt. Hood. |Sgt. Fox left.", "");
        check(
            "On Sept. 11 the U.S. Army was No. 1. |J. A. Smith and George W. Bush said no. |Go.",
            "",
        );
        check(
            "He left the U.S. |The rest stayed until 5 p.m. |But Acme Inc. Chairman Li did not.",
            "",
        );
        check(
            "Take plan B. |It works, e.g. In Rome. |So do I. |Tom doesn't. |Ann paid $5m. |Good.",
            "",
        );
        check("It rose 5%. |Prices fell... |Then Yahoo! rose... and fell.", "");
    }

    #[test]
    fn english_quotes() {
        check("He called it \"a disgrace.\" |Voters agreed in \"2018.\" |Nobody cared.", "");
        check("\"Why?\" she asked. |\"Why?\" Li asked. |\"Go!\" |He went.", "");
        check("She said: 'We won.' |Fans cheered (loudly!) and left.", "");
        check("“It is the parents’ choice.” |They chose.", "");
        check("\"It goes on. |We call it \"home\". |It never closes.", "");
        check("That is all.\" |He left. |She said \"no\" twice.", "");
    }

    #[test]
    fn overlong_sentences_are_cut_at_the_best_place() {
        check("“甲乙丙丁。|戊己，庚辛。”", "max-length = 9");
        check("甲乙丙丁，|戊己庚辛", "max-length = 7");
        check("甲乙丙|丁戊己|庚", "max-length = 3");
        check("甲乙|3.5亿|元", "max-length = 4");
        check("https://a.cn/b/c|好", "max-length = 3");
    }

    #[test]
    fn sentences_tile_the_paragraph() {
        let alphabet: Vec<char> = "中aA1。！.?“”\"'（）《》， ：".chars().collect();
        let mut rng = fastrand::Rng::with_seed(9);
        for _ in 0..3000 {
            let text: String =
                (0..rng.usize(..20)).map(|_| alphabet[rng.usize(..alphabet.len())]).collect();
            let sentences = split(&text, &format!("max-length = {}", rng.usize(1..25)));
            assert_eq!(sentences.concat().replace(' ', ""), text.replace(' ', ""));
        }
    }
}
