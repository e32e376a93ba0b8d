//! The bill against use, as a drawing and as a table.

use tapbill_core::{Account, Answer, Exact, Scale, Unit};
use tapbill_ui::{Curve, FULL, LineChart, Mark, Shared, Table, cells};
use yew::prelude::*;

use crate::action::Fold;
use crate::estimate::Estimate;
use crate::hooks::use_deferred;
use crate::page::{Page, use_page};
use crate::views::buttons::folded;

const SAMPLES: u8 = 50;

/// One tariff's line.
#[derive(Clone, PartialEq)]
pub struct Series {
    pub name: String,
    pub estimate: Shared<Estimate>,
    /// The position of the volume among its inputs.
    pub position: usize,
}

#[derive(PartialEq, Properties)]
pub struct UsageChartProps {
    /// The first sets the axis.
    pub series: Vec<Series>,
}

/// A curve is fifty bills, so this chart follows a frame after the figures around it.
#[component]
pub fn DeferredChart(UsageChartProps { series }: &UsageChartProps) -> Html {
    let series = use_deferred(series.clone());
    html! { <UsageChart {series} /> }
}

#[component]
pub fn UsageChart(UsageChartProps { series }: &UsageChartProps) -> Html {
    let page = use_page();
    html! { <div class="figure">{ Plot::new(series).and_then(|plot| plot.figure(&page)) }</div> }
}

type Line<'a> = (&'a Series, Account<'a>);

struct Plot<'a> {
    lines: Vec<Line<'a>>,
    first: &'a Series,
    /// The person's own use.
    own: Answer,
    across: Scale,
}

impl<'a> Plot<'a> {
    fn new(series: &'a [Series]) -> Option<Self> {
        let lines: Vec<_> = series.iter().map(|each| (each, each.estimate.account())).collect();
        let (first, account) = lines.first()?;
        let (own, across) = (account.value(first.position)?, account.volume_scale(first.position)?);
        Some(Self { first, lines, own, across })
    }

    /// A volume of the first tariff's, as `account` holds it.
    fn volume_for(&self, account: &Account, volume: Exact) -> Option<Exact> {
        account.volume_from(&self.lines[0].1, volume, self.own.unit)
    }

    fn total_at(&self, (series, account): &Line, volume: Exact) -> Option<Exact> {
        account.total_if(series.position, self.volume_for(account, volume)?)
    }

    fn figure(&self, page: &Page) -> Option<Html> {
        let (wording, own) = (self.first.estimate.wording(), self.own);
        let sampled = |(series, account): &Line| {
            let top = self.volume_for(account, self.across.top)?;
            let points = account.curve(series.position, top, SAMPLES).into_iter();
            Some(points.map(|(volume, total)| (volume.scaled(top, FULL), total)).collect::<Vec<_>>())
        };
        let samples = self.lines.iter().map(sampled).collect::<Option<Vec<_>>>()?;
        let up = Scale::reaching(samples.iter().flatten().map(|&(_, total)| total).max()?)?;
        let curve = |(line, points): (&Line, &Vec<(i32, Exact)>)| {
            let total = self.total_at(line, own.value)?;
            let values = [
                ("name", &*line.0.name),
                ("total", &wording.money(total)),
                ("volume", &wording.about(own.value, own.unit, 2)),
            ];
            Some(Curve {
                points: points.iter().map(|(across, total)| (*across, total.scaled(up.top, FULL))).collect(),
                dot: total.scaled(up.top, FULL),
                legend: page.say("chart.own", &values),
            })
        };
        let curves = self.lines.iter().zip(&samples).map(curve).collect::<Option<Vec<_>>>()?;
        let money = |amount| {
            if up.step.to_whole().is_some() { wording.whole_money(amount) } else { wording.money(amount) }
        };
        let bare = |volume| {
            wording.value(wording.tariff.volumes.written(volume, own.unit).unwrap_or(volume), Unit::Plain)
        };
        let label = wording.text(self.first.estimate.class().inputs[self.first.position].label);
        let axis = format!("{label} ({})", wording.unit(own.unit));
        Some(html! {
            <>
                <h3>{ page.words("chart.title") }</h3>
                <LineChart
                    title={page.phrase("chart.title")}
                    axis={axis.clone()}
                    across={marks(self.across, &bare)}
                    up={marks(up, &money)}
                    dots_at={own.value.scaled(self.across.top, FULL)}
                    {curves}
                />
                { folded(page, Fold::ChartTable, "chart.table", &|| self.table(page, &axis)) }
            </>
        })
    }

    fn table(&self, page: &Page, axis: &str) -> Html {
        let (wording, own) = (self.first.estimate.wording(), self.own);
        let mut volumes: Vec<Exact> = self.across.marks().filter(|&mark| mark != own.value).collect();
        volumes.insert(volumes.partition_point(|&mark| mark < own.value), own.value);
        let row = |volume: Exact| {
            let said = wording.about(volume, own.unit, 2);
            let mut row =
                vec![if volume == own.value { page.say("chart.yours", &[("volume", &said)]) } else { said }];
            let totals = self.lines.iter().map(|line| self.total_at(line, volume));
            row.extend(totals.map(|total| total.map(|total| wording.money(total)).unwrap_or_default()));
            html! { <tr>{ cells(&row) }</tr> }
        };
        let names = self.lines.iter().map(|(series, _)| series.name.clone());
        let head: Vec<String> = [axis.to_owned()].into_iter().chain(names).collect();
        html! {
            <Table caption={page.phrase("chart.title")} {head}>
                <tbody>{ for volumes.into_iter().map(row) }</tbody>
            </Table>
        }
    }
}

fn marks(scale: Scale, label: &dyn Fn(Exact) -> String) -> Vec<Mark> {
    scale.marks().map(|mark| Mark { at: mark.scaled(scale.top, FULL), label: label(mark) }).collect()
}
