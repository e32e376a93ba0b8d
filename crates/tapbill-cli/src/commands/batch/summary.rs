//! What `--summary` prints.

use serde::Serialize;
use tapbill_batch::{Change, Itemised, ItemisedChanges, ItemisedRevenue};
use tapbill_core::{Decimal, Language, Tariff, Wording};

use super::check;
use crate::failure::Outcome;
use crate::layout::Page;
use crate::output;

#[derive(Serialize)]
struct Whole<'a> {
    #[serde(flatten)]
    outcome: &'a tapbill_batch::Outcome,
    #[serde(flatten)]
    summary: &'a Itemised,
}

pub fn print(tariff: &Tariff, summary: &Itemised, outcome: &tapbill_batch::Outcome, json: bool) -> Outcome {
    if json {
        return output::print_json(&Whole { outcome, summary });
    }
    let (english, report) = (Language::english(), &outcome.report);
    let wording = Wording::new(tariff, &english);
    let mut page = Page::new();
    let (rows, bills) = (report.rows, summary.revenue.bills);
    page.paragraph(0, &format!("Rows: {}. In these sums: {}.", count(rows), count(bills)));
    if bills < rows {
        let (failed, no_total) = (count(report.failed), count(rows - bills - report.failed));
        page.paragraph(
            0,
            &format!("Left out: {failed} with an error, {no_total} for which the rates set no total."),
        );
    }
    for revenue in [&summary.revenue].into_iter().chain(&summary.other) {
        add_revenue(&mut page, wording, revenue);
    }
    if let Some((changes, other)) = summary.changes.as_ref().zip(summary.other.as_ref()) {
        page.heading(&format!("Change from {} to {}", name(&summary.revenue), name(other)));
        add_changes(&mut page, wording, changes);
    }
    if let Some(billed) = &outcome.check {
        check::add(&mut page, wording, billed);
    }
    page.print()
}

fn count(count: u64) -> String {
    Language::english().number(count.into())
}

fn heads(heads: &[&str]) -> Vec<Vec<String>> {
    vec![heads.iter().map(|&head| head.to_owned()).collect()]
}

fn name(revenue: &ItemisedRevenue) -> String {
    if revenue.proposed { format!("{} (proposed)", revenue.tariff) } else { revenue.tariff.clone() }
}

fn add_revenue(page: &mut Page, wording: Wording, revenue: &ItemisedRevenue) {
    let row = |label: String, bills, amount: Decimal| vec![label, count(bills), wording.money(amount)];
    let mut rows = heads(&["", "Bills", "Revenue"]);
    for class in &revenue.classes {
        rows.push(row(
            format!("{} (each bill: {})", class.class, class.period.name()),
            class.bills,
            class.total,
        ));
        for lines in class.lines.chunk_by(|a, b| a.section == b.section) {
            let section =
                class.sections.iter().find(|section| Some(&section.label) == lines[0].section.as_ref());
            rows.extend(
                section.map(|section| row(format!("  {}", section.label), section.bills, section.total)),
            );
            let indent = if section.is_some() { "    " } else { "  " };
            let lines = lines.iter().map(|itemised| &itemised.line);
            rows.extend(lines.map(|line| row(format!("{indent}{}", line.label), line.bills, line.amount)));
        }
    }
    rows.push(row("All bills".to_owned(), revenue.bills, revenue.total));
    if revenue.classes.len() > 1 {
        rows.extend(
            revenue
                .sections
                .iter()
                .map(|section| row(format!("  {}", section.label), section.bills, section.total)),
        );
    }
    page.heading(&format!("Revenue under {}", name(revenue)));
    page.table(2, &rows, 1);

    if revenue.tariffs.iter().any(|own| own.tariff != revenue.tariff) {
        let mut rows = heads(&["", "Bills", "Revenue"]);
        rows.extend(revenue.tariffs.iter().map(|own| row(own.tariff.clone(), own.bills, own.total)));
        page.heading("By the tariff in force");
        page.table(2, &rows, 1);
    }
}

fn add_changes(
    page: &mut Page,
    wording: Wording,
    ItemisedChanges { changes, sections, .. }: &ItemisedChanges,
) {
    let plus = |figure: Decimal| if figure > Decimal::ZERO { "+" } else { "" };
    let money = |amount| format!("{}{}", plus(amount), wording.money(amount));
    let percent = |percent| format!("{}{}%", plus(percent), wording.language.number(percent));
    let row = |change: &Change| {
        let name = change.class.clone().unwrap_or_else(|| "All bills".to_owned());
        let [percent, mean] =
            [change.percent.map(percent), change.mean.map(money)].map(Option::unwrap_or_default);
        vec![name, money(change.amount), percent, mean]
    };
    let mut rows = heads(&["", "Revenue", "Percent", "Average bill"]);
    rows.extend(changes.classes.iter().chain([&changes.all]).map(row));
    rows.extend(sections.iter().map(|section| {
        vec![
            format!("  {}", section.label),
            money(section.amount),
            section.percent.map(percent).unwrap_or_default(),
        ]
    }));
    page.table(2, &rows, 1);

    page.heading("How the changes are spread");
    let mut rows = heads(&["", "Bills"]);
    let bands = changes.spread.iter().filter(|band| band.bills > 0);
    rows.extend(bands.map(|band| vec![band.label.clone(), count(band.bills)]));
    page.table(2, &rows, 1);
    for (way, extreme) in [("fall", &changes.largest_fall), ("rise", &changes.largest_rise)] {
        if let Some(extreme) = extreme {
            page.paragraph(2, &format!("Largest {way}: {} (line {})", money(extreme.amount), extreme.line));
        }
    }
}
