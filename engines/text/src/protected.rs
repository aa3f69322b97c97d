//! Marks what must reach the output unchanged.

use crate::scan::{Kind, is_break, scan};
use crate::terms::outside_terms;
use weiyi_chinese::narrow;
use weiyi_engine::{Class, Engine, Host, OptionValue, Recognition, Recognizer, Result, Span, keys};

weiyi_engine::export! {
    /// Finds text that must not be translated: addresses, placeholders, markup and the like.
    ///
    /// Each node is labelled with its kind and marked as protected, so the host makes sure that its
    /// text is in the translation. Full-width Latin text is narrowed. Letters inside a word that an
    /// earlier engine found (T恤) are left to that word, and a glossary's terms to the glossary.
    /// Pair it with `copy`.
    recognizer "protected" => Protected,
}

weiyi_engine::options! {
    pub struct ProtectedOptions {
        /// What to protect. `latin` stands for the letters of any script but Han.
        kinds: Vec<Kind> = Kind::ALL.into(),
    }
}

impl OptionValue for Kind {}

/// A translation that costs this much is a romanisation or a copy, not a known word.
const GUESS_COST: f64 = 10.0;

struct Protected(ProtectedOptions);

impl Engine for Protected {
    type Options = ProtectedOptions;

    fn new(options: ProtectedOptions, _: &Host) -> Result<Self> {
        Ok(Protected(options))
    }
}

impl Recognizer for Protected {
    fn recognize(&self, work: &Recognition) -> Result<()> {
        for (kind, sections) in outside_terms(work, scan(work)) {
            let span = Span::from(sections);
            if !self.0.kinds.contains(&kind)
                || (kind == Kind::Latin && is_inside_a_word(work, span))
            {
                continue;
            }
            let text = work.text(span);
            let narrowed: Option<String> =
                (kind == Kind::Latin).then(|| text.chars().map(narrow).collect());
            let mut node = work.node(span, kind.label());
            node.feature(keys::PROTECTED, narrowed.as_deref().unwrap_or(text));
            if kind == Kind::Latin {
                node.feature(keys::REPEATABLE, "");
            }
            if kind == Kind::Markup && is_break(text) {
                node.feature(weiyi_chinese::features::BREAK, "");
            }
            work.add(&node)?;
        }
        Ok(())
    }
}

fn is_inside_a_word(work: &Recognition, span: Span) -> bool {
    let start = span.range().start;
    let mut nearby =
        (start.saturating_sub(4)..=start).flat_map(|section| work.starting_at(section));
    nearby.any(|node| {
        let has_han = || work.sections()[node.span().range()].iter().any(|s| s.class == Class::Han);
        let is_translated =
            || work.translations(node, 1).any(|word| node.total() - word.total() < GUESS_COST);
        node.span().contains(span) && node.children().len() == 0 && has_han() && is_translated()
    })
}

#[cfg(test)]
mod tests {
    use super::*;
    use weiyi_testkit::{Sentence, recognizer};

    fn find(mut sentence: Sentence, options: &str) -> String {
        let found = sentence.recognize(&recognizer::<Protected>(options).unwrap()).unwrap();
        found
            .iter()
            .map(|node| format!("{}〈{}〉", node.label, node.features[keys::PROTECTED]))
            .collect()
    }

    #[track_caller]
    fn check(text: &str, expected: &str) {
        assert_eq!(find(Sentence::new(text), ""), expected);
    }

    #[test]
    fn addresses() {
        check("见https://a.cn/x?y=1&z=2#top了解", "url〈https://a.cn/x?y=1&z=2#top〉");
        check("（见www.a.cn/b_(c)).", "url〈www.a.cn/b_(c)〉");
        check("访问http://a.cn/docs/了解详情", "url〈http://a.cn/docs/〉");
        check("见https://a.org/wiki/长城，好", "url〈https://a.org/wiki/长城〉");
        check("见ftp://a.cn/文件.txt吧", "url〈ftp://a.cn/文件.txt〉");
        check("see https://a.cn now", "latin〈see〉url〈https://a.cn〉latin〈now〉");
        check("写信给wu.di+1@mail.a.cn.", "email〈wu.di+1@mail.a.cn〉");
        check("见https://例子.中国/路径", "url〈https://例子.中国/路径〉");
        check("以https://开头的地址", "url〈https://〉");
        check("见s3://a/b或$scheme://host/c", "url〈s3://a/b〉url〈$scheme://host/c〉");
        check("见www.", "latin〈www〉");
        check("123456@qq.com", "email〈123456@qq.com〉");
    }

    #[test]
    fn placeholders_and_markup() {
        for text in [
            "{0}",
            "{}",
            "{{ a.b }}",
            "${HOME}",
            "$PATH",
            "{用户名}",
            "%s",
            "%1$.2f",
            "%(n)d",
            "%1",
            "`a 中`",
            "\\n",
        ] {
            check(&format!("有{text}个"), &format!("placeholder〈{text}〉"));
        }
        check(
            "<a title=\"猫\">猫</a>&amp;",
            "markup〈<a title=\"猫\">〉markup〈</a>〉markup〈&amp;〉",
        );
        check("## 很**重要**的*书*", "markup〈##〉markup〈**〉markup〈**〉markup〈*〉markup〈*〉");
        check("* 三*4，#5 > 3", "");
        check("{这是一句话，不是名字}", "");
        check("涨了5%，花了$30", "");
        check("若a<b且c>d", "latin〈a〉latin〈b〉latin〈c〉latin〈d〉");
    }

    #[test]
    fn versions_emoji_and_latin() {
        check("升到v2.10.3-rc1或1.2.3。", "version〈v2.10.3-rc1〉version〈1.2.3〉");
        check("3.14和2019-03-05", "");
        check("好👨‍👩‍👧👍🏽！", "emoji〈👨‍👩‍👧👍🏽〉");
        check(
            "用New York的5G和C++写COVID-19",
            "latin〈New York〉latin〈5G〉latin〈C++〉latin〈COVID-19〉",
        );
        check("打开C:\\Users\\a.txt吧", "latin〈C:\\Users\\a.txt〉");
        check("在C:\\张三\\a.txt里", "latin〈C:\\张三\\a.txt〉");
        check(
            "用.NET跑 ./a.sh和--help，25°C",
            "latin〈.NET〉latin〈./a.sh〉latin〈--help〉latin〈°C〉",
        );
        check("中文/English", "latin〈English〉");
        check("ＵＳＢ线", "latin〈USB〉");
        check("约RMB3.5亿", "latin〈RMB〉");
    }

    #[test]
    fn known_words_and_unwanted_kinds_are_left() {
        assert_eq!(
            find(
                Sentence::new("T恤和X股")
                    .with("T恤", "n")
                    .translated(&["T-shirt"])
                    .with("X股", "n"),
                ""
            ),
            "latin〈X〉"
        );
        assert_eq!(find(Sentence::new("X和%s"), "kinds = ['placeholder']"), "placeholder〈%s〉");
    }

    #[test]
    fn a_glossarys_terms_are_left_unless_they_are_part_of_an_address() {
        let beside = |text, term| {
            find(Sentence::new(text).with(term, "n").feature(weiyi_chinese::features::TERM, ""), "")
        };
        assert_eq!(beside("用AWS K8s集群", "K8s集群"), "latin〈AWS〉");
        assert_eq!(beside("用new big K8s Pro吧", "K8s"), "latin〈new big〉latin〈Pro〉");
        assert_eq!(beside("见www.k8s.io", "k8s"), "url〈www.k8s.io〉");
        assert_eq!(beside("在C:\\张三\\a里", "张三"), "latin〈C:\\张三\\a〉");
    }

    #[test]
    fn any_text_gives_spans_in_order() {
        let pieces = [
            "http://", "www.", "{", "}", "%", "(", ")", "<", ">", "`", "@", ".", "a", "1", "中",
            "é", " ", "’", "=", "$", "\\",
        ];
        let engine = recognizer::<Protected>("").unwrap();
        let mut rng = fastrand::Rng::with_seed(8);
        for _ in 0..5000 {
            let text: String =
                (0..rng.usize(..12)).map(|_| pieces[rng.usize(..pieces.len())]).collect();
            let found = Sentence::new(&text)
                .recognize(&engine)
                .unwrap_or_else(|error| panic!("{text}: {error}"));
            assert!(found.is_sorted_by(|a, b| a.span.end <= b.span.start), "{text}");
        }
    }
}
