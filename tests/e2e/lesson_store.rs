//! What `learn` stores: from which input, and among kills and full disks.

use crate::learning::{job, learn};
use crate::user::{Outcome, PROGRAM, User};
use std::fs;
use std::io::{BufRead, BufReader, Write};
use std::time::Duration;

/// Each lesson's number and its two texts.
fn listed(user: &User, flags: &str) -> Vec<(String, String)> {
    let lesson = |line: &str| {
        let cells = Vec::from_iter(line.splitn(3, '\t'));
        (cells[0].into(), cells[2].into())
    };
    user.run(&format!("learn --list -q {flags}"), "").quiet().lines().map(lesson).collect()
}

#[test]
fn pairs_are_the_same_however_they_come() {
    let user = User::new();
    let (gbk, ..) =
        encoding_rs::GBK.encode("英文,中文\r\n\r\n\"Hello, cat\",你好猫\r\n=dog,狗\r\n");
    user.write("pairs.csv", gbk);
    assert_eq!(user.run("learn pairs.csv --store a", "").quiet(), "learned 1\nlearned 2\n");
    user.run("learn --store b", "\u{FEFF}zh\ten\r\n你好猫\tHello, cat\r\n\r\n=dog\t狗")
        .warned(&["stdin:1", "header"]);
    learn(&user, "--store c", "Hello, cat", "你好猫");
    learn(&user, "--store c", "狗", "=dog");
    let expected = [("1".into(), "你好猫\tHello, cat".into()), ("2".into(), "狗\t=dog".into())];
    ["a", "b", "c"]
        .iter()
        .for_each(|store| assert_eq!(listed(&user, &format!("--store {store}")), expected));

    assert_eq!(learn(&user, "--store c", "狗", "=dog"), "known 2\n");
    assert_eq!(user.json("learn --list hello --store c")["target"], "zh");
    assert!(user.run("memory search 你好猫 --memory c", "").quiet().contains("Hello, cat"));
    assert!(listed(&user, "").is_empty());
}

#[test]
fn a_mistake_is_named_and_only_what_was_acknowledged_stays() {
    let user = User::new();
    user.write("bad.tsv", "猫\tcat\n狗 dog\n鱼\tfish\n");
    user.run("learn bad.tsv", "").refused(&["bad.tsv:2"]);
    user.run("learn missing.tsv", "").refused(&["missing.tsv", "no such file"]);
    user.run("learn bad.tsv 缺.tsv", "").refused(&["缺.tsv", "no such file"]);
    user.run("learn one two", "").refused(&["which side is Chinese", "--to"]);
    user.run("learn 猫 cat --store none", "").refused(&["--store"]);
    user.run("learn 猫 cat --store bad.tsv", "").refused(&["bad.tsv", "not a store"]);
    user.run("learn", format!("猫\t{}", "cat ".repeat(20_000))).refused(&["stdin:1", "64 KiB"]);
    user.run("learn --forget 1", "").refused(&["no such lesson"]);
    assert!(!user.path("home/memories/default.db").exists());

    let stopped = user.run("learn", fs::read(user.path("bad.tsv")).unwrap());
    stopped.refused(&["stdin:2"]);
    assert_eq!((&*stopped.out, listed(&user, "").len()), ("learned 1\n", 1));
    user.run("learn --forget 1 7", "").refused(&["no lesson 7"]);
    assert_eq!(listed(&user, "").len(), 1);

    fs::write(user.path("home/memories/default.db"), "ruined").unwrap();
    assert_eq!(
        user.run("translate", "猫").warned(&["corrections are not used", "default.db"]),
        "cat\n"
    );
}

#[test]
fn a_kill_at_any_moment_loses_nothing_that_was_acknowledged() {
    let (user, mut random, all) = (User::new(), fastrand::Rng::with_seed(9), job(140));
    let (mut rows, mut acknowledged) = (all.lines(), Vec::new());
    for _ in 0..12 {
        let mut child = user.command("learn").spawn().unwrap();
        let (mut input, mut output) =
            (child.stdin.take().unwrap(), BufReader::new(child.stdout.take().unwrap()).lines());
        let given = Vec::from_iter(rows.by_ref().take(random.usize(1..10)));
        for (at, row) in given.iter().enumerate() {
            writeln!(input, "{row}").unwrap();
            if at + 1 == given.len() {
                std::thread::sleep(Duration::from_micros(1 << random.u32(6..17)));
                child.kill().unwrap();
            }
            let id = output.next().map(|line| line.unwrap().replace("learned ", ""));
            acknowledged.extend(id.map(|id| (id, row.to_string())));
        }
        child.wait().unwrap();
        let stored = listed(&user, "");
        assert!(
            acknowledged.iter().all(|own| stored.contains(own)),
            "{acknowledged:?} in {stored:?}"
        );
    }
    let sides = |side| {
        String::from_iter(
            acknowledged.iter().flat_map(|own| [own.1.split('\t').nth(side).unwrap(), "\n"]),
        )
    };
    assert!(acknowledged.len() > 30);
    assert_eq!(user.run("translate", sides(1)).quiet(), sides(0));
}

#[test]
fn several_processes_may_teach_at_once() {
    let (user, all) = (User::new(), job(120));
    let rows = Vec::from_iter(all.split_inclusive('\n'));
    std::thread::scope(|scope| {
        for own in rows.chunks(40) {
            scope.spawn(|| {
                own.chunks(10).for_each(|own| _ = user.run("learn", own.concat()).quiet())
            });
        }
    });
    assert_eq!(listed(&user, "").len(), 120);
    assert_eq!(user.translate("", "Click the old dashboard."), "点按旧看板。");
}

/// A limit on the size of files makes writes fail as a full disk does, and needs no privilege.
#[cfg(unix)]
#[test]
fn a_full_disk_acknowledges_nothing_and_harms_nothing() {
    let user = User::new();
    let with_room = |blocks: usize, arguments: &str, input: &str| {
        let mut command = user.command("");
        let environment = Vec::from_iter(
            command.get_envs().filter_map(|(key, value)| Some((key.to_owned(), value?.to_owned()))),
        );
        command = std::process::Command::new("sh");
        command.envs(environment).current_dir(user.path(""));
        command.args([
            "-c",
            &format!("trap '' XFSZ; ulimit -f {blocks}; exec \"$0\" {arguments}"),
            PROGRAM,
        ]);
        let pipe = std::process::Stdio::piped;
        Outcome::of(command.stdin(pipe()).stdout(pipe()).stderr(pipe()), input)
    };
    user.translate("", "猫");
    with_room(1, "learn 猫 moggy", "").refused(&["has room", "not learned"]);
    assert_eq!(learn(&user, "", "猫", "moggy"), "learned 1\n");

    let long = |count| {
        String::from_iter((0..count).map(|at| format!("第{at}句\t{}{at}\n", "word ".repeat(900))))
    };
    user.write("long.tsv", long(80));
    for blocks in [0, 8, 70, 130, 400] {
        let outcome = with_room(blocks, "learn long.tsv", "");
        outcome.refused(&["default.db", "has room", "not learned"]);
        assert_eq!(
            (&*outcome.out, with_room(blocks, "translate", "猫").quiet()),
            ("", "moggy\n".into())
        );
    }
    assert_eq!(listed(&user, "").len(), 1);
    assert_eq!(learn(&user, "", "狗", "hound"), "learned 2\n");
}
