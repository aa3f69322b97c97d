use super::*;

#[track_caller]
fn check_tags(text: &str, expected: &str) {
    assert_eq!(show(&best(text), |node| node.label.clone()), expected);
}

/// `-` stands for a token without the feature.
#[track_caller]
fn check_feature(key: &str, text: &str, expected: &str) {
    let value = |node: &Found| node.features.get(key).cloned().unwrap_or("-".into());
    assert_eq!(show(&best(text), value), expected);
}

#[test]
fn context_decides() {
    check_tags("They will book a well-known book.", "PRP MD VB DT RB HYPH VBN NN .");
    check_tags("The zorbs were flimming glumly.", "DT NNS VBD VBG RB .");
    check_tags("He said \"yes\" to the boys' plan.", "PRP VBD `` UH '' IN DT NNS POS NN .");
}

#[test]
fn only_a_quote_mark_can_open_a_quotation() {
    let mut found = nodes(Sentence::new("He said ★yes\" and \u{1}no, or “maybe”."), "margin = 99");
    found.retain(|node| node.label == "``");
    assert_eq!(show(&found, Found::to_string), "“/``");
}

#[test]
fn headlines_are_not_all_names() {
    let mut names = best("Police Arrested Two Men in London");
    names.retain(|node| node.label.starts_with("NNP"));
    assert_eq!(show(&names, Found::to_string), "London/NNP");
    check_tags("PRICES ARE RISING IN CHINA", "NNS VBP VBG IN NNP");
}

#[test]
fn contractions_give_their_full_words() {
    for (text, words) in [
        ("I don't, can’t and won't.", "- do not - can not - will not -"),
        ("I'm sure they're here and we'll go", "- am - - are - - - will -"),
        ("It's late and he's been ill", "- is - - - has - -"),
        ("She'd like it if you'd seen it", "- would - - - - had - -"),
        ("Let's see Tom's and the boys' cars", "- us - - 's - - - 's -"),
        ("I ain't, but we've", "- am not - - - have"),
    ] {
        check_feature("word", text, words);
    }
}

#[test]
fn lemmas_and_forms() {
    let text = "The children were taken to bigger cities by Americans";
    check_feature("lemma", text, "the child be take to big city by American");
    check_feature("form", text, "- plural past participle - comparative plural - plural");
    check_feature("lemma", "I'm sure it isn't in the U.S.", "i be sure it be not in the U.S. .");
}

#[test]
fn close_tags_become_alternatives() {
    let count = |options| nodes(Sentence::new("Time flies like an arrow"), options).len();
    assert!(count("margin = 0") == 5 && count("") > 5 && count("margin = 9") > count(""));
    assert!(recognizer::<EnglishWords>("margin = -1").is_err());
}
