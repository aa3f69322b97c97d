//! `weiyi memory search`, which is a plugin's command. The host only says where the memories are.

use super::Memory;
use std::ffi::OsString;
use weiyi::Environment;
use weiyi::support::extension::Invocation;

/// What the plugin calls it.
pub const COMMAND: &str = "memory-search";

/// Its entry in the help of `weiyi memory`.
pub fn listing() -> clap::Command {
    clap::Command::new("search")
        .about("Find fuzzy matches of a sentence, or the units that hold some words")
}

/// From the words after `search`: each memory by its path, in order, and then the rest.
pub fn invocation(words: Vec<OsString>, environment: &Environment) -> Invocation {
    let is_flag = |word: &str| matches!(word, "--memory" | "--store");
    let (mut memories, mut rest, mut words) =
        (Vec::new(), Vec::new(), words.into_iter().peekable());
    while let Some(word) = words.next_if(|word| word != "--") {
        let text = word.to_str().unwrap_or_default();
        let value = match text.split_once('=') {
            Some((flag, value)) if is_flag(flag) => Some(value.into()),
            None if is_flag(text) => {
                words.next_if(|next| !next.as_encoded_bytes().starts_with(b"-"))
            }
            _ => None,
        };
        // A flag without its value is left for the plugin to refuse.
        match value.filter(|value: &OsString| !value.is_empty()) {
            Some(value) => memories.push(Memory { memory: Some(value.into()) }),
            None => rest.push(word),
        }
    }
    if memories.is_empty() {
        memories.push(Memory { memory: None });
    }
    let paths =
        memories.iter().flat_map(|memory| ["--memory".into(), memory.path(environment).into()]);
    Invocation { name: COMMAND.into(), arguments: paths.chain(rest).chain(words).collect() }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn memories_become_paths_and_the_rest_is_passed_on() {
        let check = |words: &str, expected: &str| {
            let words = words.split(' ').map(OsString::from).collect();
            let arguments = invocation(words, &Environment::new("/home")).arguments;
            assert_eq!(arguments.join(" ".as_ref()), expected);
        };
        check("猫 --help", "--memory /home/memories/default.db 猫 --help");
        check(
            "--store=a.tmx 猫 --memory acme --json -- --memory b",
            "--memory a.tmx --memory /home/memories/acme.db 猫 --json -- --memory b",
        );
        check("--memory --json", "--memory /home/memories/default.db --memory --json");
    }
}
