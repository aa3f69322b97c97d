//! Engines for the shape of text: where sentences end, and what must not be translated.

mod copy;
mod english_stops;
mod protected;
mod scan;
mod sentences;
mod terms;
