//! What a pipeline file can say.

use crate::user::User;

const HEAD: &str = "source = 'zh'\ntarget = 'en'\n";

fn steps(user: &User, arguments: &str) -> String {
    let shown = user.run(&format!("pipeline show {arguments}"), "").quiet();
    let engines = shown.lines().filter_map(|line| line.strip_prefix("use = \"")?.split('"').next());
    engines.collect::<Vec<_>>().join(" ")
}

#[test]
fn transferrers_are_tried_in_order_and_one_engine_serves_twice() {
    let user = User::with_plugin("samples");
    user.write("pets.txt", "猫=kitty\n");
    user.write("animals.txt", "猫=feline\n狗=canine\n");
    user.write(
        "p.toml",
        r#"
        extends = "zh-en-gloss"
        [[analysis]]
        name = "lexer"
        transfer = ["pets", "animals", "cedict", "copy"]
        [[transfer]]
        name = "pets"
        use = "word-list"
        options = { files = ["pets.txt"], suffix = "-1" }
        [[transfer]]
        name = "animals"
        use = "word-list"
        options = { files = "animals.txt", suffix = "-2" }
        "#,
    );
    assert_eq!(user.translate("-p p.toml", "猫，狗，鱼"), "Kitty-1, canine-2, fish");
    assert_eq!(user.translate("-p p.toml --set pets.enabled=false", "猫"), "Feline-2");
    assert_eq!(user.translate("-p p.toml --set lexer.transfer=animals,pets", "猫"), "Feline-2");
    assert_eq!(user.translate("-p p.toml --set pets.suffix=9", "猫"), "Kitty9");
}

#[test]
fn paths_are_relative_to_the_file_that_names_them() {
    let user = User::new();
    let library = user.install("samples", "base/lib");
    user.write("base/words.txt", "猫=base");
    user.write("words.txt", "猫=here");
    let library = library.file_name().unwrap().display();
    user.write(
        "base/base.toml",
        format!(
            "{HEAD}[[analysis]]\nuse = 'lexer'\ntransfer = ['word-list']\n\
             [[transfer]]\nuse = 'word-list'\nlibrary = 'lib/{library}'\noptions.files = ['words.txt']"
        ),
    );
    user.write("other/child.toml", "extends = '../base/base.toml'");
    assert_eq!(user.translate("-p other/child.toml", "猫"), "base");
    assert_eq!(user.translate("-p other/child.toml --set word-list.files=words.txt", "猫"), "here");

    // What `show` prints works from anywhere.
    user.write("far/away/flat.toml", user.run("pipeline show other/child.toml", "").quiet());
    assert_eq!(user.translate("-p far/away/flat.toml", "猫"), "base");
}

#[test]
fn an_extension_changes_adds_moves_and_removes_steps() {
    let user = User::new();
    user.write(
        "p.toml",
        r#"
        extends = "zh-en-gloss"
        [splitter]
        options.max-length = 50
        [[analysis]]
        use = "beam"
        [[analysis]]
        use = "beam"
        options.width = 2
        [[analysis]]
        use = "numbers"
        transfer = ["numerals"]
        before = "lexer"
        [[generation]]
        name = "english-typography"
        enabled = false
        "#,
    );
    let transferrers = "cedict pinyin copy concatenate numerals";
    assert_eq!(
        steps(&user, "p.toml"),
        format!("sentences numbers lexer cedict-words beam beam soft-fail {transferrers}")
    );
    assert_eq!(
        steps(&user, "p.toml --set beam-2.after=numbers --set beam.enabled=false"),
        format!("sentences numbers beam lexer cedict-words soft-fail {transferrers}")
    );
    assert_eq!(user.translate("-p p.toml", "3万猫。"), "30,000 cat 。");
}

#[test]
fn analysis_ends_at_the_first_covering_node_or_at_the_best() {
    let user = User::new();
    let step = |engine, transferrer| {
        format!("[[analysis]]\nuse = '{engine}'\ntransfer = ['{transferrer}']\n")
    };
    user.write("p.toml", [HEAD, &step("lexer", "pinyin"), &step("numbers", "numerals")].concat());
    assert_eq!(user.translate("-p p.toml", "十二"), "shi'er");
    assert_eq!(user.translate("-p p.toml --set stop=end", "十二"), "12");
    assert_eq!(
        user.translate("-p p.toml --set stop=end --set numbers.weight=-100", "十二"),
        "shi'er"
    );
    // A covering node that no transferrer takes does not end analysis.
    assert_eq!(user.translate("-p p.toml --set lexer.transfer=numerals", "十二"), "12");
}

#[test]
fn the_host_covers_what_the_pipeline_does_not() {
    let user = User::new();
    user.write("p.toml", format!("{HEAD}[[analysis]]\nuse = 'numbers'\ntransfer = ['numerals']"));
    assert_eq!(user.translate("-p p.toml", "有三万人，a b"), "有 30,000人，a b");
    user.write("nothing.toml", HEAD);
    assert_eq!(
        user.translate("-p nothing.toml", "一 二。a\u{3000}\u{3000}b"),
        "一 二。a\u{3000}\u{3000}b"
    );
}

#[test]
fn a_recognizer_can_decode_over_finished_translations() {
    let user = User::with_plugin("samples");
    user.write("p.toml", "extends = 'zh-en-gloss'\nstop = 'first'\n[[analysis]]\nuse = 'sorter'\ntransfer = ['sorted']");
    assert_eq!(user.translate("-p p.toml", "鱼 猫 狗"), "Cat dog fish");
    assert_eq!(
        user.translate("-p p.toml --set sorter.weights.order=-1", "鱼 猫 狗"),
        "Fish dog cat"
    );
    assert!(
        user.run(
            "explain 鱼猫 -p p.toml --set lexer.without=others,persons --set lexer.margin=0",
            ""
        )
        .quiet()
        .contains("Notes\n  sorter  chose 1 0 of 1 wanted\n")
    );
}

#[test]
fn of_two_protected_spans_that_overlap_the_longer_wins() {
    let user = User::with_plugin("samples");
    let lock = |word, term| {
        format!(
            "[[analysis]]\nuse = 'lock'\ntransfer = 'copy'\noptions = {{ word = '{word}', term = '{term}' }}\n"
        )
    };
    let (short, long) = (lock("图书", "Tome"), lock("图书馆", "Athenaeum"));
    for steps in [[&short, &long], [&long, &short]] {
        user.write("p.toml", format!("extends = 'zh-en-gloss'\n{}{}", steps[0], steps[1]));
        assert_eq!(user.translate("-p p.toml", "图书馆有图书"), "Athenaeum have Tome");
    }
}

#[test]
fn an_override_may_list_items_with_commas() {
    let user = User::new().and_words();
    assert_eq!(user.translate("-p words --set protected.kinds=url,email", "猫{名}"), "Cat {name}");
}

#[test]
fn a_users_pipeline_has_a_name_and_may_extend_the_stock_one_that_it_replaces() {
    let user = User::new();
    user.write(
        "home/pipelines/zh-en.toml",
        "extends = 'zh-en'\n[[generation]]\nname = 'english-typography'\noptions.capitals = false",
    );
    assert_eq!(user.translate("", "猫"), "cat");
    let listed = user.run("pipeline list", "").quiet();
    let rows: Vec<_> = listed
        .lines()
        .skip(1)
        .map(|row| (row.split(' ').next().unwrap(), row.contains("  stock  ")))
        .collect();
    let expected = [("zh-en", false), ("en-zh", true), ("en-zh-Hant", true), ("zh-en-gloss", true)];
    assert_eq!(rows, expected);
}

#[test]
fn a_new_analysis_step_goes_where_the_extended_file_says() {
    let user = User::new();
    let added = "[[analysis]]\nname = 'mine'\nuse = 'beam'";
    for (base, next) in
        [("zh-en", "parser"), ("en-zh-Hant", "parser"), ("zh-en-gloss", "soft-fail")]
    {
        user.write("p.toml", format!("extends = '{base}'\n{added}"));
        let shown = user.run("pipeline show p.toml", "").quiet().to_owned();
        let mut steps = shown.split("[[analysis]]").skip_while(|step| !step.contains("\"mine\""));
        assert!(steps.nth(1).unwrap().contains(&format!("use = \"{next}\"")), "{shown}");
    }
}

#[test]
fn a_pipeline_saved_on_windows_reads_the_same() {
    let user = User::new();
    let text = "extends = 'zh-en'\r\n[[test]]\r\ninput = '我们喜欢音乐。'\r\noutput = 'We like music.'\r\n";
    user.write("gbk.toml", encoding_rs::GBK.encode(text).0);
    user.write("bom.toml", format!("\u{FEFF}{text}"));
    assert_eq!(
        user.run("pipeline check gbk.toml bom.toml", "").quiet(),
        "gbk.toml: ok\nbom.toml: ok\n"
    );
    assert!(
        user.run("pipeline test gbk.toml bom.toml", "")
            .quiet()
            .ends_with("bom.toml: 1 passed, 0 failed\n")
    );
}

#[test]
fn failing_tests_are_listed_by_line() {
    let user = User::new();
    let cases = ["output = 'Cat'", "output = 'Dog'", "contains = ['C', 'D']", "excludes = 'at'"];
    user.write(
        "p.toml",
        "extends = 'zh-en'\n".to_owned()
            + &cases.map(|case| format!("[[test]]\ninput = '猫'\n{case}\n")).concat(),
    );
    let outcome = user.run("pipeline test p.toml", "");
    outcome.refused(&["3 of its tests failed"]);
    assert_eq!(
        outcome.out.lines().collect::<Vec<_>>(),
        [
            r#"p.toml:5: "猫" gave "Cat"; expected "Dog""#,
            r#"p.toml:8: "猫" gave "Cat"; expected it to contain "D""#,
            r#"p.toml:11: "猫" gave "Cat"; expected it not to contain "at""#,
            "p.toml: 1 passed, 3 failed",
        ]
    );
    user.write("untested.toml", "extends = 'zh-en'");
    user.run("pipeline test untested.toml", "").refused(&["nothing to run"]);
}

#[test]
fn the_examples_in_the_manual_work() {
    let user = User::new();
    let manual = concat!(
        include_str!("../../README.md"),
        include_str!("../../docs/pipelines.md"),
        include_str!("../../docs/swapping.md")
    );
    let examples: Vec<_> =
        manual.split("```toml").skip(1).filter_map(|rest| rest.split("```").next()).collect();
    assert!(examples.len() >= 4);
    for example in examples {
        user.write("p.toml", example);
        let command = if example.contains("[[test]]") { "test" } else { "check" };
        user.run(&format!("pipeline {command} p.toml"), "").quiet();
    }
}

#[test]
fn a_step_gets_finished_candidates_and_the_last_to_cover_the_sentence_wins() {
    let user = User::with_plugin("samples");
    let step =
        "[[analysis]]\nuse = 'sorter'\nafter = 'soft-fail'\ntransfer = ['sorted']\nweight = -500";
    let finish = "finish = ['english-structure', 'english-inflection']";
    user.write("p.toml", format!("extends = 'zh-en'\nstop = 'last'\n{step}\n{finish}"));
    let line = |flags: &str| -> serde_json::Value {
        serde_json::from_str(
            &user.translate(&format!("-p p.toml --json {flags}"), "他买了三本书。"),
        )
        .unwrap()
    };

    let (finished, raw) = (line(""), line("--set sorter.finish=[]"));
    assert!(finished["translation"].as_str().unwrap().contains("bought three books"));
    assert!(finished["scores"]["sorter"] == 1.0 && finished["scores"] == raw["scores"]);
    assert!((finished["score"].as_f64().unwrap() - raw["score"].as_f64().unwrap()).abs() < 1e-9);
    // Each generator has had a word once.
    let bought = finished["words"].as_array().unwrap().iter().find(|word| word["text"] == "bought");
    assert_eq!(
        bought.unwrap()["edited_by"],
        serde_json::json!(["english-structure", "english-inflection"])
    );
    assert!(line("--set stop=end")["scores"]["sorter"].is_null());

    assert!(user.run("pipeline show p.toml", "").quiet().contains(&finish.replace('\'', "\"")));
    user.run("translate -p p.toml --set sorter.finish=lexer", "")
        .refused(&["[[generation]]", "`lexer`"]);
}
