//! The units that change how their number is said. Ordinary ones are the grammar's work.

pub struct Unit {
    /// The value of the feature `unit`.
    pub name: &'static str,
    pub singular: &'static str,
    pub plural: &'static str,
    pub chinese: &'static str,
}

const fn unit(
    name: &'static str,
    singular: &'static str,
    plural: &'static str,
    chinese: &'static str,
) -> Unit {
    Unit { name, singular, plural, chinese }
}

static UNITS: [Unit; 15] = [
    unit("celsius", "°C", "°C", "摄氏度"),
    unit("fahrenheit", "°F", "°F", "华氏度"),
    unit("degree", "degree", "degrees", "度"),
    unit("percentage-point", "percentage point", "percentage points", "个百分点"),
    unit("meter", "meter", "meters", "米"),
    unit("kilometer", "kilometer", "kilometers", "公里"),
    unit("kilogram", "kilogram", "kilograms", "公斤"),
    unit("jin", "jin", "jin", "斤"),
    unit("minute", "minute", "minutes", "分钟"),
    unit("hour", "hour", "hours", "个小时"),
    unit("day", "day", "days", "天"),
    unit("week", "week", "weeks", "周"),
    unit("month", "month", "months", "个月"),
    unit("year", "year", "years", "年"),
    unit("age", "year old", "years old", "岁"),
];

impl Unit {
    pub fn named(name: &str) -> Option<&'static Unit> {
        UNITS.iter().find(|unit| unit.name == name)
    }

    pub fn is_temperature(&self) -> bool {
        matches!(self.name, "celsius" | "fahrenheit" | "degree")
    }
}
