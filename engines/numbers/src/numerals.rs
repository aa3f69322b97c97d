//! Writes numeric expressions in English.

use crate::decimal::Decimal;
use weiyi_engine::{Engine, Host, Node, Result, Transfer, Transferrer};

weiyi_engine::export! {
    /// Writes what `numbers` found in English, by value: 35亿 is "3.5 billion".
    ///
    /// Plain digits stay as they were written, and nothing is ever rounded.
    transferrer "numerals" => Numerals,
}

const CARDINALS: [&str; 11] =
    ["zero", "one", "two", "three", "four", "five", "six", "seven", "eight", "nine", "ten"];
const ORDINALS: [&str; 11] = [
    "zeroth", "first", "second", "third", "fourth", "fifth", "sixth", "seventh", "eighth", "ninth",
    "tenth",
];
const MONTHS: [&str; 12] = [
    "January",
    "February",
    "March",
    "April",
    "May",
    "June",
    "July",
    "August",
    "September",
    "October",
    "November",
    "December",
];

struct Numerals;

impl Engine for Numerals {
    type Options = ();

    fn new((): (), _: &Host) -> Result<Self> {
        Ok(Numerals)
    }
}

impl Transferrer for Numerals {
    fn transfer(&self, work: &Transfer) -> Result<()> {
        english(work.node()).map_or(Ok(()), |text| work.offer(work.word(&text)))
    }
}

fn english(node: Node<'_>) -> Option<String> {
    let decimal = |key| node.feature(key).and_then(Decimal::parse);
    let whole = |key| decimal(key)?.to_u32();
    let sign = node.feature("sign").unwrap_or_default();
    let range = |write: fn(Decimal) -> String, unit: &str| {
        let low =
            node.feature("written").map(String::from).or_else(|| decimal("value").map(write))?;
        let high = ["to", "or"]
            .into_iter()
            .find_map(|word| Some(format!(" {word} {}{unit}", write(decimal(word)?))));
        Some(format!("{sign}{low}{unit}{}", high.unwrap_or_default()))
    };
    let text = match node.label() {
        "number" => range(if sign.is_empty() { cardinal } else { figure }, "")?,
        "percent" => range(Decimal::grouped, "%")?,
        "several" => several(decimal("value")?)?,
        "ordinal" => ordinal(whole("value")?),
        "decade" => format!("the {}s", whole("value")?),
        "fraction" => fraction(decimal("value")?, decimal("denominator")?),
        "date" => match whole("to") {
            Some(last) => format!(
                "{} to {}",
                date(None, whole("month"), None)?,
                date(whole("year"), Some(last), None)?
            ),
            None => date(whole("year"), whole("month"), whole("day"))?,
        },
        "time" => match (whole("hour")?, whole("minute"), whole("second")) {
            (hour @ 1..=12, None, _) => format!("{hour} o'clock"),
            (hour, minute, None) => format!("{hour}:{:02}", minute.unwrap_or(0)),
            (hour, minute, Some(second)) => {
                format!("{hour}:{:02}:{second:02}", minute.unwrap_or(0))
            }
        },
        _ => return None,
    };
    Some(match node.feature("bound") {
        Some("more") => format!("more than {text}"),
        Some("about") => format!("about {text}"),
        _ => text,
    })
}

fn several(unit: Decimal) -> Option<String> {
    let power = unit.whole_digits().checked_sub(1)? as usize;
    let multiple =
        if power == 1 { "dozens of " } else { ["", "tens of ", "hundreds of "][power % 3] };
    let scale =
        ["", "thousands of", "millions of", "billions of", "trillions of"].get(power / 3)?;
    Some(format!("{multiple}{scale}").trim_end().into())
}

fn cardinal(value: Decimal) -> String {
    let word = value.to_u32().and_then(|value| CARDINALS.get(value as usize));
    word.map_or_else(|| figure(value), |&word| word.into())
}

/// In millions, billions or trillions where that takes few decimals; else in full.
fn figure(value: Decimal) -> String {
    let scales = [(12, "trillion"), (9, "billion"), (6, "million")];
    let scale = scales.iter().find(|&&(power, _)| value.whole_digits() as i32 > power);
    let scaled = scale.and_then(|&(power, name)| Some((value.shifted(-power)?, name)));
    match scaled.filter(|(count, _)| count.decimals() <= 4) {
        Some((count, name)) => format!("{} {name}", count.grouped()),
        None => value.grouped(),
    }
}

fn ordinal(value: u32) -> String {
    ORDINALS.get(value as usize).map_or_else(|| short_ordinal(value), |&word| word.into())
}

fn short_ordinal(value: u32) -> String {
    let suffix = match (value % 100, value % 10) {
        (11..=13, _) => "th",
        (_, 1) => "st",
        (_, 2) => "nd",
        (_, 3) => "rd",
        _ => "th",
    };
    format!("{value}{suffix}")
}

fn fraction(part: Decimal, whole: Decimal) -> String {
    match (part.to_u32(), whole.to_u32()) {
        (Some(1), Some(2)) => "one half".into(),
        (Some(count @ 1..=10), Some(size @ 3..=10)) => {
            let name = if size == 4 { "quarter" } else { ORDINALS[size as usize] };
            format!("{} {name}{}", CARDINALS[count as usize], if count > 1 { "s" } else { "" })
        }
        _ => format!("{}/{}", part.grouped(), whole.grouped()),
    }
}

fn date(year: Option<u32>, month: Option<u32>, day: Option<u32>) -> Option<String> {
    let month = month.and_then(|month| MONTHS.get((month as usize).wrapping_sub(1)));
    Some(match (year, month, day) {
        (Some(year), Some(month), Some(day)) => format!("{month} {day}, {year}"),
        (Some(year), Some(month), None) => format!("{month} {year}"),
        (None, Some(month), Some(day)) => format!("{month} {day}"),
        (None, Some(&month), None) => month.into(),
        (Some(year), None, None) => year.to_string(),
        (None, None, Some(day)) => format!("the {}", short_ordinal(day)),
        _ => return None,
    })
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::recognizer::Numbers;
    use weiyi_testkit::{Sentence, recognizer, transferrer};

    /// The text with its first expression translated.
    fn translate(text: &str) -> String {
        let mut sentence = Sentence::new(text);
        let found = sentence.recognize(&recognizer::<Numbers>("").unwrap()).unwrap();
        let Some(first) = found.first() else { return text.into() };
        let english =
            sentence.transfer(&transferrer::<Numerals>("").unwrap(), &first.text).unwrap();
        text.replacen(&first.text, &english[0], 1)
    }

    #[track_caller]
    fn check(cases: &[(&str, &str)]) {
        let found: Vec<_> = cases.iter().map(|(text, _)| translate(text)).collect();
        assert_eq!(found, cases.iter().map(|case| case.1).collect::<Vec<_>>());
    }

    #[test]
    fn amounts_by_value() {
        check(&[
            ("42亿", "4.2 billion"),
            ("1.2萬億", "1.2 trillion"),
            ("四万六千亿", "4.6 trillion"),
            ("8000万", "80 million"),
        ]);
        check(&[
            ("1亿2000万", "120 million"),
            ("12.5万", "125,000"),
            ("3千万", "30 million"),
            ("350百万", "350 million"),
        ]);
        check(&[
            ("一千零一", "1,001"),
            ("十七", "17"),
            ("两", "two"),
            ("陆佰伍拾", "650"),
            ("7 万", "70,000"),
        ]);
        check(&[
            ("1234.5678万", "12,345,678"),
            ("二十点五", "20.5"),
            ("零点零三", "0.03"),
            ("十点五亿", "1.05 billion"),
        ]);
    }

    #[test]
    fn spoken_short_forms() {
        check(&[
            ("四万二", "42,000"),
            ("两百五", "250"),
            ("1万8", "18,000"),
            ("四万零二", "40,002"),
        ]);
        check(&[("五万一年", "50,000一年"), ("一万一", "11,000")]);
    }

    #[test]
    fn digits_stay_as_written() {
        let long = "1234567890".repeat(5);
        check(&[
            ("007", "007"),
            ("1,200.50", "1,200.50"),
            ("４５６", "456"),
            ("100，200", "100，200"),
            (&long, &long),
        ]);
        check(&[
            ("一一〇", "110"),
            ("10千克", "10千克"),
            ("2019十大", "2019十大"),
            ("零售", "零售"),
        ]);
    }

    #[test]
    fn bounds_and_ranges() {
        check(&[
            ("三十多", "more than 30"),
            ("200余万", "more than 2 million"),
            ("七八十", "70 or 80"),
            ("两三", "two or three"),
        ]);
        check(&[
            ("3-5万", "30,000 to 50,000"),
            ("8000到1万", "8000到1万"),
            ("2至3千万", "20 million to 30 million"),
        ]);
    }

    #[test]
    fn rough_amounts() {
        check(&[
            ("三到五百万", "3 million to 5 million"),
            ("二十到三十万", "200,000 to 300,000"),
            ("三五万", "30,000 or 50,000"),
        ]);
        check(&[
            ("数千万", "tens of millions of"),
            ("几十亿", "billions of"),
            ("几十", "dozens of"),
            ("上亿", "more than 100 million"),
        ]);
        check(&[
            ("十几亿", "more than 1 billion"),
            ("十来万", "about 100,000"),
            ("2.5个亿", "250 million"),
            ("半亿", "50 million"),
        ]);
        check(&[("千万美元", "10 million美元"), ("千万别去", "千万别去"), ("參萬", "30,000")]);
    }

    #[test]
    fn signs_and_rough_shares() {
        check(&[("负五", "-5"), ("负3.5", "-3.5"), ("负百分之五", "-5%"), ("百分之负五", "-5%")]);
        check(&[
            ("百分之七八十", "70% or 80%"),
            ("百分之十几", "more than 10%"),
            ("百分之三十到五十", "30% to 50%"),
        ]);
        check(&[("七八成", "70% or 80%"), ("五成半", "55%")]);
    }

    #[test]
    fn what_only_looks_like_a_date_or_time() {
        check(&[
            ("这一点十分重要", "这one点十分重要"),
            ("下午一点都不忙", "下午one点都不忙"),
            ("周五十点", "周五10 o'clock"),
        ]);
        check(&[
            ("有2000年的历史", "有2000年的历史"),
            ("公元前221年", "公元前221"),
            ("两千零八年", "2008"),
            ("每周三次", "每周three次"),
        ]);
        check(&[("2020年1-6月", "January to June 2020"), ("3至5月", "March to May")]);
    }

    #[test]
    fn shares_and_ordinals() {
        check(&[
            ("百分之十二点八", "12.8%"),
            ("6.50％", "6.50%"),
            ("百分之百", "100%"),
            ("七成", "70%"),
            ("七成五", "75%"),
        ]);
        check(&[
            ("三分之二", "two thirds"),
            ("万分之五", "5/10,000"),
            ("第三", "third"),
            ("第112", "112th"),
            ("第二十一", "21st"),
        ]);
    }

    #[test]
    fn dates_and_times() {
        check(&[
            ("一九九八年十二月一日", "December 1, 1998"),
            ("2021年7月", "July 2021"),
            ("9月30号", "September 30"),
        ]);
        check(&[
            ("1999 年", "1999"),
            ("5000年", "5000年"),
            ("22日", "the 22nd"),
            ("八十年代", "the 80s"),
            ("1990年代", "the 1990s"),
        ]);
        check(&[
            ("9：05", "9:05"),
            ("六点半", "6:30"),
            ("八点零五分", "8:05"),
            ("三点五十", "3:50"),
            ("7点", "7 o'clock"),
        ]);
        check(&[("15时", "15:00"), ("下午两点", "下午2 o'clock"), ("涨了7点", "涨了7点")]);
    }

    #[test]
    fn whatever_is_recognized_can_be_written() {
        let alphabet: Vec<char> =
            "零一二两三十百千万亿点分之第多几负上个年月日成到周1905.,%:- ".chars().collect();
        let (numbers, numerals) =
            (recognizer::<Numbers>("").unwrap(), transferrer::<Numerals>("").unwrap());
        let mut rng = fastrand::Rng::with_seed(11);
        for _ in 0..5000 {
            let text: String =
                (0..rng.usize(..10)).map(|_| alphabet[rng.usize(..alphabet.len())]).collect();
            let mut sentence = Sentence::new(&text);
            for found in
                sentence.recognize(&numbers).unwrap_or_else(|error| panic!("{text}: {error}"))
            {
                assert_eq!(sentence.transfer(&numerals, &found.text).unwrap().len(), 1, "{text}");
            }
        }
    }
}
