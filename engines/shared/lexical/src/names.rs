//! Tells the kinds of name apart by their spelling, where a corpus or a dictionary does not.

use crate::Tag;
use crate::lists::list;
use weiyi_chinese::is_han;

/// The share of a folded word's characters that transliterations use.
fn foreign_share(word: &str) -> f32 {
    let foreign = list("transliteration");
    word.chars().filter(|&c| foreign.has_char(c)).count() as f32
        / word.chars().count().max(1) as f32
}

/// The length in characters of the Chinese surname that a folded name starts with, if it is followed
/// by a given name.
pub fn surname_length(name: &str) -> Option<usize> {
    let length = name.chars().count();
    let is_surname =
        |&count: &usize| list("surnames").has(&name.chars().take(count).collect::<String>());
    [2, 1]
        .into_iter()
        .filter(|count| (count + 1..=count + 2).contains(&length))
        .find(is_surname)
        .filter(|_| name.chars().all(is_han))
}

/// The length in bytes of the Japanese surname that a folded name starts with.
pub fn japanese_surname(name: &str) -> Option<usize> {
    let mut ends = name.char_indices().map(|(at, c)| at + c.len_utf8()).take(3);
    ends.find(|&end| list("japanese-surnames").has(&name[..end]))
}

/// The tag of a folded word that looks like a person's name.
pub fn person_tag(name: &str) -> Option<Tag> {
    let (length, foreign) = (name.chars().count(), foreign_share(name));
    let is_plainly_foreign = name.chars().skip(1).any(|c| list("only-transliteration").has_char(c));
    let is_japanese = length <= 5 && japanese_surname(name).is_some_and(|end| end < name.len());
    let ends_japanese = (4..=5).contains(&length) && list("japanese-endings").has_last(name);
    Some(match surname_length(name) {
        _ if list("surnames").has(name) => Tag::SURNAME,
        _ if name.contains('·') => Tag::FOREIGNER,
        _ if length != 3 && is_japanese || list("japanese-surnames").has(name) => Tag::JAPANESE,
        _ if familiar_parts(name).is_some() => Tag::PERSON,
        Some(_) if foreign < 1.0 || !is_plainly_foreign => Tag::PERSON,
        _ if foreign >= 0.75 && length > 1 => Tag::FOREIGNER,
        _ if is_japanese
            || ends_japanese
                && !is_plainly_foreign
                && list("japanese-given").iter().any(|given| name.ends_with(given)) =>
        {
            Tag::JAPANESE
        }
        _ => return None,
    })
}

/// The tag of a folded name that a PKU corpus has as one word. It would split a Chinese one.
pub(crate) fn whole_name_tag(name: &str) -> Tag {
    let (length, foreign) = (name.chars().count(), foreign_share(name));
    match person_tag(name) {
        Some(Tag::PERSON) if foreign >= 1.0 => Tag::FOREIGNER,
        Some(tag) => tag,
        None if length > 3 && foreign < 0.5 && name.chars().all(is_han) => Tag::JAPANESE,
        None if length > 2 || length == 2 && !name.chars().all(is_han) => Tag::FOREIGNER,
        None => Tag::GIVEN_NAME,
    }
}

/// Whether a folded word follows a surname, as 太太 and 教授 do.
pub fn is_title(word: &str) -> bool {
    list("titles").has(word) || list("forms-of-address").has(word)
}

/// For 老李 and 王氏: whether the surname comes last.
pub(crate) fn familiar_parts(name: &str) -> Option<bool> {
    let [first, last] = name.chars().collect::<Vec<_>>()[..] else { return None };
    let has = |name, c| list(name).has_char(c);
    let is_prefixed = has("before-surname", first) && has("surnames", last);
    (is_prefixed || has("surnames", first) && has("after-surname", last)).then_some(is_prefixed)
}

/// A folded place name without its 市 or 自治县, if at least one character is left.
pub fn place_stem(name: &str) -> &str {
    let mut cuts = name.char_indices().skip(1).map(|(at, _)| name.split_at(at));
    cuts.find(|(_, suffix)| list("place-suffixes").has(suffix)).map_or(name, |(stem, _)| stem)
}

/// The tag of a folded place name.
pub fn place_tag(name: &str) -> Tag {
    let stem = place_stem(name);
    let needed = if stem.chars().count() > 2 { 0.66 } else { 1.0 };
    let is_foreign =
        stem.chars().count() > 1 && foreign_share(stem) >= needed && !name.ends_with(['省', '县']);
    if is_foreign && !list("chinese-places").has(stem) { Tag::FOREIGN_PLACE } else { Tag::PLACE }
}

/// The tag of a folded abbreviation, if its spelling tells.
pub fn abbreviation_tag(word: &str) -> Option<Tag> {
    if word.chars().all(|c| list("place-abbreviations").has_char(c)) && word.chars().count() <= 3 {
        return Tag::parse("ns:j");
    }
    let is_body = list("abbreviated-bodies").has_last(word) && word.chars().count() > 1;
    is_body.then(|| Tag::parse("nt:j")).flatten()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn persons_by_their_spelling() {
        let names = [
            "王小明",
            "欧阳锋",
            "老李",
            "赵",
            "田中角荣",
            "黑泽清",
            "克林顿",
            "马克思",
            "比尔·盖茨",
            "建华",
        ];
        let tags = names.map(|name| whole_name_tag(name).ict());
        assert_eq!(tags, ["nr", "nr", "nr", "nr1", "nrj", "nrj", "nrf", "nrf", "nrf", "nr2"]);
        assert_eq!(["尚美英", "经济发展"].map(person_tag), [Some(Tag::PERSON), None]);
        assert_eq!(["欧阳锋", "王小明", "克林顿"].map(surname_length), [Some(2), Some(1), None]);
    }

    #[test]
    fn places_by_their_spelling() {
        let tags = ["石家庄市", "西安", "洛杉矶", "加利福尼亚州"].map(|name| place_tag(name).ict());
        assert_eq!(tags, ["ns", "ns", "nsf", "nsf"]);
    }
}
