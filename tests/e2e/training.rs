//! `train`, the decoder, and `phrase-table`, on a corpus that is made up here.

use crate::user::{Outcome, User};
use serde_json::Value;
use std::fs;

/// No dictionary has the first subject or the first two objects, or translates 修理 so.
const SUBJECTS: [[&str; 2]; 5] = [
    ["咕噜", "Gollum"],
    ["老师", "the teacher"],
    ["医生", "the doctor"],
    ["我们", "we"],
    ["司机", "the driver"],
];
const VERBS: [[&str; 2]; 4] =
    [["修理了", "tweaked"], ["买了", "bought"], ["卖了", "sold"], ["看见了", "saw"]];
const OBJECTS: [[&str; 2]; 5] = [
    ["电脑", "the gizmo"],
    ["汽车", "the jalopy"],
    ["房子", "the house"],
    ["桌子", "the table"],
    ["两把椅子", "two chairs"],
];
const TIMES: [[&str; 2]; 3] = [["", ""], ["昨天", " yesterday"], ["今天", " today"]];

/// The pairs whose place leaves one of `remainders` by 7.
fn pairs(remainders: std::ops::Range<usize>) -> Vec<[String; 2]> {
    let pair = |at: usize| {
        let [who, did, what, when] =
            [SUBJECTS[at % 5], VERBS[at / 5 % 4], OBJECTS[at / 20 % 5], TIMES[at / 100]];
        let english = format!("{} {} {}{}.", who[1], did[1], what[1], when[1]);
        [
            format!("{}{}{}{}。", who[0], when[0], did[0], what[0]),
            english[..1].to_uppercase() + &english[1..],
        ]
    };
    (0..300).filter(|at| remainders.contains(&(at % 7))).map(pair).collect()
}

fn table(pairs: &[[String; 2]]) -> String {
    pairs.iter().map(|pair| pair.join("\t") + "\n").collect()
}

fn column(pairs: &[[String; 2]], side: usize) -> String {
    pairs.iter().map(|pair| pair[side].as_str()).collect::<Vec<_>>().join("\n")
}

pub fn user_with_corpus() -> User {
    let user = User::new();
    user.write("corpus.tsv", table(&pairs(2..7)));
    user.write("dev.tsv", table(&pairs(1..2)[..20]));
    user
}

#[track_caller]
pub fn train(user: &User, arguments: &str) -> String {
    let outcome = user.run(&format!("train {arguments}"), "");
    assert!(outcome.code == Some(0) && outcome.out.is_empty(), "{outcome:#?}");
    outcome.err
}

fn files(user: &User, folder: &str) -> Vec<(std::ffi::OsString, Vec<u8>)> {
    let read =
        |entry: fs::DirEntry| (entry.file_name(), fs::read(entry.path()).unwrap_or_default());
    let mut files: Vec<_> = user.path(folder).read_dir().unwrap().flatten().map(read).collect();
    files.sort();
    files
}

fn json(user: &User, arguments: &str, input: &str) -> Value {
    serde_json::from_str(&user.translate(&format!("{arguments} --json"), input)).unwrap()
}

#[test]
fn a_small_corpus_gives_tuned_pipelines_that_translate_new_sentences() {
    let user = user_with_corpus();
    let unseen = &pairs(0..1)[10..30];
    for (to, source) in [("en", 0), ("zh", 1)] {
        let said = train(&user, &format!("--corpus corpus.tsv --dev dev.tsv --to {to} -o made"));
        assert!(said.contains("falls back") && said.matches("scores BLEU").count() == 2, "{said}");
        // The folder holds nothing else, and can be moved.
        assert_eq!(files(&user, "made").len(), 5);
        fs::rename(user.path("made"), user.path(to)).unwrap();
        for pipeline in ["pipeline", "phrases"] {
            let output =
                user.translate(&format!("-p {to}/{pipeline}.toml"), &column(unseen, source));
            assert_eq!(output, column(unseen, 1 - source), "{pipeline}");

            let flags = format!("-p {to}/{pipeline}.toml --store {to}-{pipeline}");
            crate::learning::learn(&user, &flags, "郎中买了桌子。", "The doctor bought the table.");
            crate::learning::learn(&user, &flags, "医生很忙。", "The medic is busy.");
            let output =
                user.translate(&flags, ["医生今天卖了房子。", "We saw the doctor today."][source]);
            assert!(
                output.to_lowercase().contains(["medic", "郎中"][source]),
                "{pipeline}: {output}"
            );
        }
    }
}

#[test]
fn the_decoder_weighs_every_engine_and_loses_nothing() {
    let user = user_with_corpus();
    train(&user, "--corpus corpus.tsv --to en -o m --no-tune");
    let drafted =
        user.translate("-p m/pipeline.toml --set decoder.enabled=false", "我们修理了电脑。");
    assert_eq!(drafted, "We tweaked the gizmo.");
    train(&user, "--corpus corpus.tsv --to en -o plain --no-tune --no-templates");
    assert!(!user.path("plain/learned.templates").exists());
    user.write("my.tsv", "电脑\tn\tlaptop\n");
    user.write("terms.tsv", "房子\tbungalow\n");
    for (flags, input, parts) in [
        // Dictionary words, a name, and a phrase that rules put in order and inflect.
        (
            "-p m/pipeline.toml",
            "王小明在北京修理了三个很漂亮的苹果。",
            &["Wang Xiaoming", "three", "beautiful", "in Beijing"][..],
        ),
        ("-p m/pipeline.toml", "老师没有修理电脑。", &["not", "gizmo"]),
        ("-p m/pipeline.toml --glossary terms.tsv", "医生修理了房子。", &["tweaked", "bungalow"]),
        ("-p m/phrases.toml --glossary terms.tsv", "医生修理了房子。", &["tweaked", "bungalow"]),
        ("-p m/phrases.toml", "医生买了三万五千把椅子。", &["35,000", "chairs"]),
        ("-p m/phrases.toml", "我们看见了熊猫。", &["saw", "xiongmao"]),
        (
            "-p m/phrases.toml",
            "<b>司机</b>看见了https://a.cn/汽车.html 和{name}",
            &["river</b> saw", "https://a.cn/汽车.html", "{name}"],
        ),
        (
            "-p m/pipeline.toml --set decoder.weights.from-core-dictionary=-30",
            "我们修理了电脑。",
            &["computer"],
        ),
        (
            "-p m/pipeline.toml --set user-words.files=my.tsv --set user-words.weight=50",
            "我们修理了电脑。",
            &["laptop"],
        ),
        (
            "-p plain/pipeline.toml --set decoder.enabled=false",
            "我们修理了电脑。",
            &["We repaired"],
        ),
    ] {
        let output = user.translate(flags, input);
        assert!(parts.iter().all(|part| output.contains(part)), "{flags}: {output}");
    }

    let input = "熊猫昨天在北京修理了汽车。";
    let line = json(&user, "-p m/pipeline.toml --nbest 20", input);
    let nbest = line["nbest"].as_array().unwrap();
    let score = |candidate: &Value| candidate["score"].as_f64().unwrap();
    assert!(nbest.len() > 10 && nbest.is_sorted_by(|a, b| score(a) >= score(b)));
    assert_eq!(nbest[0]["translation"], user.translate("-p m/pipeline.toml", input));
    assert_eq!(
        line,
        json(&user, "-p m/pipeline.toml --nbest 20 --set decoder.isolate=true", input)
    );
    let pipeline = fs::read_to_string(user.path("m/pipeline.toml")).unwrap();
    let weight = |name: &str| {
        let written =
            pipeline.lines().find_map(|line| line.strip_prefix(name)?.strip_prefix(" = "));
        written.map_or(1.0, |value| value.parse().unwrap())
    };
    for candidate in nbest {
        let scores = candidate["scores"].as_object().unwrap().iter();
        let weighted = scores.filter_map(|(name, value)| {
            Some(weight(name.strip_prefix("decoder.")?) * value.as_f64()?)
        });
        assert!((weighted.sum::<f64>() - score(candidate)).abs() < 1e-2, "{candidate}");
    }
    let line = json(&user, "-p plain/pipeline.toml", input);
    let words = line["words"].as_array().unwrap();
    let origin = |text: &str| {
        let word =
            words.iter().find(|word| word["text"].as_str().unwrap().starts_with(text)).unwrap();
        format!("{} {}", word["source"], word["engine"]).replace('"', "")
    };
    assert_eq!(["jalopy", "panda"].map(origin), ["汽车 decoded", "熊猫 core-dictionary"]);
    assert!(
        input
            .chars()
            .all(|c| words.iter().any(|word| word["source"].as_str().unwrap().contains(c)))
    );

    let listed = user.translate("-p m/pipeline.toml --nbest 30", "我们昨天（在北京）修理了汽车。");
    let is_enclosed = |line: &str| {
        line.split(['(', ')']).nth(1).is_some_and(|own| {
            own.contains("Beijing") && !own.contains("yesterday") && !own.contains("jalopy")
        })
    };
    assert!(listed.lines().count() > 10 && listed.lines().all(is_enclosed), "{listed}");

    // Several searches make up a sentence that is too long for one.
    let long = user.translate(
        "-p m/phrases.toml --set sentences.max-length=2000",
        &"我们卖了汽车，".repeat(60),
    );
    assert_eq!(long.matches("jalopy").count(), 60);

    let models = "--set phrases=m/phrases.model --set language-model=m/language.model";
    for engine in [&format!("decoder {models}"), "decoded"] {
        let report = user.run(&format!("engine check --seconds 300 {engine}"), "").quiet();
        assert!(report.ends_with(" ok, 0 failed, 0 skipped\n"), "{report}");
    }
}

#[test]
fn dirt_threads_memory_and_the_files_form_change_nothing() {
    let (user, clean) = (user_with_corpus(), pairs(2..7));
    train(&user, "--corpus corpus.tsv --to en -o clean --no-tune --threads 1");

    let long = format!("{}\t{}\n", "很长".repeat(200), "long ".repeat(200));
    let dirt = format!("\t\n只有中文\t\n{}{long}Привет, мир\thello world\n", table(&clean[..1]));
    let dirty = table(&clean[..3]) + &dirt + &table(&clean[3..]).replacen('。', "\u{7}。", 1);
    user.write("dirty.tsv", encoding_rs::GB18030.encode(&dirty.replace('\n', "\r\n")).0);
    let said =
        train(&user, "--corpus dirty.tsv --to en -o dirty --no-tune --threads 3 --memory 256M");
    for (cause, line) in
        [("empty side", 5), ("duplicate", 6), ("too long", 7), ("language", 8), ("control", 9)]
    {
        let is_it = |own: &str| own.contains(cause) && own.contains(&format!("line {line}"));
        assert!(said.lines().any(is_it), "{cause}: {said}");
    }
    user.write("a.zh", column(&clean, 0));
    user.write("a.en", column(&clean, 1));
    train(&user, "--corpus a.en a.zh --to en -o parallel --no-tune");
    assert!(
        files(&user, "clean") == files(&user, "dirty")
            && files(&user, "clean") == files(&user, "parallel")
    );

    user.write("short.en", column(&clean[..200], 1));
    let refusal = |corpus: &str| user.run(&format!("train --corpus {corpus} --to en -o none"), "");
    refusal("a.zh short.en").refused(&["214", "200"]);
    refusal("a.zh").refused(&["a.zh", "one language"]);
    refusal("missing.tsv").refused(&["missing.tsv", "check the path"]);
    assert!(!user.path("none").exists());
    user.write("mine/pipeline.toml", "extends = 'zh-en'");
    user.run("train --corpus corpus.tsv --to en -o mine", "")
        .refused(&["pipeline.toml", "another folder"]);
}

#[test]
fn a_stopped_run_leaves_the_old_model_and_resumes() {
    let user = user_with_corpus();
    let said = train(&user, "--corpus corpus.tsv --dev corpus.tsv --to zh-Hant -o m --no-tune");
    assert!(said.contains("214 of the 214 dev sentences are in the corpus"), "{said}");
    assert_eq!(
        user.translate("-p m/phrases.toml --to zh-Hant", "We sold the gizmo."),
        "我們賣了電腦。"
    );
    let old = files(&user, "m");

    user.write("more.txt", "They tweaked a thing. Nobody saw it.\n");
    let arguments = "train -v --corpus corpus.tsv --monolingual more.txt --to en -o m";
    let mut child = user.command(arguments).spawn().unwrap();
    let log = std::io::BufRead::lines(std::io::BufReader::new(child.stderr.as_mut().unwrap()));
    log.map(Result::unwrap).find(|line| line.contains("extracting phrases")).unwrap();
    child.kill().unwrap();
    child.wait().unwrap();
    assert!(files(&user, "m")[1..] == old);

    let said = Outcome::of(&mut user.command(arguments), "").err;
    for part in
        ["21 pairs are held out", "resuming", "aligning: done already", "has 2 more sentences"]
    {
        assert!(said.contains(part), "{part}: {said}");
    }
    train(&user, "--corpus corpus.tsv --monolingual more.txt --to en -o whole --threads 1");
    assert!(files(&user, "m") == files(&user, "whole"));
}

#[test]
fn moses_tables_and_arpa_files_go_out_and_in() {
    let user = user_with_corpus();
    train(&user, "--corpus corpus.tsv --to en -o m --no-tune");
    assert!(user.run("phrase-table show m/phrases.model 汽車", "").quiet().contains("jalopy"));
    for command in [
        "phrase-table export m/phrases.model -o table.gz --reordering moves",
        "phrase-table import table.gz --reordering moves -o again.model",
        "lm export m/language.model -o m.arpa",
    ] {
        user.run(&format!("-q {command}"), "").quiet();
    }
    let input = column(&pairs(0..1)[20..30], 0);
    let again =
        "-p m/phrases.toml --set decoder.phrases=again.model --set decoder.language-model=m.arpa";
    assert_eq!(user.translate(again, &input), user.translate("-p m/phrases.toml", &input));

    let model = fs::read(user.path("again.model")).unwrap();
    user.write("again.model", &model[..model.len() / 2]);
    user.run(&format!("translate {again}"), "").refused(&["again.model", "damaged"]);
}
