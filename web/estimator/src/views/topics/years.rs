//! "Year by year": the same household under every step of the series.

use tapbill_core::{Account, Change, Date, Exact, Period, Standing, Summary, Tariff};
use tapbill_ui::{Column, ColumnChart, FULL, Shared, Table, text};
use yew::prelude::*;

use super::change::{NO_FIGURE, change_cell, percent_aside};
use super::loading::once_loaded;
use crate::estimate::Estimate;
use crate::library::Loaded;
use crate::page::{Page, use_page};

#[derive(PartialEq, Properties)]
pub struct YearsProps {
    pub estimate: Shared<Estimate>,
    /// Newest first.
    pub series: Loaded<Vec<Shared<Tariff>>>,
}

#[component]
pub fn Years(YearsProps { estimate, series }: &YearsProps) -> Html {
    let page = use_page();
    once_loaded(&page, series, |series| {
        let account = estimate.account();
        let steps: Vec<Step> = series.iter().rev().map(|tariff| Step::new(&page, &account, tariff)).collect();
        html! {
            <>
                <div id="outlook" role="status">{ outlook(&page, estimate, &steps) }</div>
                <div class="halves">
                    { table(&page, estimate, &steps) }
                    <div class="figure">
                        <h3>{ page.words("years.chart") }</h3>
                        <ColumnChart title={page.phrase("years.chart")} columns={columns(&page, estimate, &steps)} />
                    </div>
                </div>
            </>
        }
    })
}

struct Step {
    summary: Summary,
    standing: Standing,
    /// The total and the time it covers. `None` where these rates lack the kind of account, or ask something that the page's don't.
    bill: Option<(Exact, Period)>,
}

impl Step {
    fn new(page: &Page, household: &Account, tariff: &Tariff) -> Self {
        let summary = tariff.summary();
        let account =
            household.under(tariff).filter(|_| tariff.currency.code == household.tariff.currency.code);
        let bill =
            account.and_then(|mut account| Some((account.total().ok()??.into(), account.class.period)));
        Self { standing: page.catalog.standing(&summary), summary, bill }
    }

    /// The change from `before`, unless their totals can't be set side by side.
    fn change_from(&self, before: &Self) -> Option<Change> {
        let ((was, earlier_period), (is, period)) = (before.bill?, self.bill?);
        Change::between(was, is).filter(|_| earlier_period == period)
    }
}

/// How today's bill stands to that of the last step ahead.
fn outlook(page: &Page, estimate: &Estimate, steps: &[Step]) -> Option<Html> {
    let wording = estimate.wording();
    let today = steps.iter().rfind(|step| step.standing == Standing::Current)?;
    let last = |standing| steps.iter().rfind(|step| step.standing == standing);
    let last = last(Standing::Coming).or(last(Standing::Proposed))?;
    let (change, (total, period)) = (last.change_from(today)?, last.bill?);
    let key = match change.amount {
        amount if amount.is_zero() => "years.same",
        amount if amount.is_negative() => "years.less",
        _ => "years.more",
    };
    let values = [
        ("when", &*page.when(&last.summary)),
        ("total", &wording.money(total)),
        ("period", &wording.period(period)),
        ("amount", &wording.money(change.amount.abs())),
        ("percent", &percent_aside(wording, change)),
    ];
    Some(html! { <p class="answer">{ page.sentence(key, &values) }</p> })
}

fn table(page: &Page, estimate: &Estimate, steps: &[Step]) -> Html {
    let (wording, code) = (estimate.wording(), &page.language.code);
    let one_source = steps.iter().all(|step| step.summary.source(code) == steps[0].summary.source(code));
    let row = |(at, step): (usize, &Step)| {
        // Adopted rates never build on a proposal.
        let before = steps[..at].iter().rfind(|before| {
            let is_same_plan =
                step.summary.proposed && before.summary.dates.order() != step.summary.dates.order();
            !before.summary.proposed || is_same_plan
        });
        let is_today = step.standing == Standing::Current;
        let total = step.bill.map(|(total, period)| (wording.money(total), period));
        html! {
            <tr key={step.summary.id.as_str()} class={is_today.then_some("today")}>
                <th scope="row">
                    <div class="when">{ text(&page.when(&step.summary)) }</div>
                    if is_today {
                        <small>{ page.words("years.today") }</small>
                    }
                    if !one_source {
                        <small>{ text(step.summary.source(code)) }</small>
                    }
                </th>
                <td>
                    { text(total.as_ref().map_or(NO_FIGURE, |(total, _)| total)) }
                    if let Some((_, period)) = total.filter(|(_, period)| *period != estimate.class().period) {
                        <small>{ text(&wording.period(period)) }</small>
                    }
                </td>
                { change_cell(wording, before.and_then(|before| step.change_from(before))) }
            </tr>
        }
    };
    let head = ["picker.rates", "together.bill", "compare.change"].map(|key| page.phrase(key)).to_vec();
    html! {
        <div>
            <Table class="years" caption={page.say("years.caption", &[("period", &wording.period(estimate.class().period))])} {head}>
                <tbody>{ for steps.iter().enumerate().map(row) }</tbody>
            </Table>
            if steps.iter().any(|step| step.bill.is_none()) {
                <p class="muted">{ page.words("years.no-bill") }</p>
            }
        </div>
    }
}

fn columns(page: &Page, estimate: &Estimate, steps: &[Step]) -> Vec<Column> {
    let total = |step: &Step| {
        step.bill.filter(|(_, period)| *period == estimate.class().period).map(|(total, _)| total)
    };
    let most = steps.iter().filter_map(total).max().unwrap_or(Exact::ZERO);
    let column = |step: &Step| {
        let (dates, year) = (step.summary.dates, |day: Date| day.year().to_string());
        let until = || Some(page.say("years.until", &[("year", &year(dates.end()?))]));
        let year = dates.start().map(year).or_else(until);
        let note = match step.standing {
            Standing::Current => page.phrase("years.now"),
            Standing::Proposed => page.phrase("when.proposed"),
            Standing::Past | Standing::Coming => String::new(),
        };
        Some(Column {
            label: year.unwrap_or_else(|| NO_FIGURE.to_owned()),
            note,
            figure: estimate.wording().money(total(step)?),
            height: total(step)?.scaled(most, FULL),
            solid: step.standing == Standing::Current,
            doubtful: step.standing == Standing::Proposed,
        })
    };
    steps.iter().filter_map(column).collect()
}
