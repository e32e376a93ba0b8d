//! A rise or a fall, in money and percent.

use tapbill_core::{Change, Unit, Wording};
use tapbill_ui::text;
use yew::prelude::*;

/// What a table shows where it has no figure.
pub const NO_FIGURE: &str = "–";

pub fn change_cell(wording: Wording, change: Option<Change>) -> Html {
    let Some(Change { amount, ratio }) = change else { return html! { <td>{ text(NO_FIGURE) }</td> } };
    let sign = if amount.is_negative() || amount.is_zero() { "" } else { "+" };
    html! {
        <td>
            { text(&format!("{sign}{} ", wording.money(amount))) }
            if let Some(ratio) = ratio {
                <small>{ text(&format!("{sign}{}", wording.about(ratio, Unit::Percent, 1))) }</small>
            }
        </td>
    }
}

/// " (4.5%)", to follow an amount in a sentence that says which way it goes.
pub fn percent_aside(wording: Wording, change: Change) -> String {
    change
        .ratio
        .map(|ratio| format!(" ({})", wording.about(ratio.abs(), Unit::Percent, 1)))
        .unwrap_or_default()
}
