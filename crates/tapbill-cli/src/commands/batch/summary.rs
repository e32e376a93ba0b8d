//! What `--summary` prints.

use serde::Serialize;
use tapbill_batch::{Batch, Change, Changes, Report, Revenue, Summary};
use tapbill_core::{Decimal, Language, Wording};

use crate::failure::Outcome;
use crate::layout::Page;
use crate::output;

#[derive(Serialize)]
struct Whole<'a> {
    #[serde(flatten)]
    report: &'a Report,
    #[serde(flatten)]
    summary: &'a Summary,
}

pub fn print(batch: &Batch, summary: &Summary, report: &Report, json: bool) -> Outcome {
    if json {
        return output::print_json(&Whole { report, summary });
    }
    let english = Language::english();
    let wording = Wording::new(batch.tariff, &english);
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
        page.heading(&format!("Change from {} to {}", summary.revenue.tariff, other.tariff));
        add_changes(&mut page, wording, changes);
    }
    page.print()
}

fn count(count: u64) -> String {
    Language::english().number(count.into())
}

fn heads(heads: &[&str]) -> Vec<Vec<String>> {
    vec![heads.iter().map(|&head| head.to_owned()).collect()]
}

fn add_revenue(page: &mut Page, wording: Wording, revenue: &Revenue) {
    let row = |label: String, bills, amount: Decimal| vec![label, count(bills), wording.money(amount)];
    let mut rows = heads(&["", "Bills", "Revenue"]);
    for class in &revenue.classes {
        rows.push(row(
            format!("{} (each bill: {})", class.class, class.period.name()),
            class.bills,
            class.total,
        ));
        rows.extend(class.lines.iter().map(|line| row(format!("  {}", line.label), line.bills, line.amount)));
    }
    rows.push(row("All bills".to_owned(), revenue.bills, revenue.total));
    page.heading(&format!("Revenue under {}", revenue.tariff));
    page.table(2, &rows, 1);
}

fn add_changes(page: &mut Page, wording: Wording, changes: &Changes) {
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
