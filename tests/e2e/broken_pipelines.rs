//! Each mistake in a pipeline gets one message with its place, cause and cure.

use crate::user::User;
use weiyi::{Environment, Pipeline};

/// Each case is a pipeline's lines after `extends`, apart by `|`, and the whole message.
#[track_caller]
fn check(cases: &[(&str, &str)]) {
    let user = User::new();
    for (lines, expected) in cases {
        user.write("p.toml", format!("extends = 'zh-en'\n{}\n", lines.replace('|', "\n")));
        user.run("pipeline check p.toml", "").refused(&[&format!("error: p.toml:{expected}")]);
    }
}

#[test]
fn misspellings() {
    check(&[
        ("sorce = 'zh'", "2: a pipeline has no key `sorce`; did you mean `source`?"),
        (
            "[[analysys]]|use = 'beam'",
            "2: a pipeline has no key `analysys`; did you mean `analysis`?",
        ),
        (
            "[[analysis]]|use = 'beam'|option = {}",
            "4: [[analysis]] has no key `option`; did you mean `options`?",
        ),
        (
            "[[analysis]]|use = 'beam'|[analysis.options]||widht = 3",
            "6: `beam` has no option `widht`; did you mean `width`?",
        ),
        ("[[analysis]]||use = 'lexxer'", "4: there is no engine `lexxer`; did you mean `lexer`?"),
        (
            "[[analysis]]|use = 'lexer'|transfer = [|'copy',|'cedic']",
            "6: there is no engine `cedic`; did you mean `cedict`?",
        ),
        (
            "[[analysis]]|name = 'bean'",
            "3: there is no step `bean` to change; did you mean `beam`?",
        ),
        (
            "[[analysis]]|use = 'beam'|after = 'lexr'",
            "4: [[analysis]] has no other step `lexr`; did you mean `lexer`?",
        ),
        (
            "[[analysis]]|use = 'lexer'|weights.probabilty = 2",
            "4: `lexer` has no score `probabilty`; did you mean `probability`?",
        ),
        ("stop = 'never'", "2: `stop` cannot be `never`; "),
        (
            "[[analysis]]|use = 'oracle'",
            "3: there is no engine `oracle`; see `weiyi engine list`, or put its library in /",
        ),
    ]);
}

#[test]
fn things_in_the_wrong_place() {
    check(&[
        (
            "[[generation]]|use = 'beam'",
            "3: `beam` is a selector, and cannot stand in [[generation]]; move it to [[analysis]]",
        ),
        ("[[generation]]|name = 'beam'", "2: `beam` is a step of [[analysis]]; change it there"),
        (
            "[[analysis]]|name = 'x'|use = 'cedict'",
            "4: `cedict` is a transferrer, and cannot stand in [[analysis]]; move it to a recognizer's",
        ),
        (
            "[[analysis]]|use = 'lexer'|transfer = ['beam']",
            "4: `beam` is a step of [[analysis]]; only transferrers go in `transfer`",
        ),
        (
            "[[analysis]]|use = 'beam'|transfer = ['copy']",
            "4: `beam` is a selector, and makes no nodes; remove its `transfer`",
        ),
        (
            "[[analysis]]|use = 'beam'|width = 3",
            "4: [[analysis]] has no key `width`; an engine's option goes in `options = { width = … }`",
        ),
        (
            "[[analysis]]|use = 'beam'|stop = 'end'",
            "4: [[analysis]] has no key `stop`; move it to the top of the file",
        ),
        (
            "[analysis]|use = 'beam'",
            "2: `analysis` has the wrong shape; write it as a `[[analysis]]` table",
        ),
    ]);
}

#[test]
fn things_that_are_missing() {
    check(&[
        (
            "[[analysis]]|name = 'again'|use = 'lexer'",
            "4: the recognizer `again` has no transferrer; add `transfer = ",
        ),
        (
            "[[analysis]]|use = 'lexer'|transfer = []",
            "3: the recognizer `lexer` has no transferrer",
        ),
        ("[[analysis]]|options = {}", "2: this step names no engine; add `use = "),
        ("[[test]]|input = '猫'", "2: this test checks nothing"),
        ("[[analysis]]|use = 'beam'|library = 'gone.so'", "4: /"),
    ]);
    let user = User::new();
    user.write("p.toml", "source = 'zh'");
    user.run("translate -p p.toml", "").refused(&["p.toml: the pipeline has no `target` language"]);
    user.run("translate -p p", "")
        .refused(&["no pipeline named `p`; for the file, write `p.toml`"]);
    user.run("translate -p zh-em", "").refused(&["did you mean `zh-en`?"]);
    user.run("translate -p q.toml", "").refused(&["there is no pipeline file q.toml"]);
}

#[test]
fn wrong_values() {
    check(&[
        (
            "[[analysis]]|use = 'beam'|options.width = 'wide'",
            "4: the option `width` of `beam` takes a whole number from 0 up, not \"wide\"",
        ),
        (
            "[[analysis]]|use = 'beam'|options.width = 0",
            "3: `beam` cannot start: `width` must be at least 1",
        ),
        (
            "[[analysis]]|use = 'protected'|options.kinds = ['urls']",
            "3: `protected` cannot start: option `kinds`: unknown variant `urls`",
        ),
        ("[[analysis]]|use = 'beam'|weight = nan", "4: a weight must be a finite number"),
        ("[[analysis]]|use = 3", "3: `use` takes a string in quotes, not this integer"),
        ("[[analysis]]|use = beam", "3: this is not valid TOML"),
        ("source = “zh”", "2: this is not valid TOML"),
        (
            "format = 2|novelty = 1",
            "2: the file has format 2, and this Weiyi reads format 1; upgrade Weiyi",
        ),
        ("[[analysis]]|name = 'beam'|[[analysis]]|name = 'beam'", "5: two steps are named `beam`"),
    ]);
}

#[test]
fn a_transferrer_that_nothing_lists_is_reported() {
    let user = User::new();
    user.write("p.toml", "extends = 'zh-en'\n[[transfer]]\nname = 'mine'\nuse = 'cedict'");
    user.run("pipeline check p.toml", "").warned(&["p.toml:4: no recognizer lists `mine`"]);
}

#[test]
fn a_cycle_of_extends_is_spelt_out() {
    let user = User::new();
    user.write("a.toml", "extends = 'sub/b.toml'");
    user.write("sub/b.toml", "\nextends = '../a.toml'");
    user.run("translate -p a.toml", "")
        .refused(&["sub/b.toml:2: `extends` goes in a cycle: a.toml → sub/b.toml → "]);
    user.write("home/pipelines/me.toml", "extends = 'me'");
    user.run("translate -p me", "").refused(&["me.toml:1: `extends` goes in a cycle"]);
}

#[test]
fn wrong_overrides_name_themselves() {
    let user = User::new();
    for (setting, expected) in [
        ("baem.width=2", "the pipeline has no step `baem`; did you mean `beam`?"),
        ("beam.widht=2", "`beam` has no option `widht`; did you mean `width`?"),
        ("beam.width=-1", "takes a whole number from 0 up, not -1"),
        ("beam.width=0", "`width` must be at least 1"),
        ("beam.enabled=no", "`enabled` takes true or false"),
        ("stpo=end", "did you mean `stop`?"),
        ("numerals.enabled=false", "every transferrer of `numbers` is disabled"),
    ] {
        user.run(&format!("translate --set {setting}"), "")
            .refused(&[&format!("--set {setting}: "), expected]);
    }
}

#[test]
fn a_damaged_file_is_an_error_that_names_it_and_never_a_panic() {
    let user = User::new();
    let environment = Environment::new(user.path("home"));
    let original: Vec<_> =
        include_str!("../../pipelines/zh-en.toml").split_inclusive([' ', '\n']).collect();
    let mut rng = fastrand::Rng::with_seed(13);
    let mut refused = 0;
    for _ in 0..400 {
        let mut words = original.clone();
        for _ in 0..3 {
            let (from, to) = (rng.usize(..words.len()), rng.usize(..words.len()));
            words[to] = words[from];
        }
        let path = user.write("p.toml", words.concat());
        if let Err(error) = Pipeline::load(path.to_str().unwrap(), &[], &environment) {
            assert!(error.to_string().starts_with(path.to_str().unwrap()), "{error}");
            refused += 1;
        }
    }
    assert!(refused > 100, "{refused}");
}
