//! What an engine says of itself.

use super::Verdict;
use weiyi_support::manifest::EngineInfo;

pub fn check(engine: &EngineInfo) -> Verdict {
    let options = engine.options.iter().map(|option| option.name.as_str());
    let scores = engine.scores.iter().map(|name| name.strip_suffix('*').unwrap_or(name));
    let names = [engine.name.as_str()].into_iter().chain(options).chain(scores);
    let is_plain = |c: char| c.is_alphanumeric() || c == '-' || c == '_';
    let fault = if let Some(name) = names.clone().find(|n| n.is_empty() || !n.chars().all(is_plain))
    {
        format!("overrides cannot spell the name {name:?}; use letters, digits and hyphens")
    } else if engine.description.trim().is_empty() {
        "it has no description; write a doc comment on its line of `export!`".into()
    } else if let Some(option) = engine.options.iter().find(|o| o.description.trim().is_empty()) {
        format!("the option `{}` has no description; give it a doc comment", option.name)
    } else {
        return Verdict::Passed;
    };
    Verdict::Failed(fault)
}
