//! With the feature `regenerate`, turns `specs/` into the code that the library compiles.

#[cfg(feature = "regenerate")]
fn main() -> Result<(), spectable::Error> {
    let output = spectable::Builder::new("specs").generate()?;

    println!("cargo::rerun-if-changed=generated");
    if !output.stale_files("generated").is_ok_and(|stale| stale.is_empty()) {
        println!(
            "cargo::warning=generated/ does not match specs/; \
             run `cargo run -p spectable -- generate specs --out generated`"
        );
    }
    Ok(())
}

#[cfg(not(feature = "regenerate"))]
fn main() {
    println!("cargo::rerun-if-changed=build.rs");
}
