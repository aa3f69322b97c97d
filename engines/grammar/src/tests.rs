use crate::parser::Parser;
use crate::rules::Grammar;
use crate::rules::source::Source;
use weiyi_testkit::{Found, Sentence, recognizer};

const TOY: &str = "
feature number = singular plural
category N = number word
category V = number
category NP = number
category S
word N = n
word V = v
piece S = 1

rule noun
  NP -> N
rule clause
  S -> NP *V
  where NP.number = V.number
  weight -1
  weight 3 if NP.length > 1
  transfer *V NP[role=subject] if NP.number = plural
";

/// The parser's nodes for `word/label/number`s, by a grammar and further rules.
fn parse(rules: &str, options: &str, words: &str) -> Vec<Found> {
    let file = tempfile::NamedTempFile::new().unwrap();
    std::fs::write(&file, format!("{TOY}{rules}")).unwrap();
    let options = format!("grammar = 'none'\nrules = [{:?}]\n{options}", file.path());
    let words: Vec<Vec<_>> = words.split(' ').map(|word| word.split('/').collect()).collect();
    let empty = Sentence::new(&words.iter().map(|word| word[0]).collect::<String>());
    let add = |sentence: Sentence, word: &Vec<&str>| {
        let number = word.get(2).unwrap_or(&"singular").replace('+', " ");
        sentence.with(word[0], word[1]).feature("number", &number).translated(&["x"])
    };
    words.iter().fold(empty, add).recognize(&recognizer::<Parser>(&options).unwrap()).unwrap()
}

fn by_rule<'a>(nodes: &'a [Found], rule: &str) -> Vec<&'a Found> {
    nodes.iter().filter(|node| node.features.get("rule").is_some_and(|own| own == rule)).collect()
}

#[test]
fn features_must_unify() {
    let clauses = |words| by_rule(&parse("", "", words), "clause").len();
    assert_eq!(clauses("猫/n 跑/v"), 1);
    assert_eq!(clauses("猫/n/plural 跑/v"), 0);
    assert_eq!(clauses("猫/n/plural 跑/v/singular+plural"), 1);
}

#[test]
fn conditions_choose_the_weight_and_the_transfer() {
    let clause = |words| {
        let nodes = parse("", "", words);
        let clause = by_rule(&nodes, "clause")[0];
        (clause.score, clause.features["transfer"].clone())
    };
    assert_eq!(clause("猫/n 跑/v"), (-1.0, "1 *2".into()));
    assert_eq!(clause("小猫/n/plural 跑/v/plural"), (2.0, "*2 1[role=subject]".into()));
}

#[test]
fn optional_and_alternative_symbols_make_several_rules() {
    let rule = "rule owner\n NP -> NP:owner 的|之? *N\n where next != 了\n transfer owner *N";
    for (words, count) in
        [("猫/n 的/u 鱼/n", 1), ("猫/n 之/u 鱼/n", 1), ("猫/n 鱼/n", 1), ("猫/n 鱼/n 了/u", 0)]
    {
        assert_eq!(by_rule(&parse(rule, "", words), "owner").len(), count, "{words}");
    }
}

#[test]
fn close_rivals_are_packed_under_one_node() {
    let (rule, words) = ("rule join\n NP -> NP:a *NP:b", "甲/n 乙/n 丙/n");
    let count =
        |nodes: &[Found], key| nodes.iter().filter(|node| node.features.contains_key(key)).count();
    let (packed, alone) = (parse(rule, "", words), parse(rule, "rivals = 0", words));
    assert_eq!([count(&packed, "choice"), count(&packed, "rival")], [1, 2]);
    assert_eq!([count(&alone, "choice"), count(&alone, "rival")], [0, 0]);
}

#[test]
fn spent_steps_leave_shorter_phrases() {
    let (rule, words) = ("rule join\n NP -> NP:a *NP:b", ["甲/n"; 30].join(" "));
    let longest =
        |options| parse(rule, options, &words).iter().map(|node| node.span.range().len()).max();
    assert_eq!(longest(""), Some(30));
    assert!(longest("steps = 12").is_some_and(|length| (2..15).contains(&length)));
}

fn mistake(rules: &str) -> String {
    let mut source = Source::default();
    let read = source.add("toy", TOY).and_then(|()| source.add("mine", rules));
    read.and_then(|()| Grammar::compile(&source).map(drop))
        .err()
        .map_or("(none)".into(), |own| own.to_string())
}

#[test]
fn a_mistake_has_its_file_line_cause_and_cure() {
    for (rules, expected) in [
        ("rule a\n NP -> N NQ", "mine:2: there is no category `NQ`; did you mean"),
        (
            "rule a\n NP -> N[number=plurl] N",
            "mine:2: `plurl` is no value of `number`; did you mean `plural`?",
        ),
        (
            "rule a\n NP -> N V\n wieght 1",
            "mine:3: `wieght` is no keyword, and the line has no `->`; did you mean `weight`?",
        ),
        ("rule a\n NP -> N V\n weight much", "mine:3: `much` is no weight"),
        ("rule a\n NP -> N N\n transfer N", "mine:3: two children are called `N`; name each"),
        ("rule a\n S -> NP V\n transfer V", "mine:3: this would lose the phrase `NP`"),
        ("rule a\n S -> NP V\n transfer NP (V", "mine:3: a `(` is never closed"),
        (
            "rule a\n S -> S V\n where S.number = plural",
            "mine:3: `S` has no feature `number`; declare",
        ),
        ("rule a\n N -> NP", "mine:1: rules of one symbol lead from `NP` back to itself"),
        ("target role = subject\nrule a\n S -> NP V\n transfer NP[rol=subject] V", "mine:4: "),
        ("rule a\n weight 1", "mine:1: a rule needs one production"),
        ("\n\n weight 1", "mine:3: this belongs to no rule"),
        ("rule a\n S -> V\nrule a", "mine:3: line 1 has a rule `a` too"),
        ("remove claus", "mine:1: there is no rule `claus`; did you mean `clause`?"),
        ("remove clause\nrule noun\n NP -> *N V", "(none)"),
    ] {
        assert!(mistake(rules).starts_with(expected), "{rules}\n{}", mistake(rules));
    }
}

#[test]
fn a_damaged_grammar_compiles_or_is_refused_by_line() {
    let pieces = [
        "*", "?", "|", "[", "]", "(", ")", "\"", ":", "=", ".", " ", "\n", "->", "的", "NP",
        " if ", "0",
    ];
    let mut rng = fastrand::Rng::with_seed(6);
    for _ in 0..4000 {
        let mut text = TOY.to_owned();
        for _ in 0..rng.usize(1..4) {
            let at = text.floor_char_boundary(rng.usize(..text.len()));
            let end = text.floor_char_boundary(at + rng.usize(..4));
            text.replace_range(at..end, pieces[rng.usize(..pieces.len())]);
        }
        let mut source = Source::default();
        if let Err(mistake) =
            source.add("toy", &text).and_then(|()| Grammar::compile(&source).map(drop))
        {
            let line =
                mistake.to_string().split(':').nth(1).and_then(|line| line.parse::<usize>().ok());
            assert!(line.is_some_and(|line| line <= text.lines().count()), "{text}\n{mistake}");
        }
    }
}
