//! Plots, as inline SVG.

use maud::{Markup, html};
use unicode_width::UnicodeWidthChar;

const WIDTH: f64 = 520.0;
const ROW: f64 = 21.0;
const AXIS: f64 = 22.0;
const PLANE_HEIGHT: f64 = 220.0;
const LABEL_COLUMNS: usize = 30;
/// Of one column of text at the plots' size.
const COLUMN: f64 = 7.0;

/// A value with its interval.
pub struct Mark<'a> {
    pub label: &'a str,
    pub value: f64,
    pub interval: [f64; 2],
    /// `better`, `worse` or `undecided`.
    pub class: &'a str,
}

/// A series of points, each across and up.
pub struct Line<'a> {
    pub label: &'a str,
    pub points: &'a [[f64; 2]],
    /// As a [`Mark`]'s.
    pub class: &'a str,
}

/// Maps values to a stretch of the picture.
struct Scale {
    values: [f64; 2],
    pixels: [f64; 2],
}

impl Scale {
    /// Wide enough for `values`, with a margin.
    fn covering(values: impl Iterator<Item = f64> + Clone, pixels: [f64; 2]) -> Self {
        let (low, high) =
            (values.clone().fold(f64::MAX, f64::min), values.fold(f64::MIN, f64::max));
        let margin = if high > low { (high - low) * 0.06 } else { 1.0 };
        Scale { values: [low - margin, high + margin], pixels }
    }

    fn at(&self, value: f64) -> f64 {
        let ([low, high], [from, to]) = (self.values, self.pixels);
        ((from + (value - low) / (high - low) * (to - from)) * 10.0).round() / 10.0
    }

    /// A few round values, with their labels.
    fn ticks(&self) -> impl Iterator<Item = (f64, String)> {
        let [low, high] = self.values;
        let unit = 10_f64.powf(((high - low) / 6.0).log10().floor());
        let mut steps = [1.0, 2.0, 5.0].into_iter().map(|factor| factor * unit);
        let step = steps.find(|step| (high - low) / step <= 6.0).unwrap_or(10.0 * unit);
        let decimals = (-step.log10().floor()).max(0.0) as usize;
        let multiples = (low / step).ceil() as i64..=(high / step).floor() as i64;
        multiples
            .map(move |count| (count as f64 * step, format!("{:.decimals$}", count as f64 * step)))
    }

    fn vertical_grid(&self, bottom: f64) -> Markup {
        html! {
            @for (value, label) in self.ticks() {
                @let x = self.at(value);
                line class=(if value == 0.0 { "zero" } else { "grid" }) x1=(x) x2=(x) y1="0" y2=(bottom) {}
                text.axis x=(x) y=(bottom + 14.0) text-anchor="middle" { (label) }
            }
        }
    }
}

fn plot(title: &str, height: f64, body: Markup) -> Markup {
    html! {
        figure {
            figcaption { (title) }
            svg.plot viewBox={ "0 0 " (WIDTH) " " (height + AXIS) } role="img" aria-label=(title) { (body) }
        }
    }
}

/// Each mark as a dot on a bar, beside a line at zero.
pub fn intervals(title: &str, marks: &[Mark<'_>]) -> Markup {
    let labels: Vec<_> = marks.iter().map(|mark| shorten(mark.label)).collect();
    let left = labels.iter().map(|(_, columns)| *columns).max().unwrap_or(0) as f64 * COLUMN + 12.0;
    let ends = marks.iter().flat_map(|mark| [mark.interval[0], mark.interval[1], mark.value]);
    let (scale, height) =
        (Scale::covering(ends.chain([0.0]), [left, WIDTH - 50.0]), marks.len() as f64 * ROW + 4.0);
    let body = html! {
        (scale.vertical_grid(height))
        @for (row, (mark, (label, _))) in marks.iter().zip(&labels).enumerate() {
            @let (y, [low, high]) = ((row as f64 + 0.6) * ROW, mark.interval);
            g class=(mark.class) {
                title { (format!("{}: {:+.2} ({low:+.2} to {high:+.2})", mark.label, mark.value)) }
                text x=(left - 8.0) y=(y + 4.0) text-anchor="end" { (label) }
                line.mark x1=(scale.at(low)) x2=(scale.at(high)) y1=(y) y2=(y) stroke-width="2.5" {}
                circle.mark cx=(scale.at(mark.value)) cy=(y) r="3.5" {}
                text x=(WIDTH) y=(y + 4.0) text-anchor="end" { (format!("{:+.2}", mark.value)) }
            }
        }
    };
    plot(title, height, body)
}

/// How many of the gains are of each size. Losses are on the left.
pub fn histogram(title: &str, gains: &[f64]) -> Markup {
    const BINS: usize = 20;
    const HEIGHT: f64 = 120.0;
    let reach = gains.iter().fold(1.0, |most: f64, gain| most.max(gain.abs()));
    let (scale, width) =
        (Scale::covering([-reach, reach].into_iter(), [12.0, WIDTH - 12.0]), reach / BINS as f64);
    let mut counts = [0_usize; 2 * BINS];
    for gain in gains.iter().filter(|&&gain| gain != 0.0) {
        counts[(((gain + reach) / width) as usize).min(2 * BINS - 1)] += 1;
    }
    let most = counts.into_iter().max().unwrap_or(0).max(1);
    let body = html! {
        (scale.vertical_grid(HEIGHT))
        text.axis x="0" y="11" { "tallest bar: " (most) }
        @for (bin, &count) in counts.iter().enumerate().filter(|(_, count)| **count > 0) {
            @let from = bin as f64 * width - reach;
            @let height = (count as f64 / most as f64 * (HEIGHT - 6.0)).ceil();
            rect class={ "mark " (if bin < BINS { "worse" } else { "better" }) } stroke-width="0"
                x=(scale.at(from) + 0.5) width=((scale.at(width) - scale.at(0.0) - 1.0).round()) y=(HEIGHT - height) height=(height) {
                title { (format!("{count} from {from:+.1} to {:+.1}", from + width)) }
            }
        }
    };
    plot(title, HEIGHT, body)
}

/// The scales that cover some points, across and up, and their grid.
fn plane(points: impl Iterator<Item = [f64; 2]> + Clone) -> (Scale, Scale, Markup) {
    let across = Scale::covering(points.clone().map(|point| point[0]), [40.0, WIDTH - 12.0]);
    let up = Scale::covering(points.map(|point| point[1]), [PLANE_HEIGHT, 14.0]);
    let grid = html! {
        (across.vertical_grid(PLANE_HEIGHT))
        @for (value, label) in up.ticks() {
            line.grid x1="40" x2=(WIDTH - 12.0) y1=(up.at(value)) y2=(up.at(value)) {}
            text.axis x="34" y=(up.at(value) + 4.0) text-anchor="end" { (label) }
        }
    };
    (across, up, grid)
}

/// Each line, with its label above the plot.
pub fn lines(title: &str, lines: &[Line<'_>]) -> Markup {
    let (across, up, grid) = plane(lines.iter().flat_map(|line| line.points).copied());
    let body = html! {
        (grid)
        @for (number, line) in lines.iter().enumerate() {
            @let places = line.points.iter().map(|&[x, y]| format!("{},{} ", across.at(x), up.at(y)));
            g class=(line.class) {
                polyline points=(String::from_iter(places)) fill="none" stroke="currentColor" stroke-width="2" {}
                @for &[x, y] in line.points {
                    circle.mark cx=(across.at(x)) cy=(up.at(y)) r="2" { title { (format!("{}: {y:.1} at {x}", line.label)) } }
                }
                text.mark x=(WIDTH - 12.0 - 140.0 * number as f64) y="10" text-anchor="end" stroke-width="0" { "● " (line.label) }
            }
        }
    };
    plot(title, PLANE_HEIGHT, body)
}

/// Each point by its number, with its label on hovering.
pub fn scatter(title: &str, points: &[(&str, f64, f64)]) -> Markup {
    let (across, up, grid) = plane(points.iter().map(|point| [point.1, point.2]));
    let body = html! {
        (grid)
        @for (number, &(label, x, y)) in (1..).zip(points) {
            g class=(if number == 1 { "better" } else { "undecided" }) {
                title { (label) }
                circle.mark cx=(across.at(x)) cy=(up.at(y)) r="3.5" {}
                text.axis x=(across.at(x) + 6.0) y=(up.at(y) - 4.0) { (number) }
            }
        }
    };
    plot(title, PLANE_HEIGHT, body)
}

/// The end of a label, where paths and overrides differ, and its width in columns.
fn shorten(label: &str) -> (String, usize) {
    let mut columns = 0;
    for (at, c) in label.char_indices().rev() {
        columns += c.width().unwrap_or(0);
        if columns > LABEL_COLUMNS {
            return (format!("…{}", &label[at + c.len_utf8()..]), columns);
        }
    }
    (label.into(), columns)
}
