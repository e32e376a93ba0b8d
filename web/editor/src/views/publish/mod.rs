//! The last task: what is worth a look first, and the downloads.

mod review;
mod snippet;

use tapbill_ui::{Bullets, Choice, Entry, Field, Notice, Prompt, Select, Shared, Tick, Tone};
use yew::platform::spawn_local;
use yew::prelude::*;

use crate::jobs::Job;
use crate::page::Page;
use crate::phrases::{fill, say};
use crate::project::Project;
use crate::publishing::Product;
use crate::state::Action;
use crate::work::Work;
use crate::{browser, host, naming};
use review::Review;
use snippet::Snippet;

#[derive(PartialEq, Properties)]
pub struct PublishProps {
    pub work: Shared<Work>,
    pub send: Callback<Action>,
    /// Called with the project once its site has been downloaded.
    pub onpublished: Callback<Project>,
}

/// What came of pressing a download's button.
#[derive(Clone, PartialEq)]
enum Progress {
    Refused(&'static str),
    Working,
    Done(String),
    Failed(String),
}

#[component]
pub fn Publish(PublishProps { work, send, onpublished }: &PublishProps) -> Html {
    let review = use_memo(work.clone(), |work| Review::of(work));
    // A yes holds only for the classes that were listed when it was given.
    let agreed_to = use_state(Vec::new);
    let progress = use_state(|| None::<(Product, Progress)>);
    let sheet = use_state(String::new);
    use_effect_with((work.clone(), (*agreed_to).clone(), progress.setter()), |(.., progress)| {
        progress.set(None)
    });
    let has_agreed = review.unproved.is_empty() || *agreed_to == review.unproved;

    let button = |product: Product, label: &str, ending: &str| {
        let outcome =
            progress.as_ref().filter(|(pressed, _)| *pressed == product).map(|(_, progress)| progress);
        let class = (product == Product::Site).then_some("primary");
        let name = naming::download(work, &say(ending));
        let refusal = match (review.obstacles.is_empty(), has_agreed) {
            (false, _) => Some("publish.mend_first"),
            (true, false) => Some("publish.agree_first"),
            (true, true) => None,
        };
        let (project, progress, onpublished) = (work.project.clone(), progress.setter(), onpublished.clone());
        let onclick = move |_| {
            progress.set(Some((product.clone(), refusal.map_or(Progress::Working, Progress::Refused))));
            if refusal.is_none() {
                let (product, project, name) = (product.clone(), project.clone(), name.clone());
                let (progress, onpublished) = (progress.clone(), onpublished.clone());
                spawn_local(async move {
                    let outcome = download(&product, &project, name).await;
                    if product == Product::Site && matches!(outcome, Progress::Done(_)) {
                        onpublished.emit(project);
                    }
                    progress.set(Some((product, outcome)));
                });
            }
        };
        html! {
            <>
                <button type="button" {class} {onclick}>{ say(label) }</button>
                <div class="progress" role="status">{ outcome.map(said) }</div>
            </>
        }
    };
    let onagree = {
        let (agreed_to, unproved) = (agreed_to.setter(), review.unproved.clone());
        move |_| agreed_to.set(if has_agreed { Vec::new() } else { unproved.clone() })
    };
    let (sheets, chosen) = sheets(work, &sheet);
    let prompt = Prompt::new("sheet", &say("publish.which_sheet"));
    html! {
        <>
            <p class="lead">{ say("publish.lead") }</p>
            if !review.obstacles.is_empty() {
                <Notice message={say("publish.obstacles")} tone={Tone::Problem}>{ review::list(&review.obstacles, send) }</Notice>
            }
            if !review.unproved.is_empty() {
                <Notice message={say("publish.unproved")}>
                    <Bullets items={review.unproved.clone()} />
                    <p><a href={Page::Bills.href()}>{ say("publish.prove") }</a></p>
                    <Tick name="unproved" choice={Choice::new("yes", &say("publish.agree"))} checked={has_agreed} onchange={onagree} />
                </Notice>
            }
            if !review.doubts.is_empty() {
                <Notice message={say("publish.doubts")}>{ review::list(&review.doubts, send) }</Notice>
            }
            <section class="card">
                <h2>{ say("publish.site") }</h2>
                <p>{ say("publish.site_when") }</p>
                <p class="muted">{ say("publish.site_keep") }</p>
                { button(Product::Site, "publish.site_button", "publish.site_name") }
            </section>
            <section class="card">
                <h2>{ say("publish.others") }</h2>
                <div class="other-way">
                    <h3>{ say("publish.single") }</h3>
                    <p>{ say("publish.single_when") }</p>
                    { button(Product::SingleFile, "publish.single_button", "publish.single_name") }
                </div>
                <div class="other-way">
                    <h3>{ say("publish.snippet") }</h3>
                    <p>{ say("publish.snippet_when") }</p>
                    <Snippet {work} onedit={send.reform(Action::Edit)} />
                </div>
                <div class="other-way">
                    <h3>{ say("publish.sheet") }</h3>
                    <p>{ say("publish.sheet_when") }</p>
                    if sheets.len() > 1 {
                        <Field prompt={prompt.clone()}>
                            <Select {prompt} choices={sheets} chosen={chosen.clone()} onchange={move |entry: Entry| sheet.set(entry.value)} />
                        </Field>
                    }
                    { button(Product::Sheet(chosen), "publish.sheet_button", "publish.sheet_name") }
                </div>
            </section>
        </>
    }
}

async fn download(product: &Product, project: &Project, name: String) -> Progress {
    let job = Job::Publish { project: project.clone(), today: browser::today(), product: product.clone() };
    match host::in_worker(&job).await {
        Ok(bytes) => {
            host::download(&name, &bytes);
            Progress::Done(name)
        }
        Err(why) => Progress::Failed(why),
    }
}

fn said(progress: &Progress) -> Html {
    let (class, words) = match progress {
        Progress::Refused(key) => ("error", say(key)),
        Progress::Working => ("reading", say("publish.working")),
        Progress::Done(name) => ("reading", fill("publish.done", &[("file", name)])),
        Progress::Failed(why) => ("error", fill("publish.failed", &[("why", why)])),
    };
    html! { <p {class}>{ words }</p> }
}

/// Every tariff, and the id of the one that is `picked`, or else of the current file's first.
fn sheets(work: &Work, picked: &str) -> (Vec<Choice>, String) {
    let tariffs = work.reports().flat_map(|(_, report)| report.tariffs());
    let choices: Vec<_> = tariffs.map(|tariff| Choice::new(&tariff.id, &naming::tariff(tariff))).collect();
    let current = work.report().and_then(|report| report.tariff.as_ref()).map_or("", |tariff| &tariff.id);
    let chosen =
        if choices.iter().any(|choice| choice.value == picked) { picked } else { current }.to_owned();
    (choices, chosen)
}
