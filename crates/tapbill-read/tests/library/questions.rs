//! A bill asks for what it needs and nothing else.

use crate::support::{account, notice, total};

fn assert_asks(tariff: &str, cases: &[(&str, &str)]) {
    for (answers, expected) in cases {
        let questions = account(&format!("{tariff} {answers}")).questions();
        let names: Vec<_> = questions.iter().map(|question| question.input.name.as_str()).collect();
        assert_eq!(names.join(" "), *expected, "{tariff} {answers}");
    }
}

#[test]
fn the_month_decides_which_volume_is_asked_for() {
    assert_asks(
        "sweet-home-sewer-2017-24",
        &[
            ("residential", "month location"),
            ("residential month=4", "month usage location"),
            ("residential month=5", "month winter_average location"),
            ("residential month=10", "month winter_average location"),
            ("residential month=11", "month usage location"),
            ("commercial-unmetered", "strength location"),
            ("late-payment", "balance months"),
        ],
    );
}

#[test]
fn a_connection_asks_for_a_cost_only_where_the_fee_is_not_flat() {
    assert_asks(
        "albany-water-2841",
        &[
            ("connection", "meter"),
            ("connection meter=1", "meter drop_in"),
            ("connection meter=1 drop_in=yes", "meter drop_in"),
            ("connection meter=1 drop_in=no main=12", "meter drop_in main"),
            ("connection meter=1 drop_in=no main=16", "meter drop_in main installation_cost"),
            ("connection meter=2", "meter installation_cost"),
            ("connection-multi", "units installation_cost"),
        ],
    );
}

#[test]
fn sewer_classes_ask_for_their_own_measures() {
    assert_asks(
        "albany-sewer-2548",
        &[("millersburg", "residential_average flow previous_flow previous_demand")],
    );
    assert_asks(
        "albany-sewer-3969",
        &[
            ("millersburg", "flow"),
            ("multi-family", "usage units location"),
            ("commercial", "usage residential_average location"),
            ("motel", "usage residential_average location"),
            ("laundry", "usage residential_average location"),
            ("waste-hauler", "location holding_tank septic"),
            ("rv-park", "location connections"),
            ("industrial", "location flow bod ss flow_meter"),
            ("industrial-domestic", "residential_average location employees working_days"),
        ],
    );
}

#[test]
fn water_classes_ask_for_a_location_only_where_it_counts() {
    assert_asks(
        "albany-water-4862",
        &[
            ("residential", "usage meter location"),
            ("millersburg-commercial", "usage meter"),
            ("hydrant-meter", "usage months relocations"),
            ("north-albany", ""),
        ],
    );
    assert_asks("albany-water-2809", &[("public-hydrant", "size count"), ("hydrant-meter", "usage")]);
}

#[test]
fn a_fee_brings_its_own_question() {
    assert_asks(
        "albany-water-4862",
        &[("residential fees=main-extension", "usage meter location main_extension_cost")],
    );
}

#[test]
fn an_optional_answer_brings_the_questions_that_go_with_it() {
    assert_asks(
        "winter-by-days",
        &[("home", "winter_use"), ("home winter_use=21", "winter_use winter_days")],
    );
}

#[test]
fn an_answer_that_is_not_needed_is_accepted() {
    let command = "sweet-home-sewer-2017-24 residential month=1 usage=6 winter_average=50 strength=high";
    assert_eq!(total(command), "70.21");
    assert_eq!(notice("albany-sewer-3969 millersburg flow=0 location=outside", "Assumed"), None);
}
