//! Rating every row: the button, its progress and its cancelling, and what comes of it.

use tapbill_ui::{Notice, Shared, Tone, text};
use web_sys::File;
use yew::platform::spawn_local;
use yew::prelude::*;

use super::jobs::{ask, parsed};
use super::results;
use crate::customers::{Ask, Order, Rated, Rows};
use crate::phrases::{counted, fill, say};
use crate::{browser, host};

const START: &str = "rate-all";

#[derive(PartialEq, Properties)]
pub struct RunProps {
    pub file: File,
    pub order: Shared<Order>,
    /// Whether the file is a workbook, as what is downloaded from it will be.
    pub is_workbook: bool,
    /// Why it can't start.
    pub obstacle: Option<String>,
    /// What the rows came to with this very order.
    pub rated: Option<Shared<Rated>>,
    pub onrated: Callback<(Shared<Order>, Shared<Rated>)>,
}

#[derive(Clone, PartialEq)]
enum Doing {
    Nothing,
    Rating { rows: u32, thousandths: u32 },
    Cancelled,
    Failed(String),
    Saved(String),
}

#[component]
pub fn Run(RunProps { file, order, is_workbook, obstacle, rated, onrated }: &RunProps) -> Html {
    let doing = use_state_eq(|| Doing::Nothing);
    let is_running = use_mut_ref(|| false);
    // A run that was started for other settings, or on a page that has been left, is of use to nobody.
    use_effect_with((file.clone(), order.clone()), {
        let (is_running, doing) = (is_running.clone(), doing.setter());
        move |_| {
            doing.set(Doing::Nothing);
            move || {
                if is_running.take() {
                    host::stop_on_file();
                }
            }
        }
    });
    let start = |wanted: Ask| {
        let (file, order, onrated, is_workbook) =
            (file.clone(), order.clone(), onrated.clone(), *is_workbook);
        let (doing, is_running, obstacle) = (doing.setter(), is_running.clone(), obstacle.clone());
        Callback::from(move |_| {
            if let Some(obstacle) = &obstacle {
                return doing.set(Doing::Failed(obstacle.clone()));
            } else if is_running.replace(true) {
                return;
            }
            doing.set(Doing::Rating { rows: 0, thousandths: 0 });
            let (file, order, onrated, doing, is_running) =
                (file.clone(), order.clone(), onrated.clone(), doing.clone(), is_running.clone());
            spawn_local(async move {
                let progress = doing.clone();
                let answer = ask(&order, wanted, &file, move |rows, thousandths| {
                    progress.set(Doing::Rating { rows, thousandths })
                })
                .await;
                let done = match (answer, wanted) {
                    (Err(None), _) => return,
                    (Err(Some(why)), _) => Doing::Failed(why),
                    (Ok(bytes), Ask::Rows(rows)) => Doing::Saved(save(&bytes, rows, is_workbook)),
                    (Ok(json), _) => {
                        onrated.emit((order, parsed(&json)));
                        Doing::Nothing
                    }
                };
                is_running.replace(false);
                doing.set(done);
            });
        })
    };
    let cancel = {
        let (doing, is_running) = (doing.setter(), is_running.clone());
        move |_| {
            is_running.replace(false);
            host::stop_on_file();
            doing.set(Doing::Cancelled);
            browser::focus(START);
        }
    };
    let button = |rows: Rows| html! { <button type="button" onclick={start(Ask::Rows(rows))}>{ say(&format!("rows.{}.button", name(rows))) }</button> };
    let said = match (&*doing, rated) {
        (Doing::Rating { .. }, _) => say("run.working"),
        (Doing::Cancelled, _) => say("run.cancelled"),
        (Doing::Saved(name), _) => fill("publish.done", &[("file", name)]),
        (Doing::Nothing, Some(rated)) => counted("run.done", rated.outcome.report.rows),
        (Doing::Nothing | Doing::Failed(_), _) => String::new(),
    };
    html! {
        <>
            <div class="run">
                <button type="button" id={START} class={classes!(rated.is_none().then_some("primary"))} onclick={start(Ask::Rate)}>{ say("run.start") }</button>
                if let Doing::Rating { rows, thousandths } = *doing {
                    <button type="button" onclick={cancel}>{ say("run.cancel") }</button>
                    <progress max="1000" value={thousandths.to_string()} aria-label={say("run.progress")} />
                    <span class="muted">{ text(&counted("run.rows", rows.into())) }</span>
                }
                <span role="status">{ text(&said) }</span>
            </div>
            if let Doing::Failed(why) = &*doing {
                <Notice message={why.clone()} tone={Tone::Problem} />
            }
            if let Some(rated) = rated {
                { results::all(rated, &order.rates, &button) }
            }
        </>
    }
}

fn name(rows: Rows) -> &'static str {
    match rows {
        Rows::All => "all",
        Rows::Failed => "failed",
        Rows::Differing => "differing",
    }
}

/// Returns the file's name.
fn save(bytes: &[u8], rows: Rows, is_workbook: bool) -> String {
    let name =
        format!("{}.{}", say(&format!("rows.{}.name", name(rows))), if is_workbook { "xlsx" } else { "csv" });
    host::download(&name, bytes);
    name
}
