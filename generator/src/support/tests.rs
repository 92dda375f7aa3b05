//! Tests of the runtime. They stand apart because the files that they test are emitted whole.

mod check;
mod decimal;
mod decode;
mod format;
mod parse;
mod time;
