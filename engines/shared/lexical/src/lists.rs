//! The word lists in `data/`, which training and the built-in model are made with.

use crate::Tag;
use rustc_hash::{FxHashMap, FxHashSet};
use std::sync::LazyLock;
use weiyi_chinese::fold;

/// Named lists of words, from rows of `name: word word…`. A name may have many rows.
pub struct Lists(FxHashMap<&'static str, List>);

/// Words in their folded form.
#[derive(Default)]
pub struct List {
    words: Vec<String>,
    set: FxHashSet<String>,
}

static SUBCLASSES: LazyLock<Lists> =
    LazyLock::new(|| Lists::parse(include_str!("../data/subclasses.txt")));
static PARTS: LazyLock<Lists> = LazyLock::new(|| {
    Lists::parse(concat!(include_str!("../data/names.txt"), include_str!("../data/morphology.txt")))
});

/// A list from `names.txt` or `morphology.txt`. It panics if there is none.
pub fn list(name: &str) -> &'static List {
    PARTS.get(name)
}

/// Each ICTPOS tag whose words are listed, in the order of the tags.
pub fn subclasses() -> impl Iterator<Item = (Tag, &'static List)> {
    Tag::all().filter_map(|tag| Some((tag, SUBCLASSES.0.get(tag.ict())?)))
}

impl Lists {
    /// Reads the rows. Those that start with `# ` are comments.
    pub fn parse(text: &'static str) -> Self {
        let mut lists: FxHashMap<_, List> = FxHashMap::default();
        let rows = text.lines().filter(|row| !row.starts_with("# "));
        for (name, words) in rows.filter_map(|row| row.split_once(": ")) {
            let list = lists.entry(name).or_default();
            for word in words.split(' ').map(|word| fold(word).into_owned()) {
                list.words.extend(list.set.insert(word.clone()).then_some(word));
            }
        }
        Lists(lists)
    }

    /// The list with a name. It panics if there is none.
    pub fn get(&self, name: &str) -> &List {
        self.0.get(name).unwrap_or_else(|| panic!("no word list is named `{name}`"))
    }

    /// Every name with its list, sorted.
    pub fn iter(&self) -> impl Iterator<Item = (&'static str, &List)> {
        let mut all: Vec<_> = self.0.iter().map(|(&name, list)| (name, list)).collect();
        all.sort_by_key(|named| named.0);
        all.into_iter()
    }
}

impl List {
    /// Whether it has a folded word.
    pub fn has(&self, word: &str) -> bool {
        self.set.contains(word)
    }

    /// Whether it has a folded character as a word.
    pub fn has_char(&self, c: char) -> bool {
        self.has(c.encode_utf8(&mut [0; 4]))
    }

    /// Whether it has the last character of a word.
    pub fn has_last(&self, word: &str) -> bool {
        word.chars().next_back().is_some_and(|last| self.has_char(last))
    }

    /// Its words, as they were written.
    pub fn iter(&self) -> impl Iterator<Item = &str> + Clone {
        self.words.iter().map(String::as_str)
    }
}
