//! A bill's two dates, for a utility that says how it bills across a change of rates.

use tapbill_core::RateChange;
use tapbill_ui::{Field, InputKind, Prompt, field_id};
use yew::prelude::*;

use super::controls::text_field;
use crate::action::{Action, Fold};
use crate::catalog::{FIRST_DAY, LAST_DAY};
use crate::page::{Page, use_page};
use crate::views::buttons::{ActionButton, folded};
use crate::views::scene::Scene;
use crate::views::span::{SpanFault, label};

/// The fields, where they can matter or a link has filled them.
pub fn bill_dates(page: &Page, Scene { estimate, typed }: &Scene, fault: Option<&SpanFault>) -> Html {
    let tariff = estimate.tariff();
    let mut services = estimate.class().sections.iter().filter_map(|section| section.service.as_ref());
    let rule = tariff.rate_change.or_else(|| services.find_map(|service| service.rate_change));
    let changes = || {
        page.catalog.tariffs.iter().filter(|each| each.series == tariff.series && !each.proposed).count() > 1
    };
    let is_fixed = page.locked("tariff") && typed.get("tariff").is_some_and(|name| name != tariff.series);
    let days = [FIRST_DAY, LAST_DAY].map(|field| typed.get(field).map(str::to_owned));
    html! {
        if days.iter().any(Option::is_some) || (rule.is_some() && !is_fixed && changes()) {
            // The services of a combined bill may each have a rule of their own.
            <BillDates rule={tariff.rate_change.filter(|_| !tariff.combined)} {days} fault={fault.cloned()} />
        }
    }
}

#[derive(PartialEq, Properties)]
struct BillDatesProps {
    rule: Option<RateChange>,
    days: [Option<String>; 2],
    fault: Option<SpanFault>,
}

#[component]
fn BillDates(BillDatesProps { rule, days, fault }: &BillDatesProps) -> Html {
    let page = use_page();
    let hint = match rule {
        Some(RateChange::Prorate) => "span.prorate",
        Some(RateChange::FirstDay) => "span.first-day",
        Some(RateChange::LastDay) => "span.last-day",
        _ => "span.hint",
    };
    let field = |(name, day): (&str, &Option<String>)| {
        let error =
            fault.as_ref().filter(|fault| fault.field == name).and_then(|fault| fault.message.clone());
        let prompt = Prompt { error, ..Prompt::new(name, &page.phrase(label(name))) };
        text_field(&page, prompt, InputKind::Date, day.as_deref().unwrap_or_default())
    };
    folded(&page, Fold::BillDates, "span.title", &|| {
        html! {
            <Field group=true prompt={Prompt { hint: Some(page.phrase(hint)), ..Prompt::new("span", &page.phrase("span.legend")) }}>
                <div class="parts dates">{ for [FIRST_DAY, LAST_DAY].into_iter().zip(days).map(field) }</div>
                if days.iter().any(Option::is_some) {
                    <ActionButton
                        class="link"
                        label={page.phrase("span.remove")}
                        action={Action::Remove("on".to_owned())}
                        then_focus={field_id(FIRST_DAY)}
                    />
                }
            </Field>
        }
    })
}
