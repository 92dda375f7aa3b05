//! `spectable sample`

use std::io::{self, BufWriter, Write};

use clap::Args;

use super::Outcome;
use super::spec::{ModuleArgs, SpecArgs, choose_type};
use crate::error::Error;
use crate::sample;

/// Print valid made-up payloads as JSON Lines
///
/// The events of a spec come in turn, so the default count shows each of them once.
#[derive(Args)]
pub struct Sample {
    #[command(flatten)]
    spec: SpecArgs,

    #[command(flatten)]
    module: ModuleArgs,

    /// The type of the payloads [default: the root type]
    #[arg(long = "type", value_name = "TYPE")]
    ty: Option<String>,

    /// How many payloads to print [default: one for each event]
    #[arg(long, value_name = "N")]
    count: Option<usize>,

    /// The same seed gives the same payloads
    #[arg(long, value_name = "N", default_value_t = 0)]
    seed: u64,
}

impl Sample {
    pub fn run(self) -> Outcome {
        let run = self.spec.load_quietly()?;
        let spec = self.module.choose(&run)?;
        let name = choose_type(spec, self.ty.as_deref())?;
        let count = self.count.unwrap_or_else(|| sample::variety(&spec.model, name));

        // Not through `terminal`, because a reader that has gone away should end a long run.
        let mut out = BufWriter::new(io::stdout().lock());
        for payload in sample::payloads(&spec.model, name, self.seed).take(count) {
            let payload = payload
                .map_err(|unmet| Error::refused(format!("cannot sample `{name}`: {unmet}")))?;
            writeln!(out, "{payload}")?;
        }
        Ok(out.flush()?)
    }
}
