//! A user with a folder and a data folder of their own.

use std::env::consts::{DLL_PREFIX, DLL_SUFFIX};
use std::fs;
use std::io::Write;
use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};
use std::sync::LazyLock;
use tempfile::TempDir;

pub const PROGRAM: &str = env!("CARGO_BIN_EXE_weiyi");

pub struct User(TempDir);

#[derive(Debug)]
pub struct Outcome {
    pub code: Option<i32>,
    pub out: String,
    pub err: String,
}

pub fn library_name(stem: &str) -> String {
    format!("{DLL_PREFIX}{stem}{DLL_SUFFIX}")
}

/// A plugin that cargo built for these tests.
pub fn built(stem: &str) -> PathBuf {
    Path::new(PROGRAM).with_file_name("deps").join(library_name(stem))
}

impl User {
    pub fn new() -> Self {
        static FIRST: LazyLock<PathBuf> = LazyLock::new(|| {
            let home = Path::new(env!("CARGO_TARGET_TMPDIR")).join("first-home");
            User::without_cache().command("engine list").env("WEIYI_HOME", &home).output().unwrap();
            home.join("cache/plugins")
        });
        // Copying and probing the stock plugins for each user would take half of the tests' time.
        let user = User::without_cache();
        let cache = user.path("home/cache/plugins");
        fs::create_dir_all(&cache).unwrap();
        for file in FIRST.read_dir().unwrap().flatten() {
            // Without a link the program makes its own copy.
            let _ = fs::hard_link(file.path(), cache.join(file.file_name()));
        }
        user
    }

    /// A user whose data folder does not exist yet.
    pub fn without_cache() -> Self {
        User(tempfile::tempdir_in(env!("CARGO_TARGET_TMPDIR")).unwrap())
    }

    /// A user who has a fixture plugin in their plugin folder.
    pub fn with_plugin(fixture: &str) -> Self {
        let user = User::new();
        user.install(fixture, "home/engines");
        user
    }

    /// Adds the pipeline `words`, which translates word by word and reads numbers.
    pub fn and_words(self) -> Self {
        self.write("home/pipelines/words.toml", include_str!("../fixtures/words.toml"));
        self
    }

    pub fn install(&self, fixture: &str, folder: &str) -> PathBuf {
        let bytes = fs::read(built(&format!("weiyi_fixture_{fixture}"))).unwrap();
        self.write(&format!("{folder}/{}", library_name(fixture)), bytes)
    }

    /// Installs another library that cargo built, under its own name.
    pub fn install_built(&self, stem: &str, folder: &str) {
        self.write(&format!("{folder}/{}", library_name(stem)), fs::read(built(stem)).unwrap());
    }

    /// For using the host as a library.
    pub fn environment(&self) -> weiyi::Environment {
        let mut environment = weiyi::Environment::new(self.path("home"));
        environment.stock = weiyi::stock().unwrap();
        environment.helper = Some(weiyi::Helper::new(PROGRAM));
        environment
    }

    pub fn path(&self, name: &str) -> PathBuf {
        self.0.path().join(name)
    }

    pub fn write(&self, name: &str, contents: impl AsRef<[u8]>) -> PathBuf {
        let path = self.path(name);
        fs::create_dir_all(path.parent().unwrap()).unwrap();
        fs::write(&path, contents).unwrap();
        path
    }

    /// `weiyi` with arguments apart by spaces.
    pub fn command(&self, arguments: &str) -> Command {
        let mut command = Command::new(PROGRAM);
        command.args(arguments.split(' ').filter(|argument| !argument.is_empty()));
        command
            .current_dir(self.0.path())
            .env("WEIYI_HOME", self.path("home"))
            .env_remove("WEIYI_ENGINE_PATH");
        command.stdin(Stdio::piped()).stdout(Stdio::piped()).stderr(Stdio::piped());
        command
    }

    pub fn run(&self, arguments: &str, input: impl AsRef<[u8]>) -> Outcome {
        Outcome::of(&mut self.command(arguments), input)
    }

    /// What a command prints with `--json`, which must come without a warning.
    #[track_caller]
    pub fn json(&self, arguments: &str) -> serde_json::Value {
        serde_json::from_str(&self.run(&format!("{arguments} --json"), "").quiet()).unwrap()
    }

    /// The translation of some text, which must come without a warning.
    #[track_caller]
    pub fn translate(&self, arguments: &str, input: &str) -> String {
        let output = self.run(&format!("translate {arguments}"), input).quiet();
        output.strip_suffix('\n').unwrap().into()
    }
}

impl Outcome {
    pub fn of(command: &mut Command, input: impl AsRef<[u8]>) -> Self {
        let mut child = command.spawn().unwrap();
        let (mut stdin, input) = (child.stdin.take().unwrap(), input.as_ref());
        let output = std::thread::scope(|scope| {
            // The program may stop before it has read everything.
            scope.spawn(move || drop(stdin.write_all(input)));
            child.wait_with_output().unwrap()
        });
        let text = |bytes| String::from_utf8(bytes).unwrap();
        Outcome { code: output.status.code(), out: text(output.stdout), err: text(output.stderr) }
    }

    /// The output of a run that succeeded and said nothing.
    #[track_caller]
    pub fn quiet(self) -> String {
        assert!(self.code == Some(0) && self.err.is_empty(), "{self:#?}");
        self.out
    }

    /// The output of a run that succeeded with one warning, which has all of `parts`.
    #[track_caller]
    pub fn warned(self, parts: &[&str]) -> String {
        self.assert_message(0, "warning: ", parts);
        self.out
    }

    /// Asserts that the run failed with one short message, which has all of `parts`.
    #[track_caller]
    pub fn refused(&self, parts: &[&str]) {
        self.assert_message(1, "error: ", parts);
    }

    #[track_caller]
    fn assert_message(&self, code: i32, level: &str, parts: &[&str]) {
        let is_one_message = self.err.lines().count() == 1 && self.err.starts_with(level);
        assert!(self.code == Some(code) && is_one_message, "{self:#?}");
        assert!(
            parts.iter().all(|part| self.err.contains(part)),
            "expected {parts:?} in {}",
            self.err
        );
    }
}
