//! The forms that show and change a rate file.

use yew::prelude::*;

use crate::page::Page;
use crate::task::{Status, TaskProps};
use crate::work::Work;

#[component]
pub fn Rates(_: &TaskProps) -> Html {
    html! { <div /> }
}

pub use {Rates as Bills, Rates as NextYear, Rates as Questions, Rates as Utility};

pub fn status(_: Page, _: &Work) -> Status {
    Status::NotStarted
}
