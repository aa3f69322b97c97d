//! Writes dates, from the largest unit down.

use crate::calendar::Date;
use crate::features::Features;

pub fn write(node: &dyn Features) -> Option<String> {
    let (start, end) = Date::of(node)?;
    Some(match end {
        Some(end) => format!("{}至{}", single(start), single(end)),
        None => single(start),
    })
}

fn single(date: Date) -> String {
    let counted = |value: Option<u32>, unit| value.map(|value| format!("{value}{unit}"));
    let period = match (date.decade, date.century) {
        // There is no 00年代, and 1800s is as often a century.
        (Some(2000), _) => Some("2000年代".into()),
        (Some(start @ 100..), _) if start % 100 == 0 => counted(Some(start / 100 + 1), "世纪"),
        (Some(start @ 100..), _) => Some(format!("{}世纪{}年代", start / 100 + 1, start % 100)),
        (Some(start), _) => Some(format!("{start:02}年代")),
        (_, Some(Date::LAST_CENTURY)) => Some("上世纪".into()),
        (_, century) => counted(century, "世纪"),
    };
    let era = date.era.map(|era| if era == "BC" { "公元前" } else { "公元" }.into());
    let is_long = period.is_some();
    let part = date.part.map(|part| {
        match part {
            "start" | "early" => "初",
            "end" | "late" if is_long => "末",
            "late" if date.month.is_some() => "下旬",
            "end" | "late" => "底",
            "mid" if is_long => "中期",
            "mid" if date.month.is_some() => "中旬",
            "mid" => "年中",
            "first-half" if is_long => "上半叶",
            "first-half" if date.month.is_some() => "上半月",
            "first-half" => "上半年",
            _ if is_long => "下半叶",
            _ if date.month.is_some() => "下半月",
            _ => "下半年",
        }
        .into()
    });
    let units = [counted(date.year, "年"), counted(date.month, "月"), counted(date.day, "日")];
    [era, period].into_iter().chain(units).chain([part]).flatten().collect()
}
