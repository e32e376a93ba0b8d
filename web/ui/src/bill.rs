//! A bill's lines, each of which opens to its arithmetic.

use tapbill_core::{Bill, Language, Line, Tariff, Wording};
use yew::prelude::*;

use crate::shared::Shared;
use crate::table::{Table, cells};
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

/// The itemised bill: its lines, its total, and what stands beside the total.
#[component]
pub fn BillTable(BillTableProps { bill, tariff, language }: &BillTableProps) -> Html {
    let wording = Wording::new(tariff, language);
    let row = |line: &Line| {
        let key = format!("{}#{}", line.name, line.block.unwrap_or(0));
        html! { <LineRow {key} line={line.clone()} amount={wording.money(line.amount)} /> }
    };
    let beside = |line: &Line| {
        row(&Line { label: language.say("bill.beside", &[("label", &line.label)]), ..line.clone() })
    };
    let head = ["bill.charge", "bill.amount"].map(|key| language.phrase(key).to_owned()).to_vec();
    html! {
        <Table class="lines" caption={language.phrase("bill.caption").to_owned()} {head}>
            <tbody>{ for bill.lines.iter().map(row) }</tbody>
            <tfoot>
                if let Some(total) = bill.total {
                    <tr class="sum">{ cells(&[language.phrase("bill.total"), &wording.money(total)]) }</tr>
                }
                { for bill.beside.iter().map(beside) }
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
