//! A JSON value that keeps the order of its keys and the digits of its numbers.
//!
//! `serde_json::Value` does so only with features that another crate may turn on or off, and our
//! output must be the same in every build.

use std::fmt::{self, Display, Formatter, Write};

/// Displays on one line, or indented with `{:#}`.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub enum Json {
    Null,
    Boolean(bool),
    /// A valid JSON number, as written.
    Number(String),
    String(String),
    Array(Vec<Json>),
    Object(Vec<(String, Json)>),
}

impl Json {
    pub fn object<K: Into<String>>(members: impl IntoIterator<Item = (K, Json)>) -> Self {
        Self::Object(members.into_iter().map(|(key, value)| (key.into(), value)).collect())
    }

    fn write(&self, f: &mut Formatter<'_>, depth: usize) -> fmt::Result {
        match self {
            Self::Null => f.write_str("null"),
            Self::Boolean(value) => write!(f, "{value}"),
            Self::Number(digits) => f.write_str(digits),
            Self::String(text) => Quoted(text).fmt(f),
            Self::Array(items) => {
                write_list(f, ['[', ']'], items, depth, |f, item| item.write(f, depth + 1))
            }
            Self::Object(members) => {
                write_list(f, ['{', '}'], members, depth, |f, (key, value)| {
                    Quoted(key).fmt(f)?;
                    f.write_str(if f.alternate() { ": " } else { ":" })?;
                    value.write(f, depth + 1)
                })
            }
        }
    }
}

impl Display for Json {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        self.write(f, 0)
    }
}

impl From<&str> for Json {
    fn from(text: &str) -> Self {
        Self::String(text.to_owned())
    }
}

impl From<usize> for Json {
    fn from(number: usize) -> Self {
        Self::Number(number.to_string())
    }
}

impl<T: Into<Json>> From<Option<T>> for Json {
    fn from(value: Option<T>) -> Self {
        value.map_or(Self::Null, T::into)
    }
}

fn write_list<T>(
    f: &mut Formatter<'_>,
    [open, close]: [char; 2],
    items: &[T],
    depth: usize,
    write_item: impl Fn(&mut Formatter<'_>, &T) -> fmt::Result,
) -> fmt::Result {
    let new_line = |f: &mut Formatter<'_>, depth: usize| {
        if f.alternate() && !items.is_empty() {
            f.write_char('\n')?;
            (0..depth).try_for_each(|_| f.write_str("  "))?;
        }
        Ok(())
    };
    f.write_char(open)?;
    for (index, item) in items.iter().enumerate() {
        if index > 0 {
            f.write_char(',')?;
        }
        new_line(f, depth + 1)?;
        write_item(f, item)?;
    }
    new_line(f, depth)?;
    f.write_char(close)
}

/// Displays text as a JSON string.
pub struct Quoted<'a>(pub &'a str);

impl Display for Quoted<'_> {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        if self.0.bytes().all(|byte| matches!(byte, b' '..=b'~') && !matches!(byte, b'"' | b'\\')) {
            return ["\"", self.0, "\""].into_iter().try_for_each(|part| f.write_str(part));
        }
        f.write_char('"')?;
        for c in self.0.chars() {
            match c {
                '"' => f.write_str("\\\"")?,
                '\\' => f.write_str("\\\\")?,
                '\n' => f.write_str("\\n")?,
                '\t' => f.write_str("\\t")?,
                _ if is_unprintable(c) => write!(f, "\\u{:04x}", u32::from(c))?,
                _ => f.write_char(c)?,
            }
        }
        f.write_char('"')
    }
}

/// Controls, and the marks that break or reorder a line: terminals obey them and rustc rejects them.
pub fn is_unprintable(c: char) -> bool {
    c.is_control() || matches!(c, '\u{2028}'..='\u{202e}' | '\u{2066}'..='\u{2069}')
}

/// Whether text is a number by JSON's grammar, and within the range of a double.
pub fn is_number(text: &str) -> bool {
    let digits = |part: &str| !part.is_empty() && part.bytes().all(|byte| byte.is_ascii_digit());
    let unsigned = text.strip_prefix('-').unwrap_or(text);
    let mantissa = unsigned.split(['e', 'E']).next().unwrap_or_default();
    let (whole, fraction) = mantissa.split_once('.').unwrap_or((mantissa, "0"));
    let is_padded = whole.len() > 1 && whole.starts_with('0');
    digits(whole) && digits(fraction) && !is_padded && text.parse().is_ok_and(f64::is_finite)
}
