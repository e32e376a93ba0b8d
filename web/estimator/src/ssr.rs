//! The page's components as markup, for `tapbill publish`.

use std::pin::pin;
use std::rc::Rc;

use futures::FutureExt;
use tapbill_core::{Date, Language, Tariff};
use tapbill_ui::Shared;
use yew::LocalServerRenderer;
use yew::prelude::*;

use crate::library::Library;
use crate::page::Page;
use crate::site::Site;
use crate::state::State;
use crate::views::{self, Frame, Masthead, Outcome, RateSheet};

/// The estimator as it opens on `tariff`: the real form, and no bill.
pub fn prerender(site: &Site, tariff: &Tariff, language: &Language) -> String {
    let state = state(site, &[tariff], language, Some(site.published));
    render(views::whole_page(page(&state), &state, &Outcome::of(&state)))
}

/// The body of a plain page with the rate sheet of `tariff`, which needs no script and suits any day.
/// `series` is every tariff of its series.
pub fn rate_sheet(
    site: &Site,
    tariff: &Tariff,
    series: &[&Tariff],
    language: &Language,
    estimator_href: &str,
) -> String {
    let site = Site { tariffs: series.iter().map(|tariff| tariff.summary()).collect(), ..site.clone() };
    let state = state(&site, &[tariff], language, None);
    let shown = state.catalog.schedule(&tariff.summary(), site.published);
    let series = series.iter().filter(|tariff| shown.iter().any(|summary| summary.id == tariff.id));
    let series: Vec<_> = series.map(|&tariff| Shared::new(tariff.clone())).collect();
    render(html! {
        <ContextProvider<Rc<Page>> context={page(&state)}>
            <Frame title={language.phrase("rates.title").to_owned()} plain=true>
                <RateSheet tariff={Shared::new(tariff.clone())} {series} estimator={estimator_href.to_owned()} />
            </Frame>
        </ContextProvider<Rc<Page>>>
    })
}

/// The site's name and logo, for a page that has no buttons.
pub fn masthead(site: &Site, language: &Language) -> String {
    render(html! {
        <ContextProvider<Rc<Page>> context={page(&state(site, &[], language, None))}>
            <Masthead plain=true />
        </ContextProvider<Rc<Page>>>
    })
}

/// A visit that opens on the first of `tariffs`.
fn state(site: &Site, tariffs: &[&Tariff], language: &Language, today: Option<Date>) -> State {
    let mut site = Site { language: language.code.clone(), ..site.clone() };
    if let Some(tariff) = tariffs.first() {
        site.default_tariff.clone_from(&tariff.id);
    }
    let library = Library {
        host: None,
        tariffs: tariffs.iter().map(|&tariff| Shared::new(tariff.clone())).collect(),
        languages: vec![Shared::new(language.clone())],
    };
    State::new(Shared::new(site), library, today, String::new())
}

fn page(state: &State) -> Rc<Page> {
    Rc::new(Page::new(state, Shared::default()))
}

#[derive(PartialEq, Properties)]
struct RootProps {
    children: Html,
}

#[component]
fn Root(props: &RootProps) -> Html {
    props.children.clone()
}

fn render(children: Html) -> String {
    let renderer = LocalServerRenderer::<Root>::with_props(RootProps { children }).hydratable(false);
    let mut markup = pin!(renderer.render());
    loop {
        if let Some(markup) = markup.as_mut().now_or_never() {
            return markup;
        }
        // In a browser, as in the rate editor, Yew puts its work off until this function has returned.
        yew::scheduler::flush().now_or_never();
    }
}
