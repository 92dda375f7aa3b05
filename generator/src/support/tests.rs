//! Tests of the runtime. They stand apart because the files that they test are emitted whole.

mod decimal;
mod format;
