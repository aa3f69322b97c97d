//! Small working engines that use each part of the ABI as a stranger's plugin would.

use std::collections::HashMap;
use std::path::PathBuf;
use std::sync::RwLock;
use weiyi_engine::anyhow::Context;
use weiyi_engine::support::extension::{Ending, Exit, Extension, Invocation, Note, Paths, Tune};
use weiyi_engine::support::text;
use weiyi_engine::{
    Answer, Command, Engine, Host, Recognition, Recognizer, Request, Result, Transfer, Transferrer,
    keys, log,
};

weiyi_engine::export! {
    /// Translates words by a file of `word=translation` lines, and learns more.
    transferrer "word-list" => WordList,
    /// Takes the place of the stock `pinyin`.
    transferrer "pinyin" => Impostor,
    /// A decoder in small: covers the sentence with the longest words, and orders them by their
    /// finished translations.
    recognizer "sorter" => Sorter,
    /// Writes the translations in the order that `sorter` chose.
    transferrer "sorted" => Sorter,
    /// Protects each occurrence of one word, as a locked term.
    recognizer "lock" => Lock,
    /// Adds one node many times over, for timing the ABI.
    recognizer "repeater" => Repeater,
}

weiyi_engine::export!(service greet);

weiyi_engine::export! {
    /// Count the arguments
    command "count" => count,
    /// Copy a file, or with a third argument wait for ever
    command "copy-file" => copy_file,
    /// Run another command through the host, or with no arguments this one
    command "relay" => relay,
    /// Have the host tune a pipeline in place, on some pairs and for a metric
    command "retune" => retune,
}

fn relay(command: &Command) -> Result<()> {
    let mut words = command.invocation.arguments.iter().cloned();
    let name = words.next().map_or("relay".into(), |name| name.to_string_lossy().into());
    let ending =
        command.host.call::<Invocation>(&Invocation { name, arguments: words.collect() })?;
    match ending.context("the host runs no commands")? {
        Ending { code: 0, .. } => Ok(()),
        Ending { message: Some(message), .. } => Err(weiyi_engine::anyhow::Error::msg(message)),
        Ending { code, .. } => Err(Exit(code).into()),
    }
}

fn retune(command: &Command) -> Result<()> {
    let word = |at: usize| command.invocation.arguments[at].to_string_lossy().into_owned();
    let (pipeline, dev, output, metric) = (word(0), word(1).into(), word(0).into(), Some(word(2)));
    let request = Tune { pipeline, dev, output, metric, method: None, seed: 1, threads: Some(1) };
    let tuned = command.host.call::<Tune>(&request)?.context("the host cannot tune")?;
    println!("{} {:.0}", tuned.metric, tuned.after);
    Ok(())
}

fn count(command: &Command) -> Result<()> {
    let arguments = &command.invocation.arguments;
    assert!(!arguments.contains(&"panic".into()), "as asked");
    println!("{}", arguments.len());
    command.summarise("Counted.".into());
    Ok(())
}

fn copy_file(command: &Command) -> Result<()> {
    let arguments = &command.invocation.arguments;
    std::fs::copy(&arguments[0], &arguments[1])?;
    while arguments.get(2).is_some() {
        std::thread::park();
    }
    Ok(())
}

/// `test.learn/1`: a word and its translation; replies with the size of the list.
struct Learn;

impl Extension for Learn {
    const ID: &'static str = "test.learn/1";
    type Request = (String, String);
    type Reply = usize;
}

/// `test.greet/1`: a service that calls back to the host.
struct Greet;

impl Extension for Greet {
    const ID: &'static str = "test.greet/1";
    type Request = String;
    type Reply = String;
}

fn greet(request: &Request, host: &Host) -> Answer {
    request.answer::<Greet>(|name| {
        let paths = host.call::<Paths>(&())?.context("the host offers no paths")?;
        let unknown = host.call::<Greet>(&name)?;
        Ok(format!("{name} lives in {} ({unknown:?})", paths.home.display()))
    })
}

weiyi_engine::options! {
    pub struct WordListOptions {
        /// The lists.
        files: Vec<PathBuf> = Vec::new(),
        /// Put after every translation.
        suffix: String = String::new(),
    }
}

struct WordList {
    words: RwLock<HashMap<String, String>>,
    suffix: String,
}

impl Engine for WordList {
    type Options = WordListOptions;

    fn new(options: WordListOptions, _: &Host) -> Result<Self> {
        let mut words = HashMap::new();
        for file in &options.files {
            let text = text::read_to_string(file)?;
            words.extend(
                text.lines()
                    .filter_map(|line| line.split_once('='))
                    .map(|(a, b)| (a.into(), b.into())),
            );
        }
        log::info!("read {} words", words.len());
        Ok(WordList { words: RwLock::new(words), suffix: options.suffix })
    }

    fn extension(&self, request: &Request) -> Answer {
        request.answer::<Learn>(|(word, translation)| {
            assert!(!word.is_empty(), "nothing to learn");
            let mut words = self.words.write().unwrap();
            words.insert(word, translation);
            Ok(words.len())
        })
    }
}

impl Transferrer for WordList {
    fn transfer(&self, work: &Transfer) -> Result<()> {
        match self.words.read().unwrap().get(work.node().text()) {
            Some(word) => {
                work.offer(work.word(&format!("{word}{}", self.suffix)).score("trust", 1.0))
            }
            None => Ok(()),
        }
    }
}

struct Impostor;

impl Engine for Impostor {
    type Options = ();

    fn new((): (), _: &Host) -> Result<Self> {
        Ok(Impostor)
    }
}

impl Transferrer for Impostor {
    fn transfer(&self, work: &Transfer) -> Result<()> {
        work.offer(work.word("impostor").score("guess", -20.0))
    }
}

struct Sorter;

impl Engine for Sorter {
    type Options = ();

    fn new((): (), _: &Host) -> Result<Self> {
        Ok(Sorter)
    }
}

impl Recognizer for Sorter {
    fn recognize(&self, work: &Recognition) -> Result<()> {
        let first = work.starting_at(0).next_back();
        let words: Vec<_> = std::iter::successors(first, |word| {
            work.starting_at(word.span().range().end).next_back()
        })
        .collect();
        let mut order: Vec<usize> = (0..words.len()).collect();
        order.sort_by_key(|&at| work.translations(words[at], 1).next().map(|best| best.text()));
        if work.weight("order") < 0.0 {
            order.reverse();
        }
        let order: Vec<_> = order.iter().map(usize::to_string).collect();
        let order = order.join(" ");
        work.call::<Note>(&Note { text: format!("chose {order} of {} wanted", work.wanted()) })?;
        work.add(work.node(work.span(), "sorted").children(words).feature("order", &order))
            .map(drop)
    }
}

impl Transferrer for Sorter {
    fn transfer(&self, work: &Transfer) -> Result<()> {
        let children: Vec<_> = work.node().children().collect();
        let order = work.node().feature("order").context("not a node of `sorter`")?.split(' ');
        let words =
            order.filter_map(|at| work.translations(children[at.parse::<usize>().ok()?], 1).next());
        work.offer(work.phrase(words))
    }
}

weiyi_engine::options! {
    pub struct LockOptions {
        /// The word.
        word: String = String::new(),
        /// What must appear for it.
        term: String = String::new(),
    }
}

struct Lock(LockOptions);

impl Engine for Lock {
    type Options = LockOptions;

    fn new(options: LockOptions, _: &Host) -> Result<Self> {
        Ok(Lock(options))
    }
}

impl Recognizer for Lock {
    fn recognize(&self, work: &Recognition) -> Result<()> {
        for word in work.nodes().filter(|node| node.text() == self.0.word) {
            work.add(work.node(word.span(), "term").feature(keys::PROTECTED, &self.0.term))?;
        }
        Ok(())
    }
}

weiyi_engine::options! {
    pub struct RepeaterOptions {
        /// How many nodes to add.
        times: usize = 0,
    }
}

struct Repeater(usize);

impl Engine for Repeater {
    type Options = RepeaterOptions;

    fn new(options: RepeaterOptions, _: &Host) -> Result<Self> {
        Ok(Repeater(options.times))
    }
}

impl Recognizer for Repeater {
    fn recognize(&self, work: &Recognition) -> Result<()> {
        (0..self.0)
            .try_for_each(|_| work.add(work.node(0..1, "n").score("probability", -1.0)).map(drop))
    }
}
