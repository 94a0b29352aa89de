//! `code` and `[site]`.

mod by_code;
mod hazard;
mod own_spectrum;
mod seismic;
mod soil;

pub use seismic::Seismic;

use super::form::{Choice, Placed, Plain, forbid};
use super::keys;
use crate::check::OwnSpectrum;
use crate::code::{Code, Site, Spectrum};
use crate::error::Result;
use crate::notes::Notes;
use crate::text::figure;
use crate::words::say;

pub fn build(code: &Choice<Code>, table: &keys::Site, notes: &mut Notes) -> Result<Seismic> {
    if let Some(foreign) = table.spot.foreign_to(code.word()).next() {
        let remedy = format!("its keys are: {}", table.spot.keys_for(code.word()).join(", "));
        return Err(foreign.error(format!("has no meaning under {}", code.word()), remedy));
    }
    match table.spectrum.get() {
        Some(spectrum) => with_own_spectrum(code.value(), table, spectrum, notes),
        None => by_code::build(code.value(), table, notes),
    }
}

fn with_own_spectrum(
    code: Code,
    table: &keys::Site,
    spectrum: &keys::OwnSpectrum,
    notes: &mut Notes,
) -> Result<Seismic> {
    forbid(&[&table.long_plateau], "with the site's own `spectrum`")?;
    let mut own = Seismic::new(code, Site::of(own_spectrum::build(spectrum, code, notes)?), None);
    let source = spectrum.source.build(|source| match source.trim() {
        "" => Err(source.error("is empty", "name the study that the spectrum comes from")),
        text => Ok(text.to_string()),
    })?;
    own.first.source = source.clone();
    let mut stated = OwnSpectrum { source, by_code: None };
    if table.spot.keys_given() > 1 {
        let seismic = Seismic { long_plateau: Some(false), ..by_code::build(code, table, notes)? };
        let site = seismic.site(None, &mut Notes::default());
        own.first.spectrum.take_plateau_of(&site.spectrum);
        stated.by_code = Some(site.spectrum.clone());
        warn_if_below(&own.first.spectrum, &stated, code, notes);
        own.is_moderate = seismic.is_moderate;
        own.ground_displacement = seismic.ground_displacement(&site);
        own.hazard = seismic.hazard;
        // The study of the site lifts the long plateau from the frequent earthquake too.
        own.frequent = seismic.frequent.map(|frequent| Box::new(Seismic { long_plateau: Some(false), ..*frequent }));
        let Site { municipality, province, ab_g, k, c, s, rho, earthquake, return_period, .. } = site;
        own.first = Site { municipality, province, ab_g, k, c, s, rho, earthquake, return_period, ..own.first };
    }
    own.hazard.own = Some(stated);
    Ok(own)
}

/// NCSE-02 §2.4 and NCSP-07 §3.5.1.1 do not let a site's own spectrum fall below theirs.
fn warn_if_below(own: &Spectrum, stated: &OwnSpectrum, code: Code, notes: &mut Notes) {
    for (axis, spectrum) in [(0, "`site.spectrum`".into()), (2, say!(OwnVerticalSpectrum))] {
        let lowest = stated.lowest(own, axis, f64::INFINITY).filter(|lowest| OwnSpectrum::falls_short(lowest.1));
        if let Some((period, [by_code, own])) = lowest {
            let share = format!("{:.2}", own / by_code);
            notes.warn(say!(OwnSpectrumFallsBelow {
                spectrum: &spectrum,
                code: code.name(),
                share,
                period: figure(period)
            }));
            return;
        }
    }
}
