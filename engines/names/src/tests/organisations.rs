//! Names of several words.

use super::sentence;
use crate::companies::Companies;
use crate::organisations::Organisations;
use crate::places::Places;
use weiyi_engine::{Engine, Host, Recognition, Recognizer, Result, Transferrer};
use weiyi_testkit::{recognizer, transferrer};

weiyi_engine::options! {
    pub struct NestOptions {
        /// The label of the node.
        label: String = String::new(),
    }
}

/// Makes all the words the children of one node, as the lexer would.
pub struct Nest(String);

impl Engine for Nest {
    type Options = NestOptions;

    fn new(options: NestOptions, _: &Host) -> Result<Self> {
        Ok(Nest(options.label))
    }
}

impl Recognizer for Nest {
    fn recognize(&self, work: &Recognition) -> Result<()> {
        work.add(work.node(work.span(), &self.0).children(work.nodes())).map(drop)
    }
}

#[track_caller]
fn check_nested<E: Transferrer>(label: &str, cases: &[(&str, &str)]) {
    let nest = recognizer::<Nest>(&format!("label = '{label}'")).unwrap();
    for &(words, expected) in cases {
        let mut sentence = sentence(words);
        let whole = sentence.recognize(&nest).unwrap().remove(0);
        let found = sentence.transfer(&transferrer::<E>("").unwrap(), &whole.text).unwrap();
        assert_eq!(found.concat(), expected, "{words}");
    }
}

#[test]
fn an_address_comes_smallest_first() {
    check_nested::<Places>(
        "ns",
        &[
            (
                "浙江省/ns/Zhejiang_Province 宁波/ns/Ningbo 市/n 人民/n/people 东路/ns",
                "Renmin East Road, Ningbo City, Zhejiang Province",
            ),
            ("广州/ns/Guangzhou 白云/ns/Baiyun 机场/n", "Guangzhou Baiyun Airport"),
        ],
    );
}

#[test]
fn bodies_follow_english_patterns() {
    check_nested::<Organisations>(
        "nt",
        &[
            ("宁波/ns/Ningbo 大学/n", "Ningbo University"),
            ("宁波/ns/Ningbo 银行/n", "Bank of Ningbo"),
            ("法国/ns/France/French 文化/n 部/n", "French Ministry of Culture"),
            ("宁波市/ns/Ningbo_City 公安局/n", "Ningbo Municipal Public Security Bureau"),
            ("宁波/ns/Ningbo 音乐/n/music/musical 协会/n", "Ningbo Musical Association"),
            ("宁波/ns/Ningbo 大学/n 物理/n 学院/n", "School of Physics of Ningbo University"),
            ("国家/n 地理/n/geography 研究所/n", "National Institute of Geography"),
            ("宁波/ns/Ningbo 的/ude1 学校/n", ""),
            ("宁波/ns/Ningbo 公司/n", ""),
        ],
    );
}

#[test]
fn companies_are_found_without_the_words_before_them() {
    let companies = recognizer::<Companies>("").unwrap();
    let organisations = transferrer::<Organisations>("").unwrap();
    for (words, expected) in [
        (
            "一/m 家/q 蓝/a 海/n 物流/n （/wkz 宁波/ns/Ningbo ）/wky 有限公司/n",
            "Lanhai Logistics (Ningbo) Co., Ltd.",
        ),
        ("收购/v 长/a 风/n 科技/n 股份/n 有限公司/n", "Changfeng Technology Co., Ltd."),
        (
            "在/p 杭州/ns/Hangzhou 白云/n/cloud 食品/n 有限/a 责任/n 公司/n",
            "Hangzhou Baiyun Food Co., Ltd.",
        ),
        ("该/rz 思科/nz/Cisco 集团/n", "Cisco Group"),
        ("一/m 家/q 物流/n 有限公司/n", ""),
        ("一/m 家/n 物流/n 集团/n", ""),
        ("黑帮/n/gang 集团/n", ""),
        ("成立/v 有限公司/n", ""),
        ("该/rz 集团/n", ""),
        ("犯罪/vn 集团/n", ""),
        ("美国/ns 石油/n 公司/n", ""),
    ] {
        let mut sentence = sentence(words);
        let found = sentence.recognize(&companies).unwrap();
        assert!(found.iter().all(|node| node.score > 0.0));
        let names =
            found.iter().flat_map(|node| sentence.transfer(&organisations, &node.text).unwrap());
        assert_eq!(names.collect::<String>(), expected, "{words}");
    }
}
