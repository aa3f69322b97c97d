use super::*;
use crate::Class;
use crate::explanation::Method;

/// Formula 4.3.
fn apart(distance: f64) -> f64 {
    1.6 / (distance + 1.6)
}

#[test]
fn scores_follow_from_their_four_parts() {
    let similarity = full();
    for (a, b, [first, others, roles, symbols]) in [
        // The closest senses count, and parts that neither has are alike.
        ("男人", "女人", [1.0, apart(2.0), 1.0, 1.0]),
        ("男人", "老汉", [1.0; 4]),
        ("女人", "鲤鱼", [apart(2.0), 0.2, 1.0, 1.0]),
        // The nearer value is paired, and the other left over.
        ("老汉", "女人", [1.0, (apart(2.0) + 0.2) / 2.0, 1.0, 1.0]),
        ("鲤鱼", "抄写", [apart(20.0), 1.0, 1.0, 1.0]),
        // Only an attribute that both have counts.
        ("教师", "作家", [1.0, 1.0, 1.0, apart(2.0)]),
        ("教师", "学生", [1.0; 4]),
        // A specific word against a sememe, and against another.
        ("写信", "写生", [1.0, 1.0, 0.2, 1.0]),
        ("北京", "巴黎", [1.0, 0.5, 1.0, 1.0]),
        // `cause` and `time` are roles in function words, and things in nouns.
        ("因为", "趁", [apart(2.0), 1.0, 1.0, 1.0]),
        ("缘故", "去年", [apart(3.0), 0.2, 1.0, 1.0]),
        ("因为", "缘故", [0.0; 4]),
        ("鯉魚", "鱼", [1.0; 4]),
    ] {
        let expected = first * (0.5 + others * (0.2 + roles * (0.17 + symbols * 0.13)));
        assert!((score(&similarity, a, b) - expected).abs() < 1e-12, "{a} {b}");
    }
}

#[test]
fn a_class_or_a_number_chooses_senses() {
    let similarity = full();
    let coach = |class| similarity.of(Word { text: "教练", class }, Word::new("抄写"));
    assert_eq!(coach(None), apart(2.0));
    assert_eq!(coach(Some(Class::Adjective)), apart(2.0));
    assert!((coach(Some(Class::Noun)) - apart(20.0)).abs() < 1e-12);

    let words = ["男人", "老汉"].map(Word::new);
    let first = similarity.explain(words, [Some(1), None]).unwrap();
    assert!(first.method == Method::HowNet && (first.score - 0.8).abs() < 1e-12);
    let others = &first.comparison.unwrap().parts[1].matches;
    assert_eq!(others[1].values, [None, Some("old|老".into())]);
    let error = similarity.explain(words, [Some(3), None]).unwrap_err().to_string();
    assert!(error.contains("no sense 3") && error.contains("lists 2"), "{error}");
}

#[test]
fn tags_have_classes() {
    let tags = ["nrf", "nsf", "nt", "tg", "mq", "nz", "vn", "b", "ude1"];
    assert_eq!(tags.map(Class::of_tag), Class::ALL);
    assert!(Class::ALL.iter().zip(0..).all(|(&class, number)| class as u8 == number));
}
