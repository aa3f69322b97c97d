use super::Settings;
use super::pair::Pair;
use crate::corpus::Example;
use crate::parsed::DraftWord;
use std::convert::Infallible;
use weiyi_fluency::Casing;
use weiyi_tokens::Language;
use weiyi_trees::{NodeLink, Tree, Treebank};

fn tree(text: &str) -> Tree {
    Treebank::new("test", vec![text.into()]).unwrap().tree(0).unwrap()
}

fn example(source: &str, target: &str, links: &str) -> Example {
    let links = links.split_whitespace().map(|link| link.parse().unwrap()).collect();
    Example { number: 0, source: tree(source), target: tree(target), links, draft: Vec::new() }
}

/// The sound templates, each with whether the draft says the same. With links between nodes they
/// are the minimal ones.
fn templates(example: &Example, nodes: &[NodeLink]) -> Vec<(String, bool)> {
    let casing = Casing::learn(std::iter::empty::<Result<String, Infallible>>()).unwrap();
    let mut all = Vec::new();
    let settings = Settings {
        target: Language::English,
        is_minimal: !nodes.is_empty(),
        min_frequency: 1,
        max_length: 99,
        memory: 0,
    };
    Pair::new(example, nodes, &settings, &casing).each_instance(|instance| {
        let [own, draft] = instance.keys();
        all.extend(instance.is_sound().then(|| (instance.template().to_string(), own == draft)));
    });
    all
}

fn has(example: &Example, template: &str) -> bool {
    templates(example, &[]).iter().any(|own| own.0 == template)
}

/// The example of Liu Qun's thesis (2004). It prints "one's" and "experiences" where its sentence
/// has "our" and "experience".
#[test]
fn the_aligned_trees_of_section_6_4_give_its_templates() {
    let example = example(
        "dj(r(我们) vp(v(可以) vp(vp(v(比照) np(ap(np(b(其他) n(工厂)) u(的)) n(做法))) vp(v(拟定) n(计划)))))",
        "s(r(we) vp(aux(can) vp(vp(v(draw up) np(t(our) n(plan))) pp(p(in) np(np(t(the) n(light)) pp(p(of) np(np(t(the) n(experience)) pp(p(of) np(t(other) n(factories))))))))))",
        "0-0 1-1 3-12 4-13 5-11 7-2 8-4",
    );
    let node = |tree: &Tree, words| tree.nodes().iter().position(|own| own.words == words).unwrap();
    let words =
        example.links.iter().map(|own| (own.source..own.source + 1, own.target..own.target + 1));
    let phrases = [
        (3..5, 12..14),
        (3..6, 11..14),
        (3..7, 9..14),
        (2..7, 5..14),
        (7..9, 2..5),
        (2..9, 2..14),
        (1..9, 1..14),
        (0..9, 0..14),
    ];
    let link = |(source, target)| NodeLink {
        source: node(&example.source, source),
        target: node(&example.target, target),
        score: 1.0,
    };
    let nodes: Vec<_> = words.chain(phrases).map(link).collect();
    let mut found: Vec<_> = templates(&example, &nodes).into_iter().map(|own| own.0).collect();
    let mut expected = [
        "dj(r:1 vp:2) ⇔ s(r:1 vp:2)",
        "vp(v:1 vp:2) ⇔ vp(aux:1 vp:2)",
        "vp(vp:1 vp:2) ⇔ vp(vp:2 pp:1)",
        "vp(v(比照) np:1) ⇔ pp(p(in) np(np(t(the) n(light)) pp(p(of) np:1)))",
        "np(ap:1 n(做法)) ⇔ np(np(t(the) n(experience)) pp:1)",
        "ap(np:1 u:2) ⇔ pp(p:2 np:1)",
        "np(b:1 n:2) ⇔ np(t:1 n:2)",
        "vp(v:1 n:2) ⇔ vp(v:1 np(t(our) n:2))",
        "r(我们) ⇔ r(we)",
        "v(可以) ⇔ aux(can)",
        "b(其他) ⇔ t(other)",
        "n(工厂) ⇔ n(factories)",
        "u(的) ⇔ p(of)",
        "v(拟定) ⇔ v(draw up)",
        "n(计划) ⇔ n(plan)",
    ];
    found.sort();
    expected.sort();
    assert_eq!(found, expected);
}

#[test]
fn composed_templates_take_articles_and_leave_tense() {
    let example = example(
        "VP(VB(V(采取)) NP(NB(MOD(A(新)) NB(N(措施)))))",
        "VP(V(took) NP(DET(the) NB(A(new) N(steps))))",
        "0-0 1-2 2-3",
    );
    for template in [
        "V(采取) ⇔ V(take)",
        "N(措施) ⇔ N(steps)",
        "NP(NB:1) ⇔ NP(DET(the) NB:1)",
        "NP(NB(MOD:1 N(措施))) ⇔ NP(DET(the) NB(A:1 N(steps)))",
        "VP(V(采取) NP:1) ⇔ VP(V(take) NP:1)",
        "VP(V(采取) NB(MOD:1 N(措施))) ⇔ VP(V(take) NP(DET(the) NB(A:1 N(steps))))",
    ] {
        assert!(has(&example, template), "{template}: {:#?}", templates(&example, &[]));
    }
}

#[test]
fn a_slot_may_cross_the_targets_brackets() {
    let example =
        example("S(NP(r(他) n(哥)) v(来))", "S(t(his) VP(n(brother) v(came)))", "0-0 1-1 2-2");
    assert!(has(&example, "S(NP:1 v:2) ⇔ S(X:1 v:2)"));
}

#[test]
fn no_template_loses_or_adds_a_negation_a_number_or_a_content_word() {
    for (source, target, links) in [
        ("P(d(不) v(去) r(他))", "P(v(go) r(he))", "0-0 1-0 2-1"),
        ("P(m(3) n(书) r(他))", "P(m(3) n(books) r(he))", "0-0 1-1 2-2"),
        ("P(a(红) n(书) r(他))", "P(n(book) r(he))", "1-0 2-1"),
        ("P(n(书) r(他))", "P(n(book) a(red) r(he))", "0-0 1-2"),
    ] {
        let all = templates(&example(source, target, links), &[]);
        let is_spelt_out =
            |own: &&(String, bool)| own.0.starts_with("P(") && !own.0.contains("m:1");
        assert!(!all.is_empty() && !all.iter().any(|own| is_spelt_out(&own)), "{all:#?}");
    }
}

#[test]
fn a_draft_agrees_whatever_its_tense_or_its_form_of_a() {
    let mut example = example("VP(V(吃) NP(N(梨)))", "VP(V(ate) NP(DET(a) N(pear)))", "0-0 1-2");
    let word = |(label, text, origin): (&str, &str, _)| DraftWord {
        label: label.into(),
        text: text.into(),
        origin,
    };
    example.draft = [("v", "eats", 0..1), ("", "an", 0..0), ("n", "apple", 1..2)].map(word).into();
    let all = templates(&example, &[]);
    for (template, agrees) in
        [("V(吃) ⇔ V(eat)", true), ("NP(N:1) ⇔ NP(DET(a) N:1)", true), ("N(梨) ⇔ N(pear)", false)]
    {
        assert!(all.contains(&(template.into(), agrees)), "{template}: {all:#?}");
    }
}
