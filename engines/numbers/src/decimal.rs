//! Exact decimal numbers. A float would change digits.

use std::fmt;

const MAX_DIGITS: usize = 30;

/// `units` × 10^−`scale`, with no needless zero after the point.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Decimal {
    units: u128,
    scale: u32,
}

impl Decimal {
    pub const HALF: Decimal = Decimal { units: 5, scale: 1 };

    pub fn whole(value: u32) -> Self {
        Decimal { units: value.into(), scale: 0 }
    }

    /// Reads ASCII digits with an optional point and commas. `None` if too long.
    pub fn parse(text: &str) -> Option<Self> {
        let digits = text.replace([',', '.'], "");
        let scale = text.split_once('.').map_or(0, |(_, fraction)| fraction.len());
        (digits.len() <= MAX_DIGITS).then_some(())?;
        Some(Decimal { units: digits.parse().ok()?, scale: scale as u32 }.trimmed())
    }

    /// Multiplies by 10^`power`.
    pub fn shifted(self, power: i32) -> Option<Self> {
        let shifted = match u32::try_from(self.scale as i32 - power) {
            Ok(scale) => Decimal { scale, ..self }.trimmed(),
            Err(_) => Decimal { units: self.units_at(power as u32)?, scale: 0 },
        };
        (shifted.whole_digits() as usize <= MAX_DIGITS).then_some(shifted)
    }

    pub fn plus(self, other: Self) -> Option<Self> {
        let scale = self.scale.max(other.scale);
        Some(
            Decimal { units: self.units_at(scale)?.checked_add(other.units_at(scale)?)?, scale }
                .trimmed(),
        )
    }

    /// `None` if the result would be negative.
    pub fn minus(self, other: Self) -> Option<Self> {
        let scale = self.scale.max(other.scale);
        let units = self.units_at(scale)?.checked_sub(other.units_at(scale)?)?;
        Some(Decimal { units, scale }.trimmed())
    }

    pub fn times(self, factor: u32) -> Option<Self> {
        Some(Decimal { units: self.units.checked_mul(factor.into())?, ..self }.trimmed())
    }

    pub fn is_below(self, other: Self) -> bool {
        let scale = self.scale.max(other.scale);
        self.units_at(scale).zip(other.units_at(scale)).is_some_and(|(this, other)| this < other)
    }

    /// The value, if it is whole and small.
    pub fn to_u32(self) -> Option<u32> {
        u32::try_from(self.units).ok().filter(|_| self.scale == 0)
    }

    /// The number of digits after the point.
    pub fn decimals(self) -> u32 {
        self.scale
    }

    /// The number of digits before the point; none for a value below one.
    pub fn whole_digits(self) -> u32 {
        self.units.checked_ilog10().map_or(0, |log| (log + 1).saturating_sub(self.scale))
    }

    /// With commas between thousands.
    pub fn grouped(self) -> String {
        let mut text = self.to_string();
        let point = text.find('.').unwrap_or(text.len());
        for at in (1..point).rev().filter(|at| (point - at).is_multiple_of(3)) {
            text.insert(at, ',');
        }
        text
    }

    fn units_at(self, scale: u32) -> Option<u128> {
        self.units.checked_mul(10_u128.checked_pow(scale - self.scale)?)
    }

    fn trimmed(mut self) -> Self {
        while self.scale > 0 && self.units.is_multiple_of(10) {
            self = Decimal { units: self.units / 10, scale: self.scale - 1 };
        }
        self
    }
}

impl fmt::Display for Decimal {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let scale = self.scale as usize;
        let digits = format!("{:0width$}", self.units, width = scale + 1);
        let (whole, fraction) = digits.split_at(digits.len() - scale);
        if fraction.is_empty() { f.write_str(whole) } else { write!(f, "{whole}.{fraction}") }
    }
}
