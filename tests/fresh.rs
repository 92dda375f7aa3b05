//! The committed output is what the specs give today.

#[test]
fn generated_is_fresh() -> Result<(), spectable::Error> {
    let output = spectable::Builder::new("specs").deny_warnings(true).build()?;
    let stale = output.stale_files("generated")?;
    assert!(
        stale.is_empty(),
        "{stale:?} are out of date; run `cargo run -p spectable -- generate specs --out generated`"
    );
    Ok(())
}
