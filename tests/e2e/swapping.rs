//! Changes to plugins and pipelines, between runs and while one is under way.

use crate::user::{User, built, library_name};
use std::fs;
use std::io::{BufRead, BufReader, Read, Write};
use std::num::NonZeroUsize;
use std::process::Child;
use std::sync::atomic::{AtomicU64, Ordering};
use std::sync::mpsc::{Receiver, channel};
use std::time::{Duration, Instant};
use weiyi::support::text::Lines;
use weiyi::{LiveTranslator, Request};

/// Only so that a test fails, and does not hang.
const PATIENCE: Duration = Duration::from_secs(90);

const PIPELINE: &str = "source = 'zh'\ntarget = 'en'
[[test]]\ninput = 'x'\ncontains = 'x '
[[analysis]]\nuse = 'whole'\ntransfer = ['edition']
[[transfer]]\nuse = 'edition'\n";

fn build(number: &str) -> Vec<u8> {
    fs::read(built(&format!("weiyi_fixture_edition_{number}"))).unwrap()
}

/// Overwrites the file in place, as `cp` does.
fn drop_in(user: &User, bytes: &[u8]) {
    user.write(&format!("home/engines/{}", library_name("edition")), bytes);
}

fn user() -> User {
    let user = User::new();
    drop_in(&user, &build("one"));
    user.write("p.toml", PIPELINE);
    user
}

/// Without the stock plugins, which would only slow each scan.
fn live(user: &User) -> LiveTranslator {
    let mut environment = user.environment();
    environment.stock = Default::default();
    LiveTranslator::new(user.path("p.toml").to_str().unwrap(), &[], &environment).unwrap()
}

fn wait_until(is_so: impl Fn() -> bool) {
    let started = Instant::now();
    while !is_so() {
        assert!(started.elapsed() < PATIENCE);
        std::thread::sleep(Duration::from_millis(1));
    }
}

/// A running `weiyi translate --watch`.
pub struct Watching {
    child: Child,
    output: Receiver<String>,
    messages: Receiver<String>,
}

impl Watching {
    pub fn start(user: &User, arguments: &str) -> Self {
        let mut child = user.command(&format!("translate --watch {arguments}")).spawn().unwrap();
        let (output, messages) = (child.stdout.take().unwrap(), child.stderr.take().unwrap());
        Watching { child, output: lines_of(output), messages: lines_of(messages) }
    }

    pub fn translate(&mut self, text: &str) -> String {
        writeln!(self.child.stdin.as_mut().unwrap(), "{text}").unwrap();
        self.output.recv_timeout(PATIENCE).unwrap()
    }

    /// Reads its messages up to one that has all the parts. A file that it caught half written
    /// may have come first.
    #[track_caller]
    pub fn reports(&mut self, parts: &[&str]) {
        let messages = std::iter::from_fn(|| self.messages.recv_timeout(PATIENCE).ok());
        let mut messages = messages.take(20).inspect(|message| println!("{message}"));
        assert!(messages.any(|message| parts.iter().all(|part| message.contains(part))));
    }
}

impl Drop for Watching {
    fn drop(&mut self) {
        let _ = self.child.kill().and_then(|()| self.child.wait());
    }
}

fn lines_of(pipe: impl Read + Send + 'static) -> Receiver<String> {
    let (sender, lines) = channel();
    std::thread::spawn(move || {
        BufReader::new(pipe).lines().try_for_each(|line| sender.send(line.unwrap()))
    });
    lines
}

#[test]
fn the_next_run_takes_up_a_new_build_or_an_edit() {
    let user = user();
    assert_eq!(user.translate("-p p.toml", "猫"), "猫 v1");
    drop_in(&user, &build("two"));
    assert_eq!(user.translate("-p p.toml", "猫"), "猫 v2");
    user.write("p.toml", format!("{PIPELINE}options.mark = '#'"));
    assert_eq!(user.translate("-p p.toml", "猫"), "猫 #2");
}

#[test]
fn a_running_process_takes_sound_changes_and_refuses_broken_ones() {
    let user = user();
    user.install("faulty", "home/engines");
    let mut weiyi = Watching::start(&user, "-p p.toml");
    assert_eq!(weiyi.translate("猫"), "猫 v1");
    drop_in(&user, &build("two"));
    weiyi.reports(&["swapped: edition, whole changed; tests passed: 1"]);
    assert_eq!(weiyi.translate("猫"), "猫 v2");

    let faulty = |fault| {
        format!("{PIPELINE}[[generation]]\nuse = 'faulty-generator'\noptions.fault = '{fault}'")
    };
    for (text, cause) in [
        ("source = ".into(), "p.toml:1: this is not valid TOML"),
        (
            PIPELINE.replace("'x '", "'y'"),
            "p.toml:3: \"x\" gave \"x v2\"; expected it to contain \"y\"",
        ),
        (PIPELINE.replace("'en'", "'fr'"), "no longer translates zh into en"),
        (faulty("start"), "cannot even start"),
        (faulty("segfault"), "SIGSEGV"),
        (
            "extends = 'base.toml'\n[[transfer]]\nname = 'edition'\noptions.mark = '#'".into(),
            "no pipeline file",
        ),
    ] {
        user.write("p.toml", text);
        weiyi.reports(&["warning: the old pipeline stays: ", cause]);
        assert_eq!(weiyi.translate("猫"), "猫 v2");
    }
    // The file that was missing is watched too, and its test's input must not break an engine.
    user.write("base.toml", faulty("abort"));
    weiyi.reports(&["the old pipeline stays", "on \"x\"", "SIGABRT"]);
    user.write("base.toml", PIPELINE);
    weiyi.reports(&["swapped: edition changed"]);

    drop_in(&user, &build("one")[..9000]);
    weiyi.reports(&["the old pipeline stays", "truncated"]);
    assert_eq!(weiyi.translate("猫"), "猫 #2");
    drop_in(&user, &build("one"));
    weiyi.reports(&["swapped"]);
    assert_eq!(weiyi.translate("猫"), "猫 #1");
}

#[test]
fn a_broken_replacement_of_a_stock_engine_does_not_bring_the_stock_one_back() {
    let user = User::new();
    let mut weiyi =
        Watching::start(&user, "--set lexer.transfer=pinyin --set cedict-words.enabled=false");
    assert_eq!(weiyi.translate("猫"), "Mao");
    let library = user.install("samples", "home/engines");
    weiyi.reports(&["the old pipeline stays", "expected \"We like music.\""]);
    drop(weiyi);

    user.write("home/pipelines/zh-en.toml", "extends = 'zh-en-gloss'");
    let mut weiyi =
        Watching::start(&user, "--set lexer.transfer=pinyin --set cedict-words.enabled=false");
    assert_eq!(weiyi.translate("猫"), "Impostor");
    fs::write(&library, "no library").unwrap();
    weiyi.reports(&["the old pipeline stays", "not a shared library"]);
    assert_eq!(weiyi.translate("猫"), "Impostor");
    fs::remove_file(library).unwrap();
    weiyi.reports(&["swapped: pinyin changed"]);
    assert_eq!(weiyi.translate("猫"), "Mao");
}

#[test]
fn a_file_that_an_option_names_is_followed() {
    let user = User::with_plugin("samples");
    user.write("words.txt", "猫=moggy");
    user.write("p.toml", "extends = 'zh-en-gloss'\n[[transfer]]\nuse = 'word-list'\nbefore = 'cedict'\noptions.files = 'words.txt'");
    let mut weiyi = Watching::start(&user, "-p p.toml");
    assert_eq!(weiyi.translate("猫"), "Moggy");
    user.write("words.txt", "猫=kitty");
    weiyi.reports(&["swapped: word-list changed"]);
    assert_eq!(weiyi.translate("猫"), "Kitty");
}

#[test]
fn a_programs_script_is_followed_and_its_own_log_is_not() {
    let user = user();
    let script = |text| {
        format!(
            "import sys, weiyi_protocol\nopen(sys.argv[1], 'a').write('.')\nweiyi_protocol.serve(lambda work: {{'tree': {{'text': 'x {text}'}}}})"
        )
    };
    user.write("weiyi_protocol.py", include_str!("../../examples/python/weiyi_protocol.py"));
    user.write("e.py", script("one"));
    user.write("p.toml", format!("{PIPELINE}[[generation]]\nuse = 'command-generator'\noptions.command = 'python3 e.py log'"));
    let mut weiyi = Watching::start(&user, "-p p.toml");
    weiyi.reports(&["log: no longer watched"]);
    weiyi.reports(&["swapped"]);
    user.write("e.py", script("two"));
    weiyi.reports(&["swapped: command-generator changed"]);
    assert_eq!(weiyi.translate("猫"), "x two");
}

#[test]
fn a_library_that_is_only_linked_again_is_no_news() {
    let user = user();
    let live = live(&user);
    fs::hard_link(user.path("home/engines").join(library_name("edition")), user.path("link"))
        .unwrap();
    assert!((0..3).all(|_| live.poll().is_none()));
}

#[test]
fn without_a_cache_an_unchanged_engine_is_still_kept() {
    let user = user();
    std::fs::remove_dir_all(user.path("home/cache")).unwrap();
    user.write("home/cache", "a file in the folder's place");
    assert!(live(&user).reload().unwrap().changed.is_empty());
}

#[test]
fn a_sentence_in_flight_ends_on_the_old_build() {
    let user = user();
    let gate = user.path("gate");
    user.write("p.toml", format!("{PIPELINE}options.gate = '{}'", gate.display()));
    let live = live(&user);
    let translate =
        |text| live.current().worker().translate(text, Request::default()).text().to_owned();
    std::thread::scope(|scope| {
        let in_flight = scope.spawn(|| translate("wait"));
        wait_until(|| gate.exists());
        drop_in(&user, &build("two"));
        // The first poll only sees that the file is changing.
        let polls =
            [live.poll(), live.poll(), live.poll()].map(|poll| poll.map(|swap| swap.is_ok()));
        let meanwhile = translate("猫");
        fs::remove_file(&gate).unwrap();
        assert_eq!((polls, meanwhile.as_str()), ([None, Some(true), None], "猫 v2"));
        assert_eq!(in_flight.join().unwrap(), "wait v1");
    });
}

#[test]
fn a_hundred_swaps_under_load_lose_no_sentence() {
    let user = user();
    let (live, builds) = (live(&user), [build("one"), build("two")]);
    let (reader, mut writer) = std::io::pipe().unwrap();
    let (newest_seen, mut received) = (AtomicU64::new(0), 0);
    let sent = std::thread::scope(|scope| {
        let swaps = scope.spawn(|| {
            for swap in 1..=100 {
                // A byte more makes it a library that has never been loaded.
                drop_in(&user, &[&builds[swap % 2][..], &[swap as u8]].concat());
                user.write("p.toml", format!("{PIPELINE}options.mark = '{swap}/'"));
                live.reload().unwrap();
                wait_until(|| newest_seen.load(Ordering::Relaxed) == swap as u64);
            }
        });
        let load = scope.spawn(move || {
            // Padded, so that the queue between a swap and its first result holds fewer lines.
            let numbers = (0_u64..).take_while(|_| !swaps.is_finished());
            let sent = numbers.map(|number| writeln!(writer, "{number:<200}").unwrap()).count();
            swaps.join().map(|()| sent).unwrap()
        });

        let work = |worker: &mut weiyi::Worker, batch: weiyi::LineBatch| -> Vec<_> {
            batch.lines.iter().map(|line| worker.translate(line, Request::default())).collect()
        };
        let deliver = |translations: Vec<weiyi::Translation>| {
            for translation in translations {
                let (number, mark) = translation.text().trim_end().split_once(' ').unwrap();
                let (swap, build) = mark.split_once('/').unwrap_or(("0", "1"));
                let swap: u64 = swap.parse().unwrap();
                assert_eq!((number.parse(), build.parse()), (Ok(received), Ok(1 + swap % 2)));
                assert!(
                    newest_seen.swap(swap, Ordering::Relaxed) <= swap
                        && translation.faults.is_empty()
                );
                received += 1;
            }
            Ok::<_, weiyi::Error>(())
        };
        live.stream(Lines::new(reader, "load", None), NonZeroUsize::new(2).unwrap(), work, deliver)
            .unwrap();
        load.join().unwrap()
    });
    assert_eq!((received, newest_seen.into_inner()), (sent, 100));
}
