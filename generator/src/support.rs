//! The runtime of generated code, which is emitted beside it as the `support` module.
//!
//! These files are copied as they are, so they refer to each other only through `super`, and
//! compile on editions 2021 and 2024. The generator compiles those that it runs, and tests the rest.

// Much of this has callers only in generated code.
#![allow(dead_code)]

pub mod decimal;
pub mod format;

#[cfg(feature = "cli")]
pub mod check;
#[cfg(feature = "cli")]
pub mod document;
#[cfg(feature = "cli")]
pub mod finding;
#[cfg(feature = "cli")]
pub mod parse;
#[cfg(feature = "cli")]
pub mod pattern;
#[cfg(feature = "cli")]
pub mod report;
#[cfg(feature = "cli")]
pub mod rule;

#[cfg(all(test, feature = "cli"))]
mod decode;
#[cfg(all(test, feature = "cli"))]
mod encode;
#[cfg(all(test, feature = "cli"))]
mod time;
#[cfg(all(test, feature = "cli"))]
mod transcode;
#[cfg(all(test, feature = "cli"))]
mod types;

#[cfg(all(test, feature = "cli"))]
mod tests;
