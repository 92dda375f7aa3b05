//! Reads JSON, exactly as RFC 8259 has it, into a document.

use std::fmt::{self, Display, Formatter};

use super::document::{Document, Kind, Token, hash};

/// How deep arrays and objects may nest. It bounds the recursion of all that walks a document.
pub const MAX_DEPTH: usize = 128;
/// More digits than this may be too many for an `f64`.
const MAX_PLAIN_DIGITS: usize = 300;

/// Why a text is not JSON, or is past a limit.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct SyntaxError {
    pub offset: usize,
    fault: Fault,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Fault {
    Expected(&'static str),
    /// What is often taken for JSON.
    Foreign(&'static str),
    EndsEarly,
    NotUtf8,
    TooDeep,
    TooLarge,
    NumberTooLarge,
}

impl Display for SyntaxError {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        match self.fault {
            Fault::Expected(what) => write!(f, "invalid JSON: expected {what}"),
            Fault::Foreign(what) => write!(f, "invalid JSON: found {what}"),
            Fault::EndsEarly => f.write_str("invalid JSON: the text ends early"),
            Fault::NotUtf8 => f.write_str("invalid JSON: the text is not UTF-8"),
            Fault::TooDeep => write!(f, "nested past the limit of {MAX_DEPTH} levels"),
            Fault::TooLarge => f.write_str("past the size limit of 4 GiB"),
            Fault::NumberTooLarge => f.write_str("a number is past the limit of a 64-bit float"),
        }
    }
}

impl<'a> Document<'a> {
    pub fn parse(json: &'a [u8]) -> Result<Self, SyntaxError> {
        if u32::try_from(json.len()).is_err() {
            return Err(SyntaxError { offset: 0, fault: Fault::TooLarge });
        }
        let text = std::str::from_utf8(json)
            .map_err(|error| SyntaxError { offset: error.valid_up_to(), fault: Fault::NotUtf8 })?;
        // A guess, which spares a typical payload any growth and wastes little on a huge one.
        let tokens = Vec::with_capacity((json.len() / 8).min(4096) + 4);
        let mut parser = Parser { text, tokens, unescaped: Vec::new(), error: None };
        if let Some((end, Some(_))) = parser.value(0, 0).map(|end| parser.peek(end)) {
            parser.expected(end, "nothing more");
        }
        let Parser { tokens, unescaped, error, .. } = parser;
        error.map_or_else(|| Ok(Self { text, tokens, unescaped, ..Self::default() }), Err)
    }
}

/// Each method takes an offset and returns the one after what it read, or `None` after it has set
/// `error`. That keeps the position in a register.
struct Parser<'a> {
    text: &'a str,
    tokens: Vec<Token>,
    unescaped: Vec<String>,
    error: Option<SyntaxError>,
}

impl Parser<'_> {
    #[inline(always)]
    fn value(&mut self, at: usize, depth: usize) -> Option<usize> {
        match self.peek(at) {
            (at, Some(b'"')) => self.string(at + 1, |_| 0),
            (at, Some(b'{')) => self.object(at, depth + 1),
            (at, Some(b'[')) => self.array(at, depth + 1),
            (at, Some(b'-' | b'0'..=b'9')) => self.number(at),
            (at, Some(b't')) => self.word(at, "true", Kind::Boolean),
            (at, Some(b'f')) => self.word(at, "false", Kind::Boolean),
            (at, _) => self.word(at, "null", Kind::Null),
        }
    }

    fn object(&mut self, start: usize, depth: usize) -> Option<usize> {
        let index = self.open(Kind::Object, start, depth)?;
        let mut at = match self.peek(start + 1) {
            (at, Some(b'}')) => return self.close(index, at),
            (at, _) => at,
        };
        loop {
            at = self.mark(at, b'"', "a key in double quotes")?;
            at = self.string(at, hash)?;
            at = self.mark(at, b':', "`:`")?;
            at = self.value(at, depth)?;
            match self.peek(at) {
                (comma, Some(b',')) => at = comma + 1,
                (at, Some(b'}')) => return self.close(index, at),
                (at, _) => return self.expected(at, "`,` or `}`"),
            }
        }
    }

    fn array(&mut self, start: usize, depth: usize) -> Option<usize> {
        let index = self.open(Kind::Array, start, depth)?;
        let mut at = match self.peek(start + 1) {
            (at, Some(b']')) => return self.close(index, at),
            (at, _) => at,
        };
        loop {
            at = self.value(at, depth)?;
            match self.peek(at) {
                (comma, Some(b',')) => at = comma + 1,
                (at, Some(b']')) => return self.close(index, at),
                (at, _) => return self.expected(at, "`,` or `]`"),
            }
        }
    }

    #[inline]
    fn open(&mut self, kind: Kind, at: usize, depth: usize) -> Option<usize> {
        if depth > MAX_DEPTH {
            return self.fail(at, Fault::TooDeep);
        }
        self.tokens.push(token(kind, at, at));
        Some(self.tokens.len() - 1)
    }

    #[inline]
    fn close(&mut self, index: usize, at: usize) -> Option<usize> {
        self.tokens[index].end = self.tokens.len() as u32;
        Some(at + 1)
    }

    /// Starts after the opening quote.
    #[inline(always)]
    fn string(&mut self, start: usize, hash: fn(&[u8]) -> u8) -> Option<usize> {
        let end = plain_end(self.text.as_bytes(), start);
        if self.byte(end) != Some(b'"') {
            return self.escaped_string(start);
        }
        let hash = hash(&self.text.as_bytes()[start..end]);
        self.tokens.push(Token { hash, ..token(Kind::String, start, end) });
        Some(end + 1)
    }

    fn escaped_string(&mut self, start: usize) -> Option<usize> {
        let (mut value, mut at) = (String::new(), start);
        loop {
            let end = plain_end(self.text.as_bytes(), at);
            value.push_str(&self.text[at..end]);
            match self.byte(end) {
                Some(b'"') => {
                    let token = token(Kind::String, start, self.unescaped.len());
                    self.tokens.push(Token {
                        is_escaped: true,
                        hash: hash(value.as_bytes()),
                        ..token
                    });
                    self.unescaped.push(value);
                    return Some(end + 1);
                }
                Some(b'\\') => match unescape(&self.text.as_bytes()[end..]) {
                    Some((character, length)) => {
                        value.push(character);
                        at = end + length;
                    }
                    None => return self.expected(end, "a valid escape"),
                },
                _ => return self.expected(end, "an escape for this control character"),
            }
        }
    }

    fn number(&mut self, start: usize) -> Option<usize> {
        let mut at = start + usize::from(self.byte(start) == Some(b'-'));
        at = if self.byte(at) == Some(b'0') { at + 1 } else { self.digits(at)? };
        let mut may_overflow = at - start > MAX_PLAIN_DIGITS;
        if self.byte(at) == Some(b'.') {
            at = self.digits(at + 1)?;
        }
        if let Some(b'e' | b'E') = self.byte(at) {
            let has_sign = matches!(self.byte(at + 1), Some(b'+' | b'-'));
            at = self.digits(at + 1 + usize::from(has_sign))?;
            may_overflow = true;
        }
        if may_overflow && !self.text[start..at].parse().is_ok_and(f64::is_finite) {
            return self.fail(start, Fault::NumberTooLarge);
        }
        self.tokens.push(token(Kind::Number, start, at));
        Some(at)
    }

    #[inline]
    fn digits(&mut self, at: usize) -> Option<usize> {
        match self.text.as_bytes()[at..].iter().take_while(|byte| byte.is_ascii_digit()).count() {
            0 => self.expected(at, "a digit"),
            count => Some(at + count),
        }
    }

    #[inline]
    fn word(&mut self, at: usize, word: &str, kind: Kind) -> Option<usize> {
        if !self.text.as_bytes()[at..].starts_with(word.as_bytes()) {
            return self.expected(at, "a value");
        }
        self.tokens.push(token(kind, at, at + word.len()));
        Some(at + word.len())
    }

    #[inline(always)]
    fn mark(&mut self, at: usize, mark: u8, name: &'static str) -> Option<usize> {
        match self.peek(at) {
            (at, byte) if byte == Some(mark) => Some(at + 1),
            (at, _) => self.expected(at, name),
        }
    }

    /// The next byte that is not white space, and its offset.
    #[inline(always)]
    fn peek(&self, mut at: usize) -> (usize, Option<u8>) {
        loop {
            match self.byte(at) {
                byte @ Some(b'!'..) => return (at, byte),
                Some(b' ' | b'\t' | b'\n' | b'\r') => at += 1,
                byte => return (at, byte),
            }
        }
    }

    #[inline(always)]
    fn byte(&self, at: usize) -> Option<u8> {
        self.text.as_bytes().get(at).copied()
    }

    #[cold]
    fn expected(&mut self, at: usize, what: &'static str) -> Option<usize> {
        let (before, rest) = self.text.as_bytes().split_at(at);
        let fault = match (before.trim_ascii_end().last(), rest) {
            (_, []) => Fault::EndsEarly,
            (Some(b','), [b']' | b'}', ..]) => Fault::Foreign("a comma before the closing bracket"),
            (_, [b'/', b'/' | b'*', ..] | [b'#', ..]) => Fault::Foreign("a comment"),
            (_, [b'N', b'a', b'N', ..] | [b'I', b'n', b'f', ..]) => {
                Fault::Foreign("NaN or infinity")
            }
            (_, [b'\'', ..]) => Fault::Foreign("a single quote"),
            (_, [b'`', b'`', b'`', ..]) => Fault::Foreign("a Markdown fence"),
            (_, [0xef, 0xbb, 0xbf, ..]) => Fault::Foreign("a byte-order mark"),
            _ => Fault::Expected(what),
        };
        self.fail(at, fault)
    }

    #[cold]
    fn fail(&mut self, offset: usize, fault: Fault) -> Option<usize> {
        self.error = Some(SyntaxError { offset, fault });
        None
    }
}

#[inline(always)]
fn token(kind: Kind, start: usize, end: usize) -> Token {
    Token { kind, is_escaped: false, hash: 0, start: start as u32, end: end as u32 }
}

/// The offset of the next quote, backslash or control character, looking at eight bytes at a time.
#[inline(always)]
fn plain_end(bytes: &[u8], mut at: usize) -> usize {
    const ONES: u64 = u64::from_le_bytes([1; 8]);
    // Sets the high bit of the first byte that is below `limit`, and perhaps of later ones.
    let below = |word: u64, limit: u64| word.wrapping_sub(ONES * limit) & !word & (ONES << 7);
    while let Some(&chunk) = bytes[at..].first_chunk() {
        let word = u64::from_le_bytes(chunk);
        // Flipping one bit makes the quote the byte just above the controls.
        let stops = below(word ^ (ONES * 0x02), 0x21) | below(word ^ (ONES * 0x5c), 1);
        if stops != 0 {
            return at + stops.trailing_zeros() as usize / 8;
        }
        at += 8;
    }
    at + bytes[at..].iter().take_while(|byte| !matches!(byte, b'"' | b'\\' | ..=0x1f)).count()
}

/// The character that the escape at the start of `bytes` stands for, and the escape's length.
fn unescape(bytes: &[u8]) -> Option<(char, usize)> {
    let unit = |at: usize| {
        let digits = bytes.get(at..at + 6)?.strip_prefix(b"\\u")?;
        digits
            .iter()
            .try_fold(0, |unit, &digit| Some(unit * 16 + char::from(digit).to_digit(16)? as u16))
    };
    let character = match *bytes.get(1)? {
        byte @ (b'"' | b'\\' | b'/') => byte.into(),
        b'b' => '\u{8}',
        b'f' => '\u{c}',
        b'n' => '\n',
        b'r' => '\r',
        b't' => '\t',
        _ => {
            let character = char::decode_utf16([0, 6].into_iter().map_while(unit)).next()?.ok()?;
            return Some((character, 6 * character.len_utf16()));
        }
    };
    Some((character, 2))
}
