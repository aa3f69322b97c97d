//! The filter's rules: which parts of a parenthesis are English terms, and which are dates, asides,
//! citations, addresses or code (Huang 2017, §4.2.2).

use super::english::is_abbreviation;
use weiyi_chinese::{fold, is_han, narrow};

const MAX_WORDS: usize = 20;
/// A longer run of Chinese before English is a remark, not a label.
const MAX_LABEL_CHARS: usize = 8;
const QUOTES: [char; 16] =
    ['"', '“', '”', '‘', '「', '」', '『', '』', '《', '》', '〈', '〉', '*', '`', '_', ' '];

/// What a label has if the English after it names the term, in folded script.
const NAMING: &str = "英语 英文 英译 英名 原文 原名 原称 本名 全名 全称 简称 缩写 简写 简作 略称 \
    学名 又称 又名 又叫 又作 也称 也叫 也作 亦称 亦作 或称 通称 俗称 别名 别称 旧称 前称 english abbr";
const CONJUNCTIONS: [&str; 5] = ["或者", "或是", "或", " or ", " / "];
/// A comma before one of these is within a name.
const CONTINUATIONS: &str = "inc ltd llc co corp jr sr and the";
const MONTHS: &str = "january february march april may june july august september october \
    november december jan feb mar apr jun jul aug sep sept oct nov dec";
const REFERENCES: &str = "fig figure table eq equation chapter section page p pp vol no isbn issn \
    doi version ver v";
const ASIDES: &str = "e.g i.e cf etc see via sic ibid viz";
const UNITS: &str = "mm cm km kg mg ml kb mb gb tb hz khz mhz ghz kw mw ms px dpi mph km/h m/s \
    bc ad bce ce am pm";

/// The English terms in a parenthesis that follows `term`. A title may hold any punctuation.
pub fn read(inside: &str, term: &str, is_title: bool) -> Vec<String> {
    let inside = without_nested(inside);
    if is_citation(&inside) && !is_title || inside.trim_end().ends_with(['等', '…']) {
        return Vec::new();
    }
    let (mut glosses, mut needs_label) = (Vec::<String>::new(), false);
    for piece in pieces(&inside, is_title) {
        let (label, text) = split_label(piece);
        let text = without_years(text).trim_matches(QUOTES).trim_end_matches(['。', '’']);
        let label = fold(label).to_lowercase();
        let is_named = NAMING.split_whitespace().any(|naming| label.contains(naming));
        let is_foreign = is_foreign(&label);
        // A person's name is spelt alike in every language of Latin script.
        let is_usable = match label.as_str() {
            _ if is_foreign => fold(term).contains('·'),
            "" => !needs_label,
            _ => is_named,
        };
        if is_usable && is_term(text) {
            let text = Vec::from_iter(text.split_whitespace()).join(" ");
            let text: String = text.chars().map(narrow).collect();
            if !glosses.contains(&text) && !term.ends_with(&text) {
                glosses.push(text.replace('’', "'"));
            }
            needs_label = false;
        } else if !text.is_empty() {
            // What follows a remark or another language belongs to it.
            let is_alias =
                is_named || label.is_empty() && text.starts_with(['又', '或', '也', '简']);
            needs_label |= !is_alias && (!label.is_empty() || text.contains(is_han));
        }
    }
    glosses
}

fn is_foreign(label: &str) -> bool {
    let names_a_language = label.contains(['语', '文']) || label.contains("拼音");
    names_a_language && !["英", "原文", "学名"].iter().any(|own| label.contains(own))
}

/// Takes the years of a life from the end of a name.
fn without_years(text: &str) -> &str {
    let is_dash = |c: char| "-–—－~～".contains(c);
    let name = text.trim_end_matches(|c: char| c.is_ascii_digit() || c == ' ' || is_dash(c));
    let years = &text[name.len()..];
    if years.contains(is_dash) && years.matches(|c: char| c.is_ascii_digit()).count() >= 7 {
        name
    } else {
        text
    }
}

fn without_nested(inside: &str) -> String {
    let mut depth = 0_usize;
    let is_outer = |c: &char| {
        let was_outer = depth == 0;
        match c {
            '(' | '（' => depth += 1,
            ')' | '）' => depth = depth.saturating_sub(1),
            _ => {}
        }
        was_outer && depth == 0
    };
    let outer: String = inside.chars().filter(is_outer).collect();
    // Parentheses right after a letter are a call or a formula.
    let is_call = |(at, _)| inside[..at].ends_with(|c: char| c.is_ascii_alphabetic());
    if inside.match_indices('(').any(is_call) { String::new() } else { outer }
}

/// As in `Smith, 1991` and `Li et al.`
fn is_citation(inside: &str) -> bool {
    let is_year = |text: &str| {
        let digits = text.trim().trim_end_matches(|c: char| c.is_ascii_lowercase());
        digits.parse().is_ok_and(|year: u32| (1500..2100).contains(&year))
    };
    let mut parts = inside.split([',', '，', ';', '；', ':']);
    inside.contains(" et al")
        || parts.next().is_some_and(|first| !first.contains(is_han))
            && parts.next().is_some_and(is_year)
}

/// Cuts between aliases.
fn pieces(inside: &str, is_title: bool) -> Vec<&str> {
    let (mut pieces, mut start, mut is_quoted) = (Vec::new(), 0, false);
    for (at, c) in inside.char_indices() {
        if at < start {
            continue;
        }
        let (piece, rest) = (&inside[start..at], &inside[at..]);
        is_quoted ^= matches!(c, '"' | '“' | '”');
        let width = match c {
            '，' | '；' | '、' | '／' | '|' => Some(c.len_utf8()),
            _ if is_quoted => None,
            ';' => Some(1),
            ',' if continues(piece, &rest[1..], is_title) => None,
            ',' => Some(1 + qualifier(piece, &rest[1..]).len()),
            _ if is_title && c == ' ' || !piece.ends_with(|c: char| !is_han(c)) => None,
            _ => CONJUNCTIONS.iter().find(|word| rest.starts_with(**word)).map(|word| word.len()),
        };
        if let Some(width) = width {
            pieces.push(piece);
            (start, is_quoted) = (at + width, false);
        }
    }
    pieces.push(&inside[start..]);
    pieces
}

/// Whether a comma is within a name, as in `Food, Drug and Cosmetic Act`.
fn continues(piece: &str, rest: &str, is_title: bool) -> bool {
    let next = rest.split([',', '，', ';', '；']).next().unwrap_or_default().trim();
    let first = next.split(' ').next().unwrap_or_default().to_lowercase();
    let is_plain = !next.contains(is_han) && next.starts_with(char::is_alphabetic);
    piece.ends_with(|c: char| !is_han(c))
        && is_plain
        && (is_among(CONTINUATIONS, &first)
            || !is_abbreviation(next)
                && first != "isbn"
                && first != "or"
                && (is_title || rest.contains(" and ")))
}

/// What follows a name's comma and is no alias of it, as in `Dayton, Ohio`.
fn qualifier<'a>(piece: &str, rest: &'a str) -> &'a str {
    let next = rest.split([',', '，', ';', '；']).next().unwrap_or_default();
    let is_name =
        |text: &str| text.trim().starts_with(char::is_uppercase) && !is_abbreviation(text.trim());
    let is_shared = next.split_whitespace().any(|word| piece.contains(word));
    if is_name(split_label(piece).1) && is_name(next) && !is_shared { next } else { "" }
}

/// Parts `英语：term` or `简称ABC` into the label and the rest.
fn split_label(piece: &str) -> (&str, &str) {
    let piece = piece.trim();
    let is_label = |label: &str| {
        let lower = label.trim().to_lowercase();
        label.contains(is_han)
            || is_abbreviation(label) && !piece.contains(": ")
            || ["", "english", "abbr", "abbr."].contains(&lower.as_str())
    };
    if let Some(parts) = piece.split_once([':', '：', '︰']).filter(|parts| is_label(parts.0)) {
        return parts;
    }
    if let Some(alias) = piece.strip_prefix("or ").or(piece.strip_prefix('或')) {
        return split_label_once(alias);
    }
    split_label_once(piece)
}

fn split_label_once(piece: &str) -> (&str, &str) {
    let rest = piece.trim_start_matches(is_han);
    let label = &piece[..piece.len() - rest.len()];
    match rest.is_empty() || label.chars().count() > MAX_LABEL_CHARS {
        true => ("", piece),
        false => (label, rest),
    }
}

fn is_term(text: &str) -> bool {
    let is_letter =
        |c: char| c.is_alphabetic() && matches!(c, 'A'..='z' | 'À'..='ɏ' | '\u{1E00}'..='\u{1EFF}');
    let is_allowed =
        |c: char| is_letter(c) || c.is_ascii_digit() || " -–'’.,&/:!?+".contains(narrow(c));
    let letters = text.chars().filter(|&c| is_letter(c)).count();
    let digits = text.chars().filter(char::is_ascii_digit).count();
    let lower = text.to_lowercase();
    let words: Vec<_> = lower.split([' ', ',']).filter(|word| !word.is_empty()).collect();
    text.chars().all(is_allowed)
        && text.starts_with(char::is_alphanumeric)
        && letters >= 2.max(digits)
        && text.split(|c: char| !c.is_alphanumeric()).count() <= MAX_WORDS
        && !is_address(text)
        && !is_number(text, &words)
        && !is_formula(&words)
        && !is_pinyin(text)
        && !(is_among(ASIDES, words[0]) && text.starts_with(char::is_lowercase))
}

/// A web address, a path, or a name such as `setup.cfg`, but not `i.i.d.` or `St.Paul`.
fn is_address(text: &str) -> bool {
    let is_ending = |part: &str| part.len() > 1 && part.starts_with(char::is_lowercase);
    let is_dotted = text.split('.').skip(1).any(is_ending) || text.starts_with("WWW.");
    text.contains("//") || !text.contains(' ') && (is_dotted || text.matches('/').count() > 1)
}

/// A date, a measure, a numeral, or a reference such as `Fig. 3`.
fn is_number(text: &str, words: &[&str]) -> bool {
    let is_figure = |word: &str| word.starts_with(|c: char| c.is_ascii_digit());
    let has_figure = text.contains(|c: char| c.is_ascii_digit());
    let unit = |word: &str| word.trim_start_matches(|c: char| !c.is_alphabetic()).to_owned();
    let head = words[0].trim_end_matches(|c: char| !c.is_alphabetic());
    let is_roman = |digits: &str| text.chars().all(|c| digits.contains(c));
    is_roman("IVX")
        || is_roman("ivx")
        || (has_figure || text.starts_with(char::is_lowercase))
            && words.iter().all(|word| unit(word).is_empty() || is_among(UNITS, &unit(word)))
        || has_figure && words.iter().any(|word| is_among(MONTHS, word))
        || has_figure && is_among(REFERENCES, head)
        || is_figure(words[0]) && words.len() <= 2 && !words[0].contains(char::is_alphabetic)
}

/// A character's reading, told by its tone marks.
fn is_pinyin(text: &str) -> bool {
    text.contains(|c| "ǎǐǒǔǖǘǚǜ".contains(c))
        || text.starts_with(char::is_lowercase) && text.contains(|c| "āáàēěèīíìōóòūúù".contains(c))
}

/// As in `x, y` and `a + b`.
fn is_formula(words: &[&str]) -> bool {
    let has_word = |word: &&str| {
        let is_dotted = word.matches('.').count() > 1;
        is_dotted
            || word.split(['+', '-', '/']).any(|part| part.len() > 1)
            || word.len() == 3 && word.contains(['/', '&'])
    };
    !words.iter().any(has_word) || words.contains(&"+")
}

fn is_among(list: &str, word: &str) -> bool {
    list.split_whitespace().any(|own| own == word.trim_end_matches('.'))
}
