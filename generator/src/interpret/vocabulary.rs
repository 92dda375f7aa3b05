//! The words that conventions rest on, as data.
//!
//! Phrases are parted by `;` and match in any letter case. Each list runs through English, Chinese,
//! Japanese, Russian, German, French, Spanish and Portuguese.

/// Defines lists of phrases, with or without a meaning for each.
macro_rules! vocabulary {
    ($($(#[$doc:meta])* $name:ident $(: $meaning:ty)? = $body:tt;)*) => {
        $(vocabulary!(@one $(#[$doc])* $name [$($meaning)?] $body);)*
    };
    (@one $(#[$doc:meta])* $name:ident [] $phrases:literal) => {
        vocabulary!(@one $(#[$doc])* $name [()] { () => $phrases, });
    };
    (@one $(#[$doc:meta])* $name:ident [$meaning:ty] { $($value:expr => $phrases:literal,)* }) => {
        $(#[$doc])*
        pub static $name: std::sync::LazyLock<super::Lexicon<$meaning>> =
            std::sync::LazyLock::new(|| super::Lexicon::new(&[$(($value, $phrases)),*]));
    };
}

mod headings;
mod heads;
mod prose;
mod types;

use std::collections::BTreeMap;
use std::ops::Range;

pub use self::{headings::*, heads::*, prose::*, types::*};
use super::tokens::{self, Token};

/// Phrases, and what each means.
pub struct Lexicon<T> {
    /// By first token, the longest first.
    phrases: BTreeMap<String, Vec<(Vec<String>, T)>>,
}

impl<T: Copy> Lexicon<T> {
    fn new(entries: &[(T, &str)]) -> Self {
        let mut phrases: BTreeMap<String, Vec<(Vec<String>, T)>> = BTreeMap::new();
        for (meaning, list) in entries {
            for phrase in list.split(';') {
                let words =
                    tokens::plain(phrase.trim()).into_iter().map(|it| it.folded.into_owned());
                let words: Vec<String> = words.collect();
                phrases.entry(words[0].clone()).or_default().push((words, *meaning));
            }
        }
        for list in phrases.values_mut() {
            list.sort_by_key(|(words, _)| usize::MAX - words.len());
        }
        Self { phrases }
    }

    /// The longest phrase that `tokens` start with, and its length.
    pub fn at(&self, tokens: &[Token<'_>]) -> Option<(T, usize)> {
        let starts = |words: &[String]| {
            words.len() <= tokens.len()
                && words.iter().zip(tokens).all(|(word, token)| token.is(word))
        };
        let candidates = self.phrases.get(&*tokens.first()?.folded)?;
        candidates
            .iter()
            .find(|(words, _)| starts(words))
            .map(|(words, meaning)| (*meaning, words.len()))
    }

    /// What follows the phrase that `tokens` start with.
    pub fn strip<'t, 'a>(&self, tokens: &'t [Token<'a>]) -> Option<&'t [Token<'a>]> {
        self.at(tokens).map(|(_, length)| &tokens[length..])
    }

    /// The meaning of all the tokens, as one phrase.
    pub fn whole(&self, tokens: &[Token<'_>]) -> Option<T> {
        self.at(tokens).filter(|&(_, length)| length == tokens.len()).map(|(meaning, _)| meaning)
    }

    /// The meaning of a text that is one phrase, whatever punctuation surrounds it.
    pub fn get(&self, text: &str) -> Option<T> {
        let tokens = tokens::plain(text);
        self.whole(&tokens).or_else(|| self.whole(tokens::trimmed(&tokens)))
    }

    pub fn has(&self, text: &str) -> bool {
        self.get(text).is_some()
    }

    /// Each phrase in `tokens`, without overlap.
    pub fn all(&self, tokens: &[Token<'_>]) -> impl Iterator<Item = (T, Range<usize>)> {
        let mut next = 0;
        (0..tokens.len()).filter_map(move |at| {
            let (meaning, length) = self.at(&tokens[at..]).filter(|_| at >= next)?;
            next = at + length;
            Some((meaning, at..next))
        })
    }

    pub fn first(&self, tokens: &[Token<'_>]) -> Option<T> {
        self.all(tokens).next().map(|(meaning, _)| meaning)
    }

    pub fn occurs(&self, tokens: &[Token<'_>]) -> bool {
        self.first(tokens).is_some()
    }

    /// The phrases of one word.
    pub fn words(&self) -> impl Iterator<Item = &str> {
        let is_word = |list: &[(Vec<String>, T)]| list.iter().any(|(words, _)| words.len() == 1);
        self.phrases.iter().filter(move |(_, list)| is_word(list)).map(|(word, _)| word.as_str())
    }
}
