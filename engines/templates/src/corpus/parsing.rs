//! Parses text with the stock pipelines.

use crate::parsed::{Parsed, WORD_FEATURE};
use rayon::prelude::*;
use weiyi_engine::anyhow::Context;
use weiyi_engine::support::extension::Parse;
use weiyi_engine::{Host, Result};
use weiyi_tokens::Language;

/// How many lines share the cost of a call to the host.
const LINES_PER_CALL: usize = 128;

/// Parses lines of one language on the current rayon pool. A line with no word gives `None`.
pub fn parse(host: &Host, language: Language, lines: &[String]) -> Result<Vec<Option<Parsed>>> {
    // The engine sees a draft before its typography.
    let [pipeline, setting] = match language {
        Language::Chinese => ["zh-en", "english-typography.enabled=false"],
        Language::English => ["en-zh", "chinese-typography.enabled=false"],
    };
    let call = |lines: &[String]| -> Result<Vec<_>> {
        let request = Parse {
            pipeline: pipeline.into(),
            settings: vec![setting.into()],
            word_feature: WORD_FEATURE.into(),
            lines: lines.to_vec(),
        };
        let found =
            host.call::<Parse>(&request)?.context("this host cannot parse; upgrade Weiyi")?;
        Ok(lines.iter().zip(found).map(|(text, line)| Parsed::new(text, line)).collect())
    };
    let parts: Vec<_> = lines.par_chunks(LINES_PER_CALL).map(call).collect::<Result<_>>()?;
    Ok(parts.into_iter().flatten().collect())
}
