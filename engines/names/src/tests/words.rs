//! Names that are one node.

use super::check;
use crate::foreign::Foreign;
use crate::persons::Persons;
use crate::pinyin::Pinyin;
use crate::places::Places;
use weiyi_testkit::{Sentence, transferrer};

#[test]
fn pinyin_takes_any_han_text() {
    check::<Pinyin>("x", &[("犇", "ben"), ("𠀀", "he"), ("A股", "Agu"), ("USB", "")]);
    check::<Pinyin>("ns", &[("绿安", "Lü'an")]);
    check::<Pinyin>("nr", &[("曾文秀", "Zeng Wenxiu"), ("歐陽明", "Ouyang Ming")]);
    check::<Pinyin>("nrf", &[("米娅·托姆", "Miya Tuomu")]);
}

#[test]
fn people_have_the_readings_of_names() {
    check::<Persons>(
        "nr",
        &[
            ("单长乐", "Shan Changle"),
            ("解久安", "Xie Jiu'an"),
            ("區樂", "Ou Le"),
            ("乐朝阳", "Yue Chaoyang"),
            ("尉遲明", "Yuchi Ming"),
            ("欧阳", "Ouyang"),
            ("查𠀀", "Zha He"),
            ("老仇", "Lao Qiu"),
            ("小李", "Xiao Li"),
            ("王某", "Wang"),
        ],
    );
    check::<Persons>("nr1", &[("朴", "Piao")]);
    check::<Persons>("nr2", &[("长安", "Chang'an")]);
    check::<Persons>("nrj", &[("鈴木一郎", "Ichiro Suzuki"), ("山田和彦", "Kazuhiko Yamada")]);
    check::<Persons>("n", &[("王国", "")]);
}

#[test]
fn the_lexers_surname_is_believed() {
    let sentence = Sentence::new("东方明").with("东方明", "nr").feature("surname", "东");
    let found = sentence.transfer(&transferrer::<Persons>("").unwrap(), "东方明").unwrap();
    assert_eq!(found, ["Dong Fangming"]);
}

#[test]
fn places_have_a_stem_and_a_generic_part() {
    check::<Places>(
        "ns",
        &[
            ("六安市", "Lu'an City"),
            ("長樂鎮", "Changle Town"),
            ("重兴南路", "Chongxing South Road"),
            ("蔚县", "Yuxian County"),
            ("湘江", "Xiang River"),
            ("石景山", "Shijingshan"),
            ("恩施土家族苗族自治州", "Enshi Tujia and Miao Autonomous Prefecture"),
        ],
    );
    check::<Places>("n", &[("城市", "")]);
}

#[test]
fn foreign_names_are_restored_and_chinese_ones_declined() {
    check::<Foreign>(
        "nrf",
        &[
            ("瑪麗・史密斯", "Mary Smith"),
            ("约翰·F·布朗", "John F. Brown"),
            ("让-皮埃尔·杜邦", "Jean-Pierre Dupont"),
            ("马尔科夫斯基", "Markovsky"),
            ("·", ""),
        ],
    );
    check::<Foreign>("nr", &[("马丁", "Martin"), ("李文秀", ""), ("金", "")]);
    check::<Foreign>("nsf", &[("布兰登县", "Brandon County"), ("思明区", "")]);
    check::<Foreign>("n", &[("马克", "")]);
}
