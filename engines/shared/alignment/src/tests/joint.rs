//! The default method.

use super::*;

#[test]
fn one_pair_is_aligned_by_its_hints() {
    let check = |line, expected| {
        assert_eq!(spelled(line, align_by(Method::Joint, &bitext(&[line])).links(0)), expected)
    };
    check("紅色 的 汽車 。 ||| The RED cars .", "紅色=RED 汽車=cars 。=.");
    check(
        "9月 花 了 3.7亿 ||| spent 370 million in September",
        "9月=September 花=spent 3.7亿=370 3.7亿=million",
    );
    check(
        "邱慕岚 昨天 到达 ||| Yesterday Qiu Mulan arrived",
        "邱慕岚=Qiu 邱慕岚=Mulan 昨天=Yesterday 到达=arrived",
    );
    check(
        "卡斯特拉诺 和 彼得罗娃 ||| Petrova and Castellano",
        "卡斯特拉诺=Castellano 和=and 彼得罗娃=Petrova",
    );
    check(
        "海洋研究所 使用 Rust ||| Rust helps ocean research",
        "海洋研究所=ocean 海洋研究所=research Rust=Rust",
    );
}

#[test]
fn a_rare_word_does_not_collect_what_nothing_translates() {
    let mut lines = vec!["我 喜欢 音乐 ||| well , I like the music"; 30];
    lines.extend(["我 喜欢 茶 ||| well , I like the tea"; 30]);
    lines.push("我 喜欢 魑魅魃 ||| well , I like the zorgs");
    let found = align_by(Method::Joint, &bitext(&lines));
    assert_eq!(spelled(lines[60], found.links(60)), "我=I 喜欢=like 魑魅魃=zorgs");
}

#[test]
fn a_long_pair_is_cut_between_its_sentences() {
    let side = |words: &str| (1000..1300).map(|n| format!("{n} {words} ")).collect::<String>();
    let (chinese, english) = (side("猫 。"), side("of the cats ."));
    let bitext = Bitext::of_pair(chinese.split_whitespace(), english.split_whitespace());
    let found = align_by(Method::Joint, &bitext);
    assert!(bitext.pieces.len() > 4);
    assert!((0..300).all(|n| found.links(0).contains(&(3 * n, 5 * n))));
}

#[test]
fn candidates_are_the_usual_links_and_weaker_rivals() {
    let bitext = bitext(&["猫 追 猫 和 魑魅 ||| cats chase the zorgs and cats"]);
    let found = crate::candidates(&bitext, 0.001, &mut |_| ());
    let (strong, weak): (Vec<_>, Vec<_>) = found.links(0).iter().partition(|link| link.1 > 0.36);
    let links = |candidates: Vec<crate::Candidate>| candidates.into_iter().map(|link| link.0);
    assert_eq!(links(strong).collect::<Vec<_>>(), align_by(Method::Joint, &bitext).links(0));
    assert!(links(weak).count() > 0);
}
