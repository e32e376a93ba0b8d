use serde_json::json;
use tapbill_ui::Entry;

use super::*;

/// A site with two of Albany's water tariffs, of which the later starts on 2003-09-01.
fn visit(today: &str, address: &str) -> Rc<State> {
    let ids = ["albany-water-4862", "albany-water-2841"];
    let tariffs = ids.map(|id| Shared::new(tapbill_read::load(id).tariff.unwrap())).to_vec();
    let site = json!({
        "name": "Town", "contact": {}, "defaultTariff": "albany-water", "published": "2003-01-01", "languages": [],
        "tariffs": Vec::from_iter(tariffs.iter().map(|tariff| tariff.summary())), "moreTariffs": false,
    });
    let site = Shared::new(serde_json::from_value(site).unwrap());
    Rc::new(State::new(
        site,
        Library { tariffs, ..Library::default() },
        Date::parse(today),
        address.to_owned(),
    ))
}

fn typing(name: &str, text: &str) -> Action {
    Action::TypeNumber(Entry { name: name.into(), value: text.into() })
}

fn billed_under(state: &State) -> &str {
    &state.tariff.ready().unwrap().id
}

#[test]
fn only_a_change_of_tariff_class_or_view_adds_to_history() {
    let steps = |action| visit("2004-01-01", "usage=1&view=why").reduce(action).steps;
    assert_eq!(steps(typing("usage", "12")), 0);
    assert_eq!(steps(Action::choose("meter", "1")), 0);
    assert_eq!(steps(Action::choose("tariff", "albany-water-2841")), 1);
    assert_eq!(steps(Action::choose("class", "commercial")), 1);
    assert_eq!(steps(Action::Show(None)), 1);
}

#[test]
fn a_link_names_the_series_while_a_change_is_ahead_and_the_tariff_after_it() {
    let link = |today| visit(today, "").reduce(typing("usage", "8")).typed.fragment.to_string();
    assert_eq!(link("2003-08-31"), "tariff=albany-water&class=residential&usage=8");
    assert_eq!(link("2003-09-01"), "tariff=albany-water-4862&class=residential&usage=8");
}

#[test]
fn at_midnight_a_series_changes_over_and_an_id_stays_put() {
    let next_day =
        |address| visit("2003-08-31", address).reduce(Action::NewDay(Date::parse("2003-09-01").unwrap()));
    assert_eq!(billed_under(&visit("2003-08-31", "usage=8")), "albany-water-2841");
    assert_eq!(billed_under(&next_day("usage=8")), "albany-water-4862");
    assert_eq!(next_day("usage=8").typed.get("usage"), Some("8"));
    assert_eq!(billed_under(&next_day("tariff=albany-water-2841&usage=8")), "albany-water-2841");
}

#[test]
fn picking_a_tariff_forgets_the_date() {
    let state = visit("2004-01-01", "tariff=albany-water&on=2001-01-01");
    let state = state.reduce(Action::choose("tariff", "albany-water-4862"));
    assert_eq!(state.typed.fragment.to_string(), "tariff=albany-water-4862&class=residential");
}
