//! Turns Markdown field tables into Rust types, validators, JSON Schema and documentation.

mod config;

mod diagnostic;

mod json;

mod model;

mod read;

mod source;

mod support;
