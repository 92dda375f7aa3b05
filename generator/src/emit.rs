//! The outputs. An emitter takes a sound model, returns text or data, and cannot fail.

pub mod layout;

pub mod markdown;

mod parallel;
pub mod phrase;

pub mod reference;

mod rust;

pub mod schema;
