use super::*;

#[test]
fn overlapping_words_are_told_apart() {
    check("研究 生命 的 起源");
    check("你好 。");
    check("你 好像 买 了 三 本 书");
    check("这 件 事 的确 很 难");
    check("结婚 的 和 尚未 结婚 的");
    check("乒乓球 拍卖 完 了");
}

#[test]
fn words_are_reduplicated_and_take_affixes() {
    let fast = Settings { layers: Layers::FAST, ..Settings::default() };
    for expected in [
        "屋子 亮亮堂堂/z",
        "他 踏踏实实 工作",
        "你 尝尝/v",
        "出去 跳跳舞/v",
        "一盏盏/mq 灯",
        "可读性/n",
        "碎片化/v",
    ] {
        check_with(&BUILT_IN, &fast, Standard::Ict, expected);
    }
    check_with(
        &BUILT_IN,
        &without(&[Layer::Morphology, Layer::Others]),
        Standard::Ict,
        "一 盏 盏 灯",
    );
}

#[test]
fn base_forms_join_separable_verbs_and_undo_reduplication() {
    let bases = |text: &str| {
        let mut found = Vec::new();
        Analyzer::default().analyze(&BUILT_IN, &Settings::default(), text, |analysis| {
            analysis.each_word(Standard::Ict, |word| {
                found.extend(
                    analysis.base_form(&word).map(|base| format!("{}={base}", &text[word.bytes])),
                )
            })
        });
        found.join(" ")
    };
    assert_eq!(bases("他洗了个澡"), "洗=洗澡 澡=洗澡");
    assert_eq!(bases("她帮了我们一个大忙"), "帮=帮忙 忙=帮忙");
    assert_eq!(bases("孩子高高兴兴地回来"), "高高兴兴=高兴");
    assert_eq!(bases("他洗了衣服，澡堂关门了"), "");
}

#[test]
fn each_kind_of_unknown_word_is_found() {
    check("记者 邱慕岚/nr 报道");
    check("上官婉清/nr 来 了");
    check("首相 高桥健太郎/nrj 说");
    check("总统 帕维尔·斯托扬诺夫/nrf 表示");
    check("他 出生 在 青枫镇/ns");
    check("飞往 卡拉维尔州/nsf");
    check("来 了 三千四百二十六/m 人");
    check("二〇三一年/t 十一月/t 17日/t");
    check("增长 百分之三十七/m");
}

#[test]
fn a_title_is_no_given_name() {
    check("我 见到 宋/nr1 太太 了");
    check("胡/nr1 先生 说");
}

#[test]
fn a_name_may_start_or_end_inside_a_word() {
    check("邓颖超/nr 生前");
    check("克林顿/nrf 对 内塔尼亚胡/nrf 说");
    // Neither name is in any dictionary.
    check("这 是 龚雪超/nr 生前 的 照片");
    check("总统 对 米尔扎胡/nrf 说");
}

#[test]
fn nested_names_are_whole_in_ictpos_and_in_parts_for_pku() {
    check("他 在 青岛海洋地质研究所/nt 工作");
    check("抵达 昆明长水国际机场/ns");
    let pku = "邱/nr 慕岚/nr 在/p 青岛/ns 海洋/n 地质/n 研究所/n 工作";
    check_with(&BUILT_IN, &Settings::default(), Standard::Pku, pku);
}

#[test]
fn tags_depend_on_the_words_around() {
    check("他 把/pba 车 锁/v 好");
    check("这 是 一 朵 花/n");
    check("他 花/v 了 三 元");
    check("我们 研究/v 问题");
    check("他 的 研究/vn 很 重要");
}

#[test]
fn each_layer_can_be_switched_off() {
    let text = "记者邱慕岚在青枫镇采访了青岛海洋地质研究所的三千四百二十六人";
    let has = |off: &[Layer], word: &str| {
        words(&BUILT_IN, &without(off), Standard::Ict, text).iter().any(|own| own.0 == word)
    };
    let layers = [
        (Layer::Persons, "邱慕岚"),
        (Layer::Places, "青枫镇"),
        (Layer::Organisations, "青岛海洋地质研究所"),
        (Layer::Numbers, "三千四百二十六"),
    ];
    for (layer, word) in layers {
        let rest = [layer, Layer::Persons, Layer::Places, Layer::Others];
        assert!(has(&[], word) && !has(&rest, word), "{layer}");
        assert!(layers.iter().all(|other| other.0 == layer || has(&[other.0], word)), "{layer}");
    }
    check_with(&BUILT_IN, &without(&[Layer::Tagger]), Standard::Ict, "一 把/pba 锁");
}

#[test]
fn traditional_script_gives_the_same_words_and_tags() {
    let tags = |text| {
        let found = words(&BUILT_IN, &Settings::default(), Standard::Ict, text);
        Vec::from_iter(found.into_iter().map(|(word, tag)| (word.chars().count(), tag)))
    };
    assert_eq!(
        tags("記者張慕嵐在臺灣大學看著這裡的頭髮"),
        tags("记者张慕岚在台湾大学看着这里的头发")
    );
}
