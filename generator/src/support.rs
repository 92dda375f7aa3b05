//! The runtime of generated code, which is emitted beside it as the `support` module.
//!
//! These files are copied as they are, so they refer to each other only through `super`, and
//! compile on editions 2021 and 2024.

pub mod decimal;
pub mod format;

#[cfg(test)]
mod tests;
