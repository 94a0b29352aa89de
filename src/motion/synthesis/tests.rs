use rayon::prelude::*;

use super::*;
use crate::code::ncsp07::{self, Earthquake};
use crate::code::{Ground, Ordinates, Spectrum, en1998, ncse02, ncse94};
use crate::motion::accelerogram::peak;
use crate::motion::{Accelerogram, Intensity, log_spaced};

/// From the narrowest spectrum to the widest.
fn sites() -> [Spectrum; 7] {
    let ground = |k, c| Ground { ab_g: 0.2, k, c };
    let mut soft = ncse02::site(ground(1.0, 2.0), 1.0);
    soft.hold_plateau();
    let european = en1998::site(0.2, 1.0, en1998::GROUND_TYPES[3].1, en1998::SpectrumType::One);
    [
        ncsp07::site(ground(1.0, 1.0), 1.0, Earthquake::Frequent, 100.0),
        ncse02::site(ground(1.0, 1.0), 1.3),
        ncsp07::site(ground(1.0, 1.6), 1.0, Earthquake::Ultimate, 500.0),
        european,
        ncse94::site(ground(1.0, 1.8), 1.0),
        ncse02::site(ground(1.3, 1.8), 1.0),
        soft,
    ]
    .map(|site| site.spectrum)
}

fn recipe(seed: u64, fit: Fit) -> Recipe {
    Recipe { seed, duration: 25.0, dt: 0.01, envelope: Envelope::NAMES[seed as usize % 3].1, fit, periods: [0.05, 4.0] }
}

/// At periods that are on no grid of the generator's.
fn ratios(record: &Accelerogram, spectrum: &Spectrum, axis: usize) -> Vec<f64> {
    let periods = log_spaced([0.0501, 3.993], 211);
    record
        .spectrum(&periods, 0.05)
        .iter()
        .zip(periods)
        .map(|(psa, period)| psa / spectrum.target(axis, period))
        .collect()
}

fn worst(ratios: &[f64]) -> f64 {
    ratios.iter().fold(0.0, |worst, ratio| (ratio - 1.0).abs().max(worst))
}

fn mean(all: &[Vec<f64>]) -> Vec<f64> {
    (0..all[0].len()).map(|k| all.iter().map(|ratios| ratios[k]).sum::<f64>() / all.len() as f64).collect()
}

#[track_caller]
fn assert_rests_and_is_independent(set: &[(Accelerogram, Option<Misfit>)]) {
    for (k, (record, _)) in set.iter().enumerate() {
        let (velocity, displacement) = record.integrals();
        assert!([velocity, displacement].iter().all(|history| history[history.len() - 1].abs() < 0.01 * peak(history)));
        assert!(record.correlation(&set[(k + 1) % 3].0).abs() <= 0.16);
    }
}

#[test]
fn every_component_fits_at_every_site_with_every_envelope() {
    let cases: Vec<_> = sites()
        .into_iter()
        .enumerate()
        .flat_map(|(k, site)| (0..3).map(move |seed| (site.clone(), 3 * k as u64 + seed)))
        .collect();
    cases.par_iter().for_each(|(spectrum, seed)| {
        let generator = Generator::new(recipe(*seed, Fit::Each), spectrum);
        let sets: Vec<_> = (0..5).map(|index| generator.set(index)).collect();
        sets.iter().for_each(|set| assert_rests_and_is_independent(set));
        for axis in 0..3 {
            let all: Vec<_> = sets.iter().map(|set| ratios(&set[axis].0, spectrum, axis)).collect();
            assert!(worst(&mean(&all)) <= 0.04, "seed {seed}");
            for (set, ratios) in sets.iter().zip(&all) {
                let record = &set[axis].0;
                let misfit = set[axis].1.unwrap();
                let rms = (ratios.iter().map(|ratio| (ratio - 1.0).powi(2)).sum::<f64>() / ratios.len() as f64).sqrt();
                assert!(worst(ratios) <= 0.10 && rms <= 0.025, "seed {seed}");
                assert!((1.0..=1.2).contains(&(record.peak() / spectrum.target(axis, 0.0))), "seed {seed}");
                // What it says of itself is true.
                assert!(misfit.is_fitted() && worst(ratios) <= misfit.worst() + 0.005);
                // The ground moves about as far as the slowest oscillator does, and does not wander.
                assert!(
                    Intensity::of(record).pgd
                        < 1.5 * spectrum.target(axis, 4.0) * (4.0 / std::f64::consts::TAU).powi(2),
                    "seed {seed}"
                );
            }
        }
    });
}

#[test]
fn the_mean_of_a_thousand_natural_records_fits_and_they_scatter() {
    for (seed, spectrum) in sites().iter().enumerate() {
        let generator = Generator::new(recipe(seed as u64, Fit::Mean), spectrum);
        assert_eq!(generator.missed_mean(), None);
        let sets: Vec<_> = (0..1000).into_par_iter().map(|index| generator.set(index)).collect();
        sets.iter().for_each(|set| assert_rests_and_is_independent(set));
        for axis in 0..3 {
            let all: Vec<_> = sets.par_iter().map(|set| ratios(&set[axis].0, spectrum, axis)).collect();
            assert!(worst(&mean(&all)) <= 0.05, "site {seed}, axis {axis}: {}", worst(&mean(&all)));
            // Near 1 s.
            let scatter = (all.iter().map(|ratios| (ratios[143] - 1.0).powi(2)).sum::<f64>() / 1000.0).sqrt();
            assert!((0.12..0.3).contains(&scatter), "site {seed}: {scatter}");
            assert!(
                sets.iter().map(|set| set[axis].0.peak()).sum::<f64>() >= 1000.0 * spectrum.target(axis, 0.0),
                "site {seed}"
            );
        }
    }
}

#[test]
fn a_fit_that_was_not_reached_is_not_claimed() {
    // No motion has a spectrum with so narrow a notch.
    let notched =
        Ordinates(vec![(0.0, 1.0), (0.2, 2.5), (0.46, 2.5), (0.48, 0.5), (0.52, 0.5), (0.54, 2.5), (4.0, 0.3)]);
    let spectrum = Spectrum::Table([notched.clone(), notched], None);
    let generator = Generator::new(Recipe { duration: 5.0, periods: [0.3, 0.8], ..recipe(0, Fit::Each) }, &spectrum);
    assert!(generator.set(0).iter().all(|(_, misfit)| !misfit.unwrap().is_fitted()));
    let ensemble = Generator::new(Recipe { duration: 5.0, periods: [0.3, 0.8], ..recipe(0, Fit::Mean) }, &spectrum);
    assert!(ensemble.missed_mean() > Some(0.5));
}

#[test]
fn the_slow_waves_held_are_few_however_long_the_record() {
    assert_eq!(Balance::steady(&[1.0; 20_001], 6.0).sums.len(), 3 + 64);
}

#[test]
fn each_envelope_holds_its_stationary_share() {
    for (_, envelope) in Envelope::NAMES {
        let strength = envelope.sample(1001);
        let level = if envelope == Envelope::SaragoniHart { 0.75 } else { 1.0 - 1e-12 };
        let share = strength.iter().filter(|&&strength| strength >= level).count() as f64 / 1000.0;
        assert!((share - envelope.stationary_share()).abs() < 0.003 && (peak(&strength) - 1.0).abs() < 1e-12);
        assert_eq!([strength[0], strength[1000]], [0.0, 0.0]);
    }
}

/// Stands for a recorded motion: a natural record of another site, with a drift of its own.
fn recorded() -> Accelerogram {
    let mut record = Generator::new(recipe(2, Fit::Mean), &sites()[1]).set(0).remove(0).0;
    record.values.iter_mut().for_each(|value| *value += 1e-4);
    record
}

#[test]
fn matching_fits_keeps_the_character_and_adds_no_drift() {
    let record = recorded();
    let spectrum = &sites()[2];
    let (matched, factor, misfit) = matched(&record, Target { spectrum, axis: 0, periods: [0.05, 4.0] });
    assert!(misfit.is_fitted() && worst(&ratios(&matched, spectrum, 0)) <= 0.10);
    let durations = [&record, &matched].map(|record| Intensity::of(record).significant_duration);
    assert!(matched.correlation(&record) > 0.8 && (durations[1] / durations[0] - 1.0).abs() < 0.2);
    let before = record.scaled(factor).integrals();
    let after = matched.integrals();
    assert!((before.0[2500] - after.0[2500]).abs() < 1e-9 && (before.1[2500] - after.1[2500]).abs() < 1e-8);
}

#[test]
fn a_record_matched_to_its_own_spectrum_is_unchanged() {
    let record = recorded();
    for rows in [12, 300] {
        let periods = log_spaced([0.05, 4.0], rows);
        let own = Ordinates(periods.iter().copied().zip(record.spectrum(&periods, 0.05)).collect());
        let spectrum = &Spectrum::Table([own.clone(), own], None);
        let (matched, factor, _) = matched(&record, Target { spectrum, axis: 0, periods: [0.05, 4.0] });
        assert!(matched == record && factor == 1.0);
    }
}
