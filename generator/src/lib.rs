//! Turns Markdown field tables into Rust types, validators, JSON Schema and documentation.

mod config;

mod diagnostic;

mod emit;

mod error;

mod json;

mod load;

mod model;

mod read;

mod output;

mod plan;

mod render;

#[cfg(feature = "cli")]
mod sample;

mod source;

mod support;
