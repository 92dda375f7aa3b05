//! Specs of any size.

const HEAD: &str = "| Field | Type | Required | Description |\n|---|---|---|---|\n";
const TYPES: [&str; 5] = ["string", "integer", "string", "boolean", "array of string"];

/// Tables `Thing0` and so on, which form a tree: the last of their rows links to the parent.
pub fn tables(tables: usize, rows: usize) -> String {
    let row = |row: usize| {
        let (ty, required) =
            (TYPES[row % TYPES.len()], if row.is_multiple_of(2) { "yes" } else { "no" });
        format!("| `field_{row}` | {ty} | {required} | Some text. |\n")
    };
    let rows: String = (1..rows).map(row).collect();
    let table = |table: usize| {
        let link = format!("| `parent` | [Thing{0}](#thing{0}) | no | Some text. |\n", table / 2);
        format!("## Thing{table}\n\n{HEAD}{rows}{link}\n")
    };
    (0..tables).map(table).collect()
}

/// An envelope with a heading and a table for each event, and one table `Thing0`.
pub fn events(events: usize) -> String {
    let envelope = "| `type` | string | yes | |\n| `data` | object | yes | |\n";
    let event = |number| format!("## thing.n{number}\n\n{HEAD}| `id` | integer | yes | |\n\n");
    format!("## Envelope\n\n{HEAD}{envelope}\n")
        + &(0..events).map(event).collect::<String>()
        + &tables(1, 4)
}

/// One table `Thing0`, with examples.
pub fn examples(examples: usize) -> String {
    let example = |number| {
        format!("```json\n{{\"field_2\": \"example {number}\", \"field_1\": {number}}}\n```\n\n")
    };
    tables(1, 4) + &(0..examples).map(example).collect::<String>()
}

/// `Thing0` is a union of two objects that can only be told apart after all that is nested in them,
/// and one of them is a union whose tag comes last.
pub fn unions() -> String {
    let next = "| `next` | array of [Thing0](#thing0) | no | |\n";
    format!(
        "<!-- spectable: house format -->\n\n\
         ## Thing0\n\nType: [Plain](#plain) or [Tagged](#tagged)\n\n\
         ## Plain\n\n{HEAD}{next}| `plain` | boolean | yes | |\n\n\
         ## Tagged\n\n| `tag` | Type |\n|---|---|\n| `\"a\"` | [Variant](#variant) |\n\n\
         ## Variant\n\n{HEAD}{next}"
    )
}

/// A payload for [`unions`]: `width` values, inside `depth` others.
pub fn nested_unions(depth: usize, width: usize) -> String {
    let leaves = vec![r#"{"tag":"a"}"#; width].join(",");
    r#"{"next":["#.repeat(depth) + &leaves + &r#"],"tag":"a"}"#.repeat(depth)
}
