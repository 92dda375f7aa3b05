//! Any text as the overlay of a page.

#![no_main]

libfuzzer_sys::fuzz_target!(|text: &str| {
    spectable::fuzzing::generate(include_str!("../seeds/page/shop.md"), text);
});
