//! Spacing, capitals and punctuation.

use crate::marks::{self, Cling};
use std::borrow::Cow;
use weiyi_chinese::{features, narrow};
use weiyi_engine::{Engine, Generation, Generator, Host, Result, Target, keys};

weiyi_engine::export! {
    /// Gives English its punctuation, spacing and sentence capitals. Put it last.
    ///
    /// Protected words keep their text, and ASCII that stood together in the source stays together.
    generator "english-typography" => Typography,
}

weiyi_engine::options! {
    pub struct TypographyOptions {
        /// Start each sentence with a capital.
        capitals: bool = true,
        /// Write “curly” quotes in place of straight ones.
        curly_quotes: bool = false,
    }
}

struct Typography(TypographyOptions);

impl Engine for Typography {
    type Options = TypographyOptions;

    fn new(options: TypographyOptions, _: &Host) -> Result<Self> {
        Ok(Typography(options))
    }
}

/// A word with text, on its way to its final form.
struct Token<'s> {
    word: Target<'s>,
    text: Cow<'s, str>,
    cling: Cling,
    space: &'s str,
    protected: bool,
    /// Protected, or the source's own ASCII.
    copied: bool,
}

impl Generator for Typography {
    fn generate<'s>(&self, work: &Generation<'s>) -> Result<Target<'s>> {
        let words = work.tree().words().into_iter().filter(|word| !word.text().is_empty());
        let mut tokens: Vec<_> = words.map(|word| Token::new(word, work)).collect();
        self.punctuate(&mut tokens);
        drop_doubled_marks(&mut tokens);
        space(&mut tokens, work);
        if self.0.capitals {
            capitalise(&mut tokens, work);
        }

        let mut tokens = tokens.iter().peekable();
        work.map_words(|word| match tokens.next_if(|token| token.word.id() == word.id()) {
            Some(token)
                if token.text != word.text()
                    || token.space != word.feature(keys::SPACE).unwrap_or(" ") =>
            {
                work.add(work.revise(word).text(&token.text).feature(keys::SPACE, token.space))
            }
            _ => Ok(word),
        })
    }
}

impl<'s> Token<'s> {
    fn new(word: Target<'s>, work: &Generation<'s>) -> Self {
        let text = word.text();
        let protected = word.feature(keys::PROTECTED).is_some();
        let copied = protected || (text.is_ascii() && text == work.text(word.span()));
        Token { word, text: text.into(), cling: Cling::Neither, space: " ", protected, copied }
    }

    fn is_number(&self) -> bool {
        self.word.text().starts_with(|c| narrow(c).is_ascii_digit())
    }

    /// A glossary's name, or its term with capitals: npm, von Neumann.
    fn has_its_own_case(&self) -> bool {
        self.word.feature(features::TERM).is_some()
            && (self.word.label() == "nz" || self.text.contains(char::is_uppercase))
    }

    fn is_tag(&self) -> bool {
        self.protected && self.word.label() == "markup" && !self.text.starts_with('&')
    }

    /// The character of a word that is one unprotected character.
    fn mark(&self) -> Option<char> {
        let mut chars = self.word.text().chars();
        chars.next().filter(|c| !self.protected && !c.is_alphanumeric() && chars.next().is_none())
    }
}

impl Typography {
    /// Settles each token's text, and the side that it clings to.
    fn punctuate(&self, tokens: &mut [Token<'_>]) {
        let (mut open_quotes, mut is_stressed) = (String::new(), false);
        for at in 0..tokens.len() {
            let (before, after) = (tokens.get(at.wrapping_sub(1)), tokens.get(at + 1));
            let between =
                |test: fn(&Token<'_>) -> bool| before.is_some_and(test) && after.is_some_and(test);
            let token = &tokens[at];
            let (text, cling) = match token.mark().map(narrow) {
                // Markdown's emphasis.
                None if token.is_tag() && token.text.starts_with('*') => {
                    is_stressed = !is_stressed;
                    (None, if is_stressed { Cling::Right } else { Cling::Left })
                }
                None if token.is_tag() && token.text.starts_with(['#', '>']) => {
                    (None, Cling::Neither)
                }
                None if token.is_tag() && token.text.starts_with("</") => (None, Cling::Left),
                None if token.is_tag() => (None, Cling::Right),
                None if token.text == "'s" => (None, Cling::Left),
                None => (None, Cling::Neither),
                // A bullet.
                Some('-') if before.is_none() && !after.is_some_and(Token::is_number) => {
                    (Some("-"), Cling::Neither)
                }
                // Chinese doubles its dashes and ellipses.
                Some('—' | '―' | '─' | '…' | '⋯')
                    if before.is_some_and(|b| b.mark() == token.mark()) =>
                {
                    (Some(""), Cling::Neither)
                }
                Some('—' | '―' | '–' | '~' | '〜') if between(|word| word.is_number()) => {
                    (Some("-"), Cling::Both)
                }
                Some('-')
                    if after.is_some_and(Token::is_number)
                        && !before.is_some_and(Token::is_number) =>
                {
                    (Some("-"), Cling::Right)
                }
                Some(':' | '∶') if between(|word| word.is_number()) => (Some(":"), Cling::Both),
                // The dot between the parts of a name.
                Some('·' | '・' | '•' | '‧')
                    if between(|word| word.mark().is_none() && !word.is_number()) =>
                {
                    (Some(""), Cling::Neither)
                }
                Some(quote @ ('"' | '\'')) => {
                    let text = if quote == '"' { "\"" } else { "'" };
                    if open_quotes.ends_with(quote) {
                        open_quotes.pop();
                        (Some(text), Cling::Left)
                    } else {
                        open_quotes.push(quote);
                        (Some(text), Cling::Right)
                    }
                }
                Some(mark) => marks::english(mark)
                    .map_or((None, Cling::Neither), |(text, cling)| (Some(text), cling)),
            };

            let token = &mut tokens[at];
            token.cling = cling;
            match text {
                Some(text) if self.0.curly_quotes => token.text = marks::curl(text, cling).into(),
                Some(text) => token.text = text.into(),
                None if token.protected || token.text.is_ascii() => {}
                None => token.text = token.text.chars().map(narrow).collect(),
            }
        }
    }
}

/// An abbreviation's stop ends the sentence too, and a comma gives way to the mark after it.
fn drop_doubled_marks(tokens: &mut [Token<'_>]) {
    for at in 1..tokens.len() {
        let [.., before, token] = &mut tokens[..=at] else { continue };
        let is_translated = |token: &Token<'_>| !token.copied && !token.protected;
        if token.mark().is_some()
            && token.text == "."
            && before.mark().is_none()
            && before.text.ends_with('.')
            && is_translated(before)
        {
            token.text = "".into();
        } else if before.text == ","
            && is_translated(before)
            && [",", ".", ";", "?", "!"].contains(&&*token.text)
        {
            before.text = "".into();
        }
    }
}

fn space<'s>(tokens: &mut [Token<'s>], work: &Generation<'s>) {
    let mut previous: Option<usize> = None;
    for at in 0..tokens.len() {
        if tokens[at].text.is_empty() {
            continue;
        }
        // A mark that belongs to a translated word is punctuation, though it is ASCII.
        let owner = match tokens[at].cling {
            Cling::Left => previous,
            Cling::Right => Some(at + 1),
            Cling::Neither | Cling::Both => None,
        };
        if tokens[at].mark().is_some_and(|mark| mark != '$')
            && owner.and_then(|owner| tokens.get(owner)).is_some_and(|owner| !owner.copied)
        {
            tokens[at].copied = false;
        }

        if let Some(before) = previous.replace(at).map(|previous| &tokens[previous]) {
            let token = &tokens[at];
            let neighbours = before.word.span().end == token.word.span().start;
            let gap = work.gap_before(token.word.span().range().start);
            let is_code = |token: &Token<'_>| token.copied && token.word.label() != "emoji";
            tokens[at].space = match () {
                () if neighbours && is_code(before) && is_code(token) && gap.is_ascii() => gap,
                // A Markdown link.
                () if neighbours && (before.mark(), token.mark()) == (Some(']'), Some('(')) => gap,
                // A spaced hyphen is a dash or a bullet.
                () if neighbours
                    && !gap.is_empty()
                    && (before.cling == Cling::Both || token.cling == Cling::Both) =>
                {
                    " "
                }
                () if before.cling.right() || token.cling.left() => "",
                () => " ",
            };
        }
    }
}

fn capitalise<'s>(tokens: &mut [Token<'s>], work: &Generation<'s>) {
    let mut starts_sentence = true;
    let mut after_colon = false;
    for token in tokens.iter_mut().filter(|token| !token.text.is_empty() && !token.is_tag()) {
        if token.mark().is_some() {
            let opens_speech =
                after_colon && token.cling == Cling::Right && matches!(&*token.text, "\"" | "“");
            starts_sentence |= opens_speech || matches!(&*token.text, "." | "!" | "?");
            // A rule may have made a comma of it.
            after_colon = token.text == ":" || [":", "："].contains(&work.text(token.word.span()));
            continue;
        }
        // Names such as iPhone keep their own capitals.
        let mut letters = token.text.chars();
        if starts_sentence
            && !token.copied
            && !token.protected
            && !token.has_its_own_case()
            && let Some(first) = letters.next().filter(|c| c.is_lowercase())
            && !letters.clone().take_while(|c| c.is_alphabetic()).any(char::is_uppercase)
        {
            token.text = first.to_uppercase().chain(letters).collect();
        }
        (starts_sentence, after_colon) = (false, false);
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use weiyi_testkit::{Sentence, generator};

    /// Words are apart by `|`. `中=word` is translated, `label:text` is protected, and any other
    /// is copied. A word that starts with a space has that before it in the source.
    fn typeset(words: &str, options: &str) -> String {
        let parse = |word: &'_ str| -> (String, String, Option<String>) {
            match (
                word.split_once('=').filter(|(source, _)| !source.is_ascii()),
                word.split_once(':'),
            ) {
                (Some((source, target)), _) => (source.into(), target.into(), None),
                (_, Some((label, text))) if label.len() > 1 => {
                    (text.into(), text.trim().into(), Some(label.into()))
                }
                _ => (word.into(), word.trim().into(), None),
            }
        };
        let words: Vec<_> = words.split('|').map(parse).collect();
        let mut sentence =
            Sentence::new(&words.iter().map(|word| word.0.as_str()).collect::<String>());
        for (source, target, label) in &words {
            sentence =
                sentence.with(source.trim(), label.as_deref().unwrap_or("x")).translated(&[target]);
            if label.is_some() {
                sentence = sentence.feature(keys::PROTECTED, target);
            }
        }
        sentence.generate(&generator::<Typography>(options).unwrap()).unwrap()
    }

    #[track_caller]
    fn check(words: &str, expected: &str) {
        assert_eq!(typeset(words, ""), expected);
    }

    #[test]
    fn marks_become_english() {
        check("他=he|来=come|了=|，|我=I|走=go|。", "He come, I go.");
        check("他=he|说=say|：|“|好=good|。|走=go|！|”", "He say: \"Good. Go!\"");
        check("读=read|《|书=book|》|（|１２|）", "Read \"book\" (12)");
        check("想=think|…|…|好=good|—|—|走=go", "Think... good — go");
        check("3|～|5|天=days|10|：|8", "3-5 days 10:8");
        check("约=John|·|史=Smith|的='s|书=book", "John Smith's book");
        check("说=say|\"|好=good|\"|吧=then", "Say \"good\" then");
        check("到=to|-|5|℃", "To -5°C");
        check("-| 项=item", "- Item");
    }

    #[test]
    fn ascii_keeps_its_spacing() {
        check("算=count|1|+|1|=|2", "Count 1+1=2");
        check("好=good|,|latin:OK", "Good, OK");
        check("latin:HK|$|万=10,000", "HK$10,000");
        check("[|链=link|]|(|url:a.cn|)", "[Link](a.cn)");
        check("latin:f|(|latin:x|)|大=big", "f(x) big");
        check("latin:USB|(|线=cable|)", "USB (cable)");
    }

    #[test]
    fn protected_text_and_names_keep_their_form() {
        check("url:www.a.cn|好=good", "www.a.cn good");
        check("苹=iPhone|好=good", "iPhone good");
        check("markup:<b>|黑=black|markup:</b>|猫=cat", "<b>Black</b> cat");
    }

    #[test]
    fn a_glossarys_names_keep_their_case() {
        let engine = generator::<Typography>("").unwrap();
        let typeset = |term, label| {
            let sentence = Sentence::new("词").with("词", label).feature(features::TERM, "");
            sentence.translated(&[term]).generate(&engine).unwrap()
        };
        for name in ["iPhone", "eBay", "pH", "e-Commerce", "von Neumann", "npm"] {
            assert_eq!(typeset(name, "nz"), name);
        }
        assert_eq!([typeset("x86 CPU", "n"), typeset("cache", "n")], ["x86 CPU", "Cache"]);
    }

    #[test]
    fn options() {
        assert_eq!(typeset("“|好=good|”", "curly-quotes = true\ncapitals = false"), "“good”");
    }
}
