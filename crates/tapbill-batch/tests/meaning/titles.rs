//! What is said above the header, or among the rows.

use crate::{File, each, file};

fn under(title: &str) -> File {
    file(format!("{title}\nAccount,Usage\nA1,2\n"))
}

#[test]
fn a_unit_above_the_header_is_honoured() {
    let titles = [
        "All usage in thousands of gallons",
        "Usage in 1,000 gallons",
        "\"Billing register, June 2025 (1,000 gal)\"",
        "Units:,kgal",
        "Volumes are expressed as thousands of US gallons",
        "Unit of measure: 1000 gallons",
        "Town of Example\nConsumption report,,Page 1 of 10\nVolumes are in kGal",
        ",kgal",
        "Amounts in $; usage in thousand gallons",
        "Thousand Oaks usage in kgal",
        "Usage in kgal,Printed 10/01/2025",
    ];
    each(&titles, |title| under(title).gives(&["2000.00"]));
    under("Usage in gallons 10/01/2025").gives(&["2.00"]);
    under("Usage in CF").warns("line 1");
    under("1 unit = 100 cubic feet").gives(&["1496.00"]);
    file("Figures in thousands\nAccount,Usage (gal)\nA1,2\n").gives(&["2000.00"]);
    file(",gal,ccf\nAccount,Usage,Sewer\nA1,2,1\n").gives(&["2.00"]);
    file("Meter sizes in mm\nusage,meter\n0,25\n").gives(&["0.01"]);
}

#[test]
fn an_ordinary_title_says_nothing() {
    let titles = [
        "City of Thousand Oaks",
        "Route 100,Cycle 10",
        "Prepared by L. Smith and K. L. Jones",
        "Rate: $3.51 per 100 cf",
        "Amounts in thousands of dollars",
        "Dates are mm/dd/yyyy",
        "Top 100 customers in 2025",
        "Run at 10:00,Page 1 of 10",
        "Class:,residential",
    ];
    each(&titles, |title| under(title).gives(&["1496.00"]));
}

#[test]
fn a_title_that_may_give_a_unit_stops_unless_the_header_or_the_option_does() {
    let titles =
        ["Customers over 10,000 gallons", "1 CCF = 748 gallons", "Gallon Creek District", "Usage in MG"];
    each(&titles, |title| {
        under(title).stops(&["line 1", "--unit"]);
        under(title).unit("gal").gives(&["2.00"]);
        file(format!("{title}\nAccount,Usage (gal)\nA1,2\n")).gives(&["2.00"]);
    });
    each(&["(in thousands)", "Multiplier:,1000"], |title| {
        under(title).stops(&["1000s", "--unit"]);
        under(title).unit("gal").gives(&["2000.00"]);
    });
}

#[test]
fn statements_that_differ_stop() {
    let both = file("Usage in gallons\nAccount,Usage (ccf)\nA1,2\n");
    both.stops(&["says ccf", "line 1", "says gal", "--unit"]);
    both.unit("gal").gives(&["2.00"]);
    under("Usage in gallons").unit("ccf").stops(&["line 1", "--unit says ccf"]);
    file("Usage in gallons\nusage,usage.unit\n2,ccf\n").stops(&["--pass \"usage.unit\""]);
    file("Sizes in mm\nusage,Meter (in)\n0,2\n").stops(&["different units"]);
    under("Customer class: Commercial").stops(&["line 1", "--class"]);
}

#[test]
fn another_unit_below_the_header_stops() {
    file("Account,Usage\nA1,2\nNote: usage is in gallons\n").stops(&["line 3", "--unit"]);
    file("Account,Usage (ccf)\nA1,2\nAccount,Usage (gal)\nA2,2\n")
        .unit("ccf")
        .stops(&["line 3", "each part"]);
}
