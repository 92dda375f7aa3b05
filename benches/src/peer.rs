//! typify, run as its documentation shows for a build script.

use serde_json::Value;
use typify::{TypeSpace, TypeSpaceSettings};

pub fn typify(mut schema: Value, has_builders: bool) -> String {
    // A root with a title would become one more type.
    schema.as_object_mut().unwrap().retain(|key, _| key == "$defs");
    let mut types = TypeSpace::new(TypeSpaceSettings::default().with_struct_builder(has_builders));
    types.add_root_schema(serde_json::from_value(schema).unwrap()).unwrap();
    prettyplease::unparse(&syn::parse2(types.to_stream()).unwrap())
}
