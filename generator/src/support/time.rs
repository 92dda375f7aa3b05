//! Times, which keep the text or the number that was sent, and convert on request.

use std::fmt::{self, Display, Formatter};

use jiff::{SignedDuration, Timestamp, civil};
use serde::{Deserialize, Deserializer, Serialize, Serializer};

use super::decimal::Decimal;
use super::decode::{Decode, Decoded};
use super::document::Node;

/// A date and a time of day, as text. Decoding does not check it, but validating does.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct DateTime(pub String);

/// A day, as text. Decoding does not check it, but validating does.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Date(pub String);

/// Seconds since 1970 began in UTC.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct UnixSeconds<T>(pub T);

/// Milliseconds since 1970 began in UTC.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct UnixMillis<T>(pub T);

impl DateTime {
    /// The text as it was sent.
    pub fn as_str(&self) -> &str {
        &self.0
    }

    /// The instant. Fails if the text is no date and time, or has no offset from UTC.
    pub fn to_timestamp(&self) -> Result<Timestamp, jiff::Error> {
        self.0.parse()
    }
}

impl Date {
    /// The text as it was sent.
    pub fn as_str(&self) -> &str {
        &self.0
    }

    /// The day. Fails if the text is no date.
    pub fn to_date(&self) -> Result<civil::Date, jiff::Error> {
        self.0.parse()
    }
}

impl<T: Serialize> UnixSeconds<T> {
    /// The instant, with any fraction exact to the nanosecond. Fails beyond the year 9999.
    pub fn to_timestamp(&self) -> Result<Timestamp, jiff::Error> {
        timestamp(&self.0, 9)
    }
}

impl<T: Serialize> UnixMillis<T> {
    /// The instant, with any fraction exact to the nanosecond. Fails beyond the year 9999.
    pub fn to_timestamp(&self) -> Result<Timestamp, jiff::Error> {
        timestamp(&self.0, 6)
    }
}

/// Goes by the number's digits, because as a float `.704` would come out as `.703999996`.
fn timestamp(number: &impl Serialize, places: i64) -> Result<Timestamp, jiff::Error> {
    let digits = serde_json::to_string(number).unwrap_or_default();
    let is_number = digits.starts_with(|c: char| c == '-' || c.is_ascii_digit());
    let nanoseconds = is_number.then(|| Decimal::new(&digits).scaled(places)).flatten();
    let duration = nanoseconds.and_then(SignedDuration::try_from_nanos_i128);
    Timestamp::from_duration(duration.unwrap_or(SignedDuration::MAX))
}

impl From<Timestamp> for DateTime {
    fn from(timestamp: Timestamp) -> Self {
        Self(timestamp.to_string())
    }
}

impl From<civil::Date> for Date {
    fn from(date: civil::Date) -> Self {
        Self(date.to_string())
    }
}

/// Makes a wrapper read, write and display as what it wraps.
macro_rules! transparent {
    ($name:ident $(<$parameter:ident>)?, $inner:ty) => {
        impl<$($parameter)?> From<$inner> for $name<$($parameter)?> {
            fn from(value: $inner) -> Self {
                Self(value)
            }
        }

        impl<$($parameter: Display)?> Display for $name<$($parameter)?> {
            fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
                Display::fmt(&self.0, f)
            }
        }

        impl<$($parameter: Decode)?> Decode for $name<$($parameter)?> {
            #[inline]
            fn decode(node: Node<'_>) -> Decoded<Self> {
                node.decode().map(Self)
            }
        }

        impl<$($parameter: Serialize)?> Serialize for $name<$($parameter)?> {
            fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
                self.0.serialize(serializer)
            }
        }

        impl<'de, $($parameter: Deserialize<'de>)?> Deserialize<'de> for $name<$($parameter)?> {
            fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
                <$inner>::deserialize(deserializer).map(Self)
            }
        }
    };
}

transparent!(DateTime, String);
transparent!(Date, String);
transparent!(UnixSeconds<T>, T);
transparent!(UnixMillis<T>, T);
