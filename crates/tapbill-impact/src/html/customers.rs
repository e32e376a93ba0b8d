//! The parts of the page that come from a customer file.

use serde::Serialize;
use tapbill_core::Decimal;

use super::chart::{self, Histogram};
use super::table::{Line, Table, Writer};
use crate::assumptions::counted;
use crate::impact::Edition;
use crate::row::{Row, share};
use crate::town::{ClassRevenue, Spread, Town};

#[derive(Serialize)]
pub struct Customers {
    /// What the first step raises, and whom it touches.
    findings: Vec<String>,
    /// What every figure is of.
    basis: String,
    revenue: Vec<Table>,
    fixed: Vec<Table>,
    fixed_share: String,
    lines: Vec<Table>,
    averages: Vec<Table>,
    shares: Table,
    spreads: Vec<Pictured>,
}

#[derive(Serialize)]
struct Pictured {
    title: String,
    histogram: Option<Histogram>,
    tables: [Table; 2],
}

impl Customers {
    pub fn new(town: &Town, covers: Option<&str>, writer: Writer) -> Self {
        let basis = match town.rows_left_out() {
            0 => counted(town.bills, "bill", writer.wording),
            rows => format!(
                "{}; {} left out",
                counted(town.bills, "bill", writer.wording),
                counted(rows, "row", writer.wording)
            ),
        };
        let named = |class: &ClassRevenue, row: &Row, detail: String| Row {
            label: format!("{} ({detail})", class.revenue.label),
            ..row.clone()
        };
        let classes: Vec<Row> = town
            .classes
            .iter()
            .map(|class| named(class, &class.revenue, counted(class.bills, "bill", writer.wording)))
            .collect();
        let averages: Vec<Row> = town
            .classes
            .iter()
            .map(|class| named(class, &class.average, writer.wording.period(class.period)))
            .collect();
        let summed = |caption: &str, heading: &str, rows: &[Row], sum: Option<&Row>| {
            let rows: Vec<_> =
                rows.iter().map(|row| (row, false)).chain(sum.map(|sum| (sum, true))).collect();
            writer.compare(caption, heading, &rows)
        };
        let mut revenue =
            summed("Revenue by kind of account", "Kind of account", &classes, Some(&town.revenue));
        if !town.sections.is_empty() {
            revenue.extend(summed("Revenue by section of the bill", "Section", &town.sections, None));
        }
        let lines = |class: &ClassRevenue| {
            let sum = Row { label: "All lines".to_owned(), ..class.revenue.clone() };
            summed(&format!("Revenue by line: {}", class.revenue.label), "Line", &class.lines, Some(&sum))
        };
        let fixed_shares: Vec<String> = town
            .fixed
            .amounts()
            .zip(town.revenue.amounts())
            .map(|(fixed, all)| writer.percent(fixed.zip(all).and_then(|(fixed, all)| share(fixed, all))))
            .collect();
        let last = writer.steps.len() - 1;
        let pictured = (0..=last).filter(|&step| step == 0 || step == last);
        Self {
            findings: findings(town, covers, writer),
            basis,
            revenue,
            fixed: summed(
                "Fixed revenue against revenue from use",
                "Part",
                &[town.fixed.clone(), town.usage.clone()],
                Some(&town.revenue),
            ),
            fixed_share: format!(
                "It is {} of revenue now, and {} under the {} rates.",
                fixed_shares[0],
                fixed_shares[last + 1],
                if last == 0 { "new" } else { "last step’s" }
            ),
            lines: town.classes.iter().flat_map(lines).collect(),
            averages: summed("The average bill", "Kind of account", &averages, None),
            shares: shares(town, writer),
            spreads: pictured
                .map(|step| Pictured::new(&town.spreads[step], &writer.steps[step].label, town.bills, writer))
                .collect(),
        }
    }
}

fn findings(town: &Town, covers: Option<&str>, writer: Writer) -> Vec<String> {
    let (bills, first, spread) =
        (counted(town.bills, "bill", writer.wording), town.revenue.steps[0], &town.spreads[0]);
    let rates = if writer.steps.len() == 1 { "the new rates" } else { "the first step" };
    let change = first.change.unwrap_or_default();
    let by = first
        .percent
        .map_or_else(String::new, |percent| format!(" or {}", writer.percent(Some(percent.abs()))));
    let mut said = vec![
        match covers {
            Some(covers) => format!("The customer file has {bills}, and covers {covers}."),
            None => format!("The customer file has {bills}. It doesn’t show what time they cover."),
        },
        format!(
            "They bring in {} now, and would bring in {} under {rates}: {}{by} {}.",
            writer.money(town.revenue.now),
            writer.money(first.amount),
            writer.money(Some(change.abs())),
            if change < Decimal::ZERO { "less" } else { "more" }
        ),
        format!(
            "{} of them ({}) would rise, and {} would fall. The middle change is {} a bill.",
            writer.number(Some(spread.rise)),
            writer.percent(spread.percent_rising),
            if spread.fall == 0 { "none".to_owned() } else { writer.number(Some(spread.fall)) },
            writer.change(spread.median_change)
        ),
    ];
    said.extend((town.rows_left_out() > 0).then(|| {
        format!(
            "These figures leave out {} that could not be billed.",
            counted(town.rows_left_out(), "row", writer.wording)
        )
    }));
    said.extend(town.check.map(|check| {
        let all = check.matched + check.differing;
        format!(
            "Of {} checked against the billing system, {} ({}) match to the cent.",
            counted(all, "bill", writer.wording),
            writer.number(Some(check.matched)),
            writer.percent(share(check.matched, all))
        )
    }));
    said
}

fn shares(town: &Town, writer: Writer) -> Table {
    let line = |(step, spread): (&Edition, &Spread)| {
        let [rise, same, fall] =
            [spread.rise, spread.same, spread.fall].map(|bills| writer.number(Some(bills)));
        Line::of([
            step.label.clone(),
            rise,
            same,
            fall,
            writer.percent(spread.percent_rising),
            writer.change(spread.median_change),
        ])
    };
    let head = ["Rates", "Rise", "Stay the same", "Fall", "Share that rise", "Middle change"];
    Table::new("Bills against today’s", head, writer.steps.iter().zip(&town.spreads).map(line).collect())
}

impl Pictured {
    fn new(spread: &Spread, step: &str, all: u64, writer: Writer) -> Self {
        let line = |label: String, bills: u64| {
            Line::of([label, writer.number(Some(bills)), writer.percent(share(bills, all))])
        };
        let in_money =
            spread.histogram.iter().map(|bin| line(chart::range(bin, writer).join(" "), bin.bills));
        let capitalised = |label: &str| label[..1].to_uppercase() + &label[1..];
        let in_percent = spread.bands.iter().map(|(label, bills)| line(capitalised(label), *bills));
        Self {
            title: step.to_owned(),
            histogram: chart::histogram(&spread.histogram, writer),
            tables: [
                Table::new("By the change in money", ["Change", "Bills", "Share"], in_money.collect()),
                Table::new("By the change in percent", ["Change", "Bills", "Share"], in_percent.collect()),
            ],
        }
    }
}
