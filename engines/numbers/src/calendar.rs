//! Dates and times of day, and the features that hold them.

use crate::expression::Expression;
use crate::features::Features;

pub const MONTHS: [&str; 12] = [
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

const PARTS: [&str; 7] = ["start", "end", "early", "mid", "late", "first-half", "second-half"];

/// What the features of a range's end start with.
const RANGE_END: &str = "to-";

/// A day, month, year, decade or century. Each field is a feature.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Date {
    pub year: Option<u32>,
    pub month: Option<u32>,
    pub day: Option<u32>,
    /// 1980, or 80 if the century is not said.
    pub decade: Option<u32>,
    pub century: Option<u32>,
    /// `BC` or `AD`.
    pub era: Option<&'static str>,
    /// One of [`PARTS`].
    pub part: Option<&'static str>,
}

impl Date {
    /// In place of a century's number: the one before ours.
    pub const LAST_CENTURY: u32 = 0;

    pub fn expression<Rest>(self, end: Option<Date>, rest: Rest) -> Expression<Rest> {
        let start = self.add_to(Expression::new("date", rest), "");
        end.into_iter().fold(start, |start, end| end.add_to(start, RANGE_END))
    }

    /// A node's date, and the end of its range.
    pub fn of(node: &dyn Features) -> Option<(Date, Option<Date>)> {
        Some((Self::read(node, "")?, Self::read(node, RANGE_END)))
    }

    /// Whether a range can run from this date to `end`, which may leave out its larger units.
    pub fn leads_to(self, end: Date) -> bool {
        let smallest = |date: Date| {
            [date.day, date.month, date.year, date.decade, date.century]
                .iter()
                .position(Option::is_some)
        };
        let goes_back = self.era != Some("BC")
            && self.year.zip(end.year).is_some_and(|(first, last)| last < first);
        smallest(self) == smallest(end) && self != end && !goes_back
    }

    fn add_to<Rest>(self, expression: Expression<Rest>, prefix: &str) -> Expression<Rest> {
        let key = |name| [prefix, name].concat();
        expression
            .with(key("year"), self.year)
            .with(key("month"), self.month)
            .with(key("day"), self.day)
            .with(key("decade"), self.decade)
            .with(key("century"), self.century)
            .with(key("era"), self.era)
            .with(key("part"), self.part)
    }

    fn read(node: &dyn Features, prefix: &str) -> Option<Date> {
        let whole = |name| node.whole(&[prefix, name].concat());
        let date = Date {
            year: whole("year"),
            month: whole("month"),
            day: whole("day"),
            decade: whole("decade"),
            century: whole("century"),
            era: one_of(&["BC", "AD"], node.get(&[prefix, "era"].concat())),
            part: one_of(&PARTS, node.get(&[prefix, "part"].concat())),
        };
        (date != Date::default()).then_some(date)
    }
}

/// A time of day. Each field is a feature.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Time {
    /// From 1 to 12 if there is a period, and else as it was said.
    pub hour: u32,
    pub minute: Option<u32>,
    pub second: Option<u32>,
    /// `am` or `pm`.
    pub period: Option<&'static str>,
}

impl Time {
    pub fn expression<Rest>(self, end: Option<Time>, rest: Rest) -> Expression<Rest> {
        let start = self.add_to(Expression::new("time", rest), "");
        end.into_iter().fold(start, |start, end| end.add_to(start, RANGE_END))
    }

    /// A node's time, and the end of its range.
    pub fn of(node: &dyn Features) -> Option<(Time, Option<Time>)> {
        Some((Self::read(node, "")?, Self::read(node, RANGE_END)))
    }

    /// With an hour of the 24-hour clock, as an hour and its period.
    pub fn at_hour_of_day(self, hour: u32) -> Time {
        let period = if hour % 24 < 12 { "am" } else { "pm" };
        Time { hour: (hour % 12 + 11) % 12 + 1, period: Some(period), ..self }
    }

    /// The hour of the 24-hour clock, if the period is known.
    pub fn hour_of_day(self) -> Option<u32> {
        self.period.map(|period| self.hour % 12 + if period == "pm" { 12 } else { 0 })
    }

    /// So many minutes, fewer than 60, before its hour.
    pub fn less_minutes(self, minutes: u32) -> Time {
        let time = Time { minute: Some(60_u32.saturating_sub(minutes)), ..self };
        match (self.hour_of_day(), self.hour) {
            (Some(hour), _) => time.at_hour_of_day(hour + 23),
            (None, 0) => Time { hour: 23, ..time },
            (None, 1) => Time { hour: 12, ..time },
            (None, hour) => Time { hour: hour - 1, ..time },
        }
    }

    /// 3:05, or 3:05:09.
    pub fn digital(self) -> String {
        let second = self.second.map(|second| format!(":{second:02}")).unwrap_or_default();
        format!("{}:{:02}{second}", self.hour, self.minute.unwrap_or(0))
    }

    fn add_to<Rest>(self, expression: Expression<Rest>, prefix: &str) -> Expression<Rest> {
        let key = |name| [prefix, name].concat();
        expression
            .with(key("hour"), Some(self.hour))
            .with(key("minute"), self.minute)
            .with(key("second"), self.second)
            .with(key("period"), self.period)
    }

    fn read(node: &dyn Features, prefix: &str) -> Option<Time> {
        let whole = |name| node.whole(&[prefix, name].concat());
        Some(Time {
            hour: whole("hour")?,
            minute: whole("minute"),
            second: whole("second"),
            period: one_of(&["am", "pm"], node.get(&[prefix, "period"].concat())),
        })
    }
}

fn one_of(names: &[&'static str], value: Option<&str>) -> Option<&'static str> {
    names.iter().copied().find(|&name| Some(name) == value)
}
