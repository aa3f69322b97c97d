//! Closed classes of words, in both languages.

use rustc_hash::FxHashSet;
use std::sync::LazyLock;
use weiyi_chinese::{fold, is_han};
use weiyi_tokens::is_spelt;

static FUNCTION_WORDS: List = LazyLock::new(|| {
    set_of(
        "the a an of to in on at by for with from as and or that which 's it \
    its this these those there 的 地 得 了 着 过 是 在 被 把 将 会 于 对 为 中 上 个 一 一个 所 就 则 都 \
    也 和 与 及 或 而 以 其 该 这 那 之 来 已 已经 时 们 些 一些 这个 吗 呢 吧",
    )
});
static AUXILIARIES: List =
    LazyLock::new(|| set_of("be is are was were am been do does did has have had will would"));
static MODALS: List = LazyLock::new(|| set_of("can could shall should may might must"));
static PRONOUNS: List = LazyLock::new(|| {
    set_of(
        "i you he she we they me him her us them my your his our their \
    我 你 您 他 她 它 我们 你们 他们 她们 它们",
    )
});
static NUMBER_WORDS: List = LazyLock::new(|| {
    set_of(
        "zero one two three four five six seven eight nine ten eleven twelve \
    thirteen fourteen fifteen sixteen seventeen eighteen nineteen twenty thirty forty fifty sixty \
    seventy eighty ninety hundred thousand million billion trillion dozen half once twice both \
    first second third fourth fifth sixth seventh eighth ninth tenth january february march april \
    june july august september october november december",
    )
});
const NUMERALS: &str = "零〇一二两三四五六七八九十百千万亿半俩";

type List = LazyLock<FxHashSet<&'static str>>;

fn set_of(words: &str) -> FxHashSet<&str> {
    words.split(' ').collect()
}

fn is_listed(word: &str, list: &List) -> bool {
    match word.contains(|c: char| c.is_ascii_uppercase()) {
        true => list.contains(&*word.to_ascii_lowercase()),
        false => list.contains(&*fold(word)),
    }
}

pub fn is_mark(word: &str) -> bool {
    !word.contains(char::is_alphanumeric)
}

pub fn is_auxiliary(word: &str) -> bool {
    is_listed(word, &AUXILIARIES) || is_listed(word, &MODALS)
}

pub fn is_pronoun(word: &str) -> bool {
    is_listed(word, &PRONOUNS)
}

/// Whether a translation would lose some meaning without it.
pub fn is_content(word: &str) -> bool {
    !is_mark(word) && !is_listed(word, &FUNCTION_WORDS) && !is_listed(word, &AUXILIARIES)
}

/// Whether an atom may be part of a number or a date.
pub fn is_numeric(atom: &str) -> bool {
    atom.starts_with(char::is_numeric)
        || fold(atom).starts_with(|c| NUMERALS.contains(c))
        || is_listed(atom, &NUMBER_WORDS)
}

/// Whether an atom is a name from code, which no translation changes.
pub fn is_code(atom: &str) -> bool {
    let has_inner = |test: fn(char) -> bool| atom.chars().skip(1).any(test);
    let is_dotted = atom.trim_end_matches('.').contains('.') && !atom.ends_with('.');
    atom.contains(|c: char| c.is_ascii_alphabetic())
        && !atom.starts_with(char::is_numeric)
        && (atom.contains('_')
            || is_dotted
            || has_inner(char::is_numeric)
            || has_inner(char::is_uppercase) && atom.contains(char::is_lowercase))
}

/// Whether Han and Latin text meet where one text ends and another starts.
pub fn changes_script(before: &str, after: &str) -> bool {
    before.ends_with(is_han) && after.starts_with(is_spelt)
        || before.ends_with(is_spelt) && after.starts_with(is_han)
}

pub fn with_capital(word: &str) -> String {
    let mut letters = word.chars();
    letters.next().into_iter().flat_map(char::to_uppercase).chain(letters).collect()
}

/// A sentence's first word as it is within a sentence, if it is no name.
pub fn without_capital(word: &str) -> String {
    let mut letters = word.chars();
    let first = letters.next();
    let has_own_case = letters.clone().take_while(|c| *c != ' ').any(char::is_uppercase)
        || word.split([' ', '\'', '’']).next() == Some("I");
    if has_own_case {
        return word.into();
    }
    first.into_iter().flat_map(char::to_lowercase).chain(letters).collect()
}

/// "a" or "an", as the next word asks. `None` for any other word.
pub fn article_before(word: &str, next: &str) -> Option<&'static str> {
    let forms = match word {
        "a" | "an" => ["a", "an"],
        "A" | "An" => ["A", "An"],
        _ => return None,
    };
    Some(forms[usize::from(weiyi_inflection::takes_an(next))])
}
