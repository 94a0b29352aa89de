//! A program written against release 1bcb3aa's library, with every signature and trait that it had.

use std::panic::{RefUnwindSafe, UnwindSafe};
use std::process::ExitCode;

use rotula::{Check, Error, Results, Set, Status, Study};

fn is_shareable<T: Send + Sync + Unpin + UnwindSafe + RefUnwindSafe>() {}

#[test]
fn the_first_releases_interface_still_works() -> Result<(), Box<dyn std::error::Error>> {
    is_shareable::<Study>();
    is_shareable::<Results>();
    is_shareable::<Set>();
    is_shareable::<Check>();
    is_shareable::<Error>();
    let _: fn() -> ExitCode = rotula::cli::main;

    let study: Study = Study::open("tests/cli/batch/release/study.toml")?.clone();
    assert!(format!("{study:?}").starts_with("Study"));
    let results: Results = study.run()?;
    let warnings: &[String] = results.warnings();
    assert!(warnings.iter().any(|warning| warning.contains("[batch] is not read")));
    let checks: Vec<Check> = results.checks();
    assert_eq!(results.passed(), checks.iter().all(|check| check.passed == Some(true)));
    assert!(checks.iter().any(|check| check.kind == "record_count" && check.demand > check.capacity));

    let set: Set = results.sets().next().ok_or("no set")?;
    let path: &str = results.quantities().find(|&path| set.peak(path) > Some(0.0)).ok_or("nothing moves")?;
    let history: Vec<(f64, f64)> = set.history(path).ok_or("no history")?;
    let peak = history.iter().map(|(_, value)| value.abs()).fold(0.0, f64::max);
    assert!(set.status() == Status::Ok && (set.peak(path).ok_or("no peak")? / peak - 1.0).abs() < 1e-6);
    assert!(results.design_value(path) > Some(0.0) && results.periods()[0] > 0.0);

    let folder = tempfile::tempdir()?;
    results.write(folder.path())?;
    assert!(folder.path().join("results.h5").is_file());
    assert!(Study::from_toml("titel = 1").is_err_and(|error| error.is_bad_input()));
    assert_eq!(rotula::response_spectrum(&[1.0, -2.0], 0.01, &[0.0], 0.05)?, [2.0]);
    Ok(())
}
