//! The built-in lexicons. Each is checked when it is first searched, so one direction does not pay
//! for the other.

use std::sync::LazyLock;
use weiyi_engine::{Chart, keys};
use weiyi_lexicon::Lexicon;

/// One of the built-in dictionaries.
pub trait Table: Send + Sync + 'static {
    /// How much a phrase such as 上市公司 beats the lexer's words in it.
    const PHRASE: f64;
    /// Whether its words may overrule the lexer's, as parts of one or as several together.
    const IS_CORE: bool;

    /// Its lexicon for a sentence's language.
    fn of(chart: &Chart) -> &'static Lexicon<'static>;
}

pub fn is_english(chart: &Chart) -> bool {
    chart
        .feature(keys::SOURCE_LANGUAGE)
        .is_some_and(|code| code.split(['-', '_']).next() == Some("en"))
}

macro_rules! table {
    ($name:ident, $phrase:expr, $is_core:expr, $chinese:expr, $english:expr) => {
        pub struct $name;

        impl Table for $name {
            const PHRASE: f64 = $phrase;
            const IS_CORE: bool = $is_core;

            fn of(chart: &Chart) -> &'static Lexicon<'static> {
                const BUILT: &str = "the build compiled it";
                static CHINESE: LazyLock<Lexicon> =
                    LazyLock::new(|| Lexicon::new($chinese).expect(BUILT));
                static ENGLISH: LazyLock<Lexicon> =
                    LazyLock::new(|| Lexicon::new($english).expect(BUILT));
                if is_english(chart) { &ENGLISH } else { &CHINESE }
            }
        }
    };
}

macro_rules! built {
    ($file:literal) => {
        include_bytes!(concat!(env!("OUT_DIR"), "/", $file))
    };
}

table!(Core, 1.5, true, built!("core-zh-en.bin"), built!("core-en-zh.bin"));
table!(Phrases, 2.0, false, built!("phrases-zh-en.bin"), built!("phrases-en-zh.bin"));
table!(Cedict, 0.3, false, weiyi_cedict::CHINESE, weiyi_cedict::ENGLISH);
