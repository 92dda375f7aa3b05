//! Our verdicts against those of a validator that shares no code with ours.

use super::{Rules, mutate};
use crate::emit::schema;
use crate::model::random;
use crate::support::report::validate;

#[test]
fn verdicts_agree_with_the_schema() {
    let mut verdicts = [0; 2];
    for seed in 0..200 {
        let model = random::model(seed);
        let rules = Rules::new(&model);
        let name = model.root.as_ref().unwrap();
        let schema =
            serde_json::from_str(&schema::document(&model, None, None).to_string()).unwrap();
        let judge = jsonschema::options().should_validate_formats(true).build(&schema).unwrap();
        for payload in mutate::payloads(&model, name, 10) {
            let report = validate(payload.to_string().as_bytes(), rules.get(name));
            assert_eq!(report.is_valid(), judge.is_valid(&payload), "{seed}: {payload}\n{report}");
            verdicts[usize::from(report.is_valid())] += 1;
        }
    }
    assert!(verdicts.iter().all(|&count| count > 2000), "{verdicts:?}");
}
