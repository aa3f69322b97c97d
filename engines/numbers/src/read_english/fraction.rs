//! Reads fractions and ordinals, which share their words.

use super::spelling::{self, below_hundred, ordinal_word};
use super::tokens::Place;
use super::{Expression, Read};

pub fn ordinal(at: Place<'_>) -> Option<Expression<'_>> {
    let (value, rest) = spelling::ordinal(at)?;
    Some(Expression::new("ordinal", rest).with("value", Some(value)).with("written", at.digits()))
}

pub fn read(at: Place<'_>) -> Option<Expression<'_>> {
    let signs = [("½", (1, 2)), ("⅓", (1, 3)), ("⅔", (2, 3)), ("¼", (1, 4)), ("¾", (3, 4))];
    let ((part, whole), rest) =
        at.look_up(&signs).or_else(|| in_digits(at)).or_else(|| in_words(at))?;
    Some(
        Expression::new("fraction", rest)
            .with("value", Some(part))
            .with("denominator", Some(whole)),
    )
}

/// 3/4, but not 9/11, 24/7 or part of a date.
fn in_digits(at: Place<'_>) -> Option<Read<'_, (u32, u32)>> {
    let last = at.next().joint("/")?;
    let (part, whole): (u32, u32) = (at.digits()?.parse().ok()?, last.digits()?.parse().ok()?);
    let is_longer = last.next().joint("/").is_some() || at.previous().is("/");
    let is_usual = whole < 10 || matches!(whole, 10 | 16 | 100 | 1000);
    ((1..whole).contains(&part) && is_usual && !is_longer).then(|| ((part, whole), last.next()))
}

fn in_words(at: Place<'_>) -> Option<Read<'_, (u32, u32)>> {
    let (part, rest) = below_hundred(at).or_else(|| Some((1, at.word("a")?)))?;
    let name = rest.skip_hyphen();
    let singular = if part == 1 { name.text() } else { name.text().strip_suffix('s')? };
    let whole = match singular {
        "half" => 2,
        "quarter" => 4,
        _ => ordinal_word(singular).filter(|&whole| whole > 2)?,
    };
    // "A third man" and "three quarters in a row" are no fractions.
    let rest = name.next();
    let ends = rest.is("of") || (!rest.is_word() && !rest.is("-"));
    let is_sure = ends || name.is_joined() || (part > 1 && whole != 4);
    ((1..whole).contains(&part) && is_sure).then_some(((part, whole), rest))
}
