//! Reads English. Every reader takes a place among the tokens, and returns the place after it.

mod amount;
mod date;
mod fraction;
mod quantity;
pub mod recognizer;
mod spelling;
mod time;
mod tokens;
mod unit;
mod year;

use tokens::Place;

type Expression<'a> = crate::expression::Expression<Place<'a>>;

/// A value, and the place after it.
type Read<'a, T = u32> = (T, Place<'a>);

/// The expression that starts at a place: the longest, and of those the most particular.
fn expression(at: Place<'_>) -> Option<Expression<'_>> {
    let readers = [
        quantity::read,
        fraction::ordinal,
        fraction::read,
        quantity::score,
        quantity::age,
        time::read,
        date::read,
    ];
    readers.iter().filter_map(|read| read(at)).max_by_key(|found| found.rest.index())
}
