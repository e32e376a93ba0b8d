//! A box for one of the site's settings.

use tapbill_ui::{Entry, Field, Prompt, Shared, TextInput};
use yew::prelude::*;

use crate::edit::Edit;
use crate::phrases::say;
use crate::project::SETTINGS;
use crate::settings::{self, Written};
use crate::work::Work;

#[derive(PartialEq, Properties)]
pub struct SettingProps {
    pub work: Shared<Work>,
    pub onedit: Callback<Edit>,
    /// Its key in `site.toml`. Its phrases are under the same key in `setting`.
    pub name: &'static str,
    /// What stands beside the box.
    #[prop_or_default]
    pub children: Html,
}

#[component]
pub fn Setting(SettingProps { work, onedit, name, children }: &SettingProps) -> Html {
    // The file holds no spaces at the ends, which the box must keep while the next word is on its way.
    let typed = use_state(String::new);
    let is_typing = use_state_eq(|| false);
    let written = Written::of(&work.project);
    let stored = written.as_ref().map_or("", |written| written.text(name)).to_owned();
    let value = if typed.trim() == stored { (*typed).clone() } else { stored.clone() };
    let prompt = Prompt {
        hint: Some(say(&format!("setting.{name}.hint"))).filter(|hint| !hint.is_empty()),
        error: settings::problem_with(name, &stored)
            .filter(|_| !*is_typing)
            .map(|_| say(&format!("setting.{name}.wrong"))),
        ..Prompt::new(&format!("site-{name}"), &say(&format!("setting.{name}.label")))
    };
    let oninput = {
        let (onedit, name, is_typing) = (onedit.clone(), *name, is_typing.setter());
        move |entry: Entry| {
            if let Some(written) = written.clone() {
                onedit.emit(
                    Edit::write(SETTINGS, written.with_text(name, &entry.value).into_text())
                        .typing(entry.name),
                );
            }
            typed.set(entry.value);
            is_typing.set(true);
        }
    };
    html! {
        <Field prompt={prompt.clone()}>
            <div class="setting">
                <TextInput {prompt} {value} {oninput} onleave={move |()| is_typing.set(false)} />
                { children.clone() }
            </div>
        </Field>
    }
}
