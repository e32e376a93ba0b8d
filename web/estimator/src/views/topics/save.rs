//! "What would I save?": another use tried on a slider, and a whole year.

use tapbill_core::{Change, Exact, Period, Tariff};
use tapbill_ui::{Field, Prompt, Shared, field_id, text};
use web_sys::HtmlInputElement;
use yew::prelude::*;

use super::loading::once_loaded;
use super::year;
use crate::action::Action;
use crate::library::Loaded;
use crate::page::{Page, use_page};
use crate::views::scene::Scene;

/// The slider's key. It tries a volume without disturbing the one that the person gave.
const TRIED: &str = "view.try";

#[derive(PartialEq, Properties)]
pub struct SaveProps {
    pub scene: Scene,
    pub series: Loaded<Vec<Shared<Tariff>>>,
}

#[component]
pub fn Save(SaveProps { scene, series }: &SaveProps) -> Html {
    let page = use_page();
    html! {
        <div class="halves">
            { slider(&page, scene).unwrap_or_else(|| html! { <p>{ page.words("check.no-usage") }</p> }) }
            { once_loaded(&page, series, |series| year::table(&page, scene, series).unwrap_or_default()) }
        </div>
    }
}

fn slider(page: &Page, Scene { estimate, typed }: &Scene) -> Option<Html> {
    let (wording, mut account) = (estimate.wording(), estimate.account());
    let position = account.priced_volume()?;
    let (input, own, scale) =
        (&account.class.inputs[position], account.value(position)?, account.volume_scale(position)?);
    let tried = typed.get(TRIED).and_then(|typed| input.read(wording.tariff, typed, own.unit).ok());
    let tried = tried.map_or(own.value, |(tried, _)| tried.min(scale.top));
    let (now, then) = (account.total_if(position, own.value)?, account.total_if(position, tried));
    let change = then.and_then(|then| Change::between(now, then)).map(|change| change.amount);
    let key = match change {
        None => "save.uncovered",
        Some(_) if tried == own.value => "save.start",
        Some(change) if change.is_zero() => "save.same",
        Some(change) if change.is_negative() => "save.less",
        Some(_) => "save.more",
    };
    let volume = wording.about(tried, own.unit, 2);
    let money = |amount: Option<Exact>| amount.map(|amount| wording.money(amount)).unwrap_or_default();
    let values = [("volume", &*volume), ("total", &money(then)), ("amount", &money(change.map(Exact::abs)))];
    let steady_year = |volume| Some(account.year(&vec![volume; account.year_periods().len()])?.total);
    let yearly =
        steady_year(own.value).zip(steady_year(tried)).and_then(|(now, then)| Change::between(now, then));
    let yearly =
        yearly.map(|change| change.amount).filter(|it| !it.is_zero() && account.class.period != Period::Year);

    let written = |volume: Exact| wording.in_link_notation(volume, own.unit);
    let oninput = page.send.action.reform(|event: InputEvent| {
        Action::choose(TRIED, &event.target_unchecked_into::<HtmlInputElement>().value())
    });
    Some(html! {
        <div>
            <Field prompt={Prompt::new(TRIED, &page.say("save.slider", &[("label", wording.text(input.label))]))}>
                <input
                    type="range"
                    id={field_id(TRIED)}
                    name={TRIED}
                    min="0"
                    max={written(scale.top)}
                    step={written(scale.fine_step()?)}
                    value={written(tried)}
                    aria-valuetext={volume.clone()}
                    {oninput}
                />
                <div class="ends" aria-hidden="true">
                    <p>{ text(&wording.value(Exact::ZERO, own.unit)) }</p>
                    <p>{ text(&wording.value(scale.top, own.unit)) }</p>
                </div>
            </Field>
            <div class="saving" id="saving" role="status">
                <p class="answer">{ page.sentence(key, &values) }</p>
                if let Some(yearly) = yearly {
                    <p>
                        { page.sentence(
                            if yearly.is_negative() { "save.year-less" } else { "save.year-more" },
                            &[("amount", &wording.money(yearly.abs()))],
                        ) }
                    </p>
                }
            </div>
        </div>
    })
}
