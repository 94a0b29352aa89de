//! A batch's peaks: their statistics, and their distributions.

use maud::{Markup, html};
use serde_json::Value;

use super::batch::levels;
use super::cells::{list, shown, text, units};
use super::plot::{Ink, Plot};
use super::stored::Stored;
use crate::batch::Status;
use crate::words::{Names, say};

const DISTRIBUTIONS: usize = 6;
/// How the paths end of those quantities whose distributions are drawn.
const DRAWN: [&str; 9] =
    ["/ux", "/uy", "drift_x", "drift_y", "/rx/deformation", "/ry/deformation", "/ry/force", "shear_x", "/my"];
const PARAMETERS_LISTED: usize = 100;
/// The samples that a distribution is drawn from, and its points.
const SAMPLES_DRAWN: usize = 200_000;
const POINTS: usize = 300;

impl Stored {
    pub(super) fn samples(&self) -> Markup {
        let summary = &self.summary;
        let quantities = list(&summary["quantities"]);
        let intensities = self.intensities();
        // The level nearest to the design earthquake.
        let usual = (0..intensities.len())
            .min_by(|&a, &b| (intensities[a] - 1.0).abs().total_cmp(&(intensities[b] - 1.0).abs()))
            .unwrap_or(0);
        let intensity = intensities.get(usual).map_or(String::new(), f64::to_string);
        let rows = quantities.iter().filter_map(|quantity| {
            let level = levels(quantity).get(usual)?;
            Some(vec![
                text(&quantity["path"]),
                shown(&level["mean"]),
                shown(&level["deviation"]),
                shown(&level["percentiles"]["50"]),
                shown(&level["percentiles"]["95"]),
                units(&text(&quantity["units"])),
                self.influence(quantity),
            ])
        });
        let drawn = quantities.iter().filter(|quantity| DRAWN.iter().any(|end| text(&quantity["path"]).ends_with(end)));
        let paths = self.texts("quantities");
        let status = self.drawn_status();
        let sampling = self.name(Names::Sampling, &summary["sampling"]);
        let parameters: Vec<_> = list(&summary["parameters"]).iter().take(PARAMETERS_LISTED).map(text).collect();
        let parameters = if parameters.is_empty() { "–".into() } else { parameters.join(", ") };
        html! {
            p { (self.words(say!(ReportSampling { sampling, parameters }))) }
            h3 { (self.words(say!(ReportPeaksAt { intensity }))) }
            (self.table(say!(ReportPeakColumns), rows))
            p { (self.words(say!(ReportCollapsedShare))) }
            @for quantity in drawn.take(DISTRIBUTIONS) { (self.distribution(quantity, &paths, &status)) }
        }
    }

    /// Of the samples that a distribution is drawn from.
    fn drawn_status(&self) -> Vec<f64> {
        let first = |all: hdf5::Dataset| all.read_slice_1d::<f64, _>(..all.size().min(SAMPLES_DRAWN));
        self.file.dataset("status").and_then(first).map(|status| status.to_vec()).unwrap_or_default()
    }

    fn distribution(&self, quantity: &Value, paths: &[String], status: &[f64]) -> Markup {
        let count = self.intensities().len().max(1);
        let column = paths.iter().position(|path| quantity["path"] == path.as_str());
        let peaks = column
            .and_then(|column| self.file.dataset("peaks").ok()?.read_slice_1d::<f64, _>((..status.len(), column)).ok());
        let label = say!(ReportPeak { units: units(&text(&quantity["units"])) });
        let mut plot = Plot::new(text(&quantity["path"]), label, say!(ReportCumulativeProbability));
        for (k, (level, intensity)) in self.shown_levels().into_iter().enumerate() {
            let own = peaks.iter().flatten().zip(status).skip(level).step_by(count);
            let known = own.filter(|(_, status)| **status <= f64::from(Status::Collapsed as u8));
            let mut sorted: Vec<_> =
                known.map(|(&peak, &status)| if status == 0.0 { peak } else { f64::INFINITY }).collect();
            sorted.sort_by(f64::total_cmp);
            let points = sorted.iter().zip(1..).map(|(&peak, rank)| (peak, f64::from(rank) / sorted.len() as f64));
            let name = if count > 1 { format!("×{intensity}") } else { String::new() };
            plot = plot.line(name, Ink::Colour(k), points.step_by(sorted.len().div_ceil(POINTS).max(1)));
        }
        plot.figure(self.language)
    }
}
