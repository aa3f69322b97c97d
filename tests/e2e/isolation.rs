//! `isolate = true`: the same results, and faults that cost one engine's share of one sentence.

use crate::user::User;

const CHINESE: &str =
    "他说：“这家公司2024年花了3.5亿元。”请访问 https://example.com/帮助 👍\n\n猫\t the  {name} 鱻
王老师昨天在北京买的书被学生拿走了，所以他对这件事不感兴趣。\n";
const ENGLISH: &str = "He said, \"The company spent $350 million in 2024.\" Visit https://example.com/help 👍\n\ncat\t 猫  {name} zxqv
The books that Mr. Smith bought in London weren't taken into account, so he gave up.\n";

fn pipeline(kind: &str, fault: &str, limits: &str) -> String {
    let step = match kind {
        "recognizer" => "[[analysis]]\ntransfer = ['copy']",
        "selector" => "[[analysis]]",
        "transferrer" => "[[transfer]]\nbefore = 'cedict'",
        _ => "[[generation]]",
    };
    format!(
        "extends = 'zh-en-gloss'\n{step}\nname = 'bad'\nuse = 'faulty-{kind}'\nisolate = {limits}
         options = {{ fault = '{fault}', when = '狗' }}"
    )
}

#[test]
fn isolating_every_stock_engine_changes_nothing() {
    let user = User::new();
    // `en-zh-Hant` has every step of `en-zh`, and one more.
    for (pipeline, text) in [("zh-en", CHINESE), ("en-zh-Hant", ENGLISH)] {
        let steps = weiyi::Pipeline::load(pipeline, &[], &user.environment()).unwrap().steps;
        let isolated = String::from_iter(
            steps.iter().map(|step| format!(" --set {}.isolate=true", step.name)),
        );
        let common = format!("-p {pipeline} --json --nbest 5 --set cedict.weight=-0.3");
        let translate = |more: &str| user.translate(&format!("{common} {more}"), text);
        assert_eq!(translate(&isolated), translate(""), "{pipeline}");
    }
}

#[test]
fn an_isolated_engine_has_its_weights_notes_log_and_nested_tasks() {
    let user = User::with_plugin("samples");
    // `sorted` translates a node of `sorter` whose child is another.
    let step = "[[analysis]]\nuse = 'sorter'\ntransfer = ['sorted']\nweights.order = -1\n";
    let list = "[[transfer]]\nuse = 'word-list'\nbefore = 'cedict'";
    user.write("p.toml", format!("extends = 'zh-en-gloss'\n{step}{step}{list}"));
    let explain = |more: &str| user.run(&format!("explain 猫吃鱼 -p p.toml -v {more}"), "");
    let (plain, isolated) = (
        explain(""),
        explain(
            "--set sorter.isolate=true --set sorted.isolate.processes=1 --set word-list.isolate=true",
        ),
    );
    assert!(plain.out.contains("chose 2 1 0"), "{plain:?}");
    assert_eq!(isolated.out, plain.out);
    assert_eq!(isolated.err, "info: word-list: read 0 words\n");
}

#[test]
fn a_crash_a_hang_or_a_runaway_costs_one_sentence() {
    let user = User::with_plugin("faulty");
    for (kind, fault, limits, cause) in [
        ("recognizer", "segfault", "true", "crashed (signal: 11 (SIGSEGV)"),
        ("selector", "abort", "true", "SIGABRT"),
        ("transferrer", "hang", "{ seconds = 2 }", "no answer within its limit (`seconds = 2`)"),
        ("generator", "exit", "true", "ended without an answer (exit status: 3): goodbye"),
        #[cfg(target_os = "linux")]
        ("transferrer", "hoard", "{ memory-mb = 200 }", "ran out of its 200 MB of memory"),
        ("generator", "panic", "true", "on purpose"),
        ("recognizer", "score", "true", "not a finite number"),
        ("recognizer", "deep", "true", "more than 500 levels deep"),
        ("transferrer", "doubling", "true", "its tree has more than"),
    ] {
        user.write("p.toml", pipeline(kind, fault, limits));
        let outcome = user.run("translate -p p.toml", "猫\n狗吃鱼\n鸟\n");
        assert_eq!(
            outcome.warned(&["stdin:2: the engine `bad` failed", cause]),
            "Cat\nDog eat fish\nBird\n"
        );
    }
}

/// For each line, how the engine failed on it.
fn faults(user: &User, arguments: &str, input: &str) -> Vec<Option<String>> {
    let output = user.translate(&format!("-q --json -p p.toml {arguments}"), input);
    let lines = output.lines().map(|line| serde_json::from_str::<serde_json::Value>(line).unwrap());
    lines.map(|line| line["faults"][0]["message"].as_str().map(String::from)).collect()
}

#[test]
fn on_several_threads_a_crash_spares_the_other_sentences() {
    let user = User::with_plugin("faulty");
    user.write("p.toml", pipeline("transferrer", "segfault", "true"));
    // Long enough lines for several batches.
    let input = format!("狗\n{}", format!("猫吃鱼{}\n", " ".repeat(3000)).repeat(9)).repeat(6);
    for processes in [0, 1] {
        let faults =
            faults(&user, &format!("--threads 3 --set bad.isolate.processes={processes}"), &input);
        assert!(
            faults.len() == 60
                && (0..).zip(&faults).all(|(line, fault)| fault.is_some() == (line % 10 == 0))
        );
    }
}

#[test]
fn an_engine_that_keeps_crashing_is_left_to_rest() {
    let user = User::with_plugin("faulty");
    user.write("p.toml", pipeline("generator", "abort", "true"));
    let mut faults = faults(&user, "--threads 1", &("狗\n".repeat(100) + &"猫\n".repeat(200)));
    // It is back before as many sound sentences have passed as there were bad ones.
    assert!(faults.split_off(200).iter().all(Option::is_none));
    faults.truncate(100);
    let rested = |fault: &&Option<String>| fault.as_ref().unwrap().starts_with("is resting after");
    assert_eq!(faults.iter().position(|fault| rested(&fault)), Some(9));
    assert!(faults.iter().filter(rested).count() > 80);
}

#[test]
fn a_crash_at_the_start_or_a_wrong_limit_is_an_error_with_its_line() {
    let user = User::with_plugin("faulty");
    for (fault, limits, expected) in [
        ("abort-at-start", "true", "p.toml:4: `bad` cannot start: crashed"),
        ("start", "true", "cannot even start"),
        ("panic", "'yes'", "p.toml:5: `isolate` takes true, false, or limits"),
        (
            "panic",
            "{ second = 1 }",
            "p.toml:5: `isolate` has no key `second`; did you mean `seconds`?",
        ),
        ("panic", "{ seconds = 0 }", "p.toml:5: `seconds` must be above 0"),
    ] {
        user.write("p.toml", pipeline("generator", fault, limits));
        user.run("translate -p p.toml", "猫").refused(&[expected]);
    }
}

#[test]
fn limits_are_merged_and_shown() {
    let user = User::new();
    let show =
        |settings: &str| user.run(&format!("pipeline show zh-en-gloss {settings}"), "").quiet();
    let shown = show(
        "--set lexer.isolate.seconds=2 --set lexer.isolate.memory-mb=99 --set lexer.isolate=true",
    );
    assert!(shown.contains("memory-mb = 99") && shown.contains(" seconds = 2.0"), "{shown}");
    user.write("p.toml", &shown);
    assert_eq!(user.run("pipeline show p.toml", "").quiet(), shown);
    assert_eq!(show("--set lexer.isolate=true --set lexer.isolate=false"), show(""));
}
