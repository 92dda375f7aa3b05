//! Writes structs as JSON objects.

use serde::ser::SerializeMap;
use serde::{Serialize, Serializer};

use super::rule::Rule;
use super::types::{Map, Nullable};

/// An object whose fields are being written, and then the rest.
pub struct Writer<S: Serializer>(S::SerializeMap);

impl<S: Serializer> Writer<S> {
    pub fn new(serializer: S) -> Result<Self, S::Error> {
        serializer.serialize_map(None).map(Self)
    }

    pub fn required<T: Serialize>(&mut self, key: &str, value: &T) -> Result<(), S::Error> {
        self.0.serialize_entry(key, value)
    }

    pub fn optional<T: Serialize>(&mut self, key: &str, value: &Option<T>) -> Result<(), S::Error> {
        value.as_ref().map_or(Ok(()), |value| self.required(key, value))
    }

    pub fn nullable<T: Serialize>(
        &mut self,
        key: &str,
        value: &Nullable<T>,
    ) -> Result<(), S::Error> {
        if value.is_absent() { Ok(()) } else { self.required(key, value) }
    }

    /// Leaves out any key that is a field's, even if that field is absent.
    pub fn rest<T: Serialize>(mut self, rest: &Map<T>, object: &Rule) -> Result<S::Ok, S::Error> {
        for (key, value) in rest {
            if !object.has_field(key) {
                self.required(key, value)?;
            }
        }
        self.0.end()
    }
}
