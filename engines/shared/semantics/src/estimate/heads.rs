//! The shorter words that an unlisted one is a form or a kind of.

use super::profile::Origin;
use crate::cedict;
use std::borrow::Cow;

/// Endings that leave the meaning alone.
const ENDINGS: [char; 8] = ['们', '儿', '子', '的', '地', '了', '着', '过'];

/// Candidates, the most telling first: the plain form, and then ever shorter ends, since a Chinese
/// compound ends with its head.
pub fn of(word: &str) -> impl Iterator<Item = (Cow<'_, str>, Origin)> {
    let ends = word.char_indices().skip(1).map(|(start, _)| &word[start..]);
    let heads = ends.filter(|end| !end.starts_with(|c: char| c.is_ascii())).map(|end| {
        (end.into(), if end.chars().count() > 1 { Origin::Head } else { Origin::LastCharacter })
    });
    plain_form(word).map(|plain| (plain, Origin::PlainForm)).into_iter().chain(heads)
}

/// 高兴 for 高高兴兴, 研究 for 研究研究, 看 for 看一看, and 学生 for 学生们.
fn plain_form(word: &str) -> Option<Cow<'_, str>> {
    // A listed word has a meaning of its own, as 电子 and 宝宝 do.
    if cedict::glosses(word).next().is_some() && !word.ends_with(['们', '儿']) {
        return None;
    }
    match word.chars().collect::<Vec<_>>()[..] {
        [a, b, c, d] if a == b && c == d => Some([a, c].into_iter().collect()),
        [a, b, c, d] if a == c && b == d => Some([a, b].into_iter().collect()),
        [a, b] | [a, '一' | '了', b] if a == b => Some(a.to_string().into()),
        _ => word.strip_suffix(ENDINGS).map(Cow::from),
    }
}
