//! A batch: its probabilities of failure, and its fragility curves.

use maud::{Markup, html};
use serde_json::Value;

use super::cells::{list, number, shown, text};
use super::plot::{Ink, Plot};
use super::stored::Stored;
use crate::batch::{Fragility, Status};
use crate::words::{Message, Names, say};

const MOST_CHECKS: usize = 4000;
const CURVES: usize = 6;
const LEVELS_SHOWN: usize = 6;
/// An interval that reaches this many times its median says nothing by its end.
const OPEN: f64 = 100.0;

/// A check's or a quantity's figures, by intensity.
pub fn levels(result: &Value) -> &[Value] {
    result["levels"].as_array().map_or(std::slice::from_ref(result), Vec::as_slice)
}

fn interval(level: &Value) -> String {
    format!("{} – {}", shown(&level["interval"][0]), shown(&level["interval"][1]))
}

impl Stored {
    pub(super) fn intensities(&self) -> Vec<f64> {
        list(&self.summary["levels"]).iter().map(|level| number(&level["intensity"])).collect()
    }

    fn subject(&self, check: &Value) -> String {
        format!("{}: {}", self.name(Names::Kind, &check["kind"]), self.phrase(&check["subject"]))
    }

    /// Those that are made: the likeliest to fail first.
    fn ranked_checks(&self) -> Vec<&Value> {
        let mut checks: Vec<_> =
            list(&self.summary["checks"]).iter().rev().filter(|check| check["needs"].is_null()).collect();
        checks.sort_by_key(|check| {
            std::cmp::Reverse(levels(check).iter().filter_map(|level| level["failures"].as_u64()).sum::<u64>())
        });
        checks
    }

    pub(super) fn batch_verdict(&self) -> Markup {
        let checks = list(&self.summary["checks"]);
        let any = checks.last().unwrap_or(&Value::Null);
        let rows = list(&self.summary["levels"]).iter().zip(levels(any)).map(|(level, estimate)| {
            let mut cells = vec![number(&level["intensity"]).to_string()];
            cells.extend(Status::ALL.map(|status| shown(&level["counts"][status.name()])));
            cells.extend([shown(&estimate["probability"]), interval(estimate)]);
            cells
        });
        let samples = shown(&self.summary["samples"]);
        let unmade = checks.iter().filter(|check| check["needs"].is_string()).count();
        let mut kinds = std::collections::HashSet::new();
        let governing: Vec<_> =
            self.ranked_checks().into_iter().filter(|check| kinds.insert(check["kind"].as_str())).collect();
        let left_out: u64 =
            ["diverged", "rejected"].iter().filter_map(|status| self.summary["counts"][status].as_u64()).sum();
        html! {
            @if left_out > 0 { p.verdict.incomplete { (self.words(say!(ReportLeftOut { left_out, samples: &samples }))) } }
            p.verdict { (self.words(say!(ReportMonteCarlo { samples }))) }
            (self.table(say!(ReportCountColumns), rows))
            @if unmade > 0 { p.incomplete { (self.words(say!(ReportChecksNotMade { unmade }))) } }
            (self.fragilities(&governing))
            (self.convergence(any))
            h3 { (self.words(say!(ReportGoverningChecks))) }
            (self.probability_table(governing))
            @if checks.iter().any(|check| check["fragility"]["extrapolated"] == true) { p { (self.words(say!(ReportExtrapolated))) } }
            (self.warnings())
        }
    }

    fn fragilities(&self, checks: &[&Value]) -> Markup {
        let intensities = self.intensities();
        let furthest = 1.2 * intensities.iter().copied().fold(0.0, f64::max);
        let mut plot =
            Plot::new(say!(ReportFragilityCurves), say!(ReportGroundFactor), say!(ReportProbabilityOfFailure));
        for (k, check) in checks.iter().filter(|check| check["fragility"].is_object()).take(CURVES).enumerate() {
            let curve = Fragility {
                median: number(&check["fragility"]["median"]),
                dispersion: number(&check["fragility"]["dispersion"]),
            };
            let points = (0..=100)
                .map(|step| furthest * f64::from(step) / 100.0)
                .map(|intensity| (intensity, curve.at(intensity)));
            let counted =
                intensities.iter().copied().zip(levels(check).iter().map(|level| number(&level["probability"])));
            plot = plot.line(self.subject(check), Ink::Colour(k), points).dots("", Ink::Colour(k), counted);
        }
        plot.figure(self.language)
    }

    fn convergence(&self, any: &Value) -> Markup {
        let stages = list(&any["convergence"]);
        let curve = |of: &dyn Fn(&Value) -> &Value| {
            stages.iter().map(|stage| (number(&stage["samples"]), number(of(stage)))).collect::<Vec<_>>()
        };
        let caption = say!(ReportConvergence { intensity: number(&any["convergence_intensity"]) });
        Plot::new(caption, say!(ReportSamples), say!(ReportProbabilityOfFailure))
            .lines(say!(ReportInterval), Ink::Faint, [0, 1].map(|end| curve(&|stage| &stage["interval"][end])).into())
            .line(say!(ReportEstimate), Ink::Colour(0), curve(&|stage| &stage["probability"]))
            .figure(self.language)
    }

    /// The intensities that a table or a plot has room for.
    pub(super) fn shown_levels(&self) -> Vec<(usize, f64)> {
        let intensities = self.intensities();
        let mut shown: Vec<_> = intensities
            .iter()
            .copied()
            .enumerate()
            .rev()
            .step_by(intensities.len().div_ceil(LEVELS_SHOWN).max(1))
            .collect();
        shown.reverse();
        shown
    }

    pub(super) fn influence(&self, result: &Value) -> String {
        let first = &result["sensitivity"][0];
        first["correlation"]
            .as_f64()
            .map_or(String::new(), |correlation| format!("{correlation:+.2} {}", text(&first["parameter"])))
    }

    /// Its median, that one's interval, and its dispersion.
    fn fragility_cells(&self, curve: &Value) -> [String; 3] {
        let interval = match list(&curve["median_interval"]) {
            [low, high] if number(high) < OPEN * number(&curve["median"]) => {
                format!("{} – {}", shown(low), shown(high))
            }
            [_, _] => self.words(say!(ReportOpenInterval)),
            _ => shown(&Value::Null),
        };
        [
            shown(&curve["median"]) + if curve["extrapolated"] == true { "*" } else { "" },
            interval,
            shown(&curve["dispersion"]),
        ]
    }

    /// Several intensities take two tables, since a page is too narrow for one.
    fn probability_table(&self, checks: Vec<&Value>) -> Markup {
        let shown_levels = self.shown_levels();
        let level = |check, k: usize| levels(check).get(k).unwrap_or(&Value::Null);
        let table = |columns: Vec<Message>, figures: Vec<Vec<String>>| {
            let columns = [say!(ReportSubjectColumns)].into_iter().chain(columns);
            let rows = checks.iter().zip(figures).map(|(check, figures)| {
                (None, [vec![self.subject(check), self.citation(&check["clause"])], figures].concat())
            });
            self.marked_table(Message::list("|", columns), rows, MOST_CHECKS)
        };
        if shown_levels.len() == 1 {
            let estimate = |check| {
                let only = level(check, 0);
                vec![shown(&only["probability"]), interval(only), self.influence(check)]
            };
            let columns = vec![say!(ReportProbabilityColumns), say!(ReportInfluence)];
            return table(columns, checks.iter().copied().map(estimate).collect());
        }
        let intensities = shown_levels.iter().map(|(_, intensity)| format!(">×{intensity}").into()).collect();
        let share = |level: &Value| level["probability"].as_f64().map_or("–".into(), |p| format!("{p:.3}"));
        let shares = |check| shown_levels.iter().map(|&(k, _)| share(level(check, k))).collect();
        let curve = |check: &&Value| {
            self.fragility_cells(&check["fragility"]).into_iter().chain([self.influence(check)]).collect()
        };
        html! {
            (table(intensities, checks.iter().copied().map(shares).collect()))
            (table(vec![say!(ReportFragilityColumns), say!(ReportInfluence)], checks.iter().map(curve).collect()))
        }
    }

    pub(super) fn probabilities(&self) -> Markup {
        let (made, unmade): (_, Vec<_>) =
            list(&self.summary["checks"]).iter().partition(|check| check["needs"].is_null());
        let rows = unmade.iter().map(|check| {
            (
                Some("incomplete"),
                vec![self.subject(check), self.citation(&check["clause"]), self.phrase(&check["needs"])],
            )
        });
        html! {
            (self.probability_table(made))
            (self.marked_table(say!(ReportNotMadeColumns), rows, MOST_CHECKS))
        }
    }
}
