//! The formats of strings.

use std::net::{Ipv4Addr, Ipv6Addr};

/// A syntax that a string must have.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Format {
    DateTime,
    IsoDateTime,
    Date,
    Uuid,
    Email,
    Uri,
}

impl Format {
    pub fn accepts(self, text: &str) -> bool {
        let bytes = text.as_bytes();
        match self {
            Self::DateTime => is_date_time(text),
            Self::IsoDateTime => bytes.get(..16).is_some_and(|start| {
                has_shape(start, "0000-00-00T00:00") || has_shape(start, "0000-00-00 00:00")
            }),
            Self::Date => is_date(bytes),
            Self::Uuid => has_shape(bytes, "ffffffff-ffff-ffff-ffff-ffffffffffff"),
            Self::Email => is_email(text),
            Self::Uri => is_uri(text),
        }
    }

    pub fn description(self) -> &'static str {
        match self {
            Self::DateTime => "an RFC 3339 date and time",
            Self::IsoDateTime => "an ISO 8601 date and time",
            Self::Date => "a date",
            Self::Uuid => "a UUID",
            Self::Email => "an email address",
            Self::Uri => "a URI",
        }
    }
}

/// In `shape`, `0` stands for a digit and `f` for a hexadecimal one.
fn has_shape(text: &[u8], shape: &str) -> bool {
    text.len() == shape.len()
        && text.iter().zip(shape.bytes()).all(|(byte, wanted)| match wanted {
            b'0' => byte.is_ascii_digit(),
            b'f' => byte.is_ascii_hexdigit(),
            _ => *byte == wanted,
        })
}

fn number(digits: &[u8]) -> i32 {
    digits.iter().fold(0, |value, digit| value * 10 + i32::from(digit - b'0'))
}

fn is_date(text: &[u8]) -> bool {
    if !has_shape(text, "0000-00-00") {
        return false;
    }
    let year = number(&text[..4]);
    let days = match number(&text[5..7]) {
        1 | 3 | 5 | 7 | 8 | 10 | 12 => 31,
        4 | 6 | 9 | 11 => 30,
        2 if year % 4 == 0 && (year % 100 != 0 || year % 400 == 0) => 29,
        2 => 28,
        _ => return false,
    };
    (1..=days).contains(&number(&text[8..]))
}

/// Reads `HH:MM` as minutes.
fn minutes(text: &[u8]) -> Option<i32> {
    let (hours, minutes) =
        has_shape(text, "00:00").then(|| (number(&text[..2]), number(&text[3..])))?;
    (hours < 24 && minutes < 60).then_some(hours * 60 + minutes)
}

/// RFC 3339, section 5.6.
fn is_date_time(text: &str) -> bool {
    const DAY: i32 = 24 * 60;
    let Some((start, mut rest)) = text.as_bytes().split_at_checked(19) else { return false };
    if let [b'.', b'0'..=b'9', fraction @ ..] = rest {
        rest = &fraction[fraction.iter().take_while(|byte| byte.is_ascii_digit()).count()..];
    }
    let offset = match rest {
        [b'Z' | b'z'] => Some(0),
        [b'+', offset @ ..] => minutes(offset),
        [b'-', offset @ ..] => minutes(offset).map(|minutes| -minutes),
        _ => None,
    };
    let (Some(time), Some(offset)) = (minutes(&start[11..16]), offset) else { return false };
    let ends_utc_day = (time - offset).rem_euclid(DAY) == DAY - 1;
    is_date(&start[..10])
        && matches!(start[10], b'T' | b't')
        && has_shape(&start[16..], ":00")
        && number(&start[17..]) < 60 + i32::from(ends_utc_day)
}

/// RFC 5321, section 4.1.2.
fn is_email(text: &str) -> bool {
    let Some((local, domain)) = text.rsplit_once('@') else { return false };
    let is_atom_byte = |byte: u8| byte.is_ascii_graphic() && !b"\"(),:;<>@[\\]".contains(&byte);
    let local_is_valid = match enclosed(local, '"', '"') {
        Some(quoted) => is_quoted_text(quoted),
        None => local.split('.').all(|atom| !atom.is_empty() && atom.bytes().all(is_atom_byte)),
    };
    let domain_is_valid = match enclosed(domain, '[', ']') {
        Some(address) => match address.split_once(':') {
            Some((tag, rest)) => {
                tag.eq_ignore_ascii_case("IPv6") && rest.parse::<Ipv6Addr>().is_ok()
            }
            None => address.parse::<Ipv4Addr>().is_ok(),
        },
        None => domain.len() <= 253 && domain.split('.').all(is_host_label),
    };
    local.len() <= 64 && local_is_valid && domain_is_valid
}

fn is_quoted_text(text: &str) -> bool {
    let mut bytes = text.bytes();
    while let Some(byte) = bytes.next() {
        let character = if byte == b'\\' { bytes.next() } else { Some(byte) };
        if byte == b'"' || !matches!(character, Some(b' '..=b'~')) {
            return false;
        }
    }
    true
}

fn is_host_label(label: &str) -> bool {
    (1..=63).contains(&label.len())
        && !label.starts_with('-')
        && !label.ends_with('-')
        && label.bytes().all(|byte| byte.is_ascii_alphanumeric() || byte == b'-')
}

/// RFC 3986, section 3.
fn is_uri(text: &str) -> bool {
    let Some((scheme, rest)) = text.split_once(':') else { return false };
    let (rest, fragment) = rest.split_once('#').unwrap_or((rest, ""));
    let (authority, path_and_query) = match rest.strip_prefix("//") {
        Some(rest) => rest.split_at(rest.find(['/', '?']).unwrap_or(rest.len())),
        None => ("", rest),
    };
    scheme.starts_with(|c: char| c.is_ascii_alphabetic())
        && scheme.bytes().all(|byte| byte.is_ascii_alphanumeric() || b"+-.".contains(&byte))
        && is_authority(authority)
        && is_uri_text(path_and_query, b":@/?")
        && is_uri_text(fragment, b":@/?")
}

fn is_authority(text: &str) -> bool {
    let (user, address) = text.split_once('@').unwrap_or(("", text));
    let (host, port) =
        address.rsplit_once(':').filter(|_| !address.ends_with(']')).unwrap_or((address, ""));
    let host_is_valid = match enclosed(host, '[', ']') {
        Some(address) => address.parse::<Ipv6Addr>().is_ok() || is_future_address(address),
        None => is_uri_text(host, b""),
    };
    is_uri_text(user, b":") && host_is_valid && port.bytes().all(|byte| byte.is_ascii_digit())
}

fn is_future_address(text: &str) -> bool {
    let parts = text.strip_prefix(['v', 'V']).and_then(|rest| rest.split_once('.'));
    parts.is_some_and(|(version, address)| {
        !version.is_empty()
            && version.bytes().all(|byte| byte.is_ascii_hexdigit())
            && !address.is_empty()
            && !address.contains('%')
            && is_uri_text(address, b":")
    })
}

/// Whether `text` has only escapes, the characters that any part of a URI allows, and `also`.
fn is_uri_text(text: &str, also: &[u8]) -> bool {
    let bytes = text.as_bytes();
    bytes.iter().enumerate().all(|(at, byte)| match byte {
        b'a'..=b'z' | b'A'..=b'Z' | b'0'..=b'9' | b'-' | b'.' | b'_' | b'~' => true,
        b'!' | b'$' | b'&'..=b',' | b';' | b'=' => true,
        b'%' => bytes.get(at + 1..at + 3).is_some_and(|code| has_shape(code, "ff")),
        _ => also.contains(byte),
    })
}

fn enclosed(text: &str, open: char, close: char) -> Option<&str> {
    text.strip_prefix(open)?.strip_suffix(close)
}
