//! The list of examples.

use yew::prelude::*;

use crate::edit::Edit;
use crate::examples::{Example, Group, built_in, cookbook};
use crate::page::Page;
use crate::phrases::say;

#[derive(PartialEq, Properties)]
pub struct ExamplesProps {
    pub onedit: Callback<Edit>,
}

#[component]
pub fn Examples(ExamplesProps { onedit }: &ExamplesProps) -> Html {
    let item = |example: Example| {
        let title = example.title.clone();
        html! { <li><button type="button" class="link" onclick={onedit.reform(move |_| example.opening())}>{ title }</button></li> }
    };
    let shelf = |groups: Vec<Group>| {
        html! {
            <div class="examples">
                for group in groups {
                    <section class="card">
                        <h3>{ group.title }</h3>
                        <ul>{ for group.examples.into_iter().map(item) }</ul>
                    </section>
                }
            </div>
        }
    };
    html! {
        <>
            <p class="lead">{ say("examples.lead") }{ " " }<a href={Page::Start.href()}>{ say("examples.back") }</a></p>
            <h2>{ say("examples.cookbook") }</h2>
            { shelf(cookbook()) }
            <h2 class="onward">{ say("examples.built_in") }</h2>
            <p class="muted">{ say("examples.built_in_help") }</p>
            { shelf(built_in()) }
        </>
    }
}
