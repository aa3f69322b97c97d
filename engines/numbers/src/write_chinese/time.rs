//! Writes times of day, after their part of the day.

use crate::calendar::Time;
use crate::features::Features;

pub fn write(node: &dyn Features) -> Option<String> {
    let (start, end) = Time::of(node)?;
    let mut text = format!("{}{}", part_of_day(start), clock(start));
    if let Some(end) = end {
        let part = if part_of_day(end) == part_of_day(start) { "" } else { part_of_day(end) };
        text += &format!("至{part}{}", clock(end));
    }
    Some(text)
}

fn part_of_day(time: Time) -> &'static str {
    match time.hour_of_day() {
        None => "",
        Some(0..5) => "凌晨",
        Some(5..8) => "早上",
        Some(8..12) => "上午",
        Some(12) => "中午",
        Some(13..18) => "下午",
        Some(_) => "晚上",
    }
}

fn clock(time: Time) -> String {
    if time.minute.is_some() { time.digital() } else { format!("{}点", time.hour) }
}
