//! The structure's drawings, its modes, and its sections' moment-curvature.

use std::collections::HashSet;

use maud::{Markup, html};

use super::cells::{list, number, percent, rounded, shown};
use super::plot::{Ink, Plot, Point};
use super::stored::Stored;
use crate::code::G;
use crate::words::{Message, say};

const MODES_DRAWN: usize = 4;
const MODES_LISTED: usize = 12;
const MOST_MARKS: usize = 1500;
const AXES: [&str; 3] = ["X, m", "Y, m", "Z, m"];

/// Two axes.
type View = [usize; 2];

struct Drawing {
    at: Vec<[f64; 3]>,
    beams: Vec<f64>,
    floors: Vec<f64>,
    sizes: [f64; 3],
}

/// Those that fall in one place are drawn once.
fn distinct<const N: usize>(marks: impl Iterator<Item = [Point; N]>, size: f64) -> Vec<[Point; N]> {
    let mut seen = HashSet::new();
    let marks: Vec<_> = marks
        .filter(|mark| seen.insert(mark.map(|(x, y)| [x, y].map(|at| (600.0 * at / size).round() as i64))))
        .collect();
    marks.iter().copied().step_by(marks.len().div_ceil(MOST_MARKS).max(1)).collect()
}

impl Drawing {
    fn size(&self) -> f64 {
        self.sizes.into_iter().fold(1.0, f64::max)
    }

    fn is_long(&self) -> bool {
        self.sizes[0] > 3.0 * self.sizes[1].max(self.sizes[2])
    }

    fn plot(&self, caption: Message, [x, y]: View) -> Plot {
        let plot = Plot::new(caption, AXES[x], AXES[y]).at_one_scale();
        if self.is_long() { plot.wide() } else { plot }
    }

    /// Each `N` of the `nodes` make one mark.
    fn marks<const N: usize>(&self, at: &[[f64; 3]], nodes: &[f64], [x, y]: View) -> Vec<[Point; N]> {
        let point = |node: f64| at.get(node as usize).map_or((f64::NAN, f64::NAN), |at| (at[x], at[y]));
        distinct(nodes.as_chunks::<N>().0.iter().map(|nodes| nodes.map(point)), self.size())
    }

    fn lines(&self, at: &[[f64; 3]], nodes: &[f64], view: View) -> Vec<Vec<Point>> {
        self.marks::<2>(at, nodes, view).into_iter().map(Vec::from).collect()
    }
}

impl Stored {
    pub(super) fn structure(&self) -> Markup {
        let summary = &self.summary;
        let mass = list(&summary["mass"]).iter().map(number).fold(0.0, f64::max);
        let modes = list(&summary["periods"]).iter().enumerate().take(MODES_LISTED).map(|(k, period)| {
            let mut cells = vec![(k + 1).to_string(), shown(period), percent(&summary["damping_ratios"][k])];
            cells.extend(list(&summary["mass_shares"][k]).iter().map(percent));
            cells
        });
        let moving = list(&summary["moving"]["modes"]).iter().map(|mode| {
            let mut cells = vec![shown(&mode["period"])];
            cells.extend(["rayleigh_damping", "dashpot_damping", "device_damping"].map(|key| percent(&mode[key])));
            cells.extend(list(&mode["mass_share"]).iter().map(percent));
            cells
        });
        html! {
            p { (self.words(say!(ReportMass { mass: rounded(mass), weight: rounded(G * mass) }))) }
            (self.drawings())
            (self.table(say!(ReportModeColumns), modes))
            @if summary["moving"].is_object() {
                p { (self.words(say!(ReportMovingModes))) }
                (self.table(say!(ReportMovingModeColumns), moving))
            }
            @for k in 0..self.file.group("sections").map_or(0, |group| group.len()) { (self.moment_curvature(k)) }
        }
    }

    fn drawings(&self) -> Markup {
        let at = self.numbers("frame/coordinates").as_chunks::<3>().0.to_vec();
        let sizes = [0, 1, 2].map(|k| {
            at.iter().map(|at| at[k]).fold(f64::MIN, f64::max) - at.iter().map(|at| at[k]).fold(f64::MAX, f64::min)
        });
        let drawing = Drawing { at, beams: self.numbers("frame/beams"), floors: self.numbers("frame/floors"), sizes };
        if drawing.at.is_empty() {
            return html! {};
        }
        let supports = self.numbers("frame/supports");
        let hinges = self.numbers("frame/nonlinear_nodes");
        let view = |caption: Message, view| {
            let dots = |nodes| drawing.marks::<1>(&drawing.at, nodes, view).into_iter().flatten();
            drawing
                .plot(caption, view)
                .lines(say!(ReportRigidFloors), Ink::Faint, drawing.lines(&drawing.at, &drawing.floors, view))
                .lines(say!(ReportBeams), Ink::Colour(0), drawing.lines(&drawing.at, &drawing.beams, view))
                .dots(say!(ReportSupports), Ink::Black, dots(&supports))
                .dots(say!(ReportNonlinearLinks), Ink::Colour(1), dots(&hinges))
                .figure(self.language)
        };
        let shapes = self.numbers("modes/shapes");
        let shapes = shapes.as_chunks::<6>().0.chunks(drawing.at.len());
        html! {
            (view(say!(ReportElevation), [0, 2]))
            @if sizes[1] > 0.0 { (view(say!(ReportPlan), [0, 1])) }
            @for (k, shape) in shapes.take(MODES_DRAWN).enumerate() { (self.mode(&drawing, k, shape)) }
        }
    }

    fn mode(&self, drawing: &Drawing, k: usize, shape: &[[f64; 6]]) -> Markup {
        let [x, y, z] = [0, 1, 2].map(|axis| shape.iter().map(|node| node[axis].abs()).fold(0.0, f64::max));
        let largest = x.max(y).max(z);
        let twists = x.min(y) > 0.3 * x.max(y);
        let view = match largest {
            _ if z == largest || (x == largest && !twists) => [0, 2],
            _ if twists || drawing.is_long() => [0, 1],
            _ => [1, 2],
        };
        let scale = if drawing.is_long() { 0.04 } else { 0.12 } * drawing.size() / largest;
        let moved: Vec<_> = drawing
            .at
            .iter()
            .zip(shape)
            .map(|(at, shape)| [0, 1, 2].map(|axis| at[axis] + scale * shape[axis]))
            .collect();
        let caption = say!(ReportMode { mode: k + 1, period: shown(&self.summary["periods"][k]) });
        let all = [&drawing.beams[..], &drawing.floors].concat();
        let plot = drawing.plot(caption, view).lines("", Ink::Faint, drawing.lines(&drawing.at, &all, view));
        plot.lines("", Ink::Colour(0), drawing.lines(&moved, &all, view)).figure(self.language)
    }

    fn moment_curvature(&self, k: u64) -> Markup {
        let points = |name: &str| {
            let values = self.numbers(&format!("sections/{k}/{name}"));
            Vec::from_iter(values.as_chunks::<2>().0.iter().map(|&[x, y]| (x, y)))
        };
        let stored = |name: &str| self.texts(&format!("sections/{k}/{name}")).concat();
        let name = serde_json::from_str(&stored("phrase")).map_or_else(|_| stored("name"), |typed| self.words(typed));
        let caption = say!(ReportMomentCurvature { section: self.phrase(&name.into()) });
        Plot::new(caption, say!(ReportCurvature), say!(ReportMoment))
            .line(say!(ReportFibres), Ink::Colour(0), points("curve"))
            .line(say!(ReportIdealised), Ink::Colour(1), points("idealised"))
            .figure(self.language)
    }
}
