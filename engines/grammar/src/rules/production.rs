//! Compiles a written rule: one [`Rule`] for each way to take its optional and alternative symbols.

use super::conditions::{self, Children};
use super::declarations::{assignments, bracketed, is_category, weight};
use super::source::{Mistake, Written};
use super::{Bits, Condition, Grammar, LITERAL, MAX_SYMBOLS, Mother, Rule, Symbol, Test};
use crate::template;

const MAX_FORMS: usize = 256;

/// A symbol as it is written: `*NP|PP:name[a=b]?`.
struct Choice<'a> {
    name: &'a str,
    is_head: bool,
    /// `None` to leave it out.
    options: Vec<Option<Symbol>>,
}

pub fn compile(grammar: &mut Grammar, written: &Written) -> Result<Vec<Rule>, Mistake> {
    let [line] = written.all("").collect::<Vec<_>>()[..] else {
        return Err(written
            .title
            .mistake("a rule needs one production, such as `NP -> A *N`".into()));
    };
    let (left, right) = line.text.split_once("->").unwrap_or_default();
    let choices = choices(grammar, right).map_err(|cause| line.mistake(cause))?;
    if let Some(example) = written.all("example").find(|example| !example.text.contains("=>")) {
        Err(example.mistake("write `example TEXT => TRANSLATION`".into()))?;
    }

    let mut rules = Vec::new();
    for mut form in 0..choices.iter().map(|choice| choice.options.len()).product() {
        let mut rule = Rule { name: written.title.text.clone(), ..Rule::default() };
        let mut children = Vec::new();
        for Choice { name, is_head, options } in &choices {
            let symbol = &options[form % options.len()];
            form /= options.len();
            children
                .push((*name, symbol.as_ref().map(|symbol| (rule.symbols.len(), symbol.category))));
            rule.head = rule.head.or(is_head.then_some(rule.symbols.len()));
            rule.symbols.extend(symbol.clone());
        }
        rule.head = rule.head.or((rule.symbols.len() == 1).then_some(0));
        rule.mother =
            mother(grammar, left.trim(), &rule, &children).map_err(|cause| line.mistake(cause))?;
        for line in &written.lines {
            add_clause(grammar, &mut rule, &children, line.keyword, &line.text)
                .map_err(|cause| line.mistake(cause))?;
        }
        finish(&mut rule);
        // With every other symbol left out, a rule would only repeat its head.
        let is_idle = choices.len() > 1
            && rule.symbols.len() == 1
            && rule.symbols[0].category == rule.mother.category;
        if !is_idle && !rule.constraints.iter().any(|own| matches!(own, Condition::Settled(false)))
        {
            rules.push(rule);
        }
    }
    Ok(rules)
}

fn choices<'a>(grammar: &mut Grammar, right: &'a str) -> Result<Vec<Choice<'a>>, String> {
    let mut is_bracketed = false;
    let symbols = right.split(|c: char| {
        is_bracketed = (is_bracketed || c == '[') && c != ']';
        c.is_whitespace() && !is_bracketed
    });
    let choices: Vec<_> = symbols
        .filter(|text| !text.is_empty())
        .map(|text| choice(grammar, text))
        .collect::<Result<_, _>>()?;
    let is_optional = |choice: &Choice| choice.options.iter().any(Option::is_none);
    let forms =
        choices.iter().fold(1_usize, |forms, choice| forms.saturating_mul(choice.options.len()));
    Err(match () {
        () if choices.iter().all(is_optional) => {
            "the right side needs a symbol that is not optional".into()
        }
        () if choices.len() > MAX_SYMBOLS => {
            format!("a rule has at most {MAX_SYMBOLS} symbols; split it")
        }
        () if forms > MAX_FORMS => {
            format!("its `?` and `|` make more than {MAX_FORMS} rules; split it")
        }
        () if choices.iter().filter(|choice| choice.is_head).count() > 1 => {
            "two symbols are marked `*`; mark only the head".into()
        }
        () if choices.iter().any(|choice| choice.is_head && is_optional(choice)) => {
            "the head cannot be optional; remove its `?`".into()
        }
        () => return Ok(choices),
    })
}

fn choice<'a>(grammar: &mut Grammar, text: &'a str) -> Result<Choice<'a>, String> {
    // By itself, or in a list of words, each of these marks is a word.
    let headed = text.strip_prefix('*').filter(|rest| !rest.is_empty());
    let text = headed.unwrap_or(text);
    let optional = text.strip_suffix('?').filter(|rest| !rest.is_empty() && !rest.ends_with('|'));
    let (text, features) = bracketed(optional.unwrap_or(text))?;
    let is_name = |name: &str| name.starts_with(|c: char| c.is_ascii_alphabetic());
    let (body, name) = text
        .rsplit_once(':')
        .filter(|own| !own.0.is_empty() && is_name(own.1))
        .unwrap_or((text, text));

    let mut options = Vec::new();
    if is_category(body) {
        for category in body.split('|') {
            let category = grammar.category(category)?;
            options.push(Some(Symbol {
                category,
                tests: conditions::bracketed(grammar, category, features)?,
            }));
        }
    } else if features.is_empty() {
        let word = Test::Word { words: grammar.intern(body)?, holds: true };
        options.push(Some(Symbol { category: LITERAL, tests: vec![word] }));
    } else {
        return Err(format!(
            "the word `{body}` has no features; write a category with `[word={body}]`"
        ));
    }
    options.extend(optional.map(|_| None));
    Ok(Choice { name, is_head: headed.is_some(), options })
}

fn mother(
    grammar: &Grammar,
    written: &str,
    rule: &Rule,
    children: &Children,
) -> Result<Mother, String> {
    let (name, features) = bracketed(written)?;
    let category = grammar.category(name)?;
    let own = &grammar.categories[usize::from(category)];
    let head = rule.head.map(|head| &grammar.categories[usize::from(rule.symbols[head].category)]);
    let inherited =
        own.bits.blend(&head.map_or(Bits::default(), |head| head.bits), &Bits::default());
    let others = Bits(std::array::from_fn(|at| own.bits.0[at] & !inherited.0[at]));
    let fixed = grammar.features.defaults.blend(&others, &Bits::default());
    let mut mother = Mother {
        category,
        inherited,
        fixed,
        copied: Vec::new(),
        word: rule.head.filter(|_| own.has_word),
    };

    for (name, value) in assignments(features)? {
        let source = value.strip_suffix(name).and_then(|child| child.strip_suffix('.'));
        let source = source.map(|child| conditions::child(children, child)).transpose()?;
        if name == "word" {
            grammar.require_word(category)?;
            let source =
                source.ok_or("a phrase takes its word from a child; write `word=CHILD.word`")?;
            mother.word = source.map(|child| child.0).or(mother.word);
            continue;
        }
        let feature = grammar.feature_of(category, name)?;
        match source {
            Some(None) => continue,
            Some(Some((child, its_category))) => {
                mother.copied.push((child, grammar.feature_of(its_category, name)?));
                mother.fixed.remove(feature);
            }
            None => mother.fixed.set(feature, grammar.features.named(name)?.values(value)?),
        }
        mother.inherited.remove(feature);
    }
    Ok(mother)
}

fn add_clause(
    grammar: &mut Grammar,
    rule: &mut Rule,
    children: &Children,
    keyword: &str,
    text: &str,
) -> Result<(), String> {
    // The `if` of a condition is outside every quote.
    let is_outside = |&(at, _): &(usize, &str)| text[..at].matches('"').count().is_multiple_of(2);
    let (body, mut conditions) = match text.match_indices(" if ").find(is_outside) {
        Some((at, _)) if ["weight", "transfer"].contains(&keyword) => {
            (&text[..at], conditions::all(grammar, children, &text[at + 4..])?)
        }
        _ => (text, Vec::new()),
    };
    let is_never =
        |own: &Condition| matches!(own, Condition::Settled(false) | Condition::Absent(false));
    let is_unreachable = conditions.iter().any(is_never)
        || (keyword == "transfer" && rule.transfers.iter().any(|earlier| earlier.1.is_empty()));
    conditions.retain(|own| !matches!(own, Condition::Settled(_) | Condition::Absent(_)));
    match keyword {
        _ if is_unreachable => {}
        "where" => {
            for condition in conditions::all(grammar, children, text)? {
                match condition {
                    Condition::Child(at, test) => rule.symbols[at].tests.push(test),
                    Condition::Absent(_) => {}
                    other => rule.constraints.push(other),
                }
            }
        }
        "weight" if conditions.is_empty() => rule.weight += weight(body)?,
        "weight" => rule.preferences.push((weight(body)?, conditions)),
        "transfer" => {
            let mut is_said = vec![false; rule.symbols.len()];
            let items = template::parse(body)?;
            grammar.check_targets(&items)?;
            let transfer = template::write(&items, &mut |name| {
                let at = conditions::child(children, name)?.map(|child| child.0);
                match at.is_some_and(|at| std::mem::replace(&mut is_said[at], true)) {
                    true => Err(format!("`{name}` stands twice; say it once")),
                    false => Ok(at),
                }
            })?;
            let is_lost = |&(at, category): &(usize, u16)| {
                !is_said[at] && !grammar.categories[usize::from(category)].is_lexical
            };
            if let Some((name, _)) =
                children.iter().find(|child| child.1.as_ref().is_some_and(is_lost))
            {
                return Err(format!(
                    "this would lose the phrase `{name}`; only single words may be left out"
                ));
            }
            if transfer.is_empty() {
                return Err("a transfer needs a part; write `\"\"` to say nothing".into());
            }
            rule.transfers.push((transfer, conditions));
        }
        "ambiguity" => rule.ambiguity = Some(text.into()),
        _ => {}
    }
    Ok(())
}

fn finish(rule: &mut Rule) {
    if rule.transfers.iter().all(|(_, conditions)| !conditions.is_empty()) {
        let part =
            |at: usize| format!("{}{}", if Some(at) == rule.head { "*" } else { "" }, at + 1);
        rule.transfers
            .push(((0..rule.symbols.len()).map(part).collect::<Vec<_>>().join(" "), Vec::new()));
    }
    // Unification leaves the head only the values that the rule allows.
    for test in rule.head.iter().flat_map(|&head| &rule.symbols[head].tests) {
        if let Test::Feature { feature, values, holds: true } = *test {
            rule.mother.inherited.remove(feature.without(values));
        }
    }
}
