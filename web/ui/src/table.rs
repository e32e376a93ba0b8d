//! A table of figures.

use yew::prelude::*;

use crate::text::text;

/// Properties of [`Table`].
#[derive(PartialEq, Properties)]
pub struct TableProps {
    /// The table's classes.
    #[prop_or_default]
    pub class: Classes,
    /// What it shows.
    pub caption: AttrValue,
    /// The columns' headings.
    pub head: Vec<String>,
    /// Its `<tbody>` elements, and any `<tfoot>`.
    pub children: Html,
}

/// A table with a caption and headed columns.
#[component]
pub fn Table(TableProps { class, caption, head, children }: &TableProps) -> Html {
    html! {
        <table class={class.clone()}>
            <caption>{ text(caption) }</caption>
            <thead>
                <tr>
                    for heading in head {
                        <th scope="col">{ text(heading) }</th>
                    }
                </tr>
            </thead>
            { children.clone() }
        </table>
    }
}

/// The cells of a row, of which the first heads it.
pub fn cells(words: &[impl AsRef<str>]) -> Html {
    let mut words = words.iter().map(AsRef::as_ref);
    html! {
        <>
            <th scope="row">{ text(words.next().unwrap_or_default()) }</th>
            for cell in words {
                <td>{ text(cell) }</td>
            }
        </>
    }
}

/// The row that heads a `<tbody>`, across so many columns, with small print under it.
pub fn section_heading(label: &str, detail: Option<&str>, columns: u8) -> Html {
    html! {
        <tr class="section">
            <th scope="rowgroup" colspan={columns.to_string()}>
                { text(label) }
                if let Some(detail) = detail {
                    <small>{ text(detail) }</small>
                }
            </th>
        </tr>
    }
}
