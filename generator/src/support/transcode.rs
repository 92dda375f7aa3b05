//! `Deserialize`, by way of JSON text, so that it decodes exactly as `from_slice` does.

use std::fmt::{self, Formatter};

use serde::Serialize;
use serde::de::{self, DeserializeSeed, Deserializer, MapAccess, SeqAccess, Visitor};
use serde_json::Number;

use super::decode::{self, Decode};
use super::parse::MAX_DEPTH;
use super::rule::Rule;

/// With `arbitrary_precision`, serde_json presents a number as a map with this key.
const NUMBER_KEY: &[u8] = br#""$serde_json::private::Number""#;

pub fn deserialize<'de, T: Decode, D: Deserializer<'de>>(
    deserializer: D,
    rule: &'static Rule,
) -> Result<T, D::Error> {
    let mut json = Vec::with_capacity(256);
    Transcoder { json: &mut json, depth: 0 }.deserialize(deserializer)?;
    decode::from_slice(&json, rule).map_err(de::Error::custom)
}

/// Appends one value.
struct Transcoder<'a> {
    json: &'a mut Vec<u8>,
    depth: usize,
}

impl Transcoder<'_> {
    fn scalar<E: de::Error>(self, value: impl Serialize) -> Result<(), E> {
        serde_json::to_writer(self.json, &value).map_err(E::custom)
    }

    fn inner(&mut self) -> Transcoder<'_> {
        Transcoder { json: self.json, depth: self.depth + 1 }
    }

    /// Ends an array or an object, in which every entry is followed by a comma.
    fn close(self, bracket: u8) {
        self.json.pop_if(|last| *last == b',');
        self.json.push(bracket);
    }
}

impl<'de> DeserializeSeed<'de> for Transcoder<'_> {
    type Value = ();

    fn deserialize<D: Deserializer<'de>>(self, deserializer: D) -> Result<(), D::Error> {
        // A scalar in the deepest container may be a number's map, with its key one level further.
        if self.depth > MAX_DEPTH + 1 {
            return Err(de::Error::custom(format_args!(
                "nested past the limit of {MAX_DEPTH} levels"
            )));
        }
        deserializer.deserialize_any(self)
    }
}

impl<'de> Visitor<'de> for Transcoder<'_> {
    type Value = ();

    fn expecting(&self, f: &mut Formatter<'_>) -> fmt::Result {
        f.write_str("a JSON value")
    }

    fn visit_unit<E: de::Error>(self) -> Result<(), E> {
        self.scalar(())
    }

    fn visit_none<E: de::Error>(self) -> Result<(), E> {
        self.scalar(())
    }

    fn visit_some<D: Deserializer<'de>>(mut self, deserializer: D) -> Result<(), D::Error> {
        self.inner().deserialize(deserializer)
    }

    fn visit_bool<E: de::Error>(self, value: bool) -> Result<(), E> {
        self.scalar(value)
    }

    fn visit_i64<E: de::Error>(self, value: i64) -> Result<(), E> {
        self.scalar(value)
    }

    fn visit_u64<E: de::Error>(self, value: u64) -> Result<(), E> {
        self.scalar(value)
    }

    fn visit_i128<E: de::Error>(self, value: i128) -> Result<(), E> {
        self.scalar(value)
    }

    fn visit_u128<E: de::Error>(self, value: u128) -> Result<(), E> {
        self.scalar(value)
    }

    fn visit_f64<E: de::Error>(self, value: f64) -> Result<(), E> {
        self.scalar(value)
    }

    fn visit_str<E: de::Error>(self, value: &str) -> Result<(), E> {
        self.scalar(value)
    }

    fn visit_seq<A: SeqAccess<'de>>(mut self, mut items: A) -> Result<(), A::Error> {
        self.json.push(b'[');
        while items.next_element_seed(self.inner())?.is_some() {
            self.json.push(b',');
        }
        self.close(b']');
        Ok(())
    }

    fn visit_map<A: MapAccess<'de>>(mut self, mut members: A) -> Result<(), A::Error> {
        let start = self.json.len();
        self.json.push(b'{');
        while members.next_key_seed(self.inner())?.is_some() {
            if self.json[start + 1..] == *NUMBER_KEY && decode::numbers_keep_their_digits() {
                self.json.truncate(start);
                let number = members.next_value::<String>()?.parse::<Number>();
                return self.scalar(number.map_err(de::Error::custom)?);
            }
            self.json.push(b':');
            members.next_value_seed(self.inner())?;
            self.json.push(b',');
        }
        self.close(b'}');
        Ok(())
    }
}
