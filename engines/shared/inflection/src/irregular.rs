//! The words that no rule inflects.

use std::collections::{HashMap, HashSet};
use std::sync::LazyLock;

type Table = HashMap<&'static str, Vec<&'static str>>;

pub struct Irregular {
    pub verbs: Table,
    pub plurals: Table,
    pub degrees: Table,
    pub adverbs: Table,
    pub doubling: HashSet<&'static str>,
    pub unchanging: HashSet<&'static str>,
    pub periphrastic: HashSet<&'static str>,
}

pub static IRREGULAR: LazyLock<Irregular> = LazyLock::new(|| Irregular {
    verbs: table("verbs"),
    plurals: table("plurals"),
    degrees: table("degrees"),
    adverbs: table("adverbs"),
    doubling: list("doubling"),
    unchanging: list("unchanging"),
    periphrastic: list("periphrastic"),
});

fn lines(section: &'static str) -> impl Iterator<Item = &'static str> {
    let lines = include_str!("../data/irregular.txt").lines();
    let body = lines.skip_while(move |line| line.trim_matches(['[', ']']) != section).skip(1);
    body.take_while(|line| !line.starts_with('[')).filter(|line| !line.starts_with('#'))
}

fn list(section: &'static str) -> HashSet<&'static str> {
    lines(section).flat_map(str::split_whitespace).collect()
}

fn table(section: &'static str) -> Table {
    let row = |row: &'static str| {
        let mut forms = row.split_whitespace();
        Some((forms.next()?, forms.collect()))
    };
    lines(section).flat_map(|line| line.split(',')).filter_map(row).collect()
}
