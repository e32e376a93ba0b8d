//! The rates: a form for each kind of account, and for each thing that they share.

use tapbill_edit::{Part, Problem};
use tapbill_read::Severity;
use tapbill_ui::text;
use yew::prelude::*;

use super::sheet::{Sheet, open_rates, unreadable};
use crate::phrases::{fill, say};
use crate::task::TaskProps;

#[component]
pub fn Rates(task: &TaskProps) -> Html {
    // The part that was picked, and the parts that there were then.
    let picked = use_state(|| None::<(Part, Vec<Part>)>);
    let (heading, rates) = (use_node_ref(), open_rates(&task.work));
    let parts = rates.as_ref().map(|rates| rates.parts()).unwrap_or_default();
    let added = picked
        .as_ref()
        .filter(|(part, _)| *part == Part::NewClass)
        .and_then(|(_, then)| parts.iter().find(|part| !then.contains(part)));
    let shown = added
        .or(picked.as_ref().map(|(part, _)| part).filter(|part| parts.contains(part)))
        .or(parts.first())
        .cloned();
    // A form that replaces another without being picked takes the focus, which would otherwise be lost.
    let was_replaced = picked.as_ref().is_some_and(|(part, _)| Some(part) != shown.as_ref());
    use_effect_with((shown.clone(), was_replaced), {
        let heading = heading.clone();
        move |(_, was_replaced)| {
            if let Some(heading) = heading.cast::<web_sys::HtmlElement>().filter(|_| *was_replaced) {
                _ = heading.focus();
            }
        }
    });
    let (Some(rates), Some(part)) = (rates, shown) else { return unreadable() };
    let problems = task.work.report().map(|report| rates.problems_by_part(report)).unwrap_or_default();
    let tab = |other: &&Part| {
        let (picked, choice) = (picked.setter(), ((*other).clone(), parts.clone()));
        html! {
            <button
                type="button"
                key={format!("{other:?}")}
                class={classes!((**other == Part::NewClass).then_some("add"))}
                aria-current={(**other == part).then_some("true")}
                onclick={move |_| picked.set(Some(choice.clone()))}
            >
                { text(&rates.title(other)) }
                { badge(problems.iter().filter(|(parts, _)| parts.contains(other)).map(|(_, problem)| problem)) }
            </button>
        }
    };
    let (classes, shared): (Vec<_>, Vec<_>) =
        parts.iter().partition(|part| matches!(part, Part::Class(_) | Part::NewClass));
    html! {
        <>
            <div class="tabs">
                if !classes.is_empty() {
                    <nav aria-label={say("form.accounts")}>{ for classes.iter().map(tab) }</nav>
                }
                <nav class="shared" aria-label={say("form.shared")}>{ for shared.iter().map(tab) }</nav>
            </div>
            <h2 class="part-title" ref={heading} tabindex="-1">{ text(&rates.title(&part)) }</h2>
            <div>
                <Sheet key={format!("{part:?}")} task={task.clone()} rates={rates.clone()} part={part.clone()} />
            </div>
        </>
    }
}

/// How many errors a part has, or else how many warnings.
fn badge<'p>(problems: impl Iterator<Item = &'p Problem>) -> Html {
    let (errors, warnings): (Vec<_>, Vec<_>) =
        problems.partition(|problem| problem.severity == Severity::Error);
    let (class, key, count) = match (errors.len(), warnings.len()) {
        (0, count) => ("badge", "form.to_check", count),
        (count, _) => ("badge wrong", "form.to_mend", count),
    };
    html! {
        if count > 0 {
            { " " }
            <span {class}>{ text(&fill(key, &[("count", &count.to_string())])) }</span>
        }
    }
}
