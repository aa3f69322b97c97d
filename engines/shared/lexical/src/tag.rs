//! Parts of speech: ICTPOS (Liu 2004, appendix), each with the PKU tag that it came from.

use bytemuck::{Pod, Zeroable};
use std::fmt;

/// An ICTPOS tag together with its PKU tag, so that either can be printed. ICTPOS files PKU's
/// idioms (`i`, `l`) and abbreviations (`j`) by function, so several tags share an ICTPOS name.
#[derive(Clone, Copy, Default, PartialEq, Eq, PartialOrd, Ord, Hash, Pod, Zeroable)]
#[repr(transparent)]
pub struct Tag(u8);

/// Which tags and which words.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Standard {
    /// ICTPOS. A person's name is one word, and so is a nested place or organisation.
    #[default]
    Ict,
    /// Peking University's tags. Surname and given name are two words, and nested names are in parts.
    Pku,
}

/// Model files hold positions in this list, so it may only grow at its end. The first tag with a
/// name is the one that the name means.
#[rustfmt::skip]
const NAMES: [[&str; 2]; 114] = [
    ["n", "n"], ["nr", "nr"], ["nr1", "nr"], ["nr2", "nr"], ["nrj", "nr"], ["nrf", "nr"],
    ["ns", "ns"], ["nsf", "ns"], ["nt", "nt"], ["nz", "nz"], ["ng", "Ng"],
    ["t", "t"], ["tg", "Tg"], ["s", "s"], ["f", "f"],
    ["v", "v"], ["vd", "vd"], ["vn", "vn"], ["vshi", "v"], ["vyou", "v"], ["vf", "v"], ["vx", "v"],
    ["vi", "v"], ["vg", "Vg"],
    ["a", "a"], ["ad", "ad"], ["an", "an"], ["ag", "Ag"], ["b", "b"], ["bg", "Bg"], ["z", "z"],
    ["r", "r"], ["rr", "r"], ["rz", "r"], ["rzt", "r"], ["rzs", "r"], ["rzv", "r"], ["ry", "r"],
    ["ryt", "r"], ["rys", "r"], ["ryv", "r"], ["rg", "Rg"],
    ["m", "m"], ["m", "Mg"], ["mq", "m"], ["q", "q"], ["qv", "q"], ["qt", "q"],
    ["d", "d"], ["d", "Dg"], ["p", "p"], ["pba", "p"], ["pbei", "p"], ["c", "c"], ["cc", "c"],
    ["u", "u"], ["uzhe", "u"], ["ule", "u"], ["uguo", "u"], ["ude1", "u"], ["ude2", "u"],
    ["ude3", "u"], ["usuo", "u"], ["udeng", "u"], ["uyy", "u"], ["udh", "u"], ["uls", "u"],
    ["ujl", "u"], ["uzhi", "u"], ["ulian", "u"], ["uqj", "u"],
    ["e", "e"], ["y", "y"], ["y", "Yg"], ["o", "o"], ["h", "h"], ["k", "k"],
    ["x", "nx"], ["xx", "x"], ["xu", "nx"],
    ["w", "w"], ["wkz", "w"], ["wky", "w"], ["wyb", "w"], ["wyz", "w"], ["wyy", "w"], ["wj", "w"],
    ["ww", "w"], ["wt", "w"], ["wd", "w"], ["wf", "w"], ["wn", "w"], ["wm", "w"], ["ws", "w"],
    ["wp", "w"], ["wb", "w"], ["wh", "w"],
    ["nl", "l"], ["vl", "i"], ["al", "i"], ["bl", "l"], ["d", "l"], ["t", "l"],
    ["nl", "i"], ["vl", "l"], ["al", "l"], ["bl", "i"], ["d", "i"],
    ["n", "j"], ["ns", "j"], ["nt", "j"], ["nz", "j"], ["b", "j"], ["vn", "j"],
];

impl Tag {
    /// The length of a table's side that is indexed by tag, with room to grow.
    pub(crate) const SLOTS: usize = 128;

    /// A noun.
    pub const NOUN: Tag = Tag::of("n");
    /// A verb.
    pub const VERB: Tag = Tag::of("v");
    /// A Chinese person's whole name.
    pub const PERSON: Tag = Tag::of("nr");
    /// A Chinese surname.
    pub const SURNAME: Tag = Tag::of("nr1");
    /// A Chinese given name.
    pub const GIVEN_NAME: Tag = Tag::of("nr2");
    /// A Japanese person.
    pub const JAPANESE: Tag = Tag::of("nrj");
    /// A transliterated person.
    pub const FOREIGNER: Tag = Tag::of("nrf");
    /// A place.
    pub const PLACE: Tag = Tag::of("ns");
    /// A transliterated place.
    pub const FOREIGN_PLACE: Tag = Tag::of("nsf");
    /// An organisation.
    pub const ORGANISATION: Tag = Tag::of("nt");
    /// Any other name.
    pub const OTHER_NAME: Tag = Tag::of("nz");
    /// A number.
    pub const NUMBER: Tag = Tag::of("m");
    /// A time.
    pub const TIME: Tag = Tag::of("t");
    /// A full stop, which also stands for the start and the end of a line.
    pub const STOP: Tag = Tag::of("wj");

    /// The tag with this ICTPOS name, for constants. It panics on any other.
    pub const fn of(ict: &str) -> Tag {
        let mut at = 0;
        while !same(NAMES[at][0], ict) {
            at += 1;
        }
        Tag(at as u8)
    }

    /// Every tag.
    pub fn all() -> impl Iterator<Item = Tag> + Clone {
        (0..NAMES.len() as u8).map(Tag)
    }

    /// The tag with an ICTPOS name, a PKU name, or both as in `vl:i`.
    pub fn parse(name: &str) -> Option<Tag> {
        if let Some((ict, pku)) = name.split_once(':') {
            return Tag::all().find(|tag| tag.ict() == ict && tag.pku() == pku);
        }
        Tag::all().find(|tag| tag.ict() == name).or_else(|| Tag::from_pku(name))
    }

    /// The plainest tag with a PKU name.
    pub fn from_pku(name: &str) -> Option<Tag> {
        Tag::all().find(|tag| tag.pku() == name)
    }

    /// The same for a tag of jieba's, which has a few of its own.
    pub fn from_jieba(name: &str) -> Option<Tag> {
        Tag::parse(match name {
            "nrt" => "nrf",
            "nrfg" => "nr",
            "uj" => "ude1",
            "uv" => "ude2",
            "ud" => "ude3",
            "ul" => "ule",
            "uz" => "uzhe",
            "ug" => "uguo",
            "g" | "zg" => "ng",
            "dg" => "Dg",
            "mg" => "Mg",
            "yg" => "Yg",
            "df" => "d",
            "vq" => "v",
            "eng" => "x",
            "PER" => "nr",
            "LOC" => "ns",
            "ORG" => "nt",
            "TIME" => "t",
            "x" => "xx",
            name => name,
        })
    }

    /// Its ICTPOS name.
    pub fn ict(self) -> &'static str {
        self.name(Standard::Ict)
    }

    /// Its PKU name.
    pub fn pku(self) -> &'static str {
        self.name(Standard::Pku)
    }

    /// Its name in one standard.
    #[inline]
    pub fn name(self, standard: Standard) -> &'static str {
        NAMES.get(self.index()).map_or("x", |names| names[standard as usize])
    }

    /// The first letter of its ICTPOS name, which is its major class.
    pub fn major(self) -> u8 {
        self.ict().as_bytes()[0]
    }

    /// Whether it is a person's name, or a part of one.
    pub fn is_person(self) -> bool {
        (Tag::PERSON..=Tag::FOREIGNER).contains(&self)
    }

    /// Whether it is a place's name, and no abbreviation.
    pub fn is_place(self) -> bool {
        matches!(self, Tag::PLACE | Tag::FOREIGN_PLACE)
    }

    /// Whether it is a name of any kind, and no abbreviation.
    pub fn is_name(self) -> bool {
        (Tag::PERSON..=Tag::OTHER_NAME).contains(&self)
    }

    #[inline]
    pub(crate) fn index(self) -> usize {
        usize::from(self.0) % Tag::SLOTS
    }
}

/// Both names, as [`Tag::parse`] reads them.
impl fmt::Debug for Tag {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}:{}", self.ict(), self.pku())
    }
}

const fn same(a: &str, b: &str) -> bool {
    let (a, b) = (a.as_bytes(), b.as_bytes());
    let mut at = 0;
    while at < a.len() && at < b.len() && a[at] == b[at] {
        at += 1;
    }
    at == a.len() && at == b.len()
}

#[cfg(test)]
mod tests {
    use super::*;
    use std::collections::BTreeSet;

    #[test]
    fn ictpos_has_the_22_major_classes_of_the_appendix() {
        let majors: BTreeSet<_> = Tag::all().map(Tag::major).collect();
        assert_eq!(String::from_iter(majors.iter().map(|&c| c as char)), "abcdefhkmnopqrstuvwxyz");
    }

    #[test]
    fn every_tag_is_read_back_from_its_names() {
        for tag in Tag::all() {
            assert_eq!(Tag::parse(&format!("{tag:?}")), Some(tag));
            assert_eq!(Tag::parse(tag.ict()).unwrap().ict(), tag.ict());
            assert_eq!(Tag::from_pku(tag.pku()).unwrap().pku(), tag.pku());
        }
        assert_eq!(Tag::parse("learning"), None);
    }
}
