use crate::recognizer::Glossary;
use crate::transferrer::Terms;
use weiyi_chinese::features::ALTERNATIVE;
use weiyi_engine::__private::AsRecognizer;
use weiyi_testkit::{Found, Sentence, Tested, recognizer, transferrer};

/// Rows are apart by `;`, and cells by `|`.
fn glossary(rows: &str) -> Tested<AsRecognizer> {
    let file = tempfile::NamedTempFile::new().unwrap();
    std::fs::write(&file, rows.replace(';', "\n").replace('|', "\t")).unwrap();
    recognizer::<Glossary>(&format!("files = [{:?}]", file.path())).unwrap()
}

/// Words are `text` or `text/label`. One with `?` is a guess, and one with `~` an alternative.
fn chinese(reading: &str) -> Sentence {
    let words = reading.split(' ').map(|word| word.split_once('/').unwrap_or((word, "x")));
    let best = words.clone().filter(|word| !word.0.starts_with('~'));
    let text: String = best.map(|word| word.0.trim_start_matches('?')).collect();
    words.fold(Sentence::new(&text).in_language("zh"), |sentence, (word, label)| {
        let sentence = sentence.with(word.trim_start_matches(['?', '~']), label);
        match word.chars().next() {
            Some('~') => sentence.feature(ALTERNATIVE, "yes"),
            Some('?') => sentence.score(-20.0),
            _ => sentence.score(-10.0),
        }
    })
}

fn english(text: &str) -> Sentence {
    Sentence::new(text).in_language("en")
}

fn terms(rows: &str, sentence: &mut Sentence) -> Vec<Found> {
    let added = sentence.recognize(&glossary(rows)).unwrap();
    added.into_iter().filter(|node| node.features.contains_key("term")).collect()
}

#[track_caller]
fn finds(rows: &str, mut sentence: Sentence, expected: &str) {
    let texts: Vec<_> = terms(rows, &mut sentence).into_iter().map(|node| node.text).collect();
    assert_eq!(texts.join("|"), expected);
}

/// The candidates for the first term, each with its label and features.
#[track_caller]
fn offers(rows: &str, mut sentence: Sentence, expected: &str) {
    let term = terms(rows, &mut sentence).remove(0);
    let words = sentence.candidates(&transferrer::<Terms>("").unwrap(), &term.text).unwrap();
    assert!(words.iter().skip(1).all(|word| word.score == -2.0) && words[0].score == 0.0);
    let shown = words.iter().map(|word| {
        let features = word.features.iter().filter(|(key, _)| *key != "term");
        features.fold(word.to_string(), |text, (key, value)| format!("{text} {key}={value}"))
    });
    assert_eq!(shown.collect::<Vec<_>>().join(", "), expected);
}

#[test]
fn chinese_matches_in_either_script_and_the_longest_wins() {
    finds("软件|software", chinese("用 軟件"), "軟件");
    finds("雲端|cloud", chinese("云端 好"), "云端");
    finds("数据|data;数据湖|data lake;湖水|lake water", chinese("数据 湖 水"), "数据湖");
    finds("A股|A-share", Sentence::new("买ａ 股"), "ａ 股");
    finds("K8s|Kubernetes;云|cloud", Sentence::new("用K8s，不用K8s2和my-K8s"), "K8s");
}

#[test]
fn a_short_term_does_not_cut_common_words() {
    finds("中国|PRC", chinese("发展中国家/n 多"), "");
    finds("华为|Huawei", chinese("中华/nz 为什么"), "");
    finds("华为|Huawei", chinese("在 中华/nz 为 民"), "");
    finds("智能|smart", chinese("人工智能/n"), "");
    finds("大利|Dali", chinese("意大利/ns"), "");
    finds("研究生|postgraduate", chinese("研究 生命"), "");
    finds("中国家具|Chinese furniture", chinese("发展中国家 具有"), "");
}

#[test]
fn a_term_that_the_lexer_cut_wrongly_matches() {
    finds("飞书|Lark", chinese("用 飞 书"), "飞书");
    finds("飞书|Lark", chinese("飞 书记 录 ~记录"), "飞书");
    finds("微译通|WeiyiPro", chinese("微 译 通过"), "微译通");
    finds("云盾|CloudShield", chinese("?张云盾/nr"), "云盾");
    finds("清华|THU", chinese("清华大学/nt"), "清华");
    finds("数据库|DB", chinese("关系数据库/n"), "数据库");
}

#[test]
fn the_rest_of_a_word_gets_a_node_that_terms_declines() {
    let mut sentence = chinese("?张云盾/nr");
    let added = sentence.recognize(&glossary("云盾|CloudShield")).unwrap();
    assert_eq!([added[0].to_string(), added[1].to_string()], ["云盾/nz", "张/xx"]);
    assert!(sentence.transfer(&transferrer::<Terms>("").unwrap(), "张").unwrap().is_empty());
}

#[test]
fn english_matches_whole_words_in_any_form() {
    finds("猫|cat", english("Cats, a CAT's category, cat_id, cat.txt, cat5"), "Cats|CAT");
    finds("元首|head of state", english("two heads of  state"), "heads of  state");
    finds("回滚|roll back", english("It rolled back, rolling back"), "rolled back|rolling back");
    finds("写入|write", english("wrote and written"), "wrote|written");
    finds("机器学习|machine learning", english("machine-learning tools"), "machine-learning");
    finds("邮件|mail;GPT", english("e-mail GPT-4 mail-based"), "mail");
}

#[test]
fn a_slip_or_a_compound_does_not_hide_a_term() {
    finds("缓存|cache", english("Fill the cache.Then call cache.Get() now"), "cache");
    finds("三号|Mark-3", english("a Mark-3-based design"), "Mark-3");
    finds("键值|key-value", english("a key- value pair, the key - value"), "key- value");
    finds("云盾|CloudShield", english("it said'CloudShield works'"), "CloudShield");
    finds("故障|an outage", english("two outages"), "outages");
}

#[test]
fn capitals_must_agree() {
    finds(
        "广域网|Wide Area Network;乙酰胺|Acetamide",
        english("wide area network, acetamide"),
        "wide area network|acetamide",
    );
    finds("苹果公司|Apple", english("apple Apple APPLE aPPle"), "Apple|APPLE");
    finds("信息技术|IT", english("It is IT, it is"), "IT");
    finds("智能电视|smart TV", english("Smart TVs, smart tv"), "Smart TVs");
    offers("苹果|apple|n;苹果公司|Apple", english("Apple"), "苹果公司/nz");
    offers("苹果公司|Apple;苹果|apple|n", english("apple"), "苹果/n");
}

#[test]
fn parts_of_speech_come_from_the_row_the_english_and_the_chart() {
    offers("部署|deployment", chinese("部署/v"), "deployment/n");
    offers("部署|to roll out", chinese("部署/n"), "roll out/v frame=vt vi");
    offers("分词|tokenize", chinese("分词/x"), "tokenize/v frame=vt vi");
    offers("分片|shard", chinese("分片/v"), "shard/v frame=vt vi, shard/n");
    offers("分片|shard", chinese("分片/vn"), "shard/n");
    offers("异步|asynchronously", chinese("异步/d"), "asynchronously/d");
    offers("均衡|load balancing", chinese("均衡/v"), "load balancing/n count=mass");
    offers("设计|layout|n;设计|devise|v", chinese("设计/v"), "devise/v frame=vt vi, layout/n");
    offers("爆发|outbreak", chinese("爆发/v"), "outbreak/n");
    offers("干洗|dry wash", chinese("干洗/v"), "dry wash/n");
    offers("手机|iPhone", chinese("手机/v"), "iPhone/nz");
    offers("微信", chinese("微信"), "微信/nz protected=微信");
}

#[test]
fn nouns_have_a_count_and_inflected_english_a_form() {
    for (noun, count) in [
        ("terms of service", " count=plural"),
        ("children", " count=plural"),
        ("firmware", " count=mass"),
        ("user data", " count=mass"),
        ("business", ""),
        ("status", ""),
        ("bias", ""),
        ("string", ""),
    ] {
        offers(&format!("词|{noun}|n"), chinese("词"), &format!("{noun}/n{count}"));
    }
    let tagged = |word, tag| english(word).with(word, tag);
    offers("分片|shard", tagged("shards", "NNS"), "分片/n form=plural");
    offers("分片|shard", english("sharded"), "分片/v form=past frame=vt vi");
    offers("分片|shard", tagged("sharded", "VBN"), "分片/v form=participle frame=vt vi");
    offers(
        "分片|shard",
        tagged("shards", "VBZ"),
        "分片/v form=third frame=vt vi, 分片/n form=plural",
    );
    offers("iPad", english("iPads"), "iPad/nz form=plural protected=iPad");
    offers("台北|Taipei;軟體|software;網路|network", english("Taipei"), "台北/nz traditional=");
}

#[test]
fn the_earlier_row_wins_a_clash() {
    offers("猫|cat|n;貓|kitty", chinese("猫"), "cat/n");
    offers("电脑|computer|n;计算机|computer|n", english("computers"), "电脑/n form=plural");
}

#[test]
fn any_terms_in_any_text_give_spans_in_order_that_translate() {
    let pieces =
        ["中", "國", "a", "B", "s", "to ", "İ", "é", "1", " ", "-", "'", ".", "_", "\u{FE0F}"];
    let mut rng = fastrand::Rng::with_seed(3);
    let mut text = |most| -> String {
        (0..rng.usize(1..most)).map(|_| pieces[rng.usize(..pieces.len())]).collect()
    };
    let (terms, mut seen) = (transferrer::<Terms>("").unwrap(), 0);
    for _ in 0..100 {
        let row = |_| format!("中{}|x{};", text(3), text(4).replace(['中', '國'], ""));
        let engine = glossary(&((0..20).map(row).collect::<String>() + "a;B s;1|é"));
        for language in ["zh", "en"].repeat(20) {
            let text = text(12).replace('B', " x");
            let mut sentence = Sentence::new(&text).in_language(language);
            let found =
                sentence.recognize(&engine).unwrap_or_else(|error| panic!("{text}: {error}"));
            assert!(found.is_sorted_by(|a, b| a.span.end <= b.span.start), "{text}");
            for node in found {
                assert!(!sentence.transfer(&terms, &node.text).unwrap().is_empty(), "{text}");
                seen += 1;
            }
        }
    }
    assert!(seen > 500);
}
