use crate::glosses::Glosses;
use crate::phrases::{Entries, PhraseBase, UserDictionary};
use crate::tables::{Cedict, Core};
use crate::words::Words;
use std::collections::HashSet;
use weiyi_entries::{key, senses};
use weiyi_lexicon::Lexicon;
use weiyi_testkit::{Sentence, recognizer, transferrer};

/// A sentence from `word/label`s. An English word may be `text/label/lemma/form`.
fn sentence(words: &str) -> Sentence {
    let words: Vec<Vec<_>> = words.split(' ').map(|word| word.split('/').collect()).collect();
    let texts: Vec<_> = words.iter().map(|word| word[0]).collect();
    let empty = match texts[0].is_ascii() {
        true => Sentence::new(&texts.join(" ")).in_language("en"),
        false => Sentence::new(&texts.concat()),
    };
    words.iter().fold(empty, |sentence, word| {
        let features = ["lemma", "form"].into_iter().zip(&word[2..]);
        features.fold(sentence.with(word[0], word[1]), |own, (key, value)| own.feature(key, value))
    })
}

fn first<T: crate::tables::Table>(words: &str, word: &str) -> String {
    let found = sentence(words).transfer(&transferrer::<Glosses<T>>("").unwrap(), word).unwrap();
    found.into_iter().next().unwrap_or("(declined)".into())
}

#[track_caller]
fn check_cedict(cases: &str) {
    for (word, gloss) in cases.split(", ").filter_map(|case| case.split_once('=')) {
        assert_eq!(first::<Cedict>(&format!("{word}/word"), word), gloss, "{word}");
    }
}

#[test]
fn cedicts_notes_and_remarks_are_taken_out() {
    check_cedict(
        "买=buy, 书=book, 拉话=chat, 家族树=family tree, 好斗=warlike, 陇西县=Longxi County",
    );
    check_cedict(
        "陇西=Longxi, 天津=Tianjin, 沪=Shanghai, 广西=Guangxi, 普京=Putin, 亩=mu, 市场=market",
    );
}

#[test]
fn cedicts_common_reading_comes_first() {
    check_cedict("高=high, 都=all, 听=hear, 还=still, 行=walk, 孙子=grandson");
}

#[test]
fn variants_abbreviations_and_traditional_spellings_lead_to_their_word() {
    check_cedict("邨=village, 中国文联=China Federation of Literary and Art Circles");
    check_cedict("髮=hair, 麵=flour, 圖書館=library");
}

#[test]
fn cedicts_particles_and_measure_words_are_unsaid() {
    check_cedict("了=, 着=");
    for word in ["个", "辆"] {
        assert_eq!(first::<Cedict>(&format!("三/m {word}/word"), word), "");
        // But not where there is nothing to count.
        assert_ne!(first::<Cedict>(&format!("（/w {word}/word ）/w"), word), "");
    }
}

#[test]
fn cedict_reads_backwards() {
    assert_eq!(first::<Cedict>("glaciers/NNS/glacier/plural", "glaciers"), "冰川");
    assert_eq!(first::<Cedict>("Zanzibar/NNP", "Zanzibar"), "桑给巴尔");
}

#[test]
fn no_gloss_holds_dictionary_apparatus() {
    let lexicon = Lexicon::new(weiyi_cedict::CHINESE).unwrap();
    let entries = weiyi_sources::Sources::locate().unwrap().cedict().unwrap();
    let found = entries.iter().filter_map(|entry| lexicon.get(&key(&entry.simplified)));
    let glosses: Vec<_> =
        found.flat_map(|entry| senses(entry.text)).map(|sense| sense.text).collect();
    let is_unusable = |gloss: &&&str| {
        gloss.contains(|c| weiyi_chinese::is_han(c) || "()[]|".contains(c))
            || ["CL:", "variant of", "abbr."].iter().any(|remark| gloss.contains(remark))
            || ["to ", "surname "].iter().any(|lead| gloss.starts_with(lead))
    };
    assert!(glosses.len() > 180_000, "{}", glosses.len());
    assert_eq!(glosses.iter().filter(is_unusable).collect::<Vec<_>>(), [&""; 0]);
}

#[test]
fn the_lexers_findings_choose_the_entry() {
    let cedict = transferrer::<Glosses<Cedict>>("").unwrap();
    let half = |word, half| {
        let sentence = Sentence::new("跳了个舞").with(word, "v").feature("base", "跳舞");
        sentence.feature("half", half).transfer(&cedict, word).unwrap().remove(0)
    };
    assert_eq!([half("跳", "first"), half("舞", "second")], ["dance", ""]);
    assert_eq!(first::<Cedict>("白/nr1 先生/n", "白"), "(declined)");
}

#[test]
fn the_tag_chooses_the_part_of_speech() {
    assert_eq!(
        [first::<Core>("发展/v", "发展"), first::<Core>("发展/vn", "发展")],
        ["develop", "development"]
    );
    assert_eq!(first::<Core>("books/VBZ/book/third", "books"), "预订");
    assert_eq!(first::<Core>("books/NNS/book/plural", "books"), "书");
}

#[test]
fn the_words_around_choose_the_sense() {
    assert_eq!(first::<Core>("开/v 门/n", "开"), "open");
    assert_eq!(first::<Core>("开/v 一/m 辆/q 卡车/n", "开"), "drive");
    // A cue counts within its clause, and a class only on the head of a phrase.
    assert_eq!(first::<Core>("开/v ，/wd 卡车/n", "开"), "open");
    assert_eq!(first::<Core>("开/v 卡车/n 的/ude1 门/n", "开"), "open");
    assert_eq!(first::<Core>("play/VB the/DT roles/NNS/role/plural", "play"), "发挥");
}

#[test]
fn a_name_needs_its_capitals() {
    assert_eq!([first::<Core>("US/NNP", "US"), first::<Core>("us/PRP", "us")], ["美国", "我们"]);
}

#[test]
fn a_dictionary_adds_the_words_that_the_chart_lacks() {
    let words = recognizer::<Words<Cedict>>("").unwrap();
    let added = Sentence::new("用區塊鏈").with("用", "v").recognize(&words).unwrap();
    assert!(added.iter().any(|node| node.text == "區塊鏈"));

    let mut sentence =
        Sentence::new("上市公司").with("上市", "v").score(-2.0).with("公司", "n").score(-3.0);
    let added = sentence.recognize(&words).unwrap();
    let node = |text| added.iter().find(|node| node.text == text).unwrap();
    assert!(node("上市公司").score > -5.0 && node("上市公司").features.is_empty());
    assert!(node("市").features.contains_key("alternative"));
}

#[test]
fn an_english_phrase_is_found_in_any_form() {
    let mut sentence = sentence("he/PRP gave/VBD/give/past up/RP");
    let added = sentence.recognize(&recognizer::<PhraseBase>("").unwrap()).unwrap();
    assert_eq!(added.iter().find(|node| node.text == "gave up").unwrap().features["form"], "past");
    assert_eq!(
        sentence.transfer(&transferrer::<Entries>("").unwrap(), "gave up").unwrap()[0],
        "放弃"
    );
}

#[test]
fn a_phrase_with_slots_has_its_pieces_as_children() {
    let phrases = recognizer::<PhraseBase>("").unwrap();
    let patterns = |words| {
        let added = sentence(words).recognize(&phrases).unwrap();
        let patterns = added.into_iter().filter(|node| node.features.contains_key("pattern"));
        patterns
            .map(|node| format!("{} {}", node.features["pattern"], node.children.join("+")))
            .collect::<Vec<_>>()
    };
    assert!(patterns("生/v 他/rr 的/ude1 气/n").contains(&"_ X _ 生+的气".into()));
    assert_eq!(patterns("生/v ，/wd 他/rr 的/ude1 气/n"), [""; 0]);
    assert!(patterns("turned/VBD/turn/past it/PRP off/RP").contains(&"_ X _ turned+off".into()));
}

#[test]
fn a_users_file_is_read_or_refused_by_line() {
    let file = tempfile::NamedTempFile::new().unwrap();
    let open = |rows: &str| {
        std::fs::write(&file, rows).unwrap();
        recognizer::<UserDictionary>(&format!("files = [{:?}]", file.path()))
    };
    let mut sentence = sentence("雲端/n");
    sentence.recognize(&open("\u{FEFF}# mine\r\n云端\tn\tcloud\tthe\r\n").unwrap()).unwrap();
    assert_eq!(sentence.transfer(&transferrer::<Entries>("").unwrap(), "雲端").unwrap(), ["cloud"]);
    let mistake = open("云端\tn\tcloud\n\n云\tn\tcloud\tteh\n").err().unwrap().to_string();
    assert_eq!(
        mistake,
        format!("{}:3: `teh` is no flag; did you mean `the`?", file.path().display())
    );
}

/// A word in two files would get the rows of both, in no considered order.
#[test]
fn the_stock_dictionaries_are_large_and_give_each_word_once() {
    for (direction, least) in [("zh-en", 6000), ("en-zh", 4000)] {
        let words = |file| {
            let text = std::fs::read_to_string(format!("data/{direction}/{file}.tsv")).unwrap();
            let rows = text.lines().filter(|line| !line.starts_with('#'));
            rows.filter_map(|row| Some(row.split_once('\t')?.0.to_owned())).collect::<HashSet<_>>()
        };
        let [grammar, core, names, phrases] =
            ["grammar-words", "words", "names", "phrases"].map(words);
        assert!(core.len() > least && phrases.len() > 1500, "{direction}");
        let twice = grammar
            .intersection(&core)
            .chain(core.intersection(&names))
            .chain(grammar.intersection(&names));
        assert_eq!(twice.collect::<Vec<_>>(), [&""; 0], "{direction}");
    }
}
