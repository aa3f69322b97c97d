//! Writes a quantity with its sign, bound and unit.

use super::number::{cardinal, figure, several};
use crate::currency::{Currency, usual};
use crate::decimal::Decimal;
use crate::features::{Features, Figure, Quantity};
use crate::unit::Unit;

pub fn number(node: &dyn Features) -> Option<String> {
    let quantity = Quantity::of(node);
    ends(&quantity, if quantity.is_negative { figure } else { cardinal }, "", "")
}

pub fn percent(node: &dyn Features) -> Option<String> {
    ends(&Quantity::of(node), Decimal::grouped, "", "%")
}

pub fn money(node: &dyn Features) -> Option<String> {
    let (quantity, currency) = (Quantity::of(node), Currency::with_code(node.get("currency")?)?);
    if currency.prefers_sign && quantity.bound != Some("several") {
        return ends(&quantity, figure, usual(currency.signs), "");
    }
    let name = usual(currency.english);
    let name = if quantity.is_one() { name.trim_end_matches('s') } else { name };
    Some(format!("{} {name}", ends(&quantity, figure, "", "")?))
}

pub fn measure(node: &dyn Features) -> Option<String> {
    let (quantity, unit) = (Quantity::of(node), Unit::named(node.get("unit")?)?);
    if quantity.is_negative && unit.is_temperature() && !quantity.is_exact() {
        // "More than -20 degrees" would be warmer, not colder.
        let distance = Quantity { is_negative: false, ..quantity };
        return Some(format!("{} below zero", with_unit(&distance, unit)?));
    }
    with_unit(&quantity, unit)
}

fn with_unit(quantity: &Quantity<'_>, unit: &Unit) -> Option<String> {
    let name = if quantity.is_one() { unit.singular } else { unit.plural };
    if name.starts_with('°') {
        let text = ends(quantity, figure, "", name)?;
        // The sign cannot follow a word.
        let spelt = if unit.name == "celsius" {
            "illion degrees Celsius"
        } else {
            "illion degrees Fahrenheit"
        };
        return Some(text.replace(&format!("illion{name}"), spelt));
    }
    let is_scientific = unit.is_temperature() || matches!(unit.name, "meter" | "percentage-point");
    Some(format!(
        "{} {name}",
        ends(quantity, if is_scientific { figure } else { with_half }, "", "")?
    ))
}

fn with_half(value: Decimal) -> String {
    match value.minus(Decimal::HALF).filter(|whole| matches!(whole.to_u32(), Some(1..=10))) {
        Some(whole) => format!("{} and a half", cardinal(whole)),
        None => cardinal(value),
    }
}

/// The number, or both ends of a range, each between `prefix` and `suffix`.
fn ends(
    quantity: &Quantity<'_>,
    write: fn(Decimal) -> String,
    prefix: &str,
    suffix: &str,
) -> Option<String> {
    let end = |end: Figure<'_>| Some(format!("{prefix}{}{suffix}", end.written_or(write)?));
    let bound = match quantity.bound {
        Some("several") => {
            return Some(format!("{} {suffix}", several(quantity.low.value?)?).trim_end().into());
        }
        Some("more") => "more than ",
        Some("about") => "about ",
        _ => "",
    };
    let sign = if quantity.is_negative { "-" } else { "" };
    let high = match quantity.high {
        Some(("or", high)) => format!(" or {sign}{}", end(high)?),
        Some((_, high)) => format!(" to {}", end(high)?),
        None => String::new(),
    };
    Some(format!("{bound}{sign}{}{high}", end(quantity.low)?))
}
