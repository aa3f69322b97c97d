//! `weiyi segment`, `weiyi lexer`, and the way of a plugin's subcommands.

use crate::user::User;
use serde_json::{Value, json};
use std::io::{BufRead, BufReader, Write};

pub const CORPUS: &str = include_str!("../fixtures/tagged.txt");
const SENTENCE: &str = "邱慕岚在青岛海洋研究所洗了个澡。";

fn segment(user: &User, flags: &str, text: impl AsRef<[u8]>) -> String {
    user.run(&format!("segment {flags}"), text).quiet()
}

#[test]
fn each_flag_gives_its_form() {
    let user = User::new();
    let check = |flags, expected: &str| {
        assert_eq!(segment(&user, flags, SENTENCE), format!("{expected}\n"))
    };
    check("", "邱慕岚 在 青岛海洋研究所 洗 了 个 澡 。");
    check("--fast -d |", "邱|慕|岚|在|青岛|海洋|研究所|洗|了|个|澡|。");
    check("--pku", "邱 慕岚 在 青岛 海洋 研究所 洗 了 个 澡 。");
    check("--tags", "邱慕岚/nr 在/p 青岛海洋研究所/nt 洗/v 了/ule 个/q 澡/n 。/wj");
    check(
        "--brackets --pku",
        "邱/nr 慕岚/nr 在/p [青岛/ns 海洋/n 研究所/n]nt 洗/v 了/u 个/q 澡/n 。/w",
    );
    check("--without organisations", "邱慕岚 在 青岛 海洋 研究所 洗 了 个 澡 。");
}

#[test]
fn lines_tabs_and_all_but_white_space_are_kept() {
    let found =
        segment(&User::new(), "", "我们\u{3000}喜欢音乐\tWe like it\r\n\r\n 猫\u{200B}吃鱼 ");
    assert_eq!(found, "我们 喜欢 音乐\tWe like it\n\n猫 \u{200B} 吃 鱼\n");
}

#[test]
fn json_has_offsets_and_joins_back_exactly() {
    let text = format!(" 𠮷１２\u{3000}{SENTENCE}");
    let line: Value =
        serde_json::from_str(&segment(&User::new(), "--json --alternatives=9", &text)).unwrap();
    let words = line["words"].as_array().unwrap();
    assert_eq!(words.iter().map(|word| word["text"].as_str().unwrap()).collect::<String>(), text);
    assert_eq!(words[2], json!({ "text": "１２", "tag": "m", "start": 2, "end": 4 }));
    assert_eq!(words[4]["parts"][1], json!({ "text": "慕岚", "tag": "nr2", "start": 6, "end": 8 }));
    assert_eq!(words[7]["base"], "洗澡");
    assert!(line["alternatives"][0]["doubt"].as_f64().unwrap() <= 0.0);
}

#[test]
fn threads_and_encodings_change_nothing() {
    let text: String = (0..5000).map(|number| format!("第{number}天，{SENTENCE}\n")).collect();
    let user = User::new();
    let one = segment(&user, "--json --threads 1", &text);
    assert_eq!(one.lines().count(), 5000);
    assert!(one == segment(&user, "--json --threads 5", encoding_rs::GBK.encode(&text).0));
}

#[test]
fn a_line_comes_out_at_once_and_a_closed_pipe_ends_the_run_quietly() {
    let user = User::new();
    let mut child = user.command("segment").spawn().unwrap();
    let (mut input, mut line) = (child.stdin.take().unwrap(), String::new());
    writeln!(input, "我们喜欢音乐").unwrap();
    BufReader::new(child.stdout.take().unwrap()).read_line(&mut line).unwrap();
    assert_eq!(line, "我们 喜欢 音乐\n");
    writeln!(input, "再见").unwrap();
    let ended = child.wait_with_output().unwrap();
    assert!(ended.status.success() && ended.stderr.is_empty(), "{ended:?}");
}

#[test]
fn word_lists_serve_the_command_and_pipelines() {
    let user = User::new();
    user.write("words.txt", encoding_rs::GBK.encode("词语\t词性\r\n\r\n白云朵\tnr\r\n").0);
    assert_eq!(segment(&user, "--words words.txt --tags", "我看白云朵"), "我/rr 看/v 白云朵/nr\n");
    assert!(user.translate("--set lexer.words=words.txt", "我看白云朵").ends_with("Bai Yunduo"));
    user.write("bad.txt", "云\n雨\t很多\n");
    user.run("segment -w bad.txt", "").refused(&["bad.txt:2", "很多"]);
    user.run("segment -w words.txt -o words.txt", "").refused(&["would replace the input"]);
}

#[test]
fn a_trained_model_serves_the_command_and_pipelines() {
    let user = User::new();
    user.write("corpus.txt", encoding_rs::GBK.encode(&CORPUS.repeat(20)).0);
    let trained = user.run("lexer train corpus.txt -o own.model", "");
    assert_eq!((trained.code, &*trained.err), (Some(0), "Trained own.model on 1920 words.\n"));
    assert_eq!(segment(&user, "--model own.model --tags", "风光储项目"), "风光储/b 项目/n\n");
    assert!(
        user.run("explain 风光储项目 --set lexer.model=own.model", "").quiet().contains("风光储")
    );

    let f = |model| {
        user.json(&format!("lexer score corpus.txt --pku -m {model}"))["words"]["f"]
            .as_f64()
            .unwrap()
    };
    assert!(f("own.model") == 1.0 && f("built-in") < 0.99);

    let model = std::fs::read(user.path("own.model")).unwrap();
    user.write("cut.model", &model[..model.len() / 2]);
    user.run("segment -m cut.model", "").refused(&["cut.model", "damaged"]);
    user.run("translate --set lexer.model=corpus.txt", "")
        .refused(&["corpus.txt", "not a Weiyi model"]);
}

#[test]
fn scores_are_given_for_each_stage_and_with_errors() {
    let user = User::new();
    user.write("gold.txt", "邱/nr 慕岚/nr 在/p [青岛/ns 海洋/n 研究所/n]nt 看电影/v\n");
    let stages = user.json("lexer score gold.txt --pku --layers")["stages"].clone();
    let found = |stage: usize, kind| {
        (stages[stage]["stage"].clone(), stages[stage]["scores"][kind]["right"].clone())
    };
    assert_eq!(
        [found(0, "persons"), found(1, "persons")],
        [(json!("BASE"), json!(0)), (json!("+PER"), json!(1))]
    );
    assert_eq!([found(2, "organisations").1, found(3, "organisations").1], [0, 1]);
    let report = user.run("lexer score gold.txt --pku --errors 5", "").quiet();
    assert!(
        report.contains("0.7500     0.8571  0.8000") && report.contains("看电影/v  看/v 电影/n"),
        "{report}"
    );

    user.write("bare.txt", "我们 喜欢 音乐\n");
    assert_eq!(user.json("lexer score bare.txt").get("tags"), None);
    user.run("lexer train bare.txt -o m", "").refused(&["bare.txt", "no tags"]);
    user.run("lexer score gold.txt --hold-out 0.5", "").refused(&["gold.txt", "no line is left"]);
    assert!(!user.path("m").exists());
}

#[test]
fn plugins_commands_stand_beside_the_hosts() {
    let user = User::with_plugin("samples");
    let help = user.run("--help", "").quiet();
    assert!(help.contains("segment") && help.contains("Count the arguments"), "{help}");
    assert!(user.run("help segment", "").quiet().contains("Usage: weiyi segment"));
    let outcome = |arguments| {
        let run = user.run(arguments, "");
        (run.code.unwrap(), run.out, run.err)
    };
    assert_eq!(outcome("count a b"), (0, "2\n".into(), "Counted.\n".into()));
    assert_eq!(outcome("-q count a --quiet -- -q"), (0, "3\n".into(), String::new()));
    user.run("count panic", "").refused(&["samples", "panicked"]);
    assert_eq!(outcome("segment --tgas").0, 2);
    assert!(matches!(outcome("segmnet"), (2, _, error) if error.contains("'segment'")));
}
