//! The bill against use, as a drawing and as a table.

use tapbill_core::{Exact, Scale, Unit};

use super::Page;
use super::controls::{fold, row, table};
use crate::estimate::Estimate;
use crate::markup::{Element, el, text};

// The plot's place in the drawing, in tenths of about a pixel on a phone, so that whole numbers draw smoothly.
const WIDTH: i32 = 3200;
const HEIGHT: i32 = 2000;
const TOP: i32 = 120;
const RIGHT: i32 = 3000;
const BOTTOM: i32 = 1740;
const CHARACTER_WIDTH: i32 = 70;
const SAMPLES: u8 = 50;

/// One tariff's line: its name, and its bill at each volume.
pub struct Series<'a> {
    pub name: &'a str,
    pub estimate: &'a Estimate<'a>,
    /// The position of the volume among its inputs.
    pub position: usize,
}

impl Series<'_> {
    /// The bill at a volume of `first`'s, which may measure in another unit.
    fn total_at(&self, first: &Series, volume: Exact, unit: Unit) -> Option<Exact> {
        self.estimate.account.total_if(
            self.position,
            self.estimate.account.volume_from(&first.estimate.account, volume, unit)?,
        )
    }
}

/// The first series sets the axis. Lines differ by dashes and marks as well as by colour.
pub fn view(page: &Page, series: &[Series]) -> Option<Element> {
    let first = series.first()?;
    let (wording, account) = (first.estimate.wording, &first.estimate.account);
    let (own, across) = (account.value(first.position)?, account.volume_scale(first.position)?);
    let curve = |each: &Series| {
        let top = each.estimate.account.volume_from(account, across.top, own.unit)?;
        Some((top, each.estimate.account.curve(each.position, top, SAMPLES)))
    };
    let curves = series.iter().map(curve).collect::<Option<Vec<_>>>()?;
    let up = Scale::reaching(curves.iter().flat_map(|(_, points)| points).map(|&(_, total)| total).max()?)?;
    let money = |amount: Exact| {
        if up.step.to_whole().is_some() { wording.whole_money(amount) } else { wording.money(amount) }
    };
    let left = CHARACTER_WIDTH * money(up.top).chars().count() as i32 + 100;
    let x = |volume: Exact, top: Exact| left + volume.scaled(top, RIGHT - left);
    let y = |total: Exact| BOTTOM - total.scaled(up.top, BOTTOM - TOP).max(0);
    let bare = |volume: Exact| {
        wording.value(wording.tariff.volumes.written(volume, own.unit).unwrap_or(volume), Unit::Plain)
    };
    let level = |mark: Exact| {
        let rule = el("line.grid").at("x1", left).at("x2", RIGHT).at("y1", y(mark)).at("y2", y(mark));
        el("g").child(rule).child(text("text.end", &money(mark)).at("x", left - 60).at("y", y(mark) + 40))
    };
    let step =
        |mark: Exact| text("text.middle", &bare(mark)).at("x", x(mark, across.top)).at("y", BOTTOM + 180);
    let own_x = x(own.value, across.top);
    let mut shapes = vec![el("line.guide").at("x1", own_x).at("x2", own_x).at("y1", TOP).at("y2", BOTTOM)];
    let mut keys = Vec::new();
    for (order, (each, (top, points))) in series.iter().zip(&curves).enumerate() {
        let class = if order == 0 { "first" } else { "second" };
        let points: Vec<String> =
            points.iter().map(|&(volume, total)| format!("{},{}", x(volume, *top), y(total))).collect();
        let total = each.total_at(first, own.value, own.unit)?;
        shapes.push(
            el("g")
                .attr("class", class)
                .child(el("polyline").attr("points", &points.join(" ")))
                .child(point(own_x, y(total))),
        );
        let sample = el("g")
            .attr("class", class)
            .child(el("polyline").attr("points", "0,80 360,80"))
            .child(point(180, 80));
        let words = page.say(
            "chart.own",
            &[
                ("name", each.name),
                ("total", &each.estimate.wording.money(total)),
                ("volume", &wording.about(own.value, own.unit, 2)),
            ],
        );
        keys.push(
            el("li")
                .child(el("svg").attr("viewBox", "0 0 360 160").attr("aria-hidden", "true").child(sample))
                .text(&words),
        );
    }
    let axis = [wording.text(account.class.inputs[first.position].label), " (", &wording.unit(own.unit), ")"]
        .concat();
    let title = page.phrase("chart.title");
    let drawing = el("svg.chart")
        .attr("viewBox", &format!("0 0 {WIDTH} {HEIGHT}"))
        .attr("role", "img")
        .attr("aria-label", title)
        .list(up.marks().map(level))
        .list(across.marks().map(step))
        .list(shapes);
    let figures = || {
        let mut volumes: Vec<Exact> = across.marks().filter(|&mark| mark != own.value).collect();
        volumes.insert(volumes.iter().filter(|&&mark| mark < own.value).count(), own.value);
        let figures = |&volume: &Exact| {
            let said = wording.about(volume, own.unit, 2);
            let mut cells =
                vec![if volume == own.value { page.say("chart.yours", &[("volume", &said)]) } else { said }];
            let total = |each: &Series| {
                each.total_at(first, volume, own.unit).map(|total| each.estimate.wording.money(total))
            };
            cells.extend(series.iter().map(|each| total(each).unwrap_or_default()));
            row(&cells.iter().map(String::as_str).collect::<Vec<_>>())
        };
        let head: Vec<&str> =
            [axis.as_str()].into_iter().chain(series.iter().map(|each| each.name)).collect();
        table("table", title, &head, volumes.iter().map(figures))
    };
    let chart = el("div.figure")
        .child(text("h3", title))
        .child(drawing)
        .child(text("p.axis", &axis))
        .child(el("ul.legend").list(keys));
    Some(chart.child(fold(page, "chart.table", false, &figures)))
}

fn point(x: i32, y: i32) -> Element {
    el("circle").at("cx", x).at("cy", y).at("r", 50)
}

/// A bar filled so many thousandths. The words beside it say the same, so screen readers skip it.
pub fn bar(name: &'static str, filled: i32) -> Element {
    let part = |name, length| el(name).at("width", length).at("height", 10);
    el(name)
        .attr("viewBox", "0 0 1000 10")
        .attr("preserveAspectRatio", "none")
        .attr("aria-hidden", "true")
        .child(part("rect.rest", 1000))
        .child(part("rect.filled", filled.clamp(0, 1000)))
}
