//! Each of the billing system's codes, with a menu for what it means.

use tapbill_batch::{Code, Coded, Survey};
use tapbill_ui::{Prompt, text};
use yew::prelude::*;

use super::mapping::{Remap, on_pick};
use super::menu::{bare_menu, choices};
use crate::phrases::{count, counted, fill, say};

pub fn tables(survey: &Survey, onremap: &Callback<Remap>) -> Html {
    let shown: Vec<&Coded> = survey.coded.iter().filter(|coded| !coded.codes.is_empty()).collect();
    let unknown = shown.iter().flat_map(|coded| &coded.codes).filter(|code| code.meaning.is_none()).count();
    html! {
        if !shown.is_empty() {
            <h3>{ say("code.title") }</h3>
            <p class={if unknown == 0 { "muted" } else { "error" }} role="status">
                { text(&if unknown == 0 { say("code.all_known") } else { counted("code.unknown", unknown as u64) }) }
            </p>
            <div class="codes">{ for shown.into_iter().map(|coded| table(coded, survey, onremap)) }</div>
        }
    }
}

fn table(coded: &Coded, survey: &Survey, onremap: &Callback<Remap>) -> Html {
    let label = survey.names.iter().find(|(name, _)| *name == coded.name).map_or("", |(_, label)| label);
    let caption =
        fill("code.caption", &[("label", label), ("header", survey.columns[coded.column].header.trim())]);
    let row = |(position, code): (usize, &Code)| {
        let words = fill("code.menu", &[("label", label), ("code", &code.code)]);
        let prompt = Prompt::new(&format!("code-{}-{position}", coded.name), &words);
        let (coded, picked_for) = (coded.clone(), code.code.clone());
        let offered = choices(&coded.choices).collect();
        let onpick = on_pick(onremap, move |mapping, picked| {
            let table = mapping.codes.entry(coded.name.clone()).or_default();
            // Once one number is a code, no other is read as it stands, so those that are on show are written down too.
            let numbers =
                coded.codes.iter().filter(|code| code.code.bytes().all(|byte| byte.is_ascii_digit()));
            table.extend(numbers.filter_map(|code| Some((code.code.clone(), code.meaning.clone()?))));
            table.insert(picked_for.clone(), picked);
        });
        html! {
            <tr key={code.code.as_str()} class={classes!(code.meaning.is_none().then_some("unknown"))}>
                <th scope="row">{ text(&code.code) }</th>
                <td class="rows">{ text(&count(code.rows)) }</td>
                <td>{ bare_menu(prompt, offered, code.meaning.as_deref().unwrap_or_default(), say("code.choose"), onpick) }</td>
            </tr>
        }
    };
    html! {
        <table key={coded.name.as_str()}>
            <caption>{ text(&caption) }</caption>
            if coded.has_more {
                <tbody><tr><td><p class="error">{ say("code.too_many") }</p></td></tr></tbody>
            } else {
                <thead>
                    <tr><th scope="col">{ say("code.code") }</th><th scope="col" class="rows">{ say("code.rows") }</th><th scope="col">{ say("code.means") }</th></tr>
                </thead>
                <tbody>{ for coded.codes.iter().enumerate().map(row) }</tbody>
            }
        </table>
    }
}
