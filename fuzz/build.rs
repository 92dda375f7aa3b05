//! Generates the code that the target `payload` runs.

fn main() {
    spectable::Builder::new("every.md").deny_warnings(true).generate().unwrap();
}
