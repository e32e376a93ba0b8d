//! Tables as Excel, Word and PDF readers put them on the clipboard.

use crate::clerk::Clerk;

fn clerk() -> Clerk {
    Clerk::with(
        r#"format = 1
unit = "kgal"
inputs.usage = { kind = "volume", unit = "gal" }
inputs.meter = { kind = "size", unit = "inch" }
[classes.home.charges.base]
amount = { by = "meter", rows = { "2" = 1, "3" = 2, "4" = 3 } }
[classes.home.charges.water]
per = "usage"
blocks = [{ up_to = "", price = "" }, { price = "" }]
"#,
    )
}

#[test]
fn meter_sizes() {
    for pasted in [
        "Meter size\tMonthly charge\r\n\"3/4\"\" or less\"\t $18.00 \r\n\"1\"\"\"\t $27.00 \r\n\"1 1/2\"\"\"\t $1,045.00 \r\n",
        "Size\t\t2025\n¾” and smaller\t$\t18.00\n1”\t$\t27.00\n1½”\t$\t1,045.00\n",
        "Rates from July 1, 2025\n3/4 inch or less ....... $ 18.00 per month\n1 inch meter $27.00\n1-1/2 inch $1,045.00*\n* Includes fire flow",
        "3/4 or less 18.00\n1 27.00\n1.5 1,045.00",
        "Meter\nCharge\nUp to 3/4\"\n$18.00\n1\n$27.00\n1-1/2\"\n$1,045.00\n",
        "| 3/4 or smaller | 18.00 |\n| 1 | 27.00 |\n| 1-1/2 | 1045.00 |",
    ] {
        let text = clerk().fill("Base > Amount", pasted).rates.text().to_owned();
        assert!(
            text.contains(r#"rows = { "3/4 or less" = 18.00, "1" = 27.00, "1-1/2" = 1045.00 }"#),
            "{pasted}\n{text}"
        );
    }
}

#[test]
fn a_lone_column_fills_the_rows_in_order() {
    assert!(
        clerk()
            .fill("Base > Amount", "$5.00\n$6.00\n$ -\n")
            .rates
            .text()
            .contains(r#"{ "2" = 5.00, "3" = 6.00, "4" = 0 }"#)
    );
}

#[test]
fn one_of_several_columns_must_be_picked() {
    let (mut clerk, pasted) = (clerk(), "Size\t2025\t2026\n1\t$27.00\t$28.50\n2\t$50.00\t$52.00");
    assert!(clerk.refusal("Base > Amount", &[pasted]).starts_with("This table has 2 columns"));
    assert!(
        clerk
            .give("Fill the table", &[pasted, "2"])
            .rates
            .text()
            .contains(r#"rows = { "1" = 28.50, "2" = 52.00 }"#)
    );
}

#[test]
fn nothing_is_dropped_or_guessed() {
    for (pasted, said) in [
        ("1\t$27.00\nFire line\t$9.00", "“Fire line”"),
        ("1\t27,00\n2\t50,00", "“27,00”"),
        ("1\t$27.00\n1 inch\t$28.00", "two rows for 1"),
        ("1\t$27.00\n2\tby contract\n3\t$90.00", "“2"),
        ("$5.00\n$6.00", "2 figures, but the table has 3 rows"),
        ("Dear customer,\nthank you", "No rows"),
    ] {
        let refusal = clerk().refusal("Base > Amount", &[pasted]);
        assert!(refusal.contains(said), "{pasted}: {refusal}");
    }
}

#[test]
fn blocks() {
    for pasted in [
        "Gallons\tRate per 1,000 gallons\n2,001 - 10,000\t$4.20\nOver 10,000\t$5.60",
        "First 2,000 gallons included\nNext 8,000 gallons $4.20 per 1,000 gallons\nAll additional use $5.60 per 1,000 gallons",
        "From\tTo\tRate\n2000\t10000\t4.20\n10000\tand up\t5.60",
        "Tier 1 (2,001–10,000 gal) $4.20\nTier 2 (10,001+ gal) $5.60",
    ] {
        let mut clerk = clerk();
        assert_eq!(
            clerk.fill("Blocks", pasted).texts("Blocks"),
            ["2,000 to 10,000 gallons", "Over 10,000 gallons", "No limit"],
            "{pasted}"
        );
        let text = clerk.rates.text().replace('$', "").replace("/kgal", "").replace('"', "");
        assert!(text.contains("price = 4.20 }, { price = 5.60 }"), "{text}");
    }
}

#[test]
fn blocks_that_stop_short_leave_a_price_to_fill_in() {
    let mut clerk = clerk();
    clerk.fill("Blocks", "0-6 ccf $3.50\n7-20 ccf $4.10");
    assert_eq!(clerk.texts("Blocks")[..2], ["0 to 6 ccf (100 cubic feet)", "6 to 20 ccf (100 cubic feet)"]);
    assert!(clerk.rates.text().ends_with("{ price = \"\" }]\n"));
}
