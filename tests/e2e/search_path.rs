//! Which library an engine comes from.

use crate::user::{Outcome, User};

/// No dictionary has this character, so `pinyin` gets it.
const RARE: &str = "𠀀";

#[test]
fn a_users_engine_replaces_the_stock_one_and_the_list_says_so() {
    let user = User::new();
    assert_eq!(user.translate("", RARE), "He");
    let library = user.install("samples", "home/engines");
    assert_eq!(user.translate("", RARE), "Impostor");

    let listed = user.run("engine list", "").quiet();
    let rows: Vec<_> = listed.lines().filter(|row| row.starts_with("pinyin ")).collect();
    assert!(
        rows.len() == 1 && rows[0].contains(&format!("{} (replaces stock)", library.display())),
        "{listed}"
    );

    std::fs::remove_file(library).unwrap();
    assert_eq!(user.translate("", RARE), "He");
}

#[test]
fn the_engine_path_comes_first_and_never_means_the_current_folder() {
    let user = User::with_plugin("samples");
    let first = user.install("samples", "first");
    let shown =
        Outcome::of(user.command("engine show pinyin").env("WEIYI_ENGINE_PATH", "first"), "")
            .quiet();
    assert!(shown.contains(&format!("Library: {}\n", first.display())), "{shown}");

    let user = User::new();
    user.install("samples", ".");
    for path in ["", ":"] {
        assert_eq!(
            Outcome::of(user.command("translate").env("WEIYI_ENGINE_PATH", path), RARE).quiet(),
            "He\n"
        );
    }
}

#[test]
fn a_plugin_folder_that_is_not_there_is_reported() {
    let user = User::new();
    let outcome = Outcome::of(user.command("translate").env("WEIYI_ENGINE_PATH", "nowhere"), "猫");
    assert_eq!(outcome.warned(&["nowhere: cannot list this plugin folder"]), "Cat\n");
}

#[test]
fn a_data_folder_that_cannot_be_written_only_costs_time() {
    let user = User::without_cache();
    user.write("home", "a file where the folder should be");
    assert_eq!(user.translate("", "猫"), "Cat");
}

#[test]
fn overwriting_a_library_does_not_harm_a_running_translation() {
    use std::io::{BufRead, BufReader, Write};

    let user = User::new();
    let library = user.install("samples", "home/engines");
    let mut child = user.command("translate").spawn().unwrap();
    let mut stdin = child.stdin.take().unwrap();
    let mut lines = BufReader::new(child.stdout.take().unwrap()).lines();
    for _ in 0..2 {
        writeln!(stdin, "{RARE}").unwrap();
        assert_eq!(lines.next().unwrap().unwrap(), "Impostor");
        std::fs::write(&library, "overwritten in place").unwrap();
    }
    drop(stdin);
    assert!(child.wait().unwrap().success());
}

#[test]
fn a_plugins_log_reaches_the_hosts_logger() {
    let user = User::with_plugin("samples");
    let arguments = "translate --to en --set lexer.transfer=word-list,cedict";
    assert_eq!(user.run(arguments, "猫").quiet(), "Cat\n");
    assert_eq!(
        user.run(&format!("{arguments} -v"), "猫").err,
        "info: weiyi_fixture_samples: read 0 words\n"
    );
}
