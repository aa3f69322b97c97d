//! Engines that are programs, through the `command` plugin. These tests need `python3`.

use crate::user::User;

const HELPER: &str = include_str!("../../examples/python/weiyi_protocol.py");

/// A pipeline, in a folder of its own, that runs `script` as an engine.
fn run(kind: &str, script: &str, options: &str, input: &str) -> crate::user::Outcome {
    let user = User::new();
    let step = match kind {
        "recognizer" => "[[analysis]]\ntransfer = ['concatenate']\nweight = 99.0",
        "selector" => "[[analysis]]",
        "transferrer" => {
            "[[analysis]]\nname = 'soft-fail'\ntransfer = ['mine', 'concatenate']\n[[transfer]]"
        }
        _ => "[[generation]]",
    };
    user.write("mine/weiyi_protocol.py", HELPER);
    user.write("mine/my engine.py", script);
    user.write(
        "mine/p.toml",
        format!("extends = 'zh-en-gloss'\n{step}\nname = 'mine'\nuse = 'command-{kind}'\noptions = {{ command = \"python3 'my engine.py'\", {options} }}"),
    );
    user.run("translate -p mine/p.toml --threads 1", input)
}

fn serving(reply: &str) -> String {
    format!("import os, time\nfrom weiyi_protocol import serve\nserve(lambda work: {reply})")
}

#[test]
fn each_python_engine_of_engine_new_passes_its_test_and_does_what_the_rust_one_does() {
    let user = User::new();
    user.install_built("weiyi_examples", "home/engines");
    let sources = include_str!("../../examples/test.tsv")
        .lines()
        .map(|pair| pair.split('\t').next().unwrap());
    let sources = sources.collect::<Vec<_>>().join("\n");
    for kind in ["recognizer", "selector", "transferrer", "generator"] {
        user.run(&format!("engine new {kind} --kind {kind} --language python"), "").quiet();
        user.run(&format!("pipeline test {kind}/pipeline.toml"), "").quiet();

        let rust = std::fs::read_to_string(format!(
            "{}/../../examples/rust/{kind}.toml",
            env!("CARGO_MANIFEST_DIR")
        ));
        user.write("rust.toml", rust.unwrap().replace("library = ", "# "));
        let python = user.translate(&format!("-p {kind}/pipeline.toml"), &sources);
        assert_eq!(python, user.translate("-p rust.toml", &sources));
        assert_ne!(python, user.translate("", &sources), "{kind}");
    }
    user.run(
        "engine check command-transferrer --set command=['python3','transferrer/engine.py']",
        "",
    )
    .quiet();
}

#[test]
fn one_of_a_programs_settings_can_be_overridden() {
    let user = User::new();
    user.run("engine new names --kind recognizer --language python", "").quiet();
    let translate =
        |more: &str| user.translate(&format!("-p names/pipeline.toml {more}"), "红旗，白猫");
    assert!(translate("--set names.settings.other=1").starts_with("Hongqi"));
    assert!(translate("--set names.settings.names=['白猫']").ends_with("Baimao"));
}

#[test]
fn a_program_builds_trees_from_other_engines_translations() {
    let backwards = "{'add': [{'children': [{'text': work.settings['first']},
        *(work.translations(child)[0]['id'] for child in reversed(work.node['children']))]}]}";
    assert_eq!(
        run("transferrer", &serving(backwards), "settings.first = 'so'", "猫吃鱼").quiet(),
        "So fish eat cat\n"
    );

    // `concatenate` copies what lies between a node's children.
    let without_the_verb = "{'add': [{'span': [0, 3], 'children': [n['id'] for n in work.chart if n['text'] in '猫 鱼' and 'alternative' not in n.get('features', {})]}]}";
    assert_eq!(
        run("recognizer", &serving(without_the_verb), "", "猫吃鱼").quiet(),
        "Cat 吃 fish\n"
    );

    let exclaimed = "print('a remark') or {'tree': {'children': [work.task['tree'], {'text': '!', 'features': {'space': ''}}]}}";
    assert_eq!(run("generator", &serving(exclaimed), "", "猫吃鱼").quiet(), "Cat eat fish!\n");
}

#[test]
fn a_programs_mistake_is_explained_and_costs_one_sentence() {
    for (mistake, cause) in [
        ("1 / 0", "my engine.py:3: ZeroDivisionError"),
        ("os._exit(7)", "ended without an answer (exit status: 7)"),
        ("time.sleep(60)", "no answer within its limit (`seconds = 2`)"),
        ("os.write(1, b'hello\\n')", "wrote `hello`, which is no JSON object"),
        ("{'turn': 1}", "as if it were turn 1"),
        ("{'edits': []}", "unknown field `edits`"),
        ("{'tree': {'children': [{'txet': 'x'}]}}", "unknown field `txet`"),
        ("{'tree': 9999}", "returned the unknown node 9999"),
        ("{'edit': [{'id': work.task['tree'], 'text': 'x'}]}", "no word of its tree"),
        ("{'tree': {'text': 'two\\nlines'}}", "holds a line break"),
        ("{'prune': [0]}", "only a selector may do"),
    ] {
        let script = serving(&format!(
            "({mistake}) if '狗' in work.sections else {{'tree': {{'text': 'fine'}}}}"
        ));
        let outcome = run("generator", &script, "seconds = 2", "猫\n狗吃鱼\n鸟");
        assert_eq!(
            outcome.warned(&["stdin:2: the engine `mine` failed", cause]),
            "fine\nDog eat fish\nfine\n"
        );
    }
}

#[test]
fn a_program_that_cannot_start_says_why() {
    for (script, cause) in [
        ("import missing_module", "No module named 'missing_module'"),
        ("input(); print('{\"protocol\": 2}')", "speaks protocol 2, and this Weiyi speaks 1"),
        ("input(); print('{}')", "must answer `start` with {\"protocol\": 1}"),
        ("input(); print('{\"error\": \"no model\"}')", "cannot start: no model"),
        ("import time; time.sleep(60)", "`start-seconds = 3`"),
    ] {
        run("selector", script, "start-seconds = 3", "猫")
            .refused(&["p.toml:4: `mine` cannot start", cause]);
    }
    let user = User::new();
    user.write("p.toml", "extends = 'zh-en'\n[[generation]]\nuse = 'command-generator'");
    user.run("translate -p p.toml", "").refused(&["it has no `command`"]);
    user.run("translate -p p.toml --set command-generator.command=./gone", "")
        .refused(&["cannot run `", "gone`"]);
}
