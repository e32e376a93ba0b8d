//! What stands in for the forms while the current file is OWRS.

use std::path::Path;

use tapbill_read::{Import, import_text};
use tapbill_ui::{Bullets, Notice, Tone};
use yew::prelude::*;

use crate::browser;
use crate::edit::Edit;
use crate::page::Page;
use crate::phrases::say;
use crate::task::TaskProps;

#[component]
pub fn Owrs(TaskProps { work, onedit }: &TaskProps) -> Html {
    let name = work.current().unwrap_or_default();
    let Import { toml, report } = import_text(name, work.text());
    let omissions: Vec<_> = report.omissions().collect();
    let conversion = toml.map(|toml| {
        // The same stem gives the same id, so links to these rates go on working.
        let mut others = work.project.clone();
        others.remove(name);
        let stem = Path::new(name).file_stem().unwrap_or_default().to_string_lossy();
        Edit::write(others.free_name(&stem), toml).and_remove(name)
    });
    html! {
        <section class="card">
            <p>{ say("open.owrs") }</p>
            if let Some(edit) = conversion {
                if !omissions.is_empty() {
                    <Notice message={say("open.owrs_omits")}><Bullets items={omissions} /></Notice>
                }
                <button type="button" class="primary" onclick={onedit.reform(move |_| { browser::focus_heading(); edit.clone() })}>
                    { say("open.convert") }
                </button>
            } else {
                <Notice message={say("open.owrs_broken")} tone={Tone::Problem}>
                    <a href={Page::Text.href()}>{ say("app.to_text") }</a>
                </Notice>
            }
        </section>
    }
}
