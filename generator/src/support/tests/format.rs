//! Each format, on strings at the edges of its grammar.

use crate::support::format::Format;

#[track_caller]
fn check(format: Format, valid: &[&str], invalid: &[&str]) {
    for text in valid {
        assert!(format.accepts(text), "{text} is refused");
    }
    for text in invalid.iter().chain(&["", "日本語日本語日本語日本語"]) {
        assert!(!format.accepts(text), "{text} is accepted");
    }
}

#[test]
fn date_time() {
    check(
        Format::DateTime,
        &["2023-06-20T16:44:24.500+02:00", "2024-02-29t00:00:00z", "1998-12-31T15:59:60-08:00"],
        &[
            "2023-02-29T00:00:00Z",
            "2023-06-20T24:00:00Z",
            "2023-06-20T12:00:60Z",
            "2023-06-20T12:00:00",
            "2023-06-20T12:00:00.Z",
            "2023-06-20T12:00:00+0000",
        ],
    );
}

#[test]
fn iso_date_time() {
    check(
        Format::IsoDateTime,
        &["2023-06-20T12:00:00.000+0000", "2023-06-20 12:00"],
        &["2023-06-20", "20230620T120000.000Z"],
    );
}

#[test]
fn date() {
    check(Format::Date, &["2000-02-29"], &["1900-02-29", "2000-13-01", "2000-04-31", "2000-1-01"]);
}

#[test]
fn uuid() {
    check(
        Format::Uuid,
        &["6513270e-269E-4d37-b2a7-4de452e6b438"],
        &["6513270e269e4d37b2a74de452e6b438", "g513270e-269e-4d37-b2a7-4de452e6b438"],
    );
}

#[test]
fn email() {
    check(
        Format::Email,
        &["a.b+c@example.com", "\"a @\\\"b\"@example.com", "a@[192.0.2.1]", "a@[IPv6:::1]"],
        &["a", "@example.com", "a..b@example.com", "a b@example.com", "a@-b.com", "a@b.com."],
    );
}

#[test]
fn uri() {
    check(
        Format::Uri,
        &["https://u:p@example.com:80/a%20b?c=d/?#e", "urn:a:b", "x://[::1]", "x://[v1.a]:1/"],
        &["/a", "//example.com", "1x:a", "x:a b", "x:%2", "x://a:b", "x://[a]", "x:a#b#c"],
    );
}
