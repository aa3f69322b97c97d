//! Which way `translate` and `explain` go when nothing says so.

use crate::swapping::Watching;
use crate::user::{Outcome, User};

/// It copies every word, and so shows itself only by its punctuation.
pub const EN_ZH: &str = "source = 'en'\ntarget = 'zh'\nstop = 'end'
[[analysis]]\nuse = 'protected'\ntransfer = ['copy']\noptions.kinds = ['url']
[[analysis]]\nuse = 'lexer'\ntransfer = ['copy']
[[analysis]]\nuse = 'soft-fail'\ntransfer = ['concatenate']
[[generation]]\nuse = 'chinese-typography'\n";

fn user() -> User {
    let user = User::new();
    user.write("home/pipelines/en-zh.toml", EN_ZH);
    user
}

#[test]
fn the_script_tells_the_direction() {
    let user = user();
    for (text, language) in [
        ("我们喜欢音乐。", "Chinese"),
        ("打开 Visual Studio Code", "Chinese"),
        ("运行 npm install lodash", "Chinese"),
        ("见 https://example.com/a/long/path?with=many&words=in-it", "Chinese"),
        ("Install\n\ncargo build and then run it\n安装很简单。", "Chinese"),
        ("Hello", "English"),
        ("\n42\nWe like music.", "English"),
        ("What does 塞翁失马 mean?", "English"),
        ("He said \"你好\".", "English"),
        ("关系 means relationship in Chinese.", "English"),
    ] {
        let outcome = user.run("translate -v", text);
        assert!(outcome.err.contains(&format!("detected {language}")), "{text}: {outcome:?}");
        assert_eq!(outcome.out.lines().count(), text.lines().count());
    }
    let explained = Outcome::of(user.command("explain").arg("We like music."), "").quiet();
    assert!(explained.contains("music。"), "{explained}");
}

#[test]
fn a_named_direction_is_not_questioned() {
    for arguments in ["--to en", "-p zh-en"] {
        let outcome = user().run(&format!("translate -v {arguments}"), "We like music.");
        assert!(outcome.out.contains("music.") && !outcome.err.contains("detected"), "{outcome:?}");
    }
}

#[test]
fn lines_without_words_neither_wait_nor_decide() {
    let user = user();
    let mut weiyi = Watching::start(&user, "--json");
    assert!(weiyi.translate("").contains("\"line\":1"));
    assert!(weiyi.translate("42").contains("42"));
    let english = weiyi.translate("We like music.");
    assert!(english.contains("\"line\":3") && english.contains("music。"), "{english}");
    assert!(weiyi.translate("我们喜欢音乐。").contains("\"translation\":\"我们喜欢音乐。"));
}
