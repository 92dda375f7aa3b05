//! Any text as an example, under tables and on a page of its own.

#![no_main]

libfuzzer_sys::fuzz_target!(|text: &str| {
    let example = format!("```json\n{text}\n```\n");
    spectable::fuzzing::generate(
        &format!("{}\n{example}", include_str!("../seeds/page/shop.md")),
        "",
    );
    spectable::fuzzing::generate(&example, "");
});
