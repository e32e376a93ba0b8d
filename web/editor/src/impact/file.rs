//! An open customer file: how it is read, and what its rows come to.

use tapbill_batch::Mapping;
use tapbill_ui::{Bullets, Notice, Shared, Tone, text};
use web_sys::File;
use yew::prelude::*;

use super::jobs::use_look;
use super::mapping::Remap;
use super::results::sentence;
use super::run::Run;
use super::{codes, columns, notation};
use crate::customers::{Look, Order, Rated};
use crate::host;
use crate::phrases::{fill, say};
use crate::project::MAPPING;

#[derive(PartialEq, Properties)]
pub struct OpenFileProps {
    pub file: File,
    /// With all of the project's mapping, some of which may be for other files.
    pub order: Shared<Order>,
    pub rated: Option<Shared<Rated>>,
    pub onremap: Callback<Remap>,
    pub onrated: Callback<(Shared<Order>, Shared<Rated>)>,
}

#[component]
pub fn OpenFile(props: &OpenFileProps) -> Html {
    let (look, is_reading) = use_look(&props.order, &props.file);
    html! {
        <div aria-busy={is_reading.to_string()}>
            <div role="status">
                if look.is_none() {
                    <p class="muted">{ say("file.reading") }</p>
                }
            </div>
            { match look {
                None => Html::default(),
                Some(Err(why)) => html! { <Notice message={why} tone={Tone::Problem} /> },
                Some(Ok(look)) => read(props, &look),
            } }
        </div>
    }
}

fn read(OpenFileProps { file, order, rated, onremap, onrated }: &OpenFileProps, look: &Look) -> Html {
    let Some(survey) = &look.survey else {
        return html! { <div key="sheet">{ notation::sheet(look, onremap) }</div> };
    };
    let (mapping, rates) = (Mapping::parse(&look.mapping).unwrap_or_default(), &order.rates);
    let problem = survey.problem.as_deref().map(sentence);
    let save = {
        let text = look.mapping.clone();
        move |_| host::download(MAPPING, text.as_bytes())
    };
    html! {
        <div key="sheet">
            { notation::sheet(look, onremap) }
            <h3>{ say("column.title") }</h3>
            <p class="muted">{ text(&fill("column.lead", &[("count", &survey.columns.len().to_string())])) }</p>
            <div role="status">
                if let Some(problem) = &problem {
                    <Notice message={problem.clone()} />
                }
            </div>
            { columns::table(survey, &mapping, rates, onremap) }
            if !survey.warnings.is_empty() {
                <Bullets class="muted" items={survey.warnings.iter().map(|warning| sentence(warning)).collect::<Vec<_>>()} />
            }
            { notation::menus(look, survey, &mapping, &rates.now, onremap) }
            { codes::tables(survey, onremap) }
            <p class="muted">{ say("file.kept") }{ " " }<button type="button" class="link" onclick={save}>{ say("file.save_settings") }</button></p>
            <h3>{ say("run.title") }</h3>
            <Run file={file.clone()} {order} is_workbook={!look.sheets.is_empty()} obstacle={problem} rated={rated.clone()} {onrated} />
        </div>
    }
}
