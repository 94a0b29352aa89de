//! The accelerograms, and their spectra against the target.

use maud::{Markup, html};

use super::cells::{list, shown};
use super::plot::{Ink, Plot};
use super::stored::Stored;
use crate::motion::AXES;
use crate::words::say;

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
            let mut cells = vec![set.to_string(), axis.into(), self.phrase(&record["origin"])];
            cells.extend(["scale", "dt", "points", "pga"].map(|key| shown(&record[key])));
            cells.push(fit);
            (None, cells)
        });
        let header = say!(ReportRecordColumns);
        let set = self.governing_set();
        let axes = (0..3).filter(|&axis| sets.iter().any(|set| set["records"][AXES[axis]].is_object()));
        let ground = self.numbers(&format!("sets/{set}/ground"));
        html! {
            (self.marked_table(header, rows, 3 * SETS_LISTED))
            @for axis in axes.clone() {
                @let caption = say!(ReportSetComponent { set, axis: AXES[axis] });
                @let values = ground.iter().copied().skip(axis).step_by(3);
                @let plot = Plot::new(caption, say!(ReportTime), "a, m/s²").wide();
                (plot.line("", Ink::Colour(0), self.history(set, values)).figure(self.language))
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
        let caption = say!(ReportSpectra { axis: AXES[axis] });
        Plot::new(caption, say!(ReportPeriod), "Sa, m/s²")
            .lines(say!(ReportRecords), Ink::Faint, curves("sets"))
            .lines(say!(ReportTarget), Ink::Black, curves("target"))
            .lines(say!(ReportMean), Ink::Colour(1), curves("mean"))
            .figure(self.language)
    }
}
