//! Reads the expressions that are built on amounts, into a form that any language can write.

use crate::amount::{Amount, amount, digit, digit_string, fraction, literal, plain};
use crate::decimal::Decimal;

/// A node to be: its label, and features whose values are plain decimals unless said otherwise.
///
/// | Label | Features |
/// |---|---|
/// | `number`, `percent` | `value`, or `written` for digits to keep as they are; `bound` (`more`); `to` or `or`, the other end of a range or a rough pair |
/// | `ordinal`, `decade` | `value` |
/// | `fraction` | `value`, `denominator` |
/// | `date` | some of `year`, `month`, `day` |
/// | `time` | `hour`; `minute`; `second` |
#[derive(Debug)]
pub struct Expression<'a> {
    pub label: &'static str,
    pub features: Vec<(&'static str, String)>,
    /// The text after it.
    pub rest: &'a str,
}

impl<'a> Expression<'a> {
    fn new(label: &'static str, rest: &'a str) -> Self {
        Expression { label, features: Vec::new(), rest }
    }

    fn with(mut self, key: &'static str, value: Option<impl ToString>) -> Self {
        self.features.extend(value.map(|value| (key, value.to_string())));
        self
    }

    fn of(label: &'static str, amount: &Amount<'_>, rest: &'a str) -> Self {
        let expression = Expression::new(label, rest).with("value", Some(amount.value));
        expression.with("written", amount.written).with("bound", amount.more.then_some("more"))
    }
}

/// Whether an expression can start with this character.
pub fn may_start(c: char) -> bool {
    c.is_ascii_digit() || digit(c).is_some() || "十拾百千万第".contains(c)
}

/// The expression that `text` starts with, given the text before it.
pub fn expression<'a>(text: &'a str, before: &str) -> Option<Expression<'a>> {
    // By itself such a numeral is nearly always part of a word: 零售, 队伍, 大陆.
    if text
        .strip_prefix(|c| "零壹贰叁肆伍陆柒捌玖拾○".contains(c))
        .is_some_and(|rest| !rest.starts_with(|c| may_start(c) || "佰仟亿点".contains(c)))
    {
        return None;
    }
    (date(text).or_else(|| time(text, before)))
        .or_else(|| ordinal(text))
        .or_else(|| share(text))
        .or_else(|| spelt_digits(text))
        .or_else(|| rough_pair(text))
        .or_else(|| quantity(text))
        .or_else(|| digits(text))
}

/// Only the digits that `text` starts with, however many.
pub fn digits(text: &str) -> Option<Expression<'_>> {
    let (written, rest) = literal(text)?;
    Some(
        Expression::new("number", rest)
            .with("value", Decimal::parse(written))
            .with("written", Some(written)),
    )
}

/// A whole number in `range`, then one of `units`.
fn counted<'a>(
    text: &'a str,
    range: std::ops::RangeInclusive<u32>,
    units: &[char],
) -> Option<(u32, &'a str)> {
    let (value, rest) = small(text)?;
    let rest = rest.trim_start_matches(' ').strip_prefix(units)?;
    range.contains(&value).then_some((value, rest))
}

/// A whole number below 100. Unlike [`amount`] it stops at 点, and reads 零五.
fn small(text: &str) -> Option<(u32, &str)> {
    let text = text.trim_start_matches(' ');
    let rest =
        text.trim_start_matches(|c: char| c.is_ascii_digit() || digit(c).is_some() || c == '十');
    let number = &text[..text.len() - rest.len()];
    let (found, left) =
        amount(number.strip_prefix('零').filter(|n| !n.is_empty()).unwrap_or(number))?;
    found.value.to_u32().filter(|&value| value < 100 && left.is_empty()).map(|value| (value, rest))
}

fn date(text: &str) -> Option<Expression<'_>> {
    let (digits, rest) =
        literal(text).map_or_else(|| digit_string(text), |(digits, rest)| (digits.into(), rest));
    let year =
        digits.parse::<u32>().ok().filter(|year| digits.len() == 4 && (1000..2200).contains(year));
    let year = year.zip(rest.trim_start_matches(' ').strip_prefix('年'));
    if let Some((year, rest)) = year
        && let Some(rest) =
            rest.strip_prefix('代').filter(|_| year % 10 == 0 && !rest.starts_with("代表"))
    {
        return Some(Expression::new("decade", rest).with("value", Some(year)));
    }

    let rest = year.map_or(text, |(_, rest)| rest);
    let month = counted(rest, 1..=12, &['月'])
        .map(|(month, rest)| (month, rest.strip_prefix('份').unwrap_or(rest)));
    let day = match month {
        Some((_, rest)) => counted(rest, 1..=31, &['日', '号']),
        // Alone, 三日 is as often three days.
        None => counted(text, 1..=31, &['日']).filter(|(_, rest)| {
            text.starts_with(|c: char| c.is_ascii_digit()) && !rest.starts_with(['内', '元', '游'])
        }),
    };
    let (_, rest) = day.or(month).or(year)?;
    let value = |part: Option<(u32, &str)>| part.map(|(value, _)| value);
    Some(
        Expression::new("date", rest)
            .with("year", value(year))
            .with("month", value(month))
            .with("day", value(day)),
    )
}

fn time<'a>(text: &'a str, before: &str) -> Option<Expression<'a>> {
    let is_digits = text.starts_with(|c: char| c.is_ascii_digit());
    let two_digits = |text: &'a str| {
        let (digits, rest) = literal(text).filter(|(digits, _)| digits.len() == 2)?;
        Some((digits.parse::<u32>().ok().filter(|&value| value < 60)?, rest))
    };
    let clock = |hour: u32, minute: Option<u32>, second: Option<u32>, rest| {
        Expression::new("time", rest)
            .with("hour", Some(hour))
            .with("minute", minute)
            .with("second", second)
    };
    if let Some((hour, rest)) = counted(text, 0..=24, &[':']).filter(|_| is_digits) {
        let (minute, rest) = two_digits(rest)?;
        let second = rest.strip_prefix(':').and_then(two_digits);
        return Some(clock(hour, Some(minute), second.map(|s| s.0), second.map_or(rest, |s| s.1)));
    }

    let (hour, rest) = counted(text, 0..=24, &['点', '时'])?;
    let in_the_day = [
        "上午", "下午", "中午", "晚上", "早上", "凌晨", "早晨", "傍晚", "晚", "今天", "明天", "日",
    ];
    let is_set = in_the_day.iter().any(|word| before.ends_with(word));
    let past = [("半", 30), ("一刻", 15), ("三刻", 45)]
        .iter()
        .find_map(|&(word, n)| Some((n, rest.strip_prefix(word)?)));
    let bare_minutes = small(rest).filter(|&(minute, after)| {
        (10..60).contains(&minute) && (is_set || is_digits || !after.starts_with(['万', '亿']))
    });
    // 九点五分 is a score.
    let minutes = counted(rest, 0..=59, &['分'])
        .filter(|&(minute, _)| is_set || is_digits || minute > 9 || rest.starts_with('零'));
    if let Some((minute, rest)) = past.or(minutes).or(bare_minutes) {
        let second = counted(rest, 0..=59, &['秒']);
        return Some(clock(hour, Some(minute), second.map(|s| s.0), second.map_or(rest, |s| s.1)));
    }
    let moved =
        before.trim_end_matches('了').ends_with(['涨', '跌', '升', '降', '加', '少', '下', '这']);
    let on_the_hour = rest.strip_prefix(['钟', '整']);
    (on_the_hour.is_some() || is_set || (is_digits && !moved))
        .then(|| clock(hour, None, None, on_the_hour.unwrap_or(rest)))
}

fn ordinal(text: &str) -> Option<Expression<'_>> {
    let (found, rest) = amount(text.strip_prefix('第')?.trim_start_matches(' '))?;
    Some(Expression::new("ordinal", rest).with("value", Some(found.value.to_u32()?)))
}

/// 百分之三, 三分之一.
fn share(text: &str) -> Option<Expression<'_>> {
    let bare = [("百", 100), ("千", 1000), ("万", 10_000), ("百万", 1_000_000)].into_iter();
    let bare = bare
        .filter_map(|(unit, size)| Some((plain(Decimal::whole(size)), text.strip_prefix(unit)?)));
    let (whole, rest) = bare
        .chain(amount(text))
        .find_map(|(whole, rest)| Some((whole, rest.strip_prefix("分之")?)))?;
    let all = || Some((plain(Decimal::whole(100)), rest.strip_prefix('百')?));
    let (part, rest) = decimal_amount(rest).or_else(all)?;
    Some(match whole.value == Decimal::whole(100) {
        true => Expression::of("percent", &part, rest),
        false => Expression::new("fraction", rest)
            .with("value", Some(part.value))
            .with("denominator", Some(whole.value)),
    })
}

/// An amount that may have decimals after a unit: 二十点五, 十点五亿.
fn decimal_amount(text: &str) -> Option<(Amount<'_>, &str)> {
    let (whole, rest) = amount(text)?;
    let Some((decimals, rest)) = fraction(rest).filter(|_| whole.written.is_none()) else {
        return Some((whole, rest));
    };
    let units = [("万亿", 12), ("亿", 8), ("万", 4), ("", 0)];
    let (power, rest) =
        units.iter().find_map(|&(unit, power)| Some((power, rest.strip_prefix(unit)?)))?;
    Some((Amount { magnitude: power, ..plain(whole.value.plus(decimals)?.shifted(power)?) }, rest))
}

/// 一一〇, 二〇二四.
fn spelt_digits(text: &str) -> Option<Expression<'_>> {
    let (digits, rest) = digit_string(text);
    let is_string = digits.len() > 2 || (digits.len() == 2 && digits.contains('0'));
    (is_string && !rest.starts_with(['十', '百', '千', '万', '点']))
        .then(|| Expression::new("number", rest).with("written", Some(digits)))
}

/// 两三, 七八十, 十五六, 三四百万: two neighbouring digits in one place.
fn rough_pair(text: &str) -> Option<Expression<'_>> {
    let numerals = text
        .char_indices()
        .take_while(|&(_, c)| digit(c).is_some() || "十百千万".contains(c))
        .take(6);
    let numerals: Vec<_> = numerals.collect();
    let pair = numerals.windows(2).find(|pair| {
        digit(pair[0].1).is_some_and(|low| low > 0 && digit(pair[1].1) == Some(low + 1))
    })?;
    let (first, second) = (pair[0].0, pair[1].0);
    let after = second + pair[1].1.len_utf8();
    let tail = &text[after..][..text[after..].len()
        - text[after..].trim_start_matches(['十', '百', '千', '万', '亿']).len()];
    let value = |digit: &str| {
        let spelt = format!("{}{digit}{tail}", &text[..first]).replace('两', "二");
        amount(&spelt).filter(|(_, rest)| rest.is_empty()).map(|(found, _)| found.value)
    };
    let (low, high) = (value(&text[first..second])?, value(&text[second..after])?);
    Some(
        Expression::new("number", &text[after + tail.len()..])
            .with("value", Some(low))
            .with("or", Some(high)),
    )
}

/// An amount with whatever changes its value: a percent sign, 成, 年代, or the unit of a range's
/// other end.
fn quantity(text: &str) -> Option<Expression<'_>> {
    let (found, rest) = decimal_amount(text)?;
    let tens = found.value.to_u32().filter(|value| (10..100).contains(value) && value % 10 == 0);
    if let Some((tens, rest)) = tens.zip(rest.strip_prefix("年代")) {
        return Some(Expression::new("decade", rest).with("value", Some(tens)));
    }
    if let Some(rest) = rest.trim_start_matches(' ').strip_prefix('%') {
        return Some(Expression::of("percent", &found, rest));
    }
    if let Some(rest) = rest
        .strip_prefix('成')
        .filter(|rest| found.value.whole_digits() == 1 && is_tenths(text, rest))
    {
        let extra = small(rest)
            .filter(|&(digit, after)| digit < 10 && !after.starts_with(char::is_alphabetic));
        let value =
            found.value.shifted(1)?.plus(Decimal::whole(extra.map_or(0, |extra| extra.0)))?;
        return Some(Expression::of("percent", &plain(value), extra.map_or(rest, |extra| extra.1)));
    }

    let other_end =
        rest.strip_prefix(['-', '~', '—', '–', '―', '到', '至']).and_then(decimal_amount);
    if let Some((high, rest)) =
        other_end.filter(|(high, _)| found.magnitude < high.magnitude && !high.more)
        && let Some(low) =
            found.value.shifted(shared_power(&found, &high)).filter(|low| low.is_below(high.value))
    {
        return Some(Expression::of("number", &plain(low), rest).with("to", Some(high.value)));
    }
    Some(Expression::of("number", &found, rest))
}

/// Whether 成 is a tenth here, and not the start of a word such as 成员.
fn is_tenths(text: &str, after: &str) -> bool {
    !text.starts_with('一')
        && !after.starts_with([
            '员', '为', '功', '立', '本', '长', '绩', '交', '果', '分', '都', '人', '年', '品',
            '群',
        ])
}

/// In 3到5万 the 万 belongs to both ends; in 8000到1万 and 5万到1亿 it does not.
fn shared_power(low: &Amount<'_>, high: &Amount<'_>) -> i32 {
    if low.magnitude == 0 {
        high.magnitude
    } else if low.magnitude < 4 {
        high.magnitude - low.magnitude
    } else {
        0
    }
}
