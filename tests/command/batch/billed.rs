//! `--billed`: the billing system's amounts against the tariff's.

use serde_json::{Value, json};

use super::houses;
use crate::support::Run;

const BILLS: &str =
    "account,usage,Due\n1,8,$38.20\n2,8,38.21\n3,8,37.20\n4,1200,\"2,355.44\"\n5,0,(15.35)\n6,8,\n";

fn checked(options: &str) -> Run {
    houses(BILLS, &format!("--billed Due {options}"))
}

#[test]
fn each_row_gets_its_difference_and_the_matches_are_counted() {
    let run = checked("")
        .exits(1)
        .says(&["2 of 5 bills match the amount billed to the cent. 1 bill had no amount"]);
    assert_eq!(run.column("difference"), ["0.00", "0.01", "-1.00", "0.00", "-30.70", ""]);
    assert_eq!(checked("--only differing").column("account"), ["2", "3", "5"]);
    houses("usage,due\n8,38.2\n", "--billed due").exits(0).says(&["1 of 1 bill match"]);
    houses("usage\n8\n", "--billed due").refuses(&["--billed: it has no column “due”"]);
}

#[test]
fn the_rest_are_listed_by_class_and_size() {
    checked("--summary").prints(&[
        "residential: 3 differing, 2 matching",
        "$0.01 1 0 $0.01",
        "$0.11 to $1.00 0 1 −$1.00",
        "line 6 −$15.35 $15.35 −$30.70",
    ]);
    let summary: Value = serde_json::from_str(&checked("--summary --json").stdout).unwrap();
    let class = &summary["check"]["classes"][0];
    assert_eq!(
        class["sizes"][2],
        json!({ "label": "$10.01 to $100.00", "too_high": 0, "too_low": 1, "amount": "-30.70" })
    );
    assert_eq!(
        class["largest"][1],
        json!({ "line": 4, "billed": "37.20", "total": "38.20", "difference": "-1.00" })
    );
}

#[test]
fn an_accounts_amount_may_be_on_one_register_on_each_or_shared_between_them() {
    let csv = "account;usage;due\nA;4;38,20\nA;4;\nB;4;38,20\nB;4;38,20\nC;4;30,00\nC;4;8,20\n";
    houses(csv, "--billed due --sum-by account").exits(0).says(&["3 of 3 bills match"]);
}
