//! Tells numbers, times and names by their spelling.

use crate::{Class, cedict};
use weiyi_lexical::Tag;
use weiyi_lexical::lists::list;
use weiyi_lexical::names::{person_tag, surname_length};

const NUMERALS: &str = "〇零一二两三四五六七八九十廿百千万亿壹贰叁肆伍陆柒捌玖拾佰仟";
/// What a number may hold beside them.
const NUMBER_PARTS: [&str; 12] =
    ["分之", "第", "点", "负", "多", "几", "余", ".", ",", "%", "-", "/"];
const TIME_PARTS: [&str; 25] = [
    "世纪", "年代", "星期", "礼拜", "公元", "上午", "下午", "晚上", "凌晨", "月份", "季度", "年",
    "月", "日", "号", "周", "点", "时", "分", "秒", "钟", "半", "初", "底", ":",
];
/// Surnames that seldom start another word, so that 王建国 is a man where 高价股 is not.
const PLAIN_SURNAMES: &str = "王李张刘陈杨赵吴徐孙朱郭郑梁宋冯邓曹彭肖董袁潘蒋蔡杜魏吕沈姚卢崔谭汪廖贾韦邹孟邱尹薛闫侯郝龚邵";
/// The endings of places that given names do not have, as they have 山 and 海.
const DIVISIONS: [char; 9] = ['省', '市', '县', '区', '镇', '乡', '村', '州', '街'];

fn is_numeral(c: char) -> bool {
    c.is_ascii_digit() || NUMERALS.contains(c)
}

/// The class of a folded word that is a number, a date or a time of day.
pub fn numeric(word: &str) -> Option<Class> {
    if !word.contains(is_numeral) {
        return None;
    }
    let is_made_of = |parts: &[&str]| {
        let mut rest = word.trim_start_matches(is_numeral);
        while let Some(after) = parts.iter().find_map(|part| rest.strip_prefix(part)) {
            rest = after.trim_start_matches(is_numeral);
        }
        rest.is_empty()
    };
    if is_made_of(&NUMBER_PARTS) {
        let is_date = word.matches(['-', '/']).count() == 2;
        return Some(if is_date || word.ends_with('点') { Class::Time } else { Class::Number });
    }
    is_made_of(&TIME_PARTS).then_some(Class::Time)
}

/// The class of a folded word that is known to be some name.
pub fn name(word: &str) -> Option<Class> {
    let has_ending = |name| word.char_indices().skip(1).any(|(at, _)| list(name).has(&word[at..]));
    match () {
        () if has_ending("organisation-words") => Some(Class::Organisation),
        () if word.ends_with(DIVISIONS) || has_ending("place-words") => Some(Class::Place),
        () if person_tag(word).is_some() => Some(Class::Person),
        () => has_ending("place-suffixes").then_some(Class::Place),
    }
}

/// The class of a folded word that no dictionary has, unless it looks like a plain compound.
pub fn unlisted(word: &str) -> Option<Class> {
    // A number with its measure, as in 五个 and 2.5公斤.
    let measure = word.trim_start_matches(|c| is_numeral(c) || c == '.');
    let longest = if word.starts_with(|c: char| c.is_ascii_digit()) { 3 } else { 1 };
    if word.starts_with(is_numeral) && measure.chars().count() <= longest {
        return Some(Class::Number);
    }
    let is_compound = || cedict::headwords_in(word).any(|part| part.chars().count() > 1);
    name(word).filter(|&class| match class {
        Class::Person if surname_length(word) == Some(2) || word.contains('·') => true,
        Class::Person if word.starts_with(|c| PLAIN_SURNAMES.contains(c)) => true,
        Class::Person => person_tag(word) == Some(Tag::JAPANESE) || !is_compound(),
        Class::Place => word.ends_with(DIVISIONS) || !is_compound(),
        _ => true,
    })
}
