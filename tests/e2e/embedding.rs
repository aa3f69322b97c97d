//! The host as a library, and extension calls in both directions.

use crate::user::User;
use weiyi::support::extension::Extension;
use weiyi::{Catalog, Pipeline, Request, Translator};

fn catalog(user: &User) -> Catalog {
    Catalog::scan(&user.environment())
}

fn translator(catalog: &Catalog, overrides: &[&str]) -> Translator {
    let overrides: Vec<String> = overrides.iter().map(|&setting| setting.into()).collect();
    Translator::new(
        &Pipeline::load("zh-en-gloss", &overrides, catalog.environment()).unwrap(),
        catalog,
    )
    .unwrap()
}

struct Learn;

impl Extension for Learn {
    const ID: &'static str = "test.learn/1";
    type Request = (String, String);
    type Reply = usize;
}

struct Greet;

impl Extension for Greet {
    const ID: &'static str = "test.greet/1";
    type Request = String;
    type Reply = String;
}

#[test]
fn a_text_of_several_lines_keeps_its_layout_and_its_offsets() {
    let user = User::new();
    let text = "猫。狗。\r\n\r\n 鱼";
    let translation =
        translator(&catalog(&user), &[]).worker().translate(text, Request::default().details(true));
    assert_eq!(translation.text(), "Cat. Dog.\r\n\r\n Fish");
    let words = translation.candidates[0].words.iter();
    let pairs: Vec<_> = words
        .map(|word| [&text[word.source.clone()], &translation.text()[word.target.clone()]])
        .collect();
    assert_eq!(pairs, [["猫", "Cat"], ["。", "."], ["狗", "Dog"], ["。", "."], ["鱼", "Fish"]]);
}

#[test]
fn an_engine_learns_through_an_extension_and_every_worker_sees_it() {
    ["word-list.isolate=false", "word-list.isolate.processes=1"].into_iter().for_each(learns);
}

fn learns(isolation: &str) {
    let user = User::with_plugin("samples");
    let translator = translator(&catalog(&user), &["lexer.transfer=word-list,cedict", isolation]);
    let mut worker = translator.worker();
    assert_eq!(worker.translate("猫", Request::default()).text(), "Cat");

    let learn = |step, word: &str| translator.call::<Learn>(step, &(word.into(), "moggy".into()));
    assert!(learn("word-list", "").unwrap_err().to_string().contains("nothing to learn"));
    assert_eq!(learn("word-list", "猫").unwrap(), Some(1));
    assert_eq!(learn("cedict", "猫").unwrap(), None);
    let on_another_thread = std::thread::spawn(move || worker.translate("猫", Request::default()));
    assert_eq!(on_another_thread.join().unwrap().text(), "Moggy");
}

#[test]
fn a_plugin_answers_without_an_engine_and_calls_the_host_back() {
    let user = User::with_plugin("samples");
    let catalog = catalog(&user);
    let greet = |engine| {
        catalog
            .find(engine)
            .unwrap()
            .library
            .call::<Greet>(catalog.environment(), &"Wei".into())
            .unwrap()
    };
    assert_eq!(
        greet("sorter"),
        Some(format!("Wei lives in {} (None)", user.path("home").display()))
    );
    assert_eq!(greet("lexer"), None);
}
