//! The file's first rows and their bills, with a menu over each column for what it is read as.

use tapbill_batch::{Column, Mapping, SampleRow, Survey};
use tapbill_core::Wording;
use tapbill_ui::{Choice, Prompt, text};
use yew::prelude::*;

use super::mapping::{Remap, on_pick};
use super::menu::{bare_menu, choices};
use crate::customers::Rates;
use crate::phrases::{fill, language, say};

/// What a column can be besides an answer. No input has such a name.
const IGNORED: &str = "!ignored";
const BILLED: &str = "!billed";
const ACCOUNT: &str = "!account";
const DATE: &str = "!date";
/// The library's names for the dates that pick a row's rates, and their phrases.
const BY_DATE: [(&str, &str); 3] = [("on", "column.on"), ("on.from", "column.from"), ("on.to", "column.to")];

/// `mapping` is the part that applies to this file.
pub fn table(survey: &Survey, mapping: &Mapping, rates: &Rates, onremap: &Callback<Remap>) -> Html {
    let words = language(&rates.now);
    let wording = Wording::new(&rates.now, &words);
    let totals = survey.rows.first().map_or(0, |row| row.totals.len()).min(2);
    let heading = |position: usize| match (position, rates.steps.len()) {
        (0, _) => say("column.now"),
        (_, 1) => say("column.new"),
        _ => say("column.first_step"),
    };
    let row = |row: &SampleRow| {
        html! {
            <tbody key={row.line} class={classes!(row.reason.is_some().then_some("failed"))}>
                <tr>
                    <th scope="row">{ row.line }</th>
                    for total in &row.totals[..totals] {
                        <td class="bill">{ text(&total.map_or("—".to_owned(), |total| wording.money(total))) }</td>
                    }
                    for cell in &row.cells {
                        <td>{ text(cell) }</td>
                    }
                </tr>
                if let Some(reason) = &row.reason {
                    <tr><td colspan={(1 + totals + row.cells.len()).to_string()}><p class="error">{ text(reason) }</p></td></tr>
                }
            </tbody>
        }
    };
    html! {
        <div class="first-rows" role="group" aria-label={say("column.table")} tabindex="0">
            <table>
                <thead>
                    <tr>
                        <th scope="col">{ say("column.row") }</th>
                        for position in 0..totals {
                            <th scope="col" class="bill">{ heading(position) }</th>
                        }
                        for (position, column) in survey.columns.iter().enumerate() {
                            <th scope="col" key={position}>{ head(position, column, survey, mapping, rates, onremap) }</th>
                        }
                    </tr>
                </thead>
                { for survey.rows.iter().map(row) }
            </table>
        </div>
    }
}

fn head(
    position: usize,
    column: &Column,
    survey: &Survey,
    mapping: &Mapping,
    rates: &Rates,
    onremap: &Callback<Remap>,
) -> Html {
    let header = column.header.trim().to_owned();
    let (chosen, is_said) = role(column, mapping);
    let mut offered =
        Vec::from_iter((is_said || chosen.is_empty()).then(|| Choice::new("", &say("column.unused"))));
    offered.extend(choices(&survey.names));
    let others = [(BILLED, "column.billed"), (DATE, "column.date"), (ACCOUNT, "column.account")].into_iter();
    let by_date = BY_DATE.into_iter().filter(|(name, _)| rates.series.len() > 1 || *name == chosen);
    offered.extend(
        others
            .chain(by_date)
            .chain([(IGNORED, "column.ignore")])
            .map(|(value, key)| Choice::new(value, &say(key))),
    );

    // A rate code often gives both the kind of account and the location.
    let is_coded = survey.coded.iter().any(|coded| coded.column == position);
    let second = column.read_as.iter().find(|name| **name != chosen).cloned().unwrap_or_default();
    let prompt =
        |name: &str, key| Prompt::new(&format!("{name}-{position}"), &fill(key, &[("header", &header)]));
    let onfirst = on_pick(onremap, {
        let header = header.clone();
        move |mapping, picked| assign(mapping, &header, &[picked])
    });
    let onsecond = on_pick(onremap, {
        let (header, first) = (header.clone(), chosen.clone());
        move |mapping, picked| assign(mapping, &header, &[first.clone(), picked])
    });
    let also: Vec<Choice> = choices(&survey.names)
        .filter(|choice| choice.value != chosen && is_choice(&choice.value, rates))
        .collect();
    html! {
        <>
            <span class="header">{ text(&header) }</span>
            { bare_menu(prompt("column", "column.menu"), offered, &chosen, String::new(), onfirst) }
            if let Some(unit) = &column.unit {
                <small>{ text(&fill("column.in_unit", &[("unit", unit)])) }</small>
            }
            if is_coded && !also.is_empty() && (chosen == "class" || !second.is_empty()) {
                { bare_menu(prompt("also", "column.also"), [Choice::new("", &say("column.nothing_else"))].into_iter().chain(also).collect(), &second, String::new(), onsecond) }
            }
        </>
    }
}

fn is_choice(name: &str, rates: &Rates) -> bool {
    let mut inputs = rates.now.classes.iter().flat_map(|class| &class.inputs);
    name == "class" || inputs.any(|input| input.name == name && !input.choices.is_empty())
}

/// What a column is read as, and whether the mapping says so rather than its header.
fn role(column: &Column, mapping: &Mapping) -> (String, bool) {
    let is_it = |header: &String| header.trim() == column.header.trim();
    let mut named =
        mapping.options.columns.iter().filter(|(_, header)| is_it(header)).map(|(name, _)| name.as_str());
    let said = (named.clone().find(|name| *name == "class").or(named.next()))
        .or(mapping.billed.iter().any(is_it).then_some(BILLED))
        .or(mapping.sum_by.iter().any(is_it).then_some(ACCOUNT))
        .or(mapping.dated_by.iter().any(is_it).then_some(DATE))
        .or(mapping.options.pass.iter().any(is_it).then_some(IGNORED));
    let found = column.read_as.first().map(String::as_str).or(column.is_date.then_some(DATE));
    (said.or(found).unwrap_or_default().to_owned(), said.is_some())
}

fn assign(mapping: &mut Mapping, header: &str, roles: &[String]) {
    mapping.forget(header);
    for role in roles {
        let header = header.to_owned();
        match role.as_str() {
            "" => {}
            IGNORED => mapping.options.pass.push(header),
            BILLED => mapping.billed = Some(header),
            DATE => mapping.dated_by = Some(header),
            ACCOUNT => mapping.sum_by.push(header),
            name => {
                mapping.options.columns.retain(|(other, _)| other != name);
                mapping.options.columns.push((name.to_owned(), header));
            }
        }
    }
}
