//! Finds the name that a user probably meant.

/// The known name closest to `wrong`, if one is close enough to be a slip.
pub fn nearest<'a>(wrong: &str, known: impl IntoIterator<Item = &'a str>) -> Option<&'a str> {
    let wrong = wrong.to_lowercase();
    known
        .into_iter()
        .map(|name| (strsim::osa_distance(&wrong, &name.to_lowercase()), name))
        .filter(|&(distance, name)| {
            let shares_a_stem = wrong.len().min(name.len()) >= 4
                && (name.starts_with(&wrong) || wrong.starts_with(name));
            distance <= name.len().div_ceil(3) || shares_a_stem
        })
        .min()
        .map(|(_, name)| name)
}

/// The cure for a wrong name: the nearest known one, or else all of them.
///
/// ```
/// use weiyi_support::suggestion;
/// assert_eq!(suggestion("widht", ["width", "margin"]), "did you mean `width`?");
/// assert_eq!(suggestion("size", ["width", "margin"]), "choose from `width`, `margin`");
/// ```
pub fn suggestion<'a>(wrong: &str, known: impl IntoIterator<Item = &'a str>) -> String {
    let known: Vec<&str> = known.into_iter().collect();
    match nearest(wrong, known.iter().copied()) {
        Some(name) => format!("did you mean `{name}`?"),
        None if known.is_empty() => "there are none to choose from".into(),
        None => format!("choose from `{}`", known.join("`, `")),
    }
}
