use super::brackets::{self, Bracket, CONTEXT_CHARS, Mark, last_chars};
use super::english::{English, abbreviates};
use super::glosses;
use super::markup::Markup;

#[test]
fn a_parenthesis_is_cut_into_its_english_terms() {
    for (inside, expected) in [
        ("hash table", "hash table"),
        ("hash table, HT", "hash table|HT"),
        ("英語：Hash Table，縮寫為HT", "Hash Table|HT"),
        ("英文 hash table；又称“散列表”，简称：HT、HTab", "hash table|HT|HTab"),
        ("hash table或hash map", "hash table|hash map"),
        ("hash table, or hash map", "hash table|hash map"),
        ("德语：Streuwerttabelle，SWT；英语：hash table", "hash table"),
        ("学名：\"Panthera leo\"", "Panthera leo"),
        ("хеш-таблица／hash table", "hash table"),
        ("Widgets, Inc.", "Widgets, Inc."),
        ("Ministry of Food, Farming and Fishing", "Ministry of Food, Farming and Fishing"),
        ("Dayton, Ohio", "Dayton"),
        ("Zoë Müller，1901年－1980年", "Zoë Müller"),
        ("Ann Lee 1901-1980", "Ann Lee"),
        ("keys，或键（key）", "keys"),
        ("hash (lookup) table", "hash table"),
        ("I/O", "I/O"),
        ("i.i.d.", "i.i.d."),
    ] {
        assert_eq!(glosses::read(inside, "某词", false).join("|"), expected, "{inside}");
    }
}

#[test]
fn dates_asides_and_addresses_are_no_terms() {
    let rejected = "1830-1886|May 2019|3 Oct. 1990|500 BC|12 km|64GB|iii|IV|a|x, y|a + b|n-1|\
        https://example.com/a|www.example.com|example.cn|me@example.com|notes.txt|/usr/bin/env|\
        size=3|max_len|f(x)|Smith, 1991|Li et al.|Fig. 3|ISBN 0123456789|e.g. this|see below|\
        如Java、Python|Java、Python等|用于GPU|JR东日本|法语：la table|拼音：sàn liè|liǎo|约20 mg";
    for inside in rejected.split('|') {
        assert_eq!(glosses::read(inside, "某词", false), [""; 0], "{inside}");
    }
}

#[test]
fn marks_are_found_in_each_markup() {
    use Markup::{Html, Markdown, Text};
    for (markup, text, before, marked) in [
        (Text, "这叫“散列表”（hash table）", "这叫散列表", "散列表"),
        (Text, "这叫**散列表** (ｈａｓｈ table)", "这叫散列表", "散列表"),
        (Text, "散列表\n散列表[2]（）（hash\ntable）", "散列表", "散列表"),
        (Text, "这叫散列表（又译哈希表）（hash table）", "这叫散列表", ""),
        (Markdown, "这叫\n[散列表](a.md)（*hash table*）", "这叫散列表", "散列表"),
        (Markdown, "这叫**“散列表”**（hash table）", "这叫散列表", "散列表"),
        (Markdown, "$f(ab)$与$k$路散列表（hash table）和值（`value`）", "\u{FFFC}与k路散列表", ""),
        (
            Html,
            "<h1>题</h1>这叫<a><span>散列</span>表</a>(hash&nbsp;table)",
            "这叫散列表",
            "散列表",
        ),
        (Html, "<pre>打印(print)</pre><!-- 注(note) -->散列表(hash table)", "散列表", ""),
    ] {
        let found = brackets::find(&markup.paragraphs(text));
        let [Bracket { before: own, mark, glosses }] = &found[..] else {
            panic!("{text}: {found:?}")
        };
        let own_mark = last_chars(own, mark.map_or(0, Mark::chars));
        assert_eq!([own, own_mark, &glosses.join("|")], [before, marked, "hash table"], "{text}");
    }
}

#[test]
fn a_term_runs_across_wrapped_lines_but_not_into_a_heading() {
    let before = |text: &str| brackets::find(&Markup::Text.paragraphs(text)).remove(0).before;
    let full = "字".repeat(28);
    assert!(before(&format!("{full}文字\n{full}散列\n表（hash table）")).ends_with("散列表"));
    assert_eq!(before("数据结构\n散列表（hash table）"), "散列表");
}

#[test]
fn english_is_cut_where_chinese_has_a_word() {
    let words = |text| Vec::from_iter(English::new(text).words.into_iter().map(|word| word.text));
    assert_eq!(words("the hyperparameter of DenseNet"), ["hyper", "parameter", "dense", "net"]);
    assert_eq!(words("CPUs"), ["c", "p", "u"]);
    assert!(abbreviates("IPC", "interprocess communication") && !abbreviates("IPC", "ice cap"));
}

#[test]
fn any_text_gives_well_formed_parentheses() {
    let pieces: Vec<_> =
        "(|)|（|）|（term）|*|**|“|”|\"|《|》|[|]|1|散列|表|·|é|İ|Ab|CD|,|，|:|：|或|\
        英语| |\n|\n\n|\t|\0|`|$|<b>|</b>|<sup>|<code>|</p>|![|](a)|&#0;|😀|\u{200B}|-|."
            .split('|')
            .collect();
    let (mut random, mut total) = (fastrand::Rng::with_seed(7), 0);
    for _ in 0..5000 {
        let text: String =
            (0..random.usize(..40)).map(|_| pieces[random.usize(..pieces.len())]).collect();
        for markup in [Markup::Text, Markup::Markdown, Markup::Html] {
            for Bracket { before, mark, glosses } in brackets::find(&markup.paragraphs(&text)) {
                let length = before.chars().count();
                assert!(
                    length <= CONTEXT_CHARS && mark.map_or(0, Mark::chars) <= length,
                    "{text:?}"
                );
                assert!(!(before + &glosses.concat()).contains(char::is_control), "{text:?}");
                assert!(glosses.iter().all(|gloss| !English::new(gloss).whole.is_empty()));
                total += 1;
            }
        }
    }
    assert!(total > 100, "{total}");
}
