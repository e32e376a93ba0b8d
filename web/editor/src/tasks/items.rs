//! A form's items, and the groups and tables that hold them.

use tapbill_edit::{Item, Kind, Style, Tone};
use tapbill_ui::text;
use wasm_bindgen::JsCast;
use web_sys::ClipboardEvent;
use yew::prelude::*;

use super::actions::{Ask, Button, refusal_note};
use super::control::problem_notes;
use super::field::{PickedField, TypedField, is_typed, use_refusal};
use super::scope::{ItemProps, Scope};

/// `level` is that of any heading among them.
pub fn items(items: &[Item], scope: &Scope, level: u8) -> Html {
    items.iter().map(|item| one(item, scope, level, false)).collect()
}

fn one(item: &Item, scope: &Scope, level: u8, in_cell: bool) -> Html {
    let (key, props) = (item.id.as_str(), ItemProps { item: item.clone(), scope: scope.clone(), in_cell });
    match &item.kind {
        Kind::Field { control, .. } if is_typed(control) => html! { <TypedField {key} ..props /> },
        Kind::Field { .. } => html! { <PickedField {key} ..props /> },
        Kind::Button(_) => html! { <Button {key} ..props /> },
        Kind::Ask(..) => html! { <Ask {key} ..props /> },
        Kind::Grid { .. } => html! { <Grid {key} ..props /> },
        Kind::Group(Style::Card(_) | Style::Folded(_), _) => {
            html! { <Fold {key} item={props.item} scope={props.scope} {level} /> }
        }
        Kind::Group(Style::Row, inner) => html! {
            <div {key}>
                <div class="side-by-side">{ items(inner, scope, level) }</div>
                { problem_notes(&item.problems) }
            </div>
        },
        Kind::Group(Style::Headed, inner) => html! {
            <section {key} class="headed" id={item.id.clone()} tabindex="-1">
                <@{heading(level)}>{ text(&item.label) }</@>
                <div>{ problem_notes(&item.problems) }</div>
                <div>{ items(inner, scope, level + 1) }</div>
            </section>
        },
        Kind::Text(tone) => {
            let class = match tone {
                Tone::Plain => "words",
                Tone::Good => "verdict good",
                Tone::Bad => "verdict bad",
            };
            html! {
                <div {key} {class} role={(*tone != Tone::Plain).then_some("status")}>
                    { text(&item.label) }
                    if let Some(detail) = &item.hint {
                        <small>{ text(detail) }</small>
                    }
                    { problem_notes(&item.problems) }
                </div>
            }
        }
    }
}

fn heading(level: u8) -> String {
    format!("h{}", level.min(6))
}

#[derive(PartialEq, Properties)]
struct FoldProps {
    item: Item,
    scope: Scope,
    level: u8,
}

/// A group that opens and closes. It opens by itself when a problem arises inside it.
#[component]
fn Fold(FoldProps { item, scope, level }: &FoldProps) -> Html {
    let has_problem = item.all().iter().any(|item| !item.problems.is_empty());
    let (is_card, is_wanted) = match item.kind {
        Kind::Group(Style::Folded(open), _) => (false, open || has_problem),
        _ => (true, has_problem),
    };
    let starts_open = matches!(item.kind, Kind::Group(Style::Card(true), _))
        || (is_card && scope.pressed.borrow().is_some());
    let open = use_state_eq(|| starts_open || is_wanted);
    use_effect_with(is_wanted, {
        let open = open.setter();
        move |&is_wanted| {
            if is_wanted {
                open.set(true);
            }
        }
    });
    let Kind::Group(_, inner) = &item.kind else { return html! {} };
    let onclick = {
        let open = open.clone();
        move |_| open.set(!*open)
    };
    let toggle = html! { <button type="button" class="fold" aria-expanded={open.to_string()} {onclick}>{ text(&item.label) }</button> };
    let body = html! {
        if *open {
            <div class="inside">
                <div>{ problem_notes(&item.problems) }</div>
                <div>{ items(inner, scope, level + u8::from(is_card)) }</div>
            </div>
        }
    };
    html! {
        if is_card {
            <div class={classes!("entry-card", (has_problem && !*open).then_some("flagged"))} id={item.id.clone()} role="group" aria-label={item.label.clone()} tabindex="-1">
                <div class="top">
                    <@{heading(*level)}>{ toggle }</@>
                    <span class="summary">{ text(item.hint.as_deref().unwrap_or_default()) }</span>
                </div>
                { body }
            </div>
        } else {
            <div class="folded">{ toggle }{ body }</div>
        }
    }
}

/// A table of fields. Pasting several rows into any of them fills it.
#[component]
fn Grid(ItemProps { item, scope, .. }: &ItemProps) -> Html {
    let (refusal, refuse) = use_refusal(scope);
    let Kind::Grid { head, rows, paste } = &item.kind else { return html! {} };
    let onpaste = {
        let (scope, paste) = (scope.clone(), paste.clone());
        move |event: Event| {
            let pasted = event
                .dyn_ref::<ClipboardEvent>()
                .and_then(|event| event.clipboard_data()?.get_data("text/plain").ok());
            if let (Some(paste), Some(pasted)) =
                (&paste, pasted.filter(|pasted| pasted.trim().contains('\n')))
            {
                event.prevent_default();
                refuse.emit(scope.change(paste, &[&pasted]).err().map(|refusal| refusal.message));
            }
        }
    };
    let cell = |(column, cell): (usize, &Item)| {
        let (tag, class) = match cell.kind {
            Kind::Text(_) if column == 0 => ("th", "said"),
            Kind::Text(_) => ("td", "said"),
            Kind::Button(_) => ("td", "pressed"),
            _ => ("td", "typed"),
        };
        html! { <@{tag} key={column} {class} scope={(tag == "th").then_some("row")} data-head={head.get(column).cloned()}>{ one(cell, scope, 0, true) }</@> }
    };
    html! {
        <div class="grid" id={item.id.clone()} tabindex="-1" {onpaste}>
            <table>
                <caption class={classes!((head.contains(&item.label) && item.hint.is_none()).then_some("unseen"))}>
                    <span class={classes!(head.contains(&item.label).then_some("unseen"))}>{ text(&item.label) }</span>
                    if let Some(hint) = &item.hint {
                        <small>{ text(hint) }</small>
                    }
                </caption>
                <thead>
                    <tr>
                        for heading in head {
                            if heading.is_empty() { <td /> } else { <th scope="col">{ text(heading) }</th> }
                        }
                    </tr>
                </thead>
                <tbody>
                    for (position, row) in rows.iter().enumerate() {
                        <tr key={position}>{ for row.iter().enumerate().map(cell) }</tr>
                    }
                </tbody>
            </table>
            <div>{ problem_notes(&item.problems) }</div>
            { refusal_note(refusal.as_deref()) }
        </div>
    }
}
