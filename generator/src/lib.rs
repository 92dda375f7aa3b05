//! Turns Markdown field tables into Rust types, validators, JSON Schema and documentation.

mod builder;

#[cfg(feature = "cli")]
#[doc(hidden)]
pub mod cli;

mod config;

mod diagnostic;

#[cfg(feature = "cli")]
mod diff;

mod driver;

mod emit;

mod error;

mod interpret;

mod json;

mod load;

mod model;

mod output;

mod overrides;

mod plan;

mod read;

mod reconcile;

mod render;

#[cfg(feature = "cli")]
mod rules;

#[cfg(feature = "cli")]
mod sample;

#[cfg(all(test, feature = "cli"))]
mod scratch;

mod source;

mod stored;

mod support;

pub use self::builder::{Builder, Output};
pub use self::config::Examples;
pub use self::error::Error;
