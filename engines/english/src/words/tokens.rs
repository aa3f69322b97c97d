//! Groups sections into tokens. Every search is bounded or consumes what it reads, so time is linear.

use super::contractions::CLITICS;
use std::ops::Range;
use weiyi_engine::{Chart, Class};
use weiyi_inflection::Abbreviation;

/// How many sections a search may read in vain.
const LOOKAHEAD: usize = 32;
/// These are words of their own even when they touch their number.
const UNITS: [&str; 34] = [
    "am", "pm", "AM", "PM", "k", "m", "mn", "bn", "tn", "km", "cm", "mm", "kg", "mg", "g", "ml",
    "ft", "lb", "lbs", "oz", "mph", "kph", "min", "mins", "hr", "hrs", "KB", "MB", "GB", "TB",
    "GHz", "million", "billion", "trillion",
];
/// With a hyphen and a number they make no name, even at a sentence's start.
const BEFORE_NUMBERS: [&str; 6] = ["mid", "pre", "post", "under", "over", "top"];

/// A stretch of a sentence that no token may leave.
pub struct Stretch<'c, 's> {
    chart: &'c Chart<'s>,
    end: usize,
    /// The sentence's last full stop, which no abbreviation may take.
    last_stop: Option<usize>,
}

/// The full stop that only closing marks follow.
pub fn last_stop(chart: &Chart, is_skipped: impl Fn(usize) -> bool) -> Option<usize> {
    let is_closer = |at| ["\"", "”", "'", "’", ")", "]"].contains(&chart.section_text(at));
    let last = (0..chart.sections().len()).rfind(|&at| !is_closer(at) && !is_skipped(at));
    last.filter(|&at| chart.section_text(at) == ".")
}

impl<'c, 's> Stretch<'c, 's> {
    pub fn new(chart: &'c Chart<'s>, end: usize, last_stop: Option<usize>) -> Self {
        Stretch { chart, end, last_stop }
    }

    /// The token that starts at a section.
    pub fn token(&self, start: usize) -> Range<usize> {
        let end = match self.chart.sections()[start].class {
            Class::Letters | Class::Digits => self.word(start),
            Class::Mark => self.marks(start),
            class => self.run(start + 1, |at| self.class(at) == Some(class)),
        };
        start..end
    }

    /// The class of a section that touches the one before it.
    fn class(&self, at: usize) -> Option<Class> {
        let sections = self.chart.sections();
        (at < self.end && sections[at - 1].end == sections[at].start).then(|| sections[at].class)
    }

    /// The text of a section that touches the one before it, and else nothing.
    fn touching(&self, at: usize) -> &'s str {
        self.class(at).map_or("", |_| self.chart.section_text(at))
    }

    fn is_alphanumeric(&self, at: usize) -> bool {
        matches!(self.class(at), Some(Class::Letters | Class::Digits))
    }

    fn run(&self, from: usize, goes_on: impl Fn(usize) -> bool) -> usize {
        (from..self.end).find(|&at| !goes_on(at)).unwrap_or(self.end)
    }

    fn word(&self, start: usize) -> usize {
        if self.class(start + 1).is_none() {
            return start + 1;
        }
        let whole = self.address(start).or_else(|| self.abbreviation(start));
        if let Some(end) = whole.or_else(|| self.numbered_name(start)) {
            return end;
        }
        let mut end = start + 1;
        if self.chart.sections()[start].class == Class::Digits {
            end = self.number(start);
            let is_time = ["a", "p"].contains(&self.touching(end)) && self.touching(end + 2) == "m";
            if is_time || (UNITS.contains(&self.touching(end)) && !self.is_alphanumeric(end + 1)) {
                return end;
            }
        }
        self.rest_of_word(end)
    }

    fn rest_of_word(&self, from: usize) -> usize {
        let mut end = from;
        while self.is_alphanumeric(end) || self.joins(end) {
            end += 1;
        }
        let is_language = self.chart.section_text(end - 1).ends_with(char::is_alphabetic);
        match [self.touching(end), self.touching(end + 1)] {
            ["+", "+"] if is_language => end + 2,
            ["#", _] if is_language && !self.is_alphanumeric(end + 1) => end + 1,
            _ => end,
        }
    }

    /// Whether a mark ties the sections on its two sides into one word.
    fn joins(&self, mark: usize) -> bool {
        let (before, after) = (self.chart.section_text(mark - 1), self.touching(mark + 1));
        let is_capitals = |text: &str| !text.contains(char::is_lowercase);
        match self.touching(mark) {
            "_" => true,
            _ if !self.is_alphanumeric(mark + 1) => false,
            "@" | "\\" | "\u{AD}" => true,
            "&" => is_capitals(before) || before.len() + after.len() < 4,
            "'" | "’" => before.ends_with(char::is_alphabetic) && !self.is_clitic(mark),
            // Not where the space after a sentence was forgotten.
            "." => {
                !after.starts_with(char::is_uppercase) || (is_capitals(after) && after.len() > 1)
            }
            _ => false,
        }
    }

    /// Whether an apostrophe starts the second word of a contraction.
    fn is_clitic(&self, mark: usize) -> bool {
        let (before, after) = (self.chart.section_text(mark - 1), self.touching(mark + 1));
        let is_negation = before.len() > 1 && before.ends_with(['n', 'N']);
        CLITICS.iter().any(|clitic| clitic.eq_ignore_ascii_case(after))
            || (is_negation && after.eq_ignore_ascii_case("t"))
    }

    /// 3.14, 1,000, 10:30, 1/2, 2019-03-05; but not the list 1,2 or the score 3-1.
    fn number(&self, start: usize) -> usize {
        let is_digits = |at| self.class(at) == Some(Class::Digits);
        let mut end = start + 1;
        while is_digits(end + 1) {
            end += match self.touching(end) {
                "." | ":" | "/" => 2,
                "," if self.touching(end + 1).len() == 3 => 2,
                "-" if self.touching(end + 2) == "-" && is_digits(end + 3) => 4,
                _ => break,
            };
        }
        end
    }

    /// Mr., U.S., e.g., and an initial.
    fn abbreviation(&self, start: usize) -> Option<usize> {
        if self.touching(start + 1) != "." {
            return None;
        }
        let mut stop = start + 1;
        while stop < start + LOOKAHEAD
            && self.touching(stop) == "."
            && self.class(stop + 1) == Some(Class::Letters)
            && self.touching(stop + 1).len() == 1
        {
            stop += 2;
        }
        let kind = Abbreviation::of(self.chart.text(start..stop))?;
        let is_ellipsis = self.touching(stop + 1) == "." && self.touching(stop + 2) == ".";
        if self.touching(stop) != "." || Some(stop) == self.last_stop || is_ellipsis {
            return (stop > start + 1).then_some(stop);
        }
        let next = self.chart.section_text(stop + 1);
        let is_file = self.touching(stop + 1).starts_with(char::is_lowercase);
        let is_shortened = match kind {
            Abbreviation::Numbering => next.starts_with(|c: char| c.is_ascii_digit()),
            _ => !is_file,
        };
        is_shortened.then_some(stop + 1)
    }

    /// COVID-19, F-35B, SARS-CoV-2.
    fn numbered_name(&self, start: usize) -> Option<usize> {
        let first = self.chart.section_text(start);
        let mut part = start;
        while part < start + LOOKAHEAD
            && self.chart.section_text(part).starts_with(char::is_uppercase)
        {
            if self.touching(part + 1) != "-" || !self.is_alphanumeric(part + 2) {
                return None;
            }
            part += 2;
        }
        let is_name =
            part > start && !BEFORE_NUMBERS.iter().any(|word| word.eq_ignore_ascii_case(first));
        (is_name && self.class(part) == Some(Class::Digits)).then(|| self.rest_of_word(part + 1))
    }

    /// A web or mail address, or a path, which may hold hyphens and slashes.
    fn address(&self, start: usize) -> Option<usize> {
        let is_part = |at: usize, marks: &str| {
            self.is_alphanumeric(at)
                || self.class(at).is_some() && marks.contains(self.touching(at))
        };
        let near = self.run(start + 1, |at| at < start + LOOKAHEAD && is_part(at, "./\\:@_-~+"));
        let head = self.chart.text(start..near);
        let has_extension = |text: &str| {
            text.split('.')
                .skip(1)
                .any(|part| part.len() > 1 && part.starts_with(char::is_lowercase))
        };
        let starts_path = self.chart.sections()[start].class == Class::Mark
            && ["/", "./", "../", "~/"].iter().any(|root| {
                head.strip_prefix(root).is_some_and(|rest| rest.starts_with(char::is_alphabetic))
            });
        let starts_word = head.starts_with(char::is_alphanumeric) && !head.contains("..");
        let marks = match head {
            _ if starts_word && head.contains("://") => "./:@_-~+?=&%#",
            _ if starts_path || (starts_word && head.contains(":\\")) => "./\\:_-~",
            _ if starts_word && head.contains(['/', '@']) && has_extension(head) => "./@_-+",
            _ => return None,
        };
        let end = self.run(start + 1, |at| is_part(at, marks));
        let last =
            (start + 1..end).rfind(|&at| self.is_alphanumeric(at) || self.touching(at) == "/");
        Some(last.unwrap_or(start) + 1)
    }

    fn marks(&self, start: usize) -> usize {
        let mark = self.chart.section_text(start);
        let before = if start > 0 { self.class(start) } else { None }
            .map_or("", |_| self.chart.section_text(start - 1));
        let is_free = ["", "(", "[", "\"", "“"].contains(&before);
        if is_free && let Some(end) = self.address(start) {
            return end;
        }
        let (next, is_before_word) =
            (self.touching(start + 1), self.class(start + 1) == Some(Class::Letters));
        match mark {
            "'" | "’" if !is_free && self.is_clitic(start) => start + 2,
            "@" | "#" | "_" if is_free && (is_before_word || next == "_") => {
                self.rest_of_word(start + 1)
            }
            // .5, .NET and .txt
            "." if is_free && self.is_alphanumeric(start + 1) => self.rest_of_word(start + 1),
            "!" | "?" => self.run(start + 1, |at| ["!", "?"].contains(&self.touching(at))),
            "." | "-" | "*" | "=" | "_" | "~" | "—" | "…" => {
                self.run(start + 1, |at| self.touching(at) == mark)
            }
            _ => start + 1,
        }
    }
}
