//! The outputs. An emitter takes a sound model, returns text or data, and cannot fail.

pub mod markdown;

pub mod phrase;

pub mod reference;

pub mod schema;
