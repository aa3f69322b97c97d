//! Finds the fixed pieces of a phrase with slots. The parser fills the slots.

use crate::cues::is_boundary;
use crate::reading::Reading;
use crate::search::Search;
use std::ops::Range;
use weiyi_chinese::features;
use weiyi_engine::{Recognition, Result};
use weiyi_entries::{Sense, stands_for};

/// In sections.
const MAX_SLOT: usize = 30;

pub struct Site<'a, 's> {
    pub work: &'a Recognition<'s>,
    pub search: &'a Search,
    pub reading: &'a Reading,
}

type Piece<'a> = (Range<usize>, Option<&'a str>);

impl<'s> Site<'_, 's> {
    /// Adds a node whose children are the pieces, if the others stand around the one that was found.
    pub fn add(
        &self,
        sense: Sense,
        key: &str,
        span: Range<usize>,
        form: Option<&str>,
        lead: f64,
    ) -> Result<()> {
        let parts: Vec<_> =
            sense.feature(features::PATTERN).unwrap_or_default().split('+').collect();
        let is_slot = |part: &&str| part.starts_with('{');
        let fixed: Vec<_> = parts.iter().copied().filter(|part| !is_slot(part)).collect();
        let Some(mut pieces) = self.pieces(&fixed, key, (span, form)) else { return Ok(()) };

        // 帮了我的忙 and 帮过我的忙 are 帮我的忙 too.
        let mut transfer = sense.feature(features::TRANSFER).unwrap_or_default().to_owned();
        let after_verb = pieces[0].0.end..pieces[0].0.end + 1;
        let aspect = match self.work.section_text(after_verb.start) {
            "了" => "done",
            "过" | "過" => "experience",
            _ => "",
        };
        if sense.part == "v"
            && !is_slot(&parts[0])
            && !aspect.is_empty()
            && self.reading.cuts(&after_verb) == 0
            && pieces.get(1).is_none_or(|next| next.0.start > after_verb.end)
        {
            pieces[0].0.end += 1;
            transfer = format!("*({transfer})[aspect={aspect}]");
        }

        let mut children = Vec::new();
        for (span, _) in &pieces {
            let mut piece = self.work.node(span.clone(), "fixed");
            piece
                .score("probability", self.reading.score(span))
                .score("phrase", lead / pieces.len() as f64);
            children.push(self.work.add(piece.feature(features::ALTERNATIVE, "yes"))?);
        }
        let shape = parts
            .iter()
            .map(|part| if is_slot(part) { part.trim_matches(['{', '}']) } else { "_" });
        let shape = shape.collect::<Vec<_>>().join(" ");
        let mut node =
            self.work.node(pieces[0].0.start..pieces[pieces.len() - 1].0.end, sense.part);
        for (key, value) in sense.features() {
            node.feature(key, value);
        }
        pieces[0].1.map(|form| node.feature(features::FORM, form));
        node.feature(features::PATTERN, &shape).feature(features::TRANSFER, &transfer);
        self.work.add(node.feature(features::ALTERNATIVE, "yes").children(children)).map(drop)
    }

    /// The nearest place of each piece in the clause, with room for a slot between them.
    fn pieces<'f>(&self, fixed: &[&str], key: &str, found: Piece<'f>) -> Option<Vec<Piece<'f>>>
    where
        's: 'f,
    {
        let anchor = fixed.iter().position(|piece| *piece == key)?;
        let in_clause = |at: &usize| !is_boundary(self.work, *at);
        let mut pieces = vec![found];
        for piece in fixed[..anchor].iter().rev() {
            let limit = pieces[0].0.start;
            let starts = (0..limit).rev().take(MAX_SLOT).take_while(in_clause);
            pieces.insert(
                0,
                starts.filter_map(|at| self.piece(at, piece)).find(|own| own.0.end < limit)?,
            );
        }
        for piece in &fixed[anchor + 1..] {
            let starts = (pieces[pieces.len() - 1].0.end..).take(MAX_SLOT).take_while(in_clause);
            pieces.push(starts.skip(1).find_map(|at| self.piece(at, piece))?);
        }
        Some(pieces)
    }

    fn piece(&self, start: usize, piece: &str) -> Option<Piece<'s>> {
        let found = stands_for(piece)
            .split('|')
            .filter_map(|word| self.search.piece(self.work, start, word));
        found.map(|(end, form)| (start..end, form)).find(|(span, _)| self.reading.cuts(span) == 0)
    }
}
