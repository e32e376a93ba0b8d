//! The form: which rates, and the questions that their bill needs.

mod controls;
mod dates;
mod fees;
mod picker;
mod question;
mod volume;

use tapbill_core::{Code, Error};
use tapbill_ui::{Notice, Shared, Tone};
use yew::prelude::*;

pub use self::controls::{correction, menu, number_box, number_field};
use self::fees::Fees;
pub use self::picker::class_picker;
use self::picker::{OtherRates, ServicePicker};
pub use self::question::questions;
use super::buttons::ActionButton;
use super::scene::Scene;
use super::span::SpanFault;
use crate::action::Action;
use crate::page::Page;
use crate::state::Typed;

pub fn card(
    page: &Page,
    typed: &Shared<Typed>,
    scene: Option<&Scene>,
    span_fault: Option<&SpanFault>,
) -> Html {
    let id = AttrValue::from(page.catalog.main_id(&typed.fragment).to_owned());
    let with_fees =
        scene.map(|scene| &scene.estimate).filter(|estimate| estimate.class().fees().next().is_some());
    html! {
        <section class="card ask" aria-label={page.phrase("ask.title")}>
            <ServicePicker id={&id} />
            { scene.map(|scene| class_picker(page, &scene.estimate, "picker.class")) }
            <div>{ scene.map(|scene| questions(page, scene)) }</div>
            <div class="extras">
                if let Some(estimate) = with_fees {
                    <Fees
                        tariff={estimate.tariff()}
                        class_id={estimate.class().id.clone()}
                        ticked={typed.get("fees").unwrap_or_default().to_owned()}
                    />
                }
                { scene.map(|scene| dates::bill_dates(page, scene, span_fault)) }
                <OtherRates {id} day={typed.get("on").map(str::to_owned)} />
            </div>
        </section>
    }
}

/// Errors that no field shows, each with a way to get past it where there is one.
pub fn stray_errors(page: &Page, Scene { estimate, typed }: &Scene) -> Option<Html> {
    let way_out = |error: &Error| {
        let key = estimate.key(&error.field);
        let (name, _) =
            typed.fragment.pairs().find(|(name, _)| name.starts_with(key.trim_end_matches('…')))?;
        let use_instead = |meant: &str| page.say("link.use", &[("name", meant)]);
        let (label, action) = match (error.code, &error.suggestion) {
            (Code::UnknownInput, Some(meant)) => {
                (use_instead(meant), Action::Rename { from: name.to_owned(), to: meant.clone() })
            }
            (Code::UnknownClass, Some(meant)) => (use_instead(meant), Action::choose(name, meant)),
            _ => (page.phrase("link.remove"), Action::Remove(name.to_owned())),
        };
        Some(html! { <ActionButton {label} {action} /> })
    };
    let mut errors = estimate.stray_errors().peekable();
    errors.peek()?;
    Some(html! {
        for error in errors {
            <Notice tone={Tone::Problem} message={estimate.problem(error)}>{ way_out(error) }</Notice>
        }
    })
}
