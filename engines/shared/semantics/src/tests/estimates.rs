use super::*;
use crate::Class;

#[test]
fn every_tier_tells_the_like_from_the_unlike() {
    for (tier, similarity) in tiers().iter().enumerate() {
        for (word, like, unlike) in [
            ("张三", "李四", "去年"),
            ("張三", "王建国", "三月"),
            ("欧阳娜", "约翰·史密斯", "桌子"),
            ("莎士比亚", "奥巴马", "北京"),
            ("五十个", "2.5公斤", "去年"),
            ("北京", "青石沟镇", "李四"),
            ("2031年3月", "去年", "2031"),
            ("3.5%", "一百二十", "鲤鱼"),
            ("蓝湖科技公司", "青石大学", "写信"),
            ("红烧鲤鱼", "鲤鱼", "北京"),
            ("学生们", "学生", "去年"),
            ("電腦", "计算机", "高兴"),
            ("computer", "电脑", "鲤鱼"),
        ] {
            let [like, unlike] = [like, unlike].map(|other| score(similarity, word, other));
            assert!(like > 0.6 && unlike < 0.35, "{word} in tier {tier}: {like}, {unlike}");
        }
    }
}

#[test]
fn a_name_loses_the_senses_of_its_spelling() {
    for similarity in tiers() {
        let man = Word { text: "鲤鱼", class: Some(Class::Person) };
        let [name, fish] = ["张三", "鲫鱼"].map(|other| similarity.of(man, Word::new(other)));
        assert!(name > 0.8 && fish < 0.4, "{name}, {fish}");
    }
}

#[test]
fn cilin_serves_the_words_that_hownet_lacks() {
    let [full, pack, bare] = tiers();
    assert!(score(&bare, "蓂荚", "历草") < 0.5);
    for similarity in [full, pack] {
        assert!(score(&similarity, "蓂荚", "历草") > 0.85);
        let [synonym, near, far] =
            ["教师", "文豪", "鲫鱼"].map(|other| score(&similarity, "园丁", other));
        assert!(synonym > near && near > far, "{synonym}, {near}, {far}");
        let explanation = similarity.explain(["园丁", "女人"].map(Word::new), [None; 2]).unwrap();
        assert_eq!(explanation.comparison.unwrap().senses[0].word.as_deref(), Some("教师"));
        assert_eq!(explanation.evidence[0].detail, "by its synonyms; listed");
    }
}

#[test]
fn without_the_tree_cilin_places_the_sememes() {
    let glossary = "甲 N a|鲤鱼\n乙 N b|鲫鱼\n丙 N c|作家\n";
    let similarity = open(&[], &[("hownet.txt", glossary), ("cilin.txt", CILIN)]).unwrap();
    let first_part = |other| {
        let explanation = similarity.explain(["甲", other].map(Word::new), [None; 2]).unwrap();
        explanation.comparison.unwrap().parts[0].score
    };
    assert!(first_part("乙") > 0.6 && first_part("丙") < 0.1);
}

#[test]
fn a_shared_radical_counts_a_little() {
    let bare = open(&[], &[]).unwrap();
    assert!(score(&bare, "鲤", "鳟") > score(&bare, "鲤", "桦"));
}
