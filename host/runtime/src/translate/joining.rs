//! Lets recognizers take several of the splitter's sentences as one, as a translation memory must.

use super::sentence::Sentence;
use crate::Slot;
use std::ops::Range;
use weiyi_abi::{self as abi, Span};
use weiyi_support::extension::{Extension, JoinSentences};

/// Asks each step in turn. One that does not know the extension goes into `deaf`, and is not asked
/// again.
pub(super) fn join(
    paragraph: &Sentence<'_>,
    mut sentences: Vec<Range<usize>>,
    deaf: &mut Vec<usize>,
) -> Vec<Range<usize>> {
    let (pipeline, chart) = (paragraph.pipeline, paragraph.store.chart());
    for at in pipeline.steps_in(Slot::Analysis) {
        if sentences.len() < 2 || deaf.contains(&at) {
            continue;
        }
        let offset = |byte: u32| (byte - chart.sections[0].start) as usize;
        let bytes = |own: &Range<usize>| {
            [chart.sections[own.start].start, chart.sections[own.end - 1].end].map(offset)
        };
        let request = JoinSentences {
            text: chart.text_of(Span::from(0..chart.sections.len())).into(),
            sentences: sentences.iter().map(bytes).collect(),
            target: pipeline.target.clone(),
        };
        let step = &pipeline.steps[at];
        let send = |id: &str, request: &[u8]| {
            abi::from_reply(step.instance.engine.extension(id.into(), request.into()))
        };
        let outcome = JoinSentences::call(&request, send).and_then(|runs| {
            let impossible = || "asked to join sentences that overlap or do not exist".into();
            runs.map(|runs| joined(&sentences, &runs).ok_or_else(impossible)).transpose()
        });
        match outcome {
            Ok(Some(fewer)) => sentences = fewer,
            Ok(None) => deaf.push(at),
            Err(message) => paragraph.blame(&step.name, message),
        }
    }
    sentences
}

fn joined(sentences: &[Range<usize>], runs: &[[usize; 2]]) -> Option<Vec<Range<usize>>> {
    let (mut all, mut done) = (Vec::new(), 0);
    for &[start, end] in runs {
        all.extend_from_slice(sentences.get(done..start)?);
        let run = sentences.get(start..end)?;
        all.push(run.first()?.start..run.last()?.end);
        done = end;
    }
    all.extend_from_slice(&sentences[done..]);
    Some(all)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn only_runs_in_order_are_joined() {
        let sentences = [0..2, 2..5, 5..6, 6..9];
        assert_eq!(joined(&sentences, &[[1, 3]]), Some(vec![0..2, 2..6, 6..9]));
        for wrong in [&[[0, 2], [1, 3]][..], &[[2, 2]], &[[3, 1]], &[[3, 5]]] {
            assert_eq!(joined(&sentences, wrong), None, "{wrong:?}");
        }
    }
}
