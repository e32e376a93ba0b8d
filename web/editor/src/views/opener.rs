//! Opens files that are picked, or dropped anywhere on the page.

use gloo::events::{EventListener, EventListenerOptions};
use gloo::utils::window;
use tapbill_ui::{Notice, Shared, Tone};
use wasm_bindgen::JsCast;
use web_sys::File;
use yew::platform::spawn_local;
use yew::prelude::*;

use super::file_picker::{files_in, read};
use crate::opening::{self, Opening, Picked, Refusal};
use crate::page::Page;
use crate::phrases::say;
use crate::state::Action;
use crate::work::Work;

pub struct Opener {
    pub onfiles: Callback<Vec<File>>,
    /// Why the last files were not opened.
    pub refusal: Html,
}

#[hook]
pub fn use_opener(
    work: &Shared<Work>,
    send: &Callback<Action>,
    page: Page,
    oncustomers: Callback<File>,
) -> Opener {
    let refusal = use_state_eq(|| None::<Refusal>);
    let onfiles = use_callback((work.clone(), send.clone(), refusal.setter()), |files: Vec<File>, given| {
        let (work, send, refusal) = given.clone();
        refusal.set(None);
        spawn_local(async move {
            match read_all(files).await.and_then(|files| opening::open(&files, &work.project)) {
                Ok(Opening::Project(project)) => send.emit(Action::Replace(project, None)),
                Ok(Opening::Files(edit)) => send.emit(Action::Edit(edit)),
                Err(why) => {
                    refusal.set(Some(why));
                    window().scroll_to_with_x_and_y(0.0, 0.0);
                }
            }
        });
    });
    use_effect_with((onfiles.clone(), oncustomers, page), |given| {
        let (onfiles, oncustomers, page) = given.clone();
        let ondrop = Callback::from(move |mut files: Vec<File>| match &files[..] {
            [file] if page == Page::Impact && !opening::is_work(&file.name()) => {
                oncustomers.emit(files.remove(0))
            }
            _ => onfiles.emit(files),
        });
        let listeners = ["dragover", "drop"].map(|kind| listen_for_files(kind, ondrop.clone()));
        || drop(listeners)
    });
    use_effect_with((page, work.clone(), refusal.setter()), |(.., refusal)| refusal.set(None));

    let refusal = html! {
        if let Some(Refusal { message, anyway }) = (*refusal).clone() {
            <Notice {message} tone={Tone::Problem}>
                if let Some(edit) = anyway {
                    <button type="button" onclick={send.reform(move |_| Action::Edit(edit.clone()))}>{ say("open.anyway") }</button>
                }
            </Notice>
        }
    };
    Opener { onfiles, refusal }
}

async fn read_all(files: Vec<File>) -> Result<Vec<Picked>, Refusal> {
    let mut picked = Vec::new();
    for file in files {
        let name = file.name();
        opening::check_size(&name, file.size() as usize)?;
        let bytes = read(&file).await.ok_or_else(|| Refusal::of(&name, &say("open.unreadable")))?;
        picked.push(Picked { name, bytes });
    }
    Ok(picked)
}

/// Left to itself, a browser leaves the page to show a file that is dropped on it.
fn listen_for_files(kind: &'static str, onfiles: Callback<Vec<File>>) -> EventListener {
    EventListener::new_with_options(
        &window(),
        kind,
        EventListenerOptions::enable_prevent_default(),
        move |event| {
            let dragged = event.dyn_ref::<DragEvent>().and_then(DragEvent::data_transfer);
            let Some(dragged) = dragged.filter(|dragged| dragged.types().includes(&"Files".into(), 0)) else {
                return;
            };
            // A file that is dropped on a picker is that picker's.
            if event
                .target_dyn_into::<web_sys::HtmlInputElement>()
                .is_some_and(|input| input.type_() == "file")
            {
                return;
            }
            event.prevent_default();
            let files = files_in(dragged.files());
            if kind == "drop" && !files.is_empty() {
                onfiles.emit(files);
            }
        },
    )
}
