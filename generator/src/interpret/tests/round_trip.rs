use super::read_spec;
use crate::config::Config;
use crate::emit::reference;
use crate::model::random;
use crate::{plan, render};

#[test]
fn the_reference_reads_back_to_an_equal_model() {
    for seed in 0..150 {
        let model = random::model(seed);
        let config = Config::default();
        let page = reference::markdown(&model, &plan::plan(&model, &config, &mut Vec::new()));
        let read = read_spec(&[("spec.md", &page)], &config);
        assert_eq!(render::plain(&read.sources, &read.diagnostics), "", "seed {seed}");
        for (name, definition) in &model.types {
            assert_eq!(read.model.types.get(name), Some(definition), "seed {seed}: {name}");
        }
        assert_eq!(read.model, model, "seed {seed}");
    }
}
