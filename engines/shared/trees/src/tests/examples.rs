//! Pairs whose alignment is known. The first two are from Liu Qun's thesis
//! (汉英机器翻译若干关键技术研究, 2004).

use crate::{Aligner, LabelScores, NodeLink, Tree, Treebank, WordLink, numbered_links, survivors};

struct Pair {
    source: Tree,
    target: Tree,
    links: Vec<WordLink>,
}

impl Pair {
    fn new(source: &str, target: &str, links: &str) -> Self {
        let tree = |text: &str| Treebank::new("", vec![text.into()]).unwrap().tree(0).unwrap();
        let links = links.split(' ').map(|link| link.parse().unwrap()).collect();
        Pair { source: tree(source), target: tree(target), links }
    }

    fn align(&self, aligner: &Aligner) -> Vec<NodeLink> {
        aligner.align(&self.source, &self.target, &self.links)
    }

    /// The links below the roots that have a phrase at an end.
    fn phrases(&self, aligner: &Aligner) -> Vec<String> {
        let Pair { source, target, .. } = self;
        let has_phrase = |link: &&NodeLink| {
            let (own, other) = (&source.nodes()[link.source], &target.nodes()[link.target]);
            own.parent.is_some() && (own.word.is_none() || other.word.is_none())
        };
        let spell = |link: &NodeLink| {
            format!("{}={}", source.text(link.source, ""), target.text(link.target, " "))
        };
        self.align(aligner).iter().filter(has_phrase).map(spell).collect()
    }

    fn kept(&self, aligner: &Aligner) -> String {
        let kept = survivors(&self.source, &self.target, &self.links, &self.align(aligner));
        kept.iter()
            .map(|link| format!("{}-{}", link.source, link.target))
            .collect::<Vec<_>>()
            .join(" ")
    }
}

#[test]
fn table_5_1_gets_its_numbers_links_and_scores() {
    let trees = [
        "dj_ZW:10(nsf:1|玻利维亚 vp_PO:9(v:2|举行 np_DZ:8(np_LH:7(n:3|总统 cc:4|与 n:5|国会) vn:6|选举)))",
        "S:10(NNP:1|Bolivia VP:9(NNP:2|Holds NP:8(UCP:7(JJ:3|Presidential CC:4|and NNP:5|Parliament) NNS:6|Elections)))",
    ];
    let pair = Pair::new(trees[0], trees[1], "2:2/0.005786 3:3/0.03744 4:4/1 5:5/1 6:6/0.04684");
    assert_eq!([pair.source.numbered(), pair.target.numbered()], trees);
    let links = pair.align(&Aligner::THESIS);
    // The table has 2.404 for node 8. From its rounded word scores that is 2.4045.
    assert!((links[6].score - 2.404).abs() < 0.0006);
    assert_eq!(
        numbered_links(&pair.source, &pair.target, &links),
        "2:2/0.005786 3:3/0.03744 4:4/1 5:5/1 7:7/1.556 6:6/0.04684 8:8/2.405 9:9/3.615 10:10/3.977"
    );
    assert_eq!(pair.phrases(&Aligner::default()), pair.phrases(&Aligner::THESIS));
}

/// 比照 is linked to "light" alone, so only the labels can tell that "in" belongs to it.
#[test]
fn the_example_of_section_5_1_gets_its_phrases_once_labels_are_known() {
    let pair = Pair::new(
        "dj(r(我们) vp(v(可以) vp(pp(p(比照) np(ap(np(b(其它) n(工厂)) u(的)) n(做法))) vp(v(拟定) n(计划)))))",
        "s(r(we) vp(aux(can) vp(vp(v(draw up) np(t(our) n(plan))) pp(p(in) np(np(t(the) n(light)) pp(p(of) np(np(t(the) n(experience)) pp(p(of) np(t(other) n(factories))))))))))",
        "0-0 1-1 2-7 3-12 4-13 5-11 7-2 8-4",
    );
    let seen = Pair::new("s(v(在) pp(p(在) n(家)))", "s(v(is) pp(p(at) n(home)))", "0-0 1-1 2-2");
    let mut labels = LabelScores::default();
    (0..20)
        .for_each(|_| labels.count(&seen.source, &seen.target, &seen.align(&Aligner::default())));
    for aligner in [Aligner::THESIS, Aligner::default()] {
        let phrases = pair.phrases(&Aligner { labels: Some(labels.clone()), ..aligner });
        assert_eq!(
            phrases,
            [
                "其它工厂=other factories",
                "其它工厂的=of other factories",
                "其它工厂的做法=the experience of other factories",
                "比照其它工厂的做法=in the light of the experience of other factories",
                "拟定计划=draw up our plan",
                "比照其它工厂的做法拟定计划=draw up our plan in the light of the experience of other factories",
                "可以比照其它工厂的做法拟定计划=can draw up our plan in the light of the experience of other factories",
            ]
        );
    }
}

#[test]
fn phrases_settle_rival_links_and_drop_a_wrong_one() {
    let pair = Pair::new(
        "s(np(a(新) n(文件)) vp(v(取代) u(了) np(a(旧) n(文件))))",
        "s(np(t(the) a(new) n(file)) vp(v(replaced) np(t(the) a(old) n(file))))",
        "0-1 1-2/0.5 1-6/0.6 2-3 3-0/0.2 4-5 5-2/0.6 5-6/0.5",
    );
    for aligner in [Aligner::THESIS, Aligner::default()] {
        assert_eq!(pair.kept(&aligner), "0-1 1-2 2-3 4-5 5-6");
    }
}

#[test]
fn a_word_takes_the_phrase_of_its_partners_on_either_side() {
    let (chinese, english) =
        ("np(b(中外) n(记者))", "np(ap(a(domestic) c(and) a(foreign)) n(reporters))");
    let pair = Pair::new(chinese, english, "0-0/0.4 0-2/0.6 1-3");
    assert_eq!(pair.phrases(&Aligner::default()), ["中外=domestic and foreign"]);
    assert_eq!(pair.kept(&Aligner::default()), "0-0 0-2 1-3");
    assert_eq!(pair.kept(&Aligner::THESIS), "0-2 1-3");
    assert_eq!(Pair::new(english, chinese, "0-0 2-0 3-1").kept(&Aligner::default()), "0-0 2-0 3-1");
}

#[test]
fn a_wrong_parse_costs_a_phrase_and_no_word() {
    let pair =
        Pair::new("s(x(n(甲) n(乙)) n(丙) n(丁))", "s(y(n(a) n(c) n(b)) n(d))", "0-0 1-2 2-1 3-3");
    assert!(pair.phrases(&Aligner::default()).is_empty());
    assert_eq!(pair.kept(&Aligner::default()), "0-0 1-2 2-1 3-3");
    assert_eq!(pair.kept(&Aligner::THESIS), "0-0 1-2 3-3");
}

#[test]
fn a_child_may_fall_between_its_siblings() {
    let pair = Pair::new("s(n(甲) n(乙) n(丙))", "s(n(a) n(c) n(b))", "0-0 1-2 2-1");
    assert_eq!(pair.kept(&Aligner::THESIS), "0-0 1-2 2-1");
}

#[test]
fn a_phrase_is_not_linked_to_one_far_longer() {
    let long = "s(np(a(a) a(b) a(c) a(d) a(e) a(f) n(book)) v(go))";
    let pair = Pair::new("s(np(n(书)) v(一) v(二) v(三) v(四) v(五) v(六) v(走))", long, "0-6 7-7");
    assert!(pair.phrases(&Aligner::default()).is_empty());
    assert_eq!(pair.phrases(&Aligner { length_ratio: 8.0, ..Aligner::default() }).len(), 1);
}

#[test]
fn label_scores_choose_among_nodes_over_the_same_links() {
    let seen = Pair::new("s(np(n(书)) v(在))", "s(NP(n(books)) v(exist))", "0-0 1-1");
    let mut once = LabelScores::default();
    once.count(&seen.source, &seen.target, &seen.align(&Aligner::default()));
    let mut labels = once.clone();
    labels.merge(&once);
    assert_eq!(
        [labels.fit("np", "NP"), labels.fit("np", "NB"), labels.fit("new", "NB")],
        [1.0, 0.5, 1.0]
    );

    let pair = Pair::new(
        "s(np(a(新) n(书)) v(在))",
        "s(NP(t(the) NB(a(new) n(book))) v(exists))",
        "0-1 1-2 2-3",
    );
    assert_eq!(pair.phrases(&Aligner::default()), ["新书=new book"]);
    assert_eq!(
        pair.phrases(&Aligner { labels: Some(labels), ..Aligner::default() }),
        ["新书=the new book"]
    );
}
