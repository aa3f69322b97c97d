//! Reads Chinese. All text here is folded, and every reader returns what is left of it.

mod amount;
mod date;
mod discount;
mod measure;
mod money;
mod number;
mod quantity;
pub mod recognizer;
mod score;
mod text;
mod time;

use crate::currency::CURRENCIES;
use crate::reign::REIGNS;
use amount::digit;
use std::sync::LazyLock;
use weiyi_chinese::fold_char;

type Expression<'a> = crate::expression::Expression<&'a str>;

type Reader = for<'a> fn(&'a str, &str) -> Option<Expression<'a>>;

/// Whether an expression can start with this character.
fn may_start(c: char) -> bool {
    static INITIALS: LazyLock<Vec<char>> = LazyLock::new(|| {
        let names = (REIGNS.iter().map(|reign| reign.chinese))
            .chain(CURRENCIES.iter().flat_map(|currency| currency.chinese.split('|')))
            .chain(time::PARTS_OF_DAY.iter().map(|part| part.0));
        let mut initials: Vec<char> = (names.filter_map(|name| name.chars().next()))
            .chain(money::SIGNS.iter().map(|sign| sign.0))
            .chain("十拾百千万第负半数几上参公西本差摄华.".chars())
            .map(fold_char)
            .collect();
        initials.sort_unstable();
        initials
    });
    c.is_ascii_digit() || digit(c).is_some() || INITIALS.binary_search(&c).is_ok()
}

/// The expression that `text` starts with, given the text before it.
fn expression<'a>(text: &'a str, before: &str) -> Option<Expression<'a>> {
    // By itself such a numeral is nearly always part of a word: 零售, 队伍, 大陆.
    let after_rare_numeral = text.strip_prefix(|c| "零壹贰叁肆伍陆柒捌玖拾○".contains(c));
    let goes_on = |c| digit(c).is_some() || "十拾百佰千仟万亿点元比".contains(c);
    if after_rare_numeral.is_some_and(|rest| !rest.starts_with(goes_on)) {
        return measure::temperature(text, before);
    }
    let readers: [Reader; 8] = [
        score::of_game,
        date::read,
        time::read,
        score::read,
        discount::read,
        money::read,
        measure::read,
        number::read,
    ];
    readers.iter().find_map(|read| read(text, before))
}
