//! The ways in which English may write the number in a Chinese word.

const SMALL: &str = "zero one two three four five six seven eight nine ten eleven twelve thirteen \
    fourteen fifteen sixteen seventeen eighteen nineteen twenty";
const ORDINALS: &str = "zeroth first second third fourth fifth sixth seventh eighth ninth tenth";
const MONTHS: &str =
    "january february march april may june july august september october november december";
const SCALES: [(f64, &str); 4] =
    [(1e12, "trillion"), (1e9, "billion"), (1e6, "million"), (1e3, "thousand")];
/// Longer runs of digits are codes, which match only as they stand.
const MAX_CHARACTERS: usize = 15;

/// English words for the first number in a word: 4.6亿 gives 460 and million, among others.
pub fn spellings(word: &str) -> Vec<String> {
    let is_percentage = word.starts_with("百分之") || word.ends_with('%');
    let word = word.trim_start_matches("百分之");
    let is_ordinal = word.starts_with('第');
    let text = word.trim_start_matches(['第', '$']);
    let is_numeral = |c| digit(c).is_some() || unit(c).is_some() || matches!(c, '.' | ',' | '点');
    let (numeral, suffix) = text.split_at(text.find(|c| !is_numeral(c)).unwrap_or(text.len()));
    // 一起 and 十分 are no numbers.
    let is_word = numeral.chars().count() == 1 && !numeral.is_ascii() && !is_ordinal;
    let Some(value) = value(numeral).filter(|_| !is_word || ["", "月", "日"].contains(&suffix))
    else {
        return Vec::new();
    };

    let plain = decimal(value);
    let mut found = vec![grouped(&plain)];
    let nth = |words: &str, first: f64| {
        let is_listed = value.fract() == 0.0 && value >= first;
        words.split(' ').nth((value - first) as usize).filter(|_| is_listed).map(String::from)
    };
    if suffix.starts_with('月') {
        found.extend(nth(MONTHS, 1.0).into_iter().flat_map(|month| [month[..3].into(), month]));
    } else if is_ordinal || suffix.starts_with(['日', '号']) {
        found.extend(nth(ORDINALS, 0.0));
    } else {
        found.extend(nth(SMALL, 0.0));
    }
    found.extend(["st", "nd", "rd", "th", "s"].map(|ending| format!("{plain}{ending}")));
    if is_percentage {
        found.extend([format!("{plain}%"), "%".into(), "percent".into()]);
    }
    let scale = SCALES.iter().find(|scale| value >= scale.0 && !numeral.is_ascii());
    if let Some(&(size, name)) = scale.filter(|_| !suffix.starts_with('年')) {
        found.extend([decimal(value / size), name.into()]);
    }
    found.push(plain);
    found
}

fn digit(c: char) -> Option<f64> {
    let han = || "零一二三四五六七八九".chars().position(|digit| digit == c).map(|at| at as u32);
    match c {
        '〇' | '○' => Some(0.0),
        '两' => Some(2.0),
        _ => c.to_digit(10).or_else(han).map(f64::from),
    }
}

fn unit(c: char) -> Option<f64> {
    let units = [('十', 1e1), ('百', 1e2), ('千', 1e3), ('万', 1e4), ('亿', 1e8)];
    units.iter().find(|unit| unit.0 == c).map(|unit| unit.1)
}

fn value(numeral: &str) -> Option<f64> {
    let first = numeral.chars().next()?;
    if (digit(first).is_none() && first != '十') || numeral.chars().count() > MAX_CHARACTERS {
        return None;
    }
    let (mut myriads, mut group, mut digits, mut place) = (0.0, 0.0, 0.0, None);
    for c in numeral.chars() {
        match (digit(c), unit(c), &mut place) {
            (Some(digit), _, None) => digits = digits * 10.0 + digit,
            (Some(digit), _, Some(place)) => {
                *place /= 10.0;
                digits += digit * *place;
            }
            (_, Some(unit), _) if unit < 1e4 => {
                group += unit * if digits == 0.0 { 1.0 } else { digits };
                (digits, place) = (0.0, None);
            }
            (_, Some(unit), _) => {
                myriads = if myriads < unit { myriads * unit } else { myriads };
                myriads += (group + digits) * unit;
                (group, digits, place) = (0.0, 0.0, None);
            }
            _ if c == ',' => {}
            _ => place = Some(1.0),
        }
    }
    Some(myriads + group + digits)
}

fn decimal(value: f64) -> String {
    format!("{value:.4}").trim_end_matches('0').trim_end_matches('.').into()
}

/// With commas between thousands.
fn grouped(plain: &str) -> String {
    let mut text = plain.to_owned();
    let whole = plain.find('.').unwrap_or(plain.len());
    (1..whole).rev().skip(2).step_by(3).for_each(|at| text.insert(at, ','));
    text
}

#[cfg(test)]
mod tests {
    use super::spellings;

    #[test]
    fn numbers_meet_their_english_forms() {
        for (chinese, english) in [
            ("3.7亿", "370 million 370,000,000"),
            ("两万五千", "25,000 25000 25 thousand"),
            ("1.2万亿", "1.2 trillion"),
            ("十二", "twelve 12"),
            ("9月", "september sep"),
            ("23日", "23rd 23"),
            ("第三", "third 3rd"),
            ("二〇一八年", "2018"),
            ("百分之六点五", "6.5% 6.5 percent"),
        ] {
            let found = spellings(chinese);
            assert!(english.split(' ').all(|word| found.contains(&word.into())), "{found:?}");
        }
        assert!(["一起", "万一", "", "."].iter().all(|word| spellings(word).is_empty()));
    }
}
