//! The code that puts the published site inside another page.

use web_sys::HtmlTextAreaElement;
use yew::prelude::*;

use crate::host;
use crate::phrases::say;
use crate::settings;
use crate::task::TaskProps;
use crate::views::setting::Setting;

#[component]
pub fn Snippet(TaskProps { work, onedit }: &TaskProps) -> Html {
    let settings = settings::read(&work.project).ok();
    let code = settings
        .as_ref()
        .and_then(|settings| host::snippet(settings.url()?, &say("publish.frame_title")).ok());
    let onfocus = |event: FocusEvent| event.target_unchecked_into::<HtmlTextAreaElement>().select();
    html! {
        <>
            <Setting {work} {onedit} name="url" />
            if let Some(value) = code {
                <div class="field">
                    <label for="snippet">{ say("publish.code") }</label>
                    <p class="hint" id="snippet-hint">{ say("publish.code_hint") }</p>
                    <textarea id="snippet" class="code" rows="6" readonly=true aria-describedby="snippet-hint" {value} {onfocus} />
                </div>
            }
        </>
    }
}
