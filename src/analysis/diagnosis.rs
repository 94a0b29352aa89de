//! Puts the solver's findings into the user's own names and places.

use crate::error::{Error, Result};
use crate::notes::Notes;
use crate::solver::{
    Assembly, Collapse, CollapseLimits, Culprit, Divergence, Ending, MOST_HALVINGS, Modes, Outcome, Standing, Unsound,
};
use crate::structure::DIRECTIONS;
use crate::study::Structure;
use crate::text::figure;
use crate::words::{Message, say};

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
    let refuse = if matches!(unsound, Unsound::Mechanism(_)) { Error::input } else { Error::crushed };
    refuse(format!("{problem} {}", name(culprit, structure)), remedy).at(structure.place_of(culprit))
}

/// Refuses a frame that gravity alone collapses.
pub fn refuse_collapsed(standing: &Standing, structure: &Structure, limits: &CollapseLimits) -> Result<()> {
    if let Some(collapse) = standing.collapse(limits) {
        let problem = format!("under the permanent loads (gravity) alone, {}", passing(collapse, structure));
        let remedy = "check the masses (t), the loads (kN) and the stiffnesses, or raise `analysis.collapse`";
        return Err(Error::crushed(problem, remedy).at(structure.place_of(collapse.culprit)));
    }
    Ok(())
}

/// Warns of what is odd in a frame that stands.
pub fn review(standing: &Standing, structure: &Structure, notes: &mut Notes) {
    let findings =
        [(standing.yielded(), say!(YieldsUnderGravity)), (standing.assembly.idle_springs(), say!(NeverDeforms))];
    for (culprits, finding) in findings {
        let Some((&first, others)) = culprits.split_first() else {
            continue;
        };
        let warning = say!(FindingOfPart { place: structure.place_of(first), part: name(first, structure), finding });
        notes.warn(if others.is_empty() { warning } else { say!(AndMoreParts { warning, more: others.len() }) });
    }
}

pub fn warn_of_heavy_beams(assembly: &Assembly, modes: &Modes, structure: &Structure, notes: &mut Notes) {
    let mut effects = modes.modes.iter().filter_map(|mode| assembly.end_weight_effect(mode));
    if let Some((effect, beam)) = effects.find(|(effect, _)| *effect > END_WEIGHT_EFFECT) {
        let percent = format!("{:.1}", 100.0 * effect);
        notes.warn(say!(HeavyBeam { place: structure.place_of(beam), part: name(beam, structure), percent }));
    }
}

fn name(culprit: Culprit, structure: &Structure) -> Message {
    let frame = &structure.frame;
    match culprit {
        Culprit::Node { node, direction } => {
            say!(PartNode { id: &frame.nodes[node].id, direction: DIRECTIONS[direction] })
        }
        Culprit::Link { link, direction } => {
            say!(PartLink { id: &frame.links[link].id, direction: DIRECTIONS[direction] })
        }
        Culprit::Beam { beam } => say!(PartBeam { id: &frame.beams[beam].id }),
    }
}

fn passing(Collapse { culprit, limit }: Collapse, structure: &Structure) -> Message {
    let part = name(culprit, structure);
    match culprit {
        Culprit::Beam { .. } => say!(PassesDriftLimit { part, limit }),
        _ => say!(PassesDisplacementLimit { part, limit }),
    }
}

/// Why a set did not finish.
pub fn ending(outcome: &Outcome, dt: f64, structure: &Structure) -> Option<Message> {
    let time = || figure(outcome.steps as f64 * dt);
    Some(match outcome.ending {
        Ending::Ok => return None,
        Ending::Collapsed(collapse) => say!(EndedInCollapse { time: time(), passing: passing(collapse, structure) }),
        Ending::Diverged(Divergence::NoEquilibrium, culprit) => {
            say!(EndedWithoutEquilibrium {
                time: time(),
                part: name(culprit, structure),
                parts: 1usize << MOST_HALVINGS
            })
        }
        Ending::Diverged(Divergence::SpuriousEnergy, culprit) => {
            say!(EndedWithSpuriousEnergy { time: time(), part: name(culprit, structure) })
        }
    })
}

pub fn warn_of_imbalance(outcomes: &[Outcome], notes: &mut Notes) {
    let finished = outcomes.iter().enumerate().filter(|(_, outcome)| !matches!(outcome.ending, Ending::Diverged(..)));
    let errors = finished.map(|(set, outcome)| (outcome.energy.error.abs(), set));
    if let Some((error, set)) = errors.max_by(|a, b| a.0.total_cmp(&b.0)).filter(|worst| worst.0 > IMBALANCE) {
        notes.warn(say!(EnergyMisses { set, percent: format!("{:.1}", 100.0 * error) }));
    }
}
