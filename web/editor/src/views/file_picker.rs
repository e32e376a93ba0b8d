//! A button that picks files from the disk.

use js_sys::Uint8Array;
use wasm_bindgen_futures::JsFuture;
use web_sys::{File, FileList, HtmlInputElement};
use yew::prelude::*;

#[derive(PartialEq, Properties)]
pub struct FilePickerProps {
    pub id: AttrValue,
    pub label: AttrValue,
    #[prop_or_default]
    pub accept: Option<AttrValue>,
    #[prop_or_default]
    pub multiple: bool,
    pub onfiles: Callback<Vec<File>>,
}

#[component]
pub fn FilePicker(FilePickerProps { id, label, accept, multiple, onfiles }: &FilePickerProps) -> Html {
    let onchange = onfiles.filter_reform(|event: Event| {
        let input: HtmlInputElement = event.target_unchecked_into();
        let files = files_in(input.files());
        // So that picking the same file again is a change too.
        input.set_value("");
        (!files.is_empty()).then_some(files)
    });
    html! {
        <span class="file-picker">
            <input type="file" {id} {accept} multiple={*multiple} onchange={move |event| _ = onchange.emit(event)} />
            <label class="button" for={id}>{ label }</label>
        </span>
    }
}

pub fn files_in(list: Option<FileList>) -> Vec<File> {
    list.iter().flat_map(|list| (0..list.length()).filter_map(|at| list.get(at))).collect()
}

/// `None` for a folder, or a file that has gone.
pub async fn read(file: &File) -> Option<Vec<u8>> {
    JsFuture::from(file.array_buffer()).await.ok().map(|buffer| Uint8Array::new(&buffer).to_vec())
}
