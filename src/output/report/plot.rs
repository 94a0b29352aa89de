//! A figure: an inline SVG chart, with its caption and its key.

use maud::{Markup, PreEscaped, html};
use plotters::prelude::*;

use crate::words::{Language, Message};

pub type Point = (f64, f64);

/// Okabe and Ito's, which most eyes tell apart.
const COLOURS: [RGBColor; 6] = [
    RGBColor(0, 114, 178),
    RGBColor(213, 94, 0),
    RGBColor(0, 158, 115),
    RGBColor(204, 121, 167),
    RGBColor(230, 159, 0),
    RGBColor(86, 180, 233),
];
/// What the labels take of the canvas: at the left, below, and at the other two sides.
const MARGINS: [u32; 3] = [105, 66, 14];
const FONT: (&str, u32) = ("sans-serif", 26);
const MOST_POINTS: usize = 2500;

#[derive(Clone, Copy)]
pub enum Ink {
    Colour(usize),
    Black,
    Faint,
}

enum Marks {
    Lines(Vec<Vec<Point>>),
    Dots(Vec<Point>),
}

pub struct Plot {
    caption: Message,
    labels: [Message; 2],
    size: (u32, u32),
    to_scale: bool,
    series: Vec<(Message, Ink, Marks)>,
}

impl Ink {
    fn style(self) -> ShapeStyle {
        match self {
            Self::Colour(k) => COLOURS[k % COLOURS.len()].stroke_width(2),
            Self::Black => BLACK.stroke_width(3),
            Self::Faint => RGBColor(185, 185, 185).stroke_width(2),
        }
    }
}

impl Plot {
    pub fn new(caption: impl Into<Message>, x: impl Into<Message>, y: impl Into<Message>) -> Self {
        Self {
            caption: caption.into(),
            labels: [x.into(), y.into()],
            size: (720, 470),
            to_scale: false,
            series: Vec::new(),
        }
    }

    pub fn wide(self) -> Self {
        Self { size: (1440, 330), ..self }
    }

    /// A metre is as long on both axes.
    pub fn at_one_scale(self) -> Self {
        Self { to_scale: true, ..self }
    }

    /// A series without a name is left out of the key.
    pub fn line(self, name: impl Into<Message>, ink: Ink, points: impl IntoIterator<Item = Point>) -> Self {
        self.lines(name, ink, vec![thinned(finite(points))])
    }

    pub fn lines(mut self, name: impl Into<Message>, ink: Ink, mut lines: Vec<Vec<Point>>) -> Self {
        lines.retain(|line| line.len() > 1 && line.iter().all(|point| (point.0 + point.1).is_finite()));
        self.series.extend((!lines.is_empty()).then(|| (name.into(), ink, Marks::Lines(lines))));
        self
    }

    pub fn dots(mut self, name: impl Into<Message>, ink: Ink, points: impl IntoIterator<Item = Point>) -> Self {
        let points = finite(points);
        self.series.extend((!points.is_empty()).then(|| (name.into(), ink, Marks::Dots(points))));
        self
    }

    fn ranges(&self) -> [std::ops::Range<f64>; 2] {
        let points = self.series.iter().flat_map(|(.., marks)| match marks {
            Marks::Lines(lines) => &lines[..],
            Marks::Dots(points) => std::slice::from_ref(points),
        });
        let mut ends = [[f64::INFINITY, f64::NEG_INFINITY]; 2];
        for &(x, y) in points.flatten() {
            for ([low, high], value) in ends.iter_mut().zip([x, y]) {
                *low = low.min(value);
                *high = high.max(value);
            }
        }
        if !self.to_scale {
            // An axis of sizes starts at zero, unless that would hide their spread.
            ends.iter_mut().filter(|[low, high]| (0.0..0.5 * high).contains(low)).for_each(|[low, _]| *low = 0.0);
        }
        let mut spans =
            ends.map(
                |[low, high]| if high - low > 1e-9 * high.abs().max(1e-20) { high - low } else { high.abs().max(1.0) },
            );
        if self.to_scale {
            let room =
                [self.size.0 - MARGINS[0], self.size.1 - MARGINS[1]].map(|side| f64::from(side - 2 * MARGINS[2]));
            let scale = (0..2).map(|k| (ends[k][1] - ends[k][0]) / room[k]).fold(0.01, f64::max);
            spans = room.map(|room| 1.06 * room * scale);
        }
        [0, 1].map(|k| {
            let middle = 0.5 * (ends[k][0] + ends[k][1]);
            let half = 0.53 * spans[k];
            if ends[k][0] == 0.0 && !self.to_scale { 0.0..2.0 * half } else { middle - half..middle + half }
        })
    }

    fn svg(&self, language: Language) -> Result<String, Box<dyn std::error::Error>> {
        let mut svg = String::new();
        let [x, y] = self.ranges();
        let area = SVGBackend::with_string(&mut svg, self.size).into_drawing_area();
        let formats = [&x, &y].map(|range| ticks(range.end - range.start, range.end.abs().max(range.start.abs())));
        let mut chart = ChartBuilder::on(&area)
            .margin(MARGINS[2])
            .y_label_area_size(MARGINS[0])
            .x_label_area_size(MARGINS[1])
            .build_cartesian_2d(x, y)?;
        chart
            .configure_mesh()
            .max_light_lines(0)
            .bold_line_style(RGBColor(232, 232, 232))
            .x_labels(self.size.0 as usize / 90)
            .y_labels(self.size.1 as usize / 55)
            .label_style(FONT)
            .x_label_formatter(&formats[0])
            .y_label_formatter(&formats[1])
            .x_desc(language.words(&self.labels[0]))
            .y_desc(language.words(&self.labels[1]))
            .draw()?;
        for (_, ink, marks) in &self.series {
            match marks {
                Marks::Lines(lines) => {
                    chart.draw_series(lines.iter().map(|line| PathElement::new(line.clone(), ink.style())))?
                }
                Marks::Dots(points) => {
                    chart.draw_series(points.iter().map(|&point| Circle::new(point, 5, ink.style().filled())))?
                }
            };
        }
        area.present()?;
        drop(chart);
        drop(area);
        Ok(svg)
    }

    /// Nothing if it has nothing to show.
    pub fn figure(self, language: Language) -> Markup {
        let svg = (!self.series.is_empty()).then(|| self.svg(language).ok()).flatten();
        html! {
            @if let Some(svg) = svg {
                figure.wide[self.size.0 > 1000] {
                    (PreEscaped(svg))
                    figcaption {
                        b { (language.words(&self.caption)) } br;
                        @for (name, ink, marks) in self.series.iter().filter(|series| series.0 != "".into()) {
                            @let (r, g, b) = ink.style().color.rgb();
                            @let dot = if matches!(marks, Marks::Dots(_)) { ";width:5px;border-top-width:5px;border-radius:3px" } else { "" };
                            span { i style={ "color:rgb(" (r) "," (g) "," (b) ")" (dot) } {} (language.words(name)) }
                        }
                    }
                }
            }
        }
    }
}

fn finite(points: impl IntoIterator<Item = Point>) -> Vec<Point> {
    points.into_iter().filter(|point| (point.0 + point.1).is_finite()).collect()
}

/// Keeps each stretch's lowest and highest point, so that no peak is lost.
fn thinned(points: Vec<Point>) -> Vec<Point> {
    if points.len() <= MOST_POINTS {
        return points;
    }
    let extremes = points.chunks(points.len().div_ceil(MOST_POINTS / 2)).flat_map(|stretch| {
        let by_height = |a: &usize, b: &usize| stretch[*a].1.total_cmp(&stretch[*b].1);
        let low = (0..stretch.len()).min_by(by_height).unwrap_or(0);
        let high = (0..stretch.len()).max_by(by_height).unwrap_or(0);
        [stretch[low.min(high)], stretch[low.max(high)]]
    });
    extremes.collect()
}

/// Writes a tick of an axis that spans `span`, and reaches `size`.
fn ticks(span: f64, size: f64) -> impl Fn(&f64) -> String {
    let decimals = (1.3 - span.log10()).ceil().max(0.0) as usize;
    move |&value| match value {
        _ if value.abs() < 1e-9 * span => "0".into(),
        _ if !(2e-3..1e6).contains(&size) && span > 0.2 * size => format!("{value:.1e}").replace(".0e", "e"),
        _ if decimals > 0 => format!("{value:.decimals$}").trim_end_matches('0').trim_end_matches('.').into(),
        _ => format!("{value:.0}"),
    }
}
