use super::*;
use weiyi_engine::keys;

/// Spaces part tokens, and so does `|` where the text has no space.
#[track_caller]
fn check(marked: &str) {
    let found = best(&marked.replace('|', ""));
    assert_eq!(show(&found, |node| node.text.clone()), marked.replace('|', " "));
}

#[test]
fn abbreviations_keep_any_full_stop_but_the_last() {
    check("Mr. J. Li of Acme Inc.|, e.g.|, has a Ph.D. at 9|a.m. in the U.S|.");
    check("\"|No. 1 is Apple Inc|.|\"");
    check("U.S.|-|led talks ended|.|They said no|. Why|?!");
}

#[test]
fn numbers_and_code_stay_whole() {
    check("$|1,200.50 or 3.5|% at 10:30 on 2019-03-05|, 1|,|2 or 3|-|1|, 21st|, 1990s|, 5|km|, 5G");
    check("COVID-19 SARS-CoV-2 iPhone15 a_b.txt example.com|, C++ C# AT&T O'Brien o’clock .NET");
    check(
        "See /usr/bin|, src/a-b.rs|, C:\\a\\b and|/|or https://a.org/b?c=1|, a.b@c-d.org|, @li|.",
    );
    check("Well|...|no|--|yes …");
}

#[test]
fn hyphens_and_contractions_are_cut() {
    check("a well|-|known 19|-|year|-|old in mid|-|2019");
    check("I|'m sure we don|'t|, can|’t|, WON|'T|, shouldn|'t|'ve|, cannot|, gonna|, wanna");
    check("'|s|' is the boys|' and the U.S.|'s");
}

#[test]
fn protected_spans_get_no_node() {
    let mut sentence = Sentence::new("<b>{0}</b>'s file is in the U.S.<br>");
    for (text, label) in
        [("<b>", "markup"), ("{0}", "placeholder"), ("</b>", "markup"), ("<br>", "markup")]
    {
        sentence = sentence.with(text, label).feature(keys::PROTECTED, text);
    }
    assert_eq!(
        show(&nodes(sentence, "margin = 0"), Found::to_string),
        "'s/POS file/NN is/VBZ in/IN the/DT U.S/NNP ./."
    );
}

#[test]
fn tokens_cover_any_text() {
    let pieces: Vec<_> = "a|U|S|n|t|s|Mr|don|the|İ|é|1|000|km|中|👍|.|.|'|’|\"|-|/|:|://|\\|@|_|&|+|#|,|(| | |\u{200B}|\0"
        .split('|')
        .collect();
    let engine = recognizer::<EnglishWords>("").unwrap();
    let mut rng = fastrand::Rng::with_seed(4);
    for _ in 0..10_000 {
        let text: String =
            (0..rng.usize(..14)).map(|_| pieces[rng.usize(..pieces.len())]).collect();
        let found =
            Sentence::new(&text).recognize(&engine).unwrap_or_else(|e| panic!("{text:?}: {e}"));
        let (others, best): (Vec<_>, Vec<_>) =
            found.iter().partition(|node| node.features.contains_key("alternative"));
        let joined: String = best.iter().map(|node| node.text.as_str()).collect();
        assert_eq!(joined, text.replace([' ', '\u{200B}'], ""), "{text:?}");
        assert!(best.iter().all(|node| node.score == 0.0 && !node.features["lemma"].is_empty()));
        assert!(others.iter().all(|node| (-4.001..0.0).contains(&node.score)), "{text:?}");
    }
}
