//! Drawings. A place on an axis is a whole number from 0 to [`FULL`], so no figure passes through a float.

use yew::prelude::*;

use crate::text::text;

/// The far end of an axis or a bar.
pub const FULL: i32 = 10_000;

// The plot's place in the drawing, in tenths of about a pixel on a phone, so that whole numbers draw smoothly.
const VIEW_BOX: &str = "0 0 3200 2000";
const WIDTH: i32 = 3200;
const TOP: i32 = 120;
const RIGHT: i32 = 3000;
const BOTTOM: i32 = 1740;
const CHARACTER_WIDTH: i32 = 70;

/// A labelled place on an axis.
#[derive(Clone, Debug, PartialEq)]
pub struct Mark {
    /// Where it is.
    pub at: i32,
    /// Its figure.
    pub label: String,
}

/// One line of a [`LineChart`].
#[derive(Clone, Debug, PartialEq)]
pub struct Curve {
    /// Its points, across and up.
    pub points: Vec<(i32, i32)>,
    /// How far up its dot is.
    pub dot: i32,
    /// What the legend says of it.
    pub legend: String,
}

/// Properties of [`LineChart`].
#[derive(PartialEq, Properties)]
pub struct LineChartProps {
    /// What it shows.
    pub title: AttrValue,
    /// What runs across it.
    pub axis: AttrValue,
    /// The marks along the bottom.
    pub across: Vec<Mark>,
    /// The marks up the side.
    pub up: Vec<Mark>,
    /// How far across the dots are.
    pub dots_at: i32,
    /// One line or two, which differ by dashes and dots as well as by colour.
    pub curves: Vec<Curve>,
}

/// Turns places on the axes into places in the drawing.
#[derive(Clone, Copy, PartialEq)]
struct Plot {
    left: i32,
}

impl Plot {
    fn beside(marks: &[Mark]) -> Self {
        let longest = marks.iter().map(|mark| mark.label.chars().count()).max().unwrap_or(0);
        Self { left: CHARACTER_WIDTH * longest as i32 + 100 }
    }

    fn x(self, across: i32) -> i32 {
        self.left + across.clamp(0, FULL) * (RIGHT - self.left) / FULL
    }

    fn y(self, up: i32) -> i32 {
        BOTTOM - up.clamp(0, FULL) * (BOTTOM - TOP) / FULL
    }
}

/// Lines on a grid, each with one dot, and a legend.
#[component]
pub fn LineChart(LineChartProps { title, axis, across, up, dots_at, curves }: &LineChartProps) -> Html {
    let plot = Plot::beside(up);
    let guide = plot.x(*dots_at).to_string();
    let styled = || curves.iter().zip(["first", "second"]);
    let line = |(curve, class): (&Curve, &'static str)| {
        let points: Vec<String> =
            curve.points.iter().map(|&(x, y)| format!("{},{}", plot.x(x), plot.y(y))).collect();
        stroke(class, points.join(" "), (plot.x(*dots_at), plot.y(curve.dot)))
    };
    html! {
        <>
            <svg class="chart" viewBox={VIEW_BOX} role="img" aria-label={title}>
                <Grid {plot} across={across.clone()} up={up.clone()} />
                <line class="guide" x1={guide.clone()} x2={guide} y1={TOP.to_string()} y2={BOTTOM.to_string()} />
                { for styled().map(line) }
            </svg>
            <p class="axis">{ text(axis) }</p>
            <ul class="legend">
                for (curve, class) in styled() {
                    <li>
                        <svg viewBox="0 0 360 160" aria-hidden="true">
                            { stroke(class, "0,80 360,80".to_owned(), (180, 80)) }
                        </svg>
                        { text(&curve.legend) }
                    </li>
                }
            </ul>
        </>
    }
}

fn stroke(class: &'static str, points: String, (x, y): (i32, i32)) -> Html {
    html! {
        <g {class}>
            <polyline {points} />
            <circle cx={x.to_string()} cy={y.to_string()} r="50" />
        </g>
    }
}

#[derive(PartialEq, Properties)]
struct GridProps {
    plot: Plot,
    across: Vec<Mark>,
    up: Vec<Mark>,
}

#[component]
fn Grid(GridProps { plot, across, up }: &GridProps) -> Html {
    let level = |mark: &Mark| {
        let y = plot.y(mark.at);
        html! {
            <>
                <path class="grid" d={format!("M{} {y}H{RIGHT}", plot.left)} />
                { figure("end", &mark.label, plot.left - 60, y + 40) }
            </>
        }
    };
    html! {
        <g>
            { for up.iter().map(level) }
            for mark in across {
                <g>{ figure("middle", &mark.label, plot.x(mark.at), BOTTOM + 180) }</g>
            }
        </g>
    }
}

/// A drawing can hold no `<span>`, so the element's own key follows its words, as in [`text`].
fn figure(class: &'static str, label: &str, x: i32, y: i32) -> Html {
    html! { <text key={label} {class} x={x.to_string()} y={y.to_string()}>{ label }</text> }
}

/// One column of a [`ColumnChart`].
#[derive(Clone, Debug, PartialEq)]
pub struct Column {
    /// What stands under it.
    pub label: String,
    /// A word under the label.
    pub note: String,
    /// What stands over it.
    pub figure: String,
    /// How tall it is.
    pub height: i32,
    /// Whether it is the one that the others are read against.
    pub solid: bool,
    /// Whether it is uncertain, and so drawn in outline.
    pub doubtful: bool,
}

/// Properties of [`ColumnChart`].
#[derive(PartialEq, Properties)]
pub struct ColumnChartProps {
    /// What it shows.
    pub title: AttrValue,
    /// From left to right.
    pub columns: Vec<Column>,
}

/// Columns from zero. Where they are too narrow for their words, only every second or third has any.
#[component]
pub fn ColumnChart(ColumnChartProps { title, columns }: &ColumnChartProps) -> Html {
    let room = WIDTH / columns.len().max(3) as i32;
    let longest = columns.iter().map(|column| column.figure.chars().count()).max().unwrap_or(0) as i32;
    let every = 1 + CHARACTER_WIDTH * longest / room.max(1);
    let anchor = columns.iter().position(|column| column.solid).unwrap_or(0) as i32;
    let draw = |(column, at): (&Column, i32)| {
        let (middle, top) = (room * at + room / 2, Plot { left: 0 }.y(column.height * 9 / 10));
        html! {
            <g>
                <rect
                    class={classes!("column", column.solid.then_some("solid"), column.doubtful.then_some("doubtful"))}
                    x={(middle - room / 3).to_string()}
                    y={top.to_string()}
                    width={(room * 2 / 3).to_string()}
                    height={(BOTTOM - top).to_string()}
                />
                if (at - anchor) % every == 0 {
                    <g>{ figure("middle value", &column.figure, middle, top - 60) }</g>
                    <g>{ figure("middle", &column.label, middle, BOTTOM + 140) }</g>
                    <g>{ figure("middle", &column.note, middle, BOTTOM + 260) }</g>
                }
            </g>
        }
    };
    html! {
        <svg class="chart" viewBox={VIEW_BOX} role="img" aria-label={title}>
            { for columns.iter().zip(0..).map(draw) }
        </svg>
    }
}

/// Properties of [`Bar`].
#[derive(PartialEq, Properties)]
pub struct BarProps {
    /// How much of it is filled.
    pub filled: i32,
}

/// A bar that is partly filled. Words beside it must say the same, because screen readers skip it.
#[component]
pub fn Bar(BarProps { filled }: &BarProps) -> Html {
    html! {
        <svg class="bar" viewBox={format!("0 0 {FULL} 1")} preserveAspectRatio="none" aria-hidden="true">
            <rect class="filled" width={(*filled).clamp(0, FULL).to_string()} height="1" />
        </svg>
    }
}
