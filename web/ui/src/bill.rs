//! A bill's lines, each of which opens to its arithmetic.

use tapbill_core::{Bill, Language, Line, Subtotal, Tariff, Wording};
use yew::prelude::*;

use crate::shared::Shared;
use crate::table::{Table, cells, section_heading};
use crate::text::text;

/// Properties of [`BillTable`].
#[derive(PartialEq, Properties)]
pub struct BillTableProps {
    /// The bill.
    pub bill: Shared<Bill>,
    /// The tariff that it came from.
    pub tariff: Shared<Tariff>,
    /// Its language, with the `bill.` phrases of `page.toml`.
    pub language: Shared<Language>,
}

/// The itemised bill: its lines under their sections, its total, and what stands beside the total.
#[component]
pub fn BillTable(BillTableProps { bill, tariff, language }: &BillTableProps) -> Html {
    let wording = Wording::new(tariff, language);
    // A key keeps a line open while others come and go. Across a change of rates a charge has several lines.
    let rows = |lines: &[Line]| {
        let row = |(at, line): (usize, &Line)| {
            let nth = lines[..at].iter().filter(|earlier| earlier.name == line.name).count();
            html! { <LineRow key={format!("{}#{nth}", line.name)} line={line.clone()} amount={wording.money(line.amount)} /> }
        };
        lines.iter().enumerate().map(row).collect::<Html>()
    };
    let class = tariff.class(&bill.class).ok().filter(|_| tariff.id == bill.tariff);
    let group = |(section, lines): (Option<&Subtotal>, &[Line])| {
        let dates =
            class.zip(section).and_then(|(class, section)| wording.section_dates(class, &section.label));
        html! {
            <tbody>
                { section.map(|section| section_heading(&section.label, dates.as_deref(), 2)) }
                { rows(lines) }
                if let Some(Subtotal { label, total, .. }) = section {
                    <tr class="subtotal">{ cells(&[language.say("bill.subtotal", &[("label", label)]), wording.money(*total)]) }</tr>
                }
            </tbody>
        }
    };
    let set_aside =
        |line: &Line| Line { label: language.say("bill.beside", &[("label", &line.label)]), ..line.clone() };
    let beside: Vec<Line> = bill.beside.iter().map(set_aside).collect();
    let head = ["bill.charge", "bill.amount"].map(|key| language.phrase(key).to_owned()).to_vec();
    html! {
        <Table class="lines" caption={language.phrase("bill.caption").to_owned()} {head}>
            { for bill.groups().map(group) }
            <tfoot>
                if let Some(total) = bill.total {
                    <tr class="sum">{ cells(&[language.phrase("bill.total"), &wording.money(total)]) }</tr>
                }
                { rows(&beside) }
            </tfoot>
        </Table>
    }
}

#[derive(PartialEq, Properties)]
struct LineRowProps {
    line: Line,
    amount: AttrValue,
}

#[component]
fn LineRow(LineRowProps { line, amount }: &LineRowProps) -> Html {
    html! {
        <tr>
            <th scope="row">
                <details>
                    <summary>{ text(&line.label) }</summary>
                    <div class="working">
                        for step in &line.steps {
                            <p>{ text(step) }</p>
                        }
                        <p class="sum">{ text(&line.working) }</p>
                        <p class="cite">{ text(&line.cite) }</p>
                    </div>
                </details>
            </th>
            <td>{ text(amount) }</td>
        </tr>
    }
}
