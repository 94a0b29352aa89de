//! Running a study from Rust.

use std::path::Path;
use std::sync::Arc;

use crate::analysis::{self, Response, Run, Silent};
use crate::error::{self, Kind, Source};
use crate::motion::{Oscillators, is_period};
use crate::notes::Notes;
use crate::output::{self, Folder};
use crate::solver::{Ending, Outcome};
use crate::structure::Quantity;
use crate::{study, text};

/// A study, known to be TOML with the right tables. Their keys are checked when it runs.
#[derive(Clone)]
pub struct Study(study::Study);

/// What a run found. Units are kN, m, t, s and rad, and quantities go by their paths, such as `node/top/ux`.
pub struct Results {
    results: analysis::Results,
    notes: Notes,
    warnings: Vec<String>,
}

/// One record set's time history.
#[derive(Clone, Copy)]
pub struct Set<'a> {
    response: &'a Response,
    outcome: &'a Outcome,
}

/// How a time history ended.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Status {
    /// It reached the end.
    Ok,
    /// It passed a physical limit.
    Collapsed,
    /// The numerical method failed, which says nothing of the structure.
    Diverged,
}

/// A demand against a capacity.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Check {
    /// Such as `hinge_rotation`.
    pub kind: String,
    /// The code's clause.
    pub clause: String,
    /// What is checked, and where.
    pub subject: String,
    /// None where it is not known.
    pub demand: Option<f64>,
    /// None where the study does not give it.
    pub capacity: Option<f64>,
    /// None if the check could not be made.
    pub passed: Option<bool>,
}

/// Its text names the file and the line, the problem, and the remedy.
#[derive(Debug)]
pub struct Error(error::Error);

impl Study {
    /// Reads a study file. Its records are found from its folder.
    pub fn open(path: impl AsRef<Path>) -> Result<Self, Error> {
        study::Study::open(path.as_ref()).map(Self).map_err(Error)
    }

    /// Takes a study's text. Its records are found from the working folder.
    pub fn from_toml(text: &str) -> Result<Self, Error> {
        let source = Source { path: "study".into(), text: text.into(), sha256: text::sha256(text.as_bytes()) };
        study::Study::parse(&Arc::new(source)).map(Self).map_err(Error)
    }

    /// Does what `rotula run` does, on rayon's current pool, and writes nothing. A set that diverges is no error.
    pub fn run(&self) -> Result<Results, Error> {
        let mut notes = Notes::default();
        let run = Run::new(&self.0, &mut notes).map_err(Error)?;
        let results = run.finish(&self.0, &mut notes, &Silent).map_err(Error)?;
        let warnings = notes.warnings.iter().map(ToString::to_string).collect();
        Ok(Results { results, notes, warnings })
    }
}

impl std::fmt::Debug for Study {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        f.debug_tuple("Study").field(&self.0.source).finish()
    }
}

fn place(quantities: &[Quantity], path: &str) -> Option<usize> {
    quantities.iter().position(|quantity| quantity.path == path)
}

impl Results {
    /// Whether every check was made, and passed.
    pub fn passed(&self) -> bool {
        self.results.verdict.passed()
    }

    /// In the order of `summary.json`.
    pub fn checks(&self) -> Vec<Check> {
        let own = |check: &crate::check::Check| Check {
            kind: check.kind.into(),
            clause: check.clause.into(),
            subject: check.subject.clone(),
            demand: check.demand,
            capacity: check.capacity,
            passed: check.passed,
        };
        self.results.verdict.checks.iter().map(own).collect()
    }

    /// What the command would print on standard error.
    pub fn warnings(&self) -> &[String] {
        &self.warnings
    }

    /// Under gravity, longest first.
    pub fn periods(&self) -> Vec<f64> {
        self.results.model.modes.modes.iter().map(|mode| mode.period).collect()
    }

    /// The paths of those that have peaks.
    pub fn quantities(&self) -> impl Iterator<Item = &str> {
        self.results.response.recorders.peaks.iter().map(|quantity| quantity.path.as_str())
    }

    /// By the code's rule; a building's has its accidental eccentricity. None if the quantity has no
    /// peak, or a set did not finish.
    pub fn design_value(&self, path: &str) -> Option<f64> {
        Some(self.results.design()?.values[place(&self.results.response.recorders.peaks, path)?])
    }

    /// With nominal properties and no accidental eccentricity.
    pub fn sets(&self) -> impl ExactSizeIterator<Item = Set<'_>> {
        let response = &self.results.response;
        response.nominal.outcomes.iter().map(move |outcome| Set { response, outcome })
    }

    /// Writes `results.h5`, `summary.json` and `report.html` into a folder, unless that holds a batch.
    pub fn write(&self, folder: impl AsRef<Path>) -> Result<(), Error> {
        output::write_run(Folder::new(folder.as_ref()), &self.results, &self.notes, &Silent).map(drop).map_err(Error)
    }
}

impl Set<'_> {
    /// Unless it is `Ok`, the peaks and the histories are those up to where it stopped.
    pub fn status(self) -> Status {
        match self.outcome.ending {
            Ending::Ok => Status::Ok,
            Ending::Collapsed(_) => Status::Collapsed,
            Ending::Diverged(..) => Status::Diverged,
        }
    }

    /// The largest absolute value, gravity included.
    pub fn peak(self, path: &str) -> Option<f64> {
        Some(self.outcome.observed.peaks[place(&self.response.recorders.peaks, path)?])
    }

    /// Times and values, from t = 0. None unless `[output]` keeps it.
    pub fn history(self, path: &str) -> Option<Vec<(f64, f64)>> {
        let all = &self.response.recorders.histories;
        let dt = self.response.stepping.settings.dt;
        let values = self.outcome.observed.histories[place(all, path)?..].iter().step_by(all.len());
        Some(values.enumerate().map(|(step, &value)| (step as f64 * dt, f64::from(value))).collect())
    }
}

/// The pseudo-acceleration at each of the `periods`, in the units of the `accelerations`, which are `dt` apart.
///
/// It is exact for a record that is linear between its samples, and takes the peaks at them.
///
/// ```
/// // A sudden load moves an undamped oscillator twice as far as a slow one.
/// let psa = rotula::response_spectrum(&[1.0; 101], 0.01, &[1.0], 0.0)?;
/// assert!((psa[0] - 2.0).abs() < 1e-9);
/// assert!(rotula::response_spectrum(&[1.0; 101], 0.01, &[1.0], 5.0).is_err());
/// # Ok::<(), rotula::Error>(())
/// ```
pub fn response_spectrum(accelerations: &[f64], dt: f64, periods: &[f64], damping: f64) -> Result<Vec<f64>, Error> {
    let faults = [
        (
            accelerations.len() < 2 || !accelerations.iter().all(|value| value.is_finite()),
            "`accelerations`",
            "give two or more finite values",
        ),
        (!(1e-9..=1e3).contains(&dt), "`dt`", "give 1e-9 to 1000 s"),
        (!periods.iter().all(|period| is_period(*period)), "`periods`", "each is 0, or from 1e-6 to 1000 s"),
        (!(0.0..1.0).contains(&damping), "`damping`", "give a share of critical, below 1: 0.05 for 5 %"),
    ];
    match faults.into_iter().find(|fault| fault.0) {
        Some((_, name, remedy)) => Err(Error(error::Error::input(format!("{name} cannot be used"), remedy))),
        None => Ok(Oscillators::new(periods, damping, dt).spectrum(accelerations)),
    }
}

impl Error {
    /// Whether the study or one of its files is at fault, and not the machine.
    pub fn is_bad_input(&self) -> bool {
        self.0.kind != Kind::Failure
    }
}

impl std::fmt::Display for Error {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        self.0.place.iter().try_for_each(|place| write!(f, "{place}: "))?;
        write!(f, "{}; {}", self.0.message, self.0.remedy)
    }
}

impl std::error::Error for Error {}
