//! The report as one page.

mod chart;
mod customers;
mod table;

use minijinja::syntax::SyntaxConfig;
use minijinja::value::Serde;
use minijinja::{Environment, UndefinedBehavior};
use serde::Serialize;
use tapbill_core::{Language, Tariff, Wording};

use crate::burden::Burden;
use crate::impact::{Edition, Impact};
use crate::rates::{Cited, ClassRates, Rate};
use crate::row::Moved;
use crate::typical::{Bills, Typical};
use customers::Customers;
use table::{Cell, Line, STEPS_ACROSS, Table, Writer, continued};

#[derive(Serialize)]
struct Page<'a> {
    style: &'static str,
    impact: &'a Impact,
    date: String,
    is_proposed: bool,
    sources: String,
    typical_steps: Option<Table>,
    typical_bills: Vec<Table>,
    curves: Option<chart::Curves>,
    customers: Option<Customers>,
    burden: Option<Table>,
    rates: Vec<Table>,
    unchanged: String,
}

pub fn page(now: &Tariff, impact: &Impact) -> String {
    let language = Language::english().for_tariff(now);
    let writer = Writer { wording: Wording::new(now, &language), steps: &impact.steps };
    let (changed, unchanged): (Vec<_>, Vec<_>) =
        impact.rates.iter().partition(|class| class.rates.iter().any(|rate| rate.changes));
    let mut sources: Vec<&str> = impact.steps.iter().map(|step| step.source.as_str()).collect();
    sources.dedup();
    let page = Page {
        style: include_str!("report.css"),
        impact,
        date: language.date(impact.date),
        is_proposed: impact.steps.iter().any(|step| step.proposed),
        sources: sources.join("; "),
        typical_steps: (impact.steps.len() > 1).then(|| typical_steps(&impact.typical, writer)),
        typical_bills: impact
            .typical
            .tables
            .iter()
            .flat_map(|bills| typical_bills(&impact.typical, bills, writer))
            .collect(),
        curves: chart::curves(&impact.typical, writer),
        customers: impact
            .customers
            .as_ref()
            .map(|town| Customers::new(town, impact.covers.as_deref(), writer)),
        burden: impact.burden.as_ref().map(|burden| burden_table(burden, writer)),
        rates: changed.into_iter().flat_map(|class| rates(class, writer)).collect(),
        unchanged: unchanged.iter().map(|class| class.label.as_str()).collect::<Vec<_>>().join("; "),
    };
    let mut environment = Environment::new();
    let syntax = SyntaxConfig::builder().trim_blocks(true).lstrip_blocks(true).build();
    environment.set_syntax(syntax.expect("the default delimiters"));
    environment.set_undefined_behavior(UndefinedBehavior::SemiStrict);
    let page = environment.render_named_str("report.html", include_str!("report.html"), Serde(&page));
    page.expect("the built-in template is given all that it uses")
}

fn names(steps: &[Edition]) -> impl Iterator<Item = &str> {
    ["Now"].into_iter().chain(steps.iter().map(|step| step.label.as_str()))
}

fn typical_steps(typical: &Typical, writer: Writer) -> Table {
    let amounts: Vec<_> = typical.bill.amounts().collect();
    let line = |(position, name): (usize, &str)| {
        let since = |earlier: usize| {
            writer.moved(&Moved::between(amounts[earlier], amounts[position])).unwrap_or_default()
        };
        let changes = position.checked_sub(1).map(|before| [since(before), since(0)]).unwrap_or_default();
        Line::of([name.to_owned(), writer.money(amounts[position])].into_iter().chain(changes))
    };
    let head = ["Rates", "Bill", "Against the step before", "Against now"];
    Table::new("The typical bill, step by step", head, names(writer.steps).enumerate().map(line).collect())
}

fn typical_bills(typical: &Typical, bills: &Bills, writer: Writer) -> Vec<Table> {
    let meter = bills.meter.as_ref().map_or_else(String::new, |meter| format!(", {meter} meter"));
    let caption = format!("{}{meter}: the bill {}", typical.label, writer.wording.period(typical.period));
    let rows: Vec<_> = bills.rows.iter().map(|row| (row, *row == typical.bill)).collect();
    writer.compare(&caption, "Water used", &rows)
}

fn burden_table(burden: &Burden, writer: Writer) -> Table {
    let head = [
        Some("Rates".to_owned()),
        Some("A year’s bills".to_owned()),
        burden.income.map(|income| {
            format!("Share of median household income ({} a year)", writer.wording.whole_money(income.into()))
        }),
        burden
            .wage
            .map(|wage| format!("Hours a month at the minimum wage ({} an hour)", writer.money(Some(wage)))),
    ];
    let line = |(position, name): (usize, &str)| {
        let percent = burden.percent_of_income.get(position).map(|&percent| writer.percent(percent));
        let hours = burden.hours_a_month.get(position).map(|&hours| writer.number(hours));
        Line::of(
            [name.to_owned(), writer.money(burden.year[position])].into_iter().chain(percent).chain(hours),
        )
    };
    Table::new(
        "The typical bill beside earnings",
        head.into_iter().flatten(),
        names(writer.steps).enumerate().map(line).collect(),
    )
}

/// A citation stands under the rate's name where every tariff has the same, and else under each rate that it is new to.
fn rates(class: &ClassRates, writer: Writer) -> Vec<Table> {
    let table = |(nth, steps): (usize, &[Edition])| {
        let line = |rate: &Rate| {
            let own = rate.terms[1 + nth * STEPS_ACROSS..][..steps.len()].iter();
            let terms: Vec<Option<&Cited>> =
                [&rate.terms[0]].into_iter().chain(own).map(Option::as_ref).collect();
            let mut cites: Vec<&str> = terms.iter().flatten().map(|cited| cited.cite.as_str()).collect();
            cites.dedup();
            let mut last = if let [shared] = cites[..] { Some(shared) } else { None };
            let detail = rate.unchanged.iter().map(String::as_str).chain(last).collect::<Vec<_>>().join(". ");
            let mut cells = vec![Cell { text: rate.label.clone(), detail: Some(detail) }];
            for cited in terms {
                let detail = cited
                    .filter(|cited| last.replace(&cited.cite) != Some(&cited.cite))
                    .map(|cited| cited.cite.clone());
                cells.push(Cell { text: cited.map_or("—", |cited| &cited.rate).to_owned(), detail });
            }
            Line { cells, is_strong: rate.changes }
        };
        let head = ["Rate"].into_iter().chain(names(steps));
        Table {
            is_prose: true,
            ..Table::new(continued(&class.label, nth), head, class.rates.iter().map(line).collect())
        }
    };
    writer.steps.chunks(STEPS_ACROSS).enumerate().map(table).collect()
}
