//! The real site in a frame, built again when the work has rested.

use std::cell::Cell;
use std::rc::Rc;
use std::time::Duration;

use tapbill_ui::Notice;
use yew::platform::spawn_local;
use yew::platform::time::sleep;
use yew::prelude::*;

use super::bill_preview::PreviewProps;
use crate::jobs::Job;
use crate::phrases::say;
use crate::publishing::Product;
use crate::{browser, host};

const REST: Duration = Duration::from_millis(250);

#[component]
pub fn SitePreview(PreviewProps { work }: &PreviewProps) -> Html {
    let page = use_state(|| None::<AttrValue>);
    let is_stale = use_state_eq(|| false);
    use_effect_with(work.project.clone(), {
        let (page, is_stale) = (page.setter(), is_stale.setter());
        |project| {
            let job =
                Job::Publish { project: project.clone(), today: browser::today(), product: Product::Preview };
            let is_wanted = Rc::new(Cell::new(true));
            spawn_local({
                let is_wanted = is_wanted.clone();
                async move {
                    sleep(REST).await;
                    if !is_wanted.get() {
                        return;
                    }
                    let built = host::in_worker(&job).await;
                    if is_wanted.get() {
                        is_stale.set(built.is_err());
                        built.into_iter().for_each(|bytes| page.set(Some(as_preview(&bytes).into())));
                    }
                }
            });
            move || is_wanted.set(false)
        }
    });
    html! {
        <aside class="preview" aria-label={say("preview.label")}>
            <h2>{ say("preview.site") }</h2>
            <div role="status">
                if *is_stale {
                    <Notice message={say(if page.is_some() { "preview.stale" } else { "preview.no_site_yet" })} />
                } else if page.is_none() {
                    <p class="muted">{ say("preview.building") }</p>
                }
            </div>
            if let Some(page) = (*page).clone() {
                // A new frame each time, since loading another page in the old one would add a step to Back.
                <iframe key={page.as_str()} title={say("preview.site")} sandbox="allow-scripts" srcdoc={page.clone()} />
            }
        </aside>
    }
}

/// Tells the page that it is no saved copy, though it has no address: see `web/js/page/situation.js`.
fn as_preview(page: &[u8]) -> String {
    String::from_utf8_lossy(page).replacen("<html ", "<html data-preview ", 1)
}
