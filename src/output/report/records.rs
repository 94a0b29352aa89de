//! The accelerograms, and their spectra against the target.

use maud::{Markup, html};

use super::Stored;
use super::page::{list, shown};
use super::plot::{Ink, Plot};
use crate::motion::AXES;

const SETS_LISTED: usize = 20;

impl Stored {
    pub(super) fn history(
        &self,
        set: usize,
        values: impl IntoIterator<Item = f64>,
    ) -> impl Iterator<Item = (f64, f64)> {
        self.numbers(&format!("sets/{set}/time")).into_iter().zip(values)
    }

    pub(super) fn records(&self) -> Markup {
        let sets = list(&self.summary["sets"]);
        let components = sets.iter().enumerate().flat_map(|(k, set)| AXES.map(|axis| (k, axis, &set["records"][axis])));
        let rows = components.filter(|(.., record)| record.is_object()).map(|(set, axis, record)| {
            let fit = record["fit"].as_object().map_or("–".into(), |_| {
                format!("{} – {}", shown(&record["fit"]["lowest"]), shown(&record["fit"]["highest"]))
            });
            let figures = ["scale", "dt", "points", "pga"].map(|key| shown(&record[key]));
            (
                None,
                [set.to_string(), axis.into(), self.phrase(&record["origin"])]
                    .into_iter()
                    .chain(figures)
                    .chain([fit])
                    .collect(),
            )
        });
        let header = self.say(
            ">Set|Axis|Origin|>Scale|>Step, s|>Samples|>Peak, m/s²|>Spectrum over target",
            ">Conjunto|Eje|Origen|>Escala|>Paso, s|>Puntos|>Pico, m/s²|>Espectro / objetivo",
        );
        let (set, axes) = (
            self.governing_set(),
            (0..3).filter(|&axis| sets.iter().any(|set| set["records"][AXES[axis]].is_object())),
        );
        let ground = self.numbers(&format!("sets/{set}/ground"));
        html! {
            (self.marked_table(header, rows, 3 * SETS_LISTED))
            @for axis in axes.clone() {
                @let caption = format!("{} {set}, {}", self.say("Set", "Conjunto"), AXES[axis]);
                @let values = ground.iter().copied().skip(axis).step_by(3);
                (Plot::new(caption, self.say("Time, s", "Tiempo, s"), "a, m/s²").wide().line("", Ink::Colour(0), self.history(set, values)).figure())
            }
            @for axis in axes { (self.spectra(axis)) }
        }
    }

    fn spectra(&self, axis: usize) -> Markup {
        let periods = self.numbers("spectra/periods");
        let curves = |name: &str| -> Vec<Vec<_>> {
            let values = self.numbers(&format!("spectra/{name}"));
            let own = values.chunks(periods.len().max(1)).skip(axis).step_by(3);
            own.map(|ordinates| periods.iter().copied().zip(ordinates.iter().copied()).collect()).collect()
        };
        let caption = format!(
            "{}, {}",
            self.say("Spectra at 5 % damping", "Espectros con un 5 % de amortiguamiento"),
            AXES[axis]
        );
        Plot::new(caption, self.say("Period, s", "Período, s"), "Sa, m/s²")
            .lines(self.say("records", "registros"), Ink::Faint, curves("sets"))
            .lines(self.say("target", "objetivo"), Ink::Black, curves("target"))
            .lines(self.say("mean", "media"), Ink::Colour(1), curves("mean"))
            .figure()
    }
}
