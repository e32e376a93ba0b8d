//! The page on what new rates will do: the rates compared, a customer file, and the report.

mod codes;
mod columns;
mod desk;
mod file;
mod jobs;
mod mapping;
mod menu;
mod notation;
mod picked;
mod report;
mod results;
mod run;

use tapbill_ui::{Notice, Prompt, Shared, Tone, text};
use web_sys::File;
use yew::prelude::*;

pub use self::desk::{Change, Desk, use_desk};
use self::file::OpenFile;
use self::menu::menu;
use self::picked::Picked;
use self::report::Report;
use crate::customers::{Order, Rated};
use crate::page::Page;
use crate::phrases::{fill, say};
use crate::proof::Proof;
use crate::state::Action;
use crate::views::FilePicker;
use crate::work::Work;
use crate::{browser, naming};

const PICKER: &str = "customer-file";
const ENDINGS: &str = ".csv,.tsv,.txt,.xlsx,.xlsm,.xls,.ods";

#[derive(PartialEq, Properties)]
pub struct ImpactProps {
    pub work: Shared<Work>,
    pub send: Callback<Action>,
    pub desk: Desk,
    pub change: UseReducerDispatcher<Desk>,
}

#[component]
pub fn Impact(ImpactProps { work, send, desk, change }: &ImpactProps) -> Html {
    let picked =
        use_memo((work.clone(), desk.now.clone(), desk.proposed.clone()), |(work, now, proposed)| {
            Picked::new(work, now.as_deref(), proposed.as_deref())
        });
    let mapping = mapping::read(&work.project);
    let wanted = picked
        .as_ref()
        .as_ref()
        .map(|picked| Order { rates: picked.rates.clone(), mapping: mapping.to_text() });
    // It stays the same `Shared` for as long as it is equal, so that nothing is read or rated again without need.
    let order = use_memo(wanted, |wanted| wanted.clone().map(Shared::new));
    let Some((picked, order)) = picked.as_ref().as_ref().zip(order.as_ref().as_ref()) else {
        return html! {
            <Notice message={say("impact.mend_first")} tone={Tone::Problem}>
                <a href={Page::Rates.href()}>{ say("publish.see.rates") }</a>
            </Notice>
        };
    };
    let rated = desk.rated.as_ref().filter(|(under, _)| **under == **order).map(|(_, rated)| rated.clone());
    let tell = |to_change: fn(String) -> Change| {
        let change = change.clone();
        Callback::from(move |value| change.dispatch(to_change(value)))
    };
    let onfiles = {
        let change = change.clone();
        move |files: Vec<File>| files.into_iter().take(1).for_each(|file| change.dispatch(Change::Open(file)))
    };
    let onclose = {
        let change = change.clone();
        move |_| {
            change.dispatch(Change::Close);
            browser::focus(PICKER);
        }
    };
    let onrated = {
        let (change, send) = (change.clone(), send.clone());
        move |(order, rated): (Shared<Order>, Shared<Rated>)| {
            if let Some(check) = rated.outcome.check.clone() {
                send.emit(Action::Prove(Shared::new(Proof { tariffs: order.rates.series.clone(), check })));
            }
            change.dispatch(Change::Rated(order, rated));
        }
    };
    html! {
        <div class="impact">
            <p class="lead">{ say("impact.lead") }</p>
            <section class="card">
                <h2>{ say("impact.rates") }</h2>
                <div class="menus pair">
                    { menu(Prompt::new("rates-now", &say("impact.now")), picked.nows.clone(), &order.rates.now.id, tell(Change::Now)) }
                    { menu(Prompt::new("rates-new", &say("impact.new")), picked.proposals.clone(), &picked.proposed, tell(Change::Proposed)) }
                </div>
            </section>
            <section class="card">
                <h2>{ say("file.title") }</h2>
                <p class="muted">{ say("file.lead") }</p>
                <div class="run">
                    <FilePicker id={PICKER} label={say("file.choose")} accept={ENDINGS} {onfiles} />
                    if let Some(file) = &desk.file {
                        <strong>{ text(&file.name()) }</strong>
                        <button type="button" class="link" aria-label={fill("file.close_named", &[("file", &file.name())])} onclick={onclose}>{ say("file.close") }</button>
                    }
                </div>
                if let Some(file) = &desk.file {
                    <OpenFile file={file.clone()} {order} rated={rated.clone()} onremap={mapping::remapper(&mapping, send)} {onrated} />
                }
            </section>
            <section class="card">
                <h2>{ say("report.title") }</h2>
                if order.rates.steps.is_empty() {
                    <p>{ say("report.needs_rates") }{ " " }<a href={Page::NextYear.href()}>{ say("report.to_next_year") }</a></p>
                } else {
                    <p class="muted">{ say("report.lead") }</p>
                    <Report
                        {order}
                        lacks_file={desk.file.is_some() && rated.is_none()}
                        {rated}
                        options={desk.options.clone()}
                        name={naming::download(work, &say("report.name"))}
                        change={change.clone()}
                    />
                }
            </section>
        </div>
    }
}
