//! The feature keys and the one score that the host reads. All other keys are conventions among engines.

/// On a source node: text that the translation must contain once. Its transferrer repeats the feature on
/// the target word, which tells generators to leave that alone.
pub const PROTECTED: &str = "protected";

/// On a protected source node: its text may also be the translation of other words, so the host
/// does not count a second occurrence as a fault. The value is ignored.
pub const REPEATABLE: &str = "repeatable";

/// On a source node: texts, apart by line feeds, that must not be its translation.
pub const FORBIDDEN: &str = "forbidden";

/// On a target word: the white space before it. One space if absent.
pub const SPACE: &str = "space";

/// A score of a candidate that revises another: that one's total. Lists of scores show that one's
/// own in its place, so the two stay comparable under any weights.
pub const INHERITED: &str = "inherited";

/// On the chart: the pipeline's source language.
pub const SOURCE_LANGUAGE: &str = "source";

/// On the chart: the pipeline's target language.
pub const TARGET_LANGUAGE: &str = "target";
