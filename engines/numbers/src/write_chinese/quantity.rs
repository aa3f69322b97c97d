//! Writes a quantity with its sign, bound and unit.

use super::number::{count, digit, in_digits, several};
use crate::currency::{Currency, usual};
use crate::decimal::Decimal;
use crate::features::{Features, Figure, Quantity};
use crate::unit::Unit;

pub fn number(node: &dyn Features) -> Option<String> {
    let quantity = Quantity::of(node);
    ends(&quantity, if quantity.is_negative { in_digits } else { count }, "-")
}

pub fn percent(node: &dyn Features) -> Option<String> {
    let write = |end: Figure<'_>| Some(format!("{}%", end.written_or(|value| value.to_string())?));
    ends(&Quantity::of(node), write, "-")
}

pub fn money(node: &dyn Features) -> Option<String> {
    let name = usual(Currency::with_code(node.get("currency")?)?.chinese);
    Some(ends(&Quantity::of(node), in_digits, "-")? + name)
}

pub fn measure(node: &dyn Features) -> Option<String> {
    let (quantity, unit) = (Quantity::of(node), Unit::named(node.get("unit")?)?);
    let minus = if unit.is_temperature() { "零下" } else { "-" };
    Some(ends(&quantity, in_digits, minus)? + unit.chinese)
}

/// Chinese says what is left to pay, so the ends of a range change places.
pub fn discount(node: &dyn Features) -> Option<String> {
    let paid = |off: Decimal| {
        let percent = Decimal::whole(100).minus(off)?;
        Some(match percent.to_u32() {
            Some(tens @ 10..100) if tens % 10 == 0 => format!("{}折", digit(tens / 10)),
            Some(both @ 10..100) => format!("{}{}折", digit(both / 10), digit(both)),
            _ => format!("{}折", percent.shifted(-1)?),
        })
    };
    let least = paid(node.decimal("value")?)?;
    match Quantity::of(node).high {
        Some((_, most)) => Some(format!("{}至{least}", paid(most.value?)?)),
        None => Some(least),
    }
}

/// The number, or both ends of a range.
fn ends(
    quantity: &Quantity<'_>,
    write: fn(Figure<'_>) -> Option<String>,
    minus: &str,
) -> Option<String> {
    let sign = if quantity.is_negative { minus } else { "" };
    let low = write(quantity.low)?;
    Some(match (quantity.bound, quantity.high) {
        (Some("several"), _) => several(quantity.low.value?)?,
        (Some("about"), _) => format!("约{sign}{low}"),
        (Some(_), _) => format!("{sign}{low}多"),
        (None, Some((joint, high))) => {
            let high = write(high)?;
            let are_digits =
                [&low, &high].iter().all(|end| end.chars().count() == 1 && !end.is_ascii());
            let joint = match joint {
                // 两三 is "two or three", but 九十 is ninety.
                "or" if are_digits && high != "十" => "",
                "or" => "或",
                _ if are_digits => "到",
                _ => "至",
            };
            format!("{sign}{low}{joint}{high}")
        }
        (None, None) => format!("{sign}{low}"),
    })
}
