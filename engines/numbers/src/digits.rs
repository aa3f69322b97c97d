//! Arabic digits, which both languages write alike.

/// Digits with their thousands commas and decimal point.
pub fn literal(text: &str) -> Option<(&str, &str)> {
    let digits = |from: usize| {
        text.get(from..).map_or(0, |rest| rest.bytes().take_while(u8::is_ascii_digit).count())
    };
    let mut end = digits(0);
    if (1..=3).contains(&end) && !text.starts_with('0') {
        while text[end..].starts_with(',') && digits(end + 1) == 3 {
            end += 4;
        }
    }
    if end > 0 && text[end..].starts_with('.') && digits(end + 1) > 0 {
        end += 1 + digits(end + 1);
    }
    (end > 0).then(|| text.split_at(end))
}

/// Whether a dash between two runs of digits makes a range, and no telephone number or code.
pub fn dash_makes_range(low: &str, high: &str) -> bool {
    let is_code =
        |digits: &str| digits.len() > 1 && digits.starts_with('0') && !digits.contains('.');
    let is_year = |digits: &str| digits.parse().is_ok_and(|year: u32| (1000..2200).contains(&year));
    let is_amount = high.len() <= 3 || high.ends_with("00") || high.contains([',', '.']);
    !is_code(low) && !is_code(high) && (is_amount || (is_year(low) && is_year(high)))
}
