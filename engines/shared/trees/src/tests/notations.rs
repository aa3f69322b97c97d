//! Reading and writing.

use super::random_tree;
use crate::{Tree, Treebank, WordLink};

fn treebank(text: &str) -> Result<Treebank, String> {
    Treebank::new("t", text.lines().map(Into::into).collect()).map_err(|error| error.to_string())
}

fn printed(treebank: &Treebank) -> Vec<String> {
    let print = |at| treebank.tree(at).map_or(String::new(), |tree| tree.to_string());
    (0..treebank.sentences()).map(print).collect()
}

fn check(text: &str, expected: &[&str]) {
    assert_eq!(printed(&treebank(text).unwrap()), expected);
}

fn refuse(text: &str, start: &str) {
    let error = treebank(text).err().unwrap_or_default();
    assert!(error.starts_with(start), "{error}");
}

/// Each word is `text TAG head relation`.
fn conllu(words: &str) -> String {
    let row = |(word, id): (&str, usize)| {
        let cells: Vec<_> = word.split(' ').collect();
        format!("{id}\t{}\t_\t{}\t_\t_\t{}\t{}\t_\t_\n", cells[0], cells[1], cells[2], cells[3])
    };
    words.split(", ").zip(1..).map(row).collect()
}

#[test]
fn penn_trees_lose_wrappers_function_tags_and_traces() {
    check(
        "<S ID=1>\n( (S (NP-SBJ-1 (-NONE- *))\n\n  (VP=2 (VB go) (-LRB- -LRB-))) )\n</S>\n(ROOT (NP (n 书)))",
        &["(S (VP (VB go) (-LRB- -LRB-)))", "(NP (n 书))"],
    );
    check(
        "(S (v 走)) (S (v 吧))\n(())\n(v draw up)",
        &["(pieces (S (v 走)) (S (v 吧)))", "", "(v draw_up)"],
    );
    let tree: Tree = "(w f-LRB-x-RRB-)".parse().unwrap();
    assert_eq!(tree.text(0, " "), "f(x)");
}

#[test]
fn both_forms_of_the_thesis_are_read() {
    check("vp(v(draw up) np(m(3:30)\n n(计划)))", &["(vp (v draw_up) (np (m 3:30) (n 计划)))"]);
    check(r#"S:4(n:1|书 ".":2|"(" w:3|"\"")"#, &[r#"(S (n 书) (. -LRB-) (w "))"#]);
}

#[test]
fn dependencies_become_layers_of_phrases() {
    check(
        &conllu(
            "We PRON 2 nsubj, sing VERB 0 root, in ADP 5 case, the DET 5 det, rain NOUN 2 obl:in, . PUNCT 2 punct",
        ),
        &["(S (S (PRON We) (VP (VERB sing) (PP (ADP in) (NP (DET the) (NOUN rain))))) (PUNCT .))"],
    );
    let crossing = "news NOUN 2 nsubj, came VERB 0 root, of ADP 4 case, war NOUN 1 nmod";
    check(&conllu(crossing), &["(S (NOUN news) (VP (VERB came) (PP (ADP of) (NOUN war))))"]);
    let extra = |id| format!("{id}\tx\t_\t_\t_\t_\t_\t_\t_\t_\n");
    let words = conllu("ca AUX 0 root, n't PART 1 advmod");
    let text = format!(
        "# text\n{}{words}{}\n{}",
        extra("1-2"),
        extra("2.1"),
        conllu("a X 0 root, b X 0 root")
    );
    check(&text, &["(VP (AUX ca) (PART n't))", "(pieces (X a) (X b))"]);
}

#[test]
fn a_fault_is_blamed_on_its_line() {
    refuse("", "t:1: it has no trees");
    refuse("\n他 买 书", "t:2: this is no tree");
    refuse("(n a)\n(S (n b)\n(n c)", "t:2: this tree lacks 1 `)`");
    refuse("(S\n (n a)))", "t:2: a `)` closes nothing");
    refuse("(S (n a)\n b)", "t:2: `b` has no tag");
    refuse("(S (n))", "t:1: the bracket of `n` is empty");
    refuse("S(n|\"a)", "t:1: a quote is not closed");
    refuse(&"(S\n".repeat(5000), "t:1: this tree is over 1000 levels deep");
    refuse(&format!("(S {})", "(n a)".repeat(100_001)), "t:1: this tree has over 100000 words");
    refuse("1 a a X X _ 0 root _ _", "t:1: this row has 1 of");
    refuse(&conllu("a X 0 root").repeat(2), "t:2: word 2 has the number `1`");
    refuse(&conllu("a X 0 root, b X _ _"), "t:2: `_` is no head");
    refuse(&conllu("a X 7 dep"), "t:1: the head of word 1 is outside");
    refuse(
        &conllu("a X 0 root, b X 3 dep, c X 2 dep"),
        "t:1: the heads of word 2 lead in a circle",
    );
    let chain: Vec<_> = (0..5000).map(|head| format!("a X {head} dep")).collect();
    refuse(&conllu(&chain.join(", ")), "t:1: this tree is over 1000 levels deep");
}

#[test]
fn blank_lines_are_sentences_only_where_the_files_agree() {
    let paired = |one, other| {
        let (mut one, mut other) = (treebank(one).unwrap(), treebank(other).unwrap());
        one.pair_by_line(&mut other);
        printed(&one)
    };
    assert_eq!(paired("(n a)\n\n(n b)", "(n a)\n(n x)\n(n b)"), ["(n a)", "", "(n b)"]);
    assert_eq!(paired("(n a)\n\n(n b)", "(n a)\n(n b)"), ["(n a)", "(n b)"]);
    for text in ["(n a)\n\n(n b)\n\n", "(n a)\n(n b)\n\n"] {
        assert_eq!(paired(text, text), ["(n a)", "(n b)"]);
    }
}

#[test]
fn links_count_from_0_or_as_the_thesis_does() {
    assert_eq!("0-2".parse(), Ok(WordLink::sure(0, 2)));
    assert_eq!("17:12/2.6e-007".parse(), Ok(WordLink { source: 16, target: 11, score: 2.6e-7 }));
    for wrong in ["0:1", "1-", "1p2", "1-2/", "1-2/-1", "1-2/NaN", "1-2/inf", "1-2:3"] {
        assert!(wrong.parse::<WordLink>().is_err(), "{wrong}");
    }
}

#[test]
fn what_is_written_is_read_back() {
    let mut random = fastrand::Rng::with_seed(1);
    for words in (1..30).cycle().take(300) {
        let tree = random_tree(&mut random, words);
        assert_eq!(tree.to_string().parse().as_ref(), Ok(&tree));
        assert_eq!(treebank(&tree.numbered()).unwrap().tree(0), Some(tree));
    }
}

#[test]
fn any_dependencies_keep_their_words_in_order() {
    let mut random = fastrand::Rng::with_seed(2);
    for length in (1..30).cycle().take(300) {
        let mut order: Vec<_> = (1..=length).collect();
        random.shuffle(&mut order);
        let word = |id: usize| {
            let rank = order.iter().position(|&other| other == id).unwrap();
            let head = random.choice(&order[..rank]).unwrap_or(&0);
            let relation = random.choice(["nsubj", "case", "punct", "obj"]).unwrap();
            format!("{id} NOUN {head} {relation}")
        };
        let text = conllu(&(1..=length).map(word).collect::<Vec<_>>().join(", "));
        let tree = treebank(&text).unwrap().tree(0).unwrap();
        assert!(tree.words(tree.root()).map(|word| word.parse::<usize>().unwrap()).eq(1..=length));
    }
}

#[test]
fn damaged_text_gives_a_tree_or_an_error_with_a_cure() {
    let mut random = fastrand::Rng::with_seed(3);
    for _ in 0..3000 {
        let tree = random_tree(&mut random, 3);
        let texts = [tree.to_string(), tree.numbered(), conllu("a X 2 det, b X 0 root, c X 2 obj")];
        let mut chars: Vec<_> = random.choice(&texts).unwrap().chars().collect();
        for _ in 0..2 {
            let at = random.usize(..chars.len());
            chars[at] = random.choice("()|:\"\\ \t\n03-书".chars().collect::<Vec<_>>()).unwrap();
        }
        match treebank(&String::from_iter(chars)) {
            Ok(treebank) => assert!(!printed(&treebank).is_empty()),
            Err(error) => assert!(error.starts_with("t:") && error.contains("; "), "{error}"),
        }
    }
}
