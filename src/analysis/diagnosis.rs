//! Puts the solver's findings into the user's own names and places.

use crate::error::{Error, Result};
use crate::notes::Notes;
use crate::solver::{
    Collapse, CollapseLimits, Culprit, Divergence, Ending, MOST_HALVINGS, Model, Modes, Outcome, Standing, Unsound,
};
use crate::study::Structure;
use crate::text::figure;

/// An energy balance that misses by more than this share gets a warning.
pub const IMBALANCE: f64 = 0.01;
/// So does this error in stiffness, from a beam whose axial force varies much along it.
const END_WEIGHT_EFFECT: f64 = 0.005;

pub fn unsound(unsound: Unsound, structure: &Structure) -> Error {
    let (culprit, problem, remedy) = match unsound {
        Unsound::Massless => {
            let remedy = "give `mass` to a node that is not fixed, or `mass_per_length` to a section";
            return Error::input("the frame has no mass that can move", remedy).at(&structure.place);
        }
        Unsound::Mechanism(culprit) if structure.expanded_from == Some("bridge") => (
            culprit,
            "the bridge is a mechanism: nothing resists the motion of",
            "each length of deck needs one support that restrains it longitudinally and two transversely. Dampers and open gaps hold nothing at rest",
        ),
        Unsound::Mechanism(culprit) => (
            culprit,
            "the frame is a mechanism: nothing resists the motion of",
            "fix that direction, or hold it with a beam or a link. Open gaps and dampers hold nothing at rest; for a very large stiffness, write \"rigid\"",
        ),
        Unsound::Buckles(culprit) => (
            culprit,
            "the frame buckles under its permanent loads, which leave no stiffness to",
            "check the masses (t), the loads (kN), and the stiffness and strength of what carries them",
        ),
        Unsound::Overloaded(culprit) => (
            culprit,
            "the frame cannot carry its permanent loads (gravity): there is no equilibrium at",
            "check its strength against the masses (t) and the loads (kN)",
        ),
    };
    let (name, place) = structure.locate(culprit);
    let refuse = if matches!(unsound, Unsound::Mechanism(_)) { Error::input } else { Error::crushed };
    refuse(format!("{problem} {name}"), remedy).at(place)
}

/// Refuses a frame that gravity alone collapses.
pub fn refuse_collapsed(standing: &Standing, structure: &Structure, limits: &CollapseLimits) -> Result<()> {
    if let Some(collapse) = standing.collapse(limits) {
        let problem = format!("under the permanent loads (gravity) alone, {}", passing(collapse, structure));
        let remedy = "check the masses (t), the loads (kN) and the stiffnesses, or raise `analysis.collapse`";
        return Err(Error::crushed(problem, remedy).at(structure.locate(collapse.culprit).1));
    }
    Ok(())
}

/// Warns of what is odd in a frame that stands.
pub fn review(standing: &Standing, structure: &Structure, notes: &mut Notes) {
    let findings = [
        (standing.yielded(), "yields under the permanent loads alone"),
        (standing.model.idle_springs(), "can never deform: its nodes are both fixed, or rigidly tied"),
    ];
    for (culprits, finding) in findings {
        if let Some(&first) = culprits.first() {
            let (name, place) = structure.locate(first);
            let more = if culprits.len() > 1 { format!(" (and {} more)", culprits.len() - 1) } else { String::new() };
            notes.warn(format!("{place}: {name} {finding}{more}"));
        }
    }
}

pub fn warn_of_heavy_beams(model: &Model, modes: &Modes, structure: &Structure, notes: &mut Notes) {
    let mut effects = modes.modes.iter().filter_map(|mode| model.end_weight_effect(mode));
    if let Some((effect, beam)) = effects.find(|(effect, _)| *effect > END_WEIGHT_EFFECT) {
        let (name, place) = structure.locate(beam);
        notes.warn(format!(
            "{place}: the weight of {name} misplaces P-delta by {:.1} % of a mode's stiffness, since the axial force is taken at its second end: divide it into shorter beams",
            100.0 * effect
        ));
    }
}

fn passing(Collapse { culprit, limit }: Collapse, structure: &Structure) -> String {
    let name = structure.locate(culprit).0;
    match culprit {
        Culprit::Beam { .. } => format!("{name} passes the drift limit of {limit}"),
        _ => format!("{name} passes the displacement limit of {limit} m"),
    }
}

/// For each set that did not finish, why.
pub fn endings(outcomes: &[Outcome], dt: f64, structure: &Structure) -> Vec<Option<String>> {
    outcomes.iter().map(|outcome| ending(outcome, dt, structure)).collect()
}

fn ending(outcome: &Outcome, dt: f64, structure: &Structure) -> Option<String> {
    let time = figure(outcome.steps as f64 * dt);
    Some(match outcome.ending {
        Ending::Ok => return None,
        Ending::Collapsed(collapse) => format!("at t = {time} s, {}", passing(collapse, structure)),
        Ending::Diverged(Divergence::NoEquilibrium, culprit) => format!(
            "at t = {time} s, no equilibrium was found at {}, even in steps of dt/{}",
            structure.locate(culprit).0,
            1 << MOST_HALVINGS
        ),
        Ending::Diverged(Divergence::SpuriousEnergy, culprit) => {
            format!(
                "by t = {time} s, the integrator had created energy at {}, which is too stiff for the step",
                structure.locate(culprit).0
            )
        }
    })
}

pub fn warn_of_imbalance(outcomes: &[Outcome], notes: &mut Notes) {
    let finished = outcomes.iter().enumerate().filter(|(_, outcome)| !matches!(outcome.ending, Ending::Diverged(..)));
    let errors = finished.map(|(set, outcome)| (outcome.energy.error.abs(), set));
    if let Some((error, set)) = errors.max_by(|a, b| a.0.total_cmp(&b.0)).filter(|worst| worst.0 > IMBALANCE) {
        let percent = 100.0 * error;
        notes.warn(format!("the energy balance of set {set} misses by {percent:.1} %: run again with a smaller `analysis.dt`, and compare"));
    }
}
