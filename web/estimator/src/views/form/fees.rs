//! Fees and deposits to add to the bill.

use tapbill_core::{Charge, SheetEntry, Tariff, Wording};
use tapbill_ui::{Choice, Field, Prompt, Shared, Tick};
use yew::prelude::*;

use crate::action::Fold;
use crate::page::use_page;
use crate::views::buttons::folded;

#[derive(PartialEq, Properties)]
pub struct FeesProps {
    pub tariff: Shared<Tariff>,
    pub class_id: AttrValue,
    /// The names of the fees on the bill, parted by commas.
    pub ticked: AttrValue,
}

#[component]
pub fn Fees(FeesProps { tariff, class_id, ticked }: &FeesProps) -> Html {
    let page = use_page();
    let tick = |(fee, entry): (&Charge, SheetEntry)| {
        html! {
            <Tick
                key={fee.name.as_str()}
                name="fees"
                choice={Choice::new(&fee.name, &entry.label)}
                detail={entry.terms.join(". ")}
                checked={ticked.split(',').any(|name| name.trim() == fee.name)}
                onchange={&page.send.fee}
            />
        }
    };
    folded(&page, Fold::Fees, "ask.fees", &|| {
        let wording = Wording::new(tariff, &page.language);
        let fees =
            tariff.class(class_id).into_iter().flat_map(|class| class.fees().zip(wording.sheet(class).fees));
        html! {
            <Field group=true prompt={Prompt::new("fees", &page.phrase("ask.fees-legend"))}>
                <div class="fees">{ for fees.map(tick) }</div>
            </Field>
        }
    })
}
