//! A JSON text as a flat list of tokens, in which any value is passed over in one step.
//!
//! That is what lets a tag stand anywhere, and a union try its branches, without reading twice.

use std::borrow::Cow;
use std::cell::{Cell, RefCell};
use std::collections::BTreeMap;

use super::check::Score;
use super::decimal::Decimal;

/// The kinds of JSON values.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Kind {
    Null,
    Boolean,
    Number,
    String,
    Array,
    Object,
}

/// A value or a key. The contents of an array or an object follow its token.
#[derive(Clone, Copy, Debug)]
pub struct Token {
    pub kind: Kind,
    pub is_escaped: bool,
    /// The offset of its first byte, which for a string is the one after the quote.
    pub start: u32,
    /// For an array or an object, the index of the token after its contents. For an escaped string,
    /// an index into [`Document::unescaped`]. Otherwise the offset at which its text ends.
    pub end: u32,
}

/// Valid JSON.
#[derive(Debug, Default)]
pub struct Document<'a> {
    pub text: &'a str,
    pub tokens: Vec<Token>,
    pub unescaped: Vec<String>,
    /// How well values fit the rules that unions have tried, by token and by the rule's address.
    pub scores: RefCell<BTreeMap<(usize, usize), Score>>,
    /// The token that one of the user's own types would not take, and that type.
    pub refused: Cell<Option<(usize, &'static str)>>,
}

impl Document<'_> {
    pub fn root(&self) -> Node<'_> {
        Node { document: self, index: 0 }
    }
}

/// One value in a document.
#[derive(Clone, Copy, Debug)]
pub struct Node<'a> {
    pub document: &'a Document<'a>,
    pub index: usize,
}

impl<'a> Node<'a> {
    #[inline]
    fn token(self) -> Token {
        self.document.tokens[self.index]
    }

    #[inline]
    pub fn kind(self) -> Kind {
        self.token().kind
    }

    pub fn offset(self) -> usize {
        self.token().start as usize - usize::from(self.kind() == Kind::String)
    }

    /// The value of a string, or any other scalar as it is written.
    #[inline]
    pub fn text(self) -> &'a str {
        let Token { is_escaped, start, end, .. } = self.token();
        if is_escaped {
            &self.document.unescaped[end as usize]
        } else {
            &self.document.text[start as usize..end as usize]
        }
    }

    /// The value of a number without a fraction, such as `1` or `1.0`, if it fits.
    pub fn integer<T: TryFrom<i128>>(self) -> Option<T> {
        if self.kind() != Kind::Number {
            return None;
        }
        let value = match self.text().parse::<i64>() {
            Ok(value) => value.into(),
            Err(_) => Decimal::new(self.text()).to_integer()?,
        };
        T::try_from(value).ok()
    }

    /// A string or an integer, as rules list them.
    pub fn literal(self) -> Cow<'a, str> {
        match self.integer::<i64>() {
            Some(integer) => integer.to_string().into(),
            None => self.text().into(),
        }
    }

    /// The items of an array.
    #[inline]
    pub fn items(self) -> Items<'a> {
        Items { next: Node { index: self.index + 1, ..self }, end: self.after() }
    }

    /// The keys and values of an object.
    #[inline]
    pub fn members(self) -> Members<'a> {
        Members(self.items())
    }

    /// The values of one key of an object: more than one if the key is repeated.
    pub fn values_of<'k>(self, wanted: &'k str) -> impl Iterator<Item = Self> + use<'a, 'k> {
        self.members().filter(move |&(key, _)| key == wanted).map(|(_, value)| value)
    }

    #[inline]
    fn after(self) -> usize {
        match self.token() {
            Token { kind: Kind::Array | Kind::Object, end, .. } => end as usize,
            _ => self.index + 1,
        }
    }
}

#[derive(Clone, Debug)]
pub struct Items<'a> {
    next: Node<'a>,
    end: usize,
}

impl<'a> Iterator for Items<'a> {
    type Item = Node<'a>;

    #[inline]
    fn next(&mut self) -> Option<Self::Item> {
        let item = Some(self.next).filter(|item| item.index < self.end)?;
        self.next.index = item.after();
        Some(item)
    }
}

#[derive(Clone, Debug)]
pub struct Members<'a>(Items<'a>);

impl<'a> Iterator for Members<'a> {
    type Item = (&'a str, Node<'a>);

    #[inline]
    fn next(&mut self) -> Option<Self::Item> {
        let key = self.0.next;
        self.0.next.index += 1;
        let value = self.0.next()?;
        Some((key.text(), value))
    }
}
