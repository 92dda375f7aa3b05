//! Whether a value keeps to a limit, as judged by the code that validates payloads.

use std::ops;

use super::{Bound, Format, Numeric};
use crate::support::decimal::Decimal;
use crate::support::format;

impl Format {
    pub fn accepts(self, text: &str) -> bool {
        format::Format::from(self).accepts(text)
    }
}

impl From<Format> for format::Format {
    fn from(format: Format) -> Self {
        match format {
            Format::DateTime => Self::DateTime,
            Format::IsoDateTime => Self::IsoDateTime,
            Format::Date => Self::Date,
            Format::Uuid => Self::Uuid,
            Format::Email => Self::Email,
            Format::Uri => Self::Uri,
        }
    }
}

impl Numeric {
    /// Whether a valid JSON number lies within the bounds, exactly.
    pub fn contains(&self, json_number: &str) -> bool {
        let [min, max] = self.bounds();
        Decimal::new(json_number).is_within(min, max)
    }

    /// The lower bound and the upper one.
    pub fn bounds(&self) -> [ops::Bound<&str>; 2] {
        [&self.min, &self.max].map(|bound| match bound {
            None => ops::Bound::Unbounded,
            Some(Bound { value, exclusive: false }) => ops::Bound::Included(value.as_str()),
            Some(Bound { value, exclusive: true }) => ops::Bound::Excluded(value.as_str()),
        })
    }
}
