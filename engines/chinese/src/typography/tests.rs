use super::Typography;
use weiyi_engine::keys;
use weiyi_testkit::{Sentence, generator};

/// Words are apart by `|`. `word=词` is translated, `!word` is protected, and any other is copied.
/// A word that starts with a space has that before it in the source.
fn typeset(words: &str) -> String {
    let pairs = words.split('|').map(|word| {
        let pair = word.split_once('=').filter(|(source, _)| !source.trim().is_empty());
        pair.unwrap_or((word, word.trim()))
    });
    let is_protected = |word: &str| word.trim().len() > 1 && word.trim().starts_with('!');
    let bare =
        |word: &str| if is_protected(word) { word.replacen('!', "", 1) } else { word.into() };
    let mut sentence = Sentence::new(&pairs.clone().map(|pair| bare(pair.0)).collect::<String>());
    for (source, target) in pairs {
        sentence = sentence.with(bare(source).trim(), "x").translated(&[&bare(target)]);
        if is_protected(source) {
            sentence = sentence.feature(keys::PROTECTED, &bare(target));
        }
    }
    sentence.generate(&generator::<Typography>("").unwrap()).unwrap()
}

#[track_caller]
fn check(words: &str, expected: &str) {
    assert_eq!(typeset(words), expected);
}

#[test]
fn marks_become_chinese() {
    check("Yes=是|,| he=他| came=来了|;| why=为何|?", "是，他来了；为何？");
    check("Note=注意|:| cable=线| (|!USB|)|!", "注意：线（USB）！");
    check("Wait=等|.|.|.| no=不|—|go=走|…", "等……不——走……");
    check("A=甲| -| b=乙| -|-| c=丙", "甲——乙——丙");
    check("John=约翰|·|Smith=史密斯", "约翰·史密斯");
}

#[test]
fn only_latin_words_and_numbers_are_spaced() {
    check("Buy=买| !iPhone| 15| and=和| !iPad|,| !Mac|.", "买iPhone 15和iPad，Mac。");
    check("!C++| the=| !Java| two=2| three=3", "C++ Java 2 3");
    check("-| Item=项", "- 项");
    check("1|.| Item=项|.", "1. 项。");
    check("#|#| Title=题", "## 题");
}

#[test]
fn ascii_that_stood_together_stays() {
    check("At=在| 10|:|30|,| 1|,|000|.|5|%|.", "在10:30，1,000.5%。");
    check("Call=调用| f|(|x|,|y|)| and=和| g|(|)|.", "调用f(x,y)和g()。");
    check("Is=是| a| +| b| don|'|t| 3|-|5", "是a + b don't 3-5");
    check("Run=运行| -|-|help", "运行--help");
    check("[|link=链接|]|(|!a.cn|)", "[链接](a.cn)");
    check("J|.| Smith| came=来了|.", "J. Smith来了。");
    check("See=见| !a.cn/?q,(b)|.", "见a.cn/?q,(b)。");
}

#[test]
fn quotes_are_paired() {
    check("said=说|:| \"|a=甲| '|b=乙|'| c=丙|!|\"", "说：“甲‘乙’丙！”");
    check("a=一块| 5|\"| screen=屏幕", "一块5\"屏幕");
    check("end=完|.|\"", "完。”");
}

#[test]
fn stops_are_single_and_on_the_right_side_of_a_quote() {
    check("Go=走|.| x=。", "走。");
    check("Go=走|,| x=。|!|!", "走！");
    check("Why=为何|?|!", "为何？！");
    check("said=说|:| \"|Go=走|\"|.", "说：“走。”");
    check("said=说|:| \"|Go=走|.|\"|.", "说：“走。”");
    check("said=说|:| \"|Why=为何|?|\"|.", "说：“为何？”");
    check("\"|Go=走|,|\"| said=他说|.", "“走，”他说。");
    check("called=称之为| \"|luck=运气|.|\"", "称之为“运气”。");
    check("called=称之为| \"|luck=运气|,|\"| but=但", "称之为“运气”，但");
}

#[test]
fn any_words_keep_their_letters_in_order() {
    let pieces = [
        " a", " 1", " b=中", " c=", " !x.y", ".", ",", "\"", " \"", "'", "(", ")", "-", " -", "?",
        "…", "”", "“", ":", " d=。",
    ];
    let letters = |text: &str| text.replace(|c: char| !c.is_alphanumeric(), "");
    let mut rng = fastrand::Rng::with_seed(4);
    for _ in 0..5000 {
        let words: Vec<_> =
            (0..rng.usize(1..10)).map(|_| pieces[rng.usize(..pieces.len())]).collect();
        let targets = words.iter().map(|word| word.rsplit('=').next().unwrap_or(word));
        let text = typeset(&words.join("|"));
        assert_eq!(letters(&text), letters(&targets.collect::<String>()), "{words:?}");
        assert!(!text.contains("。。") && !text.contains("中 中"), "{words:?}: {text}");
        assert_eq!(text.matches("x.y").count(), words.iter().filter(|w| **w == " !x.y").count());
    }
}
