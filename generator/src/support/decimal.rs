//! Exact arithmetic on the text of JSON numbers.

use std::cmp::Ordering;
use std::ops::Bound;

/// A JSON number, worth `0.DIGITS` times ten to the power of `magnitude`.
#[derive(Clone, Copy, Debug)]
pub struct Decimal<'a> {
    sign: i8,
    /// No zero stands at either end. The decimal point may stand among them.
    digits: &'a str,
    magnitude: i64,
}

impl<'a> Decimal<'a> {
    /// Reads a valid JSON number.
    pub fn new(text: &'a str) -> Self {
        let (sign, text) = text.strip_prefix('-').map_or((1, text), |rest| (-1, rest));
        let (mantissa, exponent) = text.split_once(['e', 'E']).unwrap_or((text, "0"));
        let significant = mantissa.trim_start_matches(['0', '.']);
        if significant.is_empty() {
            return Self { sign: 0, digits: "", magnitude: 0 };
        }
        let first = (mantissa.len() - significant.len()) as i64;
        let point = mantissa.find('.').unwrap_or(mantissa.len()) as i64;
        let overflow = if exponent.starts_with('-') { i64::MIN } else { i64::MAX };
        let exponent = exponent.parse().unwrap_or(overflow);
        Self {
            sign,
            digits: significant.trim_end_matches(['0', '.']),
            magnitude: exponent.saturating_add(point - first + i64::from(first > point)),
        }
    }

    /// The number, if it has no fraction and fits.
    pub fn to_integer(self) -> Option<i128> {
        self.is_integer().then(|| self.scaled(0))?
    }

    pub fn is_integer(self) -> bool {
        self.digits().count() as i64 <= self.magnitude
    }

    /// The whole part of the number times ten to the power of `power`, if it fits.
    pub fn scaled(self, power: i64) -> Option<i128> {
        if self.sign == 0 {
            return Some(0);
        }
        let mut digits = self.digits();
        (0..self.magnitude.saturating_add(power)).try_fold(0i128, |value, _| {
            let digit = i128::from(digits.next().unwrap_or(0)) * i128::from(self.sign);
            value.checked_mul(10)?.checked_add(digit)
        })
    }

    pub fn compare(self, other: Self) -> Ordering {
        let size =
            self.magnitude.cmp(&other.magnitude).then_with(|| self.digits().cmp(other.digits()));
        self.sign.cmp(&other.sign).then(if self.sign < 0 { size.reverse() } else { size })
    }

    pub fn is_within(self, min: Bound<&str>, max: Bound<&str>) -> bool {
        let is_inside = |bound, side| match bound {
            Bound::Unbounded => true,
            Bound::Included(limit) => self.compare(Decimal::new(limit)).then(side) == side,
            Bound::Excluded(limit) => self.compare(Decimal::new(limit)) == side,
        };
        is_inside(min, Ordering::Greater) && is_inside(max, Ordering::Less)
    }

    fn digits(self) -> impl Iterator<Item = u8> + 'a {
        self.digits.bytes().filter(u8::is_ascii_digit).map(|digit| digit - b'0')
    }
}
