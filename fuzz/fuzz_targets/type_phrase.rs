//! Any text as the cells of a row: a type first, then its presence and its description.

#![no_main]

libfuzzer_sys::fuzz_target!(|text: &str| {
    let cells = text.replace('\n', " ");
    let page = format!(
        "## Order\n| Field | Type | Required | Description |\n|---|---|---|---|\n\
         | `id` | string | yes | |\n| `value` | {cells} |\n\n\
         ## Line\n| Field | Type |\n|---|---|\n| `sku` | string |\n"
    );
    spectable::fuzzing::generate(&page, "");
});
