//! Tags, Markdown's marks and emoji that the parser stepped over. They take no part in word order,
//! and go back around the words that they stood around.

use std::ops::Range;
use weiyi_engine::{Generation, Result, Target};

/// On the parent of such a mark.
pub const SKIPPED: &str = "skipped";

/// Of marks in one gap, those that close come first.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Side {
    Closes,
    Alone,
    Opens,
}

/// How many words go before a mark, and what it does there.
type Place = (usize, Side);

fn collect<'s>(tree: Target<'s>, marks: &mut Vec<Target<'s>>) {
    match tree.feature(SKIPPED) {
        Some(_) => marks.push(tree),
        None => tree.children().for_each(|child| collect(child, marks)),
    }
}

/// Puts the marks of the generator's own tree into `written`, which lacks them.
pub fn restore<'s>(work: &Generation<'s>, written: Target<'s>) -> Result<Target<'s>> {
    let mut marks = Vec::new();
    collect(work.tree(), &mut marks);
    if marks.is_empty() {
        return Ok(written);
    }
    marks.sort_by_key(|mark| mark.span());
    let words = written.words();
    let mut placed: Vec<_> = places(work, &marks, &words).into_iter().zip(marks).collect();
    placed.sort_by_key(|own| own.0);

    let (mut placed, mut at) = (placed.into_iter().peekable(), 0);
    work.map_words_of(written, &mut |word| {
        let mut parts: Vec<_> =
            std::iter::from_fn(|| placed.next_if(|own| own.0.0 == at)).map(|own| own.1).collect();
        parts.push(word);
        at += 1;
        parts.extend(std::iter::from_fn(|| placed.next_if(|_| at == words.len())).map(|own| own.1));
        if parts.len() == 1 {
            Ok(word)
        } else {
            work.add(work.word("", word.span()).children(parts))
        }
    })
}

/// The words from the first to the last of those that come from some sections.
fn words_of(words: &[Target], sections: Range<usize>) -> Option<Range<usize>> {
    let is_inside = |word: &Target| {
        let span = word.span().range();
        !word.text().is_empty() && sections.start <= span.start && span.end <= sections.end
    };
    Some(words.iter().position(is_inside)?..words.iter().rposition(is_inside)? + 1)
}

fn places(work: &Generation, marks: &[Target], words: &[Target]) -> Vec<Place> {
    let (mut places, mut open, mut pairs) =
        (Vec::new(), Vec::<usize>::new(), Vec::<Range<usize>>::new());
    for (at, mark) in marks.iter().enumerate() {
        let (span, text) = (mark.span().range(), work.text(mark.span()));
        let before = (0..span.start).rev().find_map(|from| words_of(words, from..span.start));
        let gap = if span.end == work.sections().len() {
            words.len()
        } else {
            before.map_or(0, |own| own.end)
        };
        places.push((gap, Side::Alone));

        let opens = |&opener: &usize| match work.text(marks[opener].span()) {
            own if text.starts_with("</") => own.starts_with('<'),
            own => own == text && text.starts_with('*'),
        };
        let Some(opener) = open.iter().rposition(opens).map(|found| open.remove(found)) else {
            open.extend((!text.ends_with("/>") && !text.starts_with("</")).then_some(at));
            continue;
        };
        let Some(mut inside) = words_of(words, marks[opener].span().range().end..span.start) else {
            places[opener] = places[at];
            continue;
        };
        // A pair that would cross another takes it in, so that tags still nest.
        let crosses = |other: &&Range<usize>, own: &Range<usize>| {
            let is_within = |edge| own.start < edge && edge < own.end;
            (is_within(other.start) && other.end > own.end)
                || (is_within(other.end) && other.start < own.start)
        };
        while let Some(other) = pairs.iter().find(|other| crosses(other, &inside)) {
            inside = inside.start.min(other.start)..inside.end.max(other.end);
        }
        (places[opener], places[at]) = ((inside.start, Side::Opens), (inside.end, Side::Closes));
        pairs.push(inside);
    }
    places
}
