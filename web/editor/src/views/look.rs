//! The site's name, logo, colour, contact and languages.

use base64::prelude::{BASE64_STANDARD, Engine as _};
use tapbill_site::{Settings, media_type};
use tapbill_ui::{Bullets, Choice, Entry, Field, Notice, Prompt, Select, Tick, Tone};
use web_sys::{File, HtmlInputElement};
use yew::platform::spawn_local;
use yew::prelude::*;

use super::file_picker::{FilePicker, read};
use super::setting::Setting;
use crate::edit::Edit;
use crate::page::Page;
use crate::phrases::{fill, say};
use crate::project::{Project, SETTINGS};
use crate::settings::{self, Written, plain_name};
use crate::task::TaskProps;
use crate::{browser, naming};

const USUAL_ACCENT: &str = "#0b5cab";
const CONTACT: [&str; 4] = ["contact.text", "contact.phone", "contact.email", "contact.url"];

#[component]
pub fn Look(task: &TaskProps) -> Html {
    let TaskProps { work, onedit } = task;
    let to_text = html! { <a href={Page::Text.href()}>{ say("app.to_text") }</a> };
    let Some(written) = Written::of(&work.project) else {
        return html! { <Notice message={say("look.unreadable")} tone={Tone::Problem}>{ to_text }</Notice> };
    };
    // What is wrong with a box is said at the box.
    let mended = CONTACT
        .into_iter()
        .chain(["accent"])
        .fold(written.clone(), |written, key| written.with_text(key, ""));
    let others = settings::read(&with_settings(&work.project, mended)).err().unwrap_or_default();
    html! {
        <>
            <p class="lead">{ say("look.lead") }</p>
            if !others.is_empty() {
                <Notice message={say("look.problems")} tone={Tone::Problem}>
                    <Bullets items={others.into_iter().map(|problem| problem.message).collect::<Vec<_>>()} />
                    { to_text }
                </Notice>
            }
            <section class="card">
                <h2>{ say("look.top") }</h2>
                <Setting {work} {onedit} name="name" />
                <Logo ..task.clone() />
                <Setting {work} {onedit} name="accent">{ colour_picker(&written, onedit) }</Setting>
                </section>
            <section class="card">
                <h2>{ say("look.contact") }</h2>
                for name in CONTACT {
                    <Setting key={name} {work} {onedit} {name} />
                }
            </section>
            <section class="card">
                <h2>{ say("look.offers") }</h2>
                { languages(task, &written) }
                { opening_rates(task, &written) }
            </section>
        </>
    }
}

fn with_settings(project: &Project, written: Written) -> Project {
    let mut project = project.clone();
    project.write(SETTINGS, &written.into_text());
    project
}

fn edit(written: Written) -> Edit {
    Edit::write(SETTINGS, written.into_text())
}

fn colour_picker(written: &Written, onedit: &Callback<Edit>) -> Html {
    let accent = written.text("accent");
    // The browser's picker takes only the long form.
    let is_long = accent.len() == USUAL_ACCENT.len() && settings::problem_with("accent", accent).is_none();
    let value = if is_long { accent } else { USUAL_ACCENT }.to_owned();
    let written = written.clone();
    let oninput = onedit.reform(move |event: InputEvent| {
        let colour = event.target_unchecked_into::<HtmlInputElement>().value();
        edit(written.clone().with_text("accent", &colour)).typing("colour picker")
    });
    html! { <input type="color" aria-label={say("look.pick_colour")} {value} {oninput} /> }
}

#[component]
fn Logo(TaskProps { work, onedit }: &TaskProps) -> Html {
    let refusal = use_state_eq(|| None::<String>);
    let Some(written) = Written::of(&work.project) else { return html! { <div /> } };
    let name = plain_name(written.text("logo"));
    let picture = work.project.bytes(&name).map(|bytes| {
        format!(
            "data:{};base64,{}",
            media_type(&format!(".{}", Settings::logo_ending(&bytes).unwrap_or_default())),
            BASE64_STANDARD.encode(bytes)
        )
    });
    let removal = edit(written.clone().with_text("logo", "")).and_remove(&name);
    let onfiles = {
        let (onedit, refusal, old) = (onedit.clone(), refusal.setter(), name.clone());
        move |mut files: Vec<File>| {
            let (onedit, refusal, written, old, file) =
                (onedit.clone(), refusal.clone(), written.clone(), old.clone(), files.remove(0));
            spawn_local(async move {
                match read_logo(&file).await {
                    Ok((name, bytes)) => {
                        refusal.set(None);
                        onedit.emit(
                            edit(written.with_text("logo", &name)).and_remove(old).and_add(name, bytes),
                        );
                    }
                    Err(why) => {
                        refusal.set(Some(fill("look.logo_refused", &[("file", &file.name()), ("why", &why)])))
                    }
                }
            });
        }
    };
    let prompt = Prompt { hint: Some(say("look.logo_hint")), ..Prompt::new("site-logo", &say("look.logo")) };
    html! {
        <Field group=true {prompt}>
            <div class="buttons logo-choice">
                if let Some(src) = picture {
                    <img {src} alt={say("look.logo_alt")} />
                }
                <FilePicker id="logo-file" label={say("look.choose_logo")} accept="image/*" {onfiles} />
                if !name.is_empty() {
                    <button type="button" onclick={onedit.reform(move |_| { browser::focus("logo-file"); removal.clone() })}>
                        { say("look.remove_logo") }
                    </button>
                }
            </div>
            if let Some(why) = &*refusal {
                <p class="error" role="alert">{ why }</p>
            }
        </Field>
    }
}

/// Its name in the project, and its bytes. The error follows the file's name in a sentence.
async fn read_logo(file: &File) -> Result<(String, Vec<u8>), String> {
    if file.size() as u64 > Settings::LARGEST_LOGO {
        return Err(fill("look.logo_large", &[("most", &(Settings::LARGEST_LOGO >> 10).to_string())]));
    }
    let bytes = read(file).await.ok_or_else(|| say("open.unreadable"))?;
    let ending = Settings::logo_ending(&bytes).ok_or_else(|| say("look.no_picture"))?;
    Ok((format!("logo.{ending}"), bytes))
}

/// The menu of what the site opens on, where there is more than one thing that it could.
fn opening_rates(TaskProps { work, onedit }: &TaskProps, written: &Written) -> Html {
    let tariffs: Vec<_> = work
        .project
        .rate_names()
        .filter_map(|name| work.last_good_of(name))
        .flat_map(|report| report.tariffs())
        .collect();
    let mut choices = vec![Choice::new("", &say("look.opens_usual"))];
    // A name that is also an id means that tariff, on any day.
    for tariff in tariffs.iter().filter(|tariff| tariffs.iter().all(|other| other.id != tariff.series)) {
        if choices.iter().all(|choice| choice.value != tariff.series) {
            choices.push(Choice::new(
                &tariff.series,
                &fill("look.opens_series", &[("service", tariff.text(tariff.service, "en"))]),
            ));
        }
    }
    choices.extend(tariffs.iter().map(|tariff| {
        Choice::new(&tariff.id, &fill("look.opens_always", &[("rates", &naming::tariff(tariff))]))
    }));
    let chosen = written.text("default_tariff").to_owned();
    let prompt = Prompt::new("site-opens", &say("look.opens"));
    let written = written.clone();
    let onchange =
        onedit.reform(move |entry: Entry| edit(written.clone().with_text("default_tariff", &entry.value)));
    html! {
        if tariffs.len() > 1 || !chosen.is_empty() {
            <Field prompt={prompt.clone()}><Select {prompt} {choices} {chosen} {onchange} /></Field>
        }
    }
}

fn languages(TaskProps { work, onedit }: &TaskProps, written: &Written) -> Html {
    let files = Written::default().with_list("language_files", &written.list("language_files"));
    let available = settings::read(&with_settings(&work.project, files)).unwrap_or_default();
    let codes: Vec<_> = available.languages().map(|(code, _)| code).collect();
    let listed = Some(written.list("languages")).filter(|listed| !listed.is_empty()).unwrap_or(codes);
    let tick = |(code, name): (&str, &str)| {
        let is_this = |other: &&str| other.eq_ignore_ascii_case(code);
        let checked = listed.iter().any(is_this);
        let mut toggled: Vec<_> = listed.iter().copied().filter(|other| !is_this(other)).collect();
        toggled.extend((!checked).then_some(code));
        let mut changed = written.clone().with_list("languages", &toggled);
        if checked && is_this(&written.text("language")) {
            changed = changed.with_text("language", "");
        }
        let change = edit(changed);
        html! {
            // A site needs one language, so the last can't be unticked.
            <fieldset key={code} class="bare" disabled={toggled.is_empty()}>
                <Tick name="site-languages" choice={Choice::new(code, name)} {checked} onchange={onedit.reform(move |_| change.clone())} />
            </fieldset>
        }
    };
    let prompt = Prompt {
        hint: Some(say("look.languages_hint")),
        ..Prompt::new("site-languages", &say("look.languages"))
    };
    html! { <Field group=true {prompt}><div class="options">{ for available.languages().map(tick) }</div></Field> }
}
