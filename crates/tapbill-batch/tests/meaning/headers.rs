//! Units and scales in a header, in a row under it, and in a cell.

use crate::{File, each, file};

/// One customer who used 2 of whatever `header` says.
fn two_under(header: &str) -> File {
    file(format!("Account,\"{header}\"\nA1,2\n")).column("usage", header)
}

#[track_caller]
fn all_give(headers: &str, total: &str) {
    each(&headers.split('|').map(str::trim).collect::<Vec<_>>(), |header| two_under(header).gives(&[total]));
}

#[test]
fn gallons_are_read_with_their_scale() {
    all_give(
        "Gallons | Gals Used | GALUSED | Billed gallons | Use in gallons | Gallons (US) | Usage (U.S. gal.) | UsageGal | usageingallons
         | Usage 2024 (gal) | Jan 2025 gal | Tier 1 gal | Oct 10 gal | Usage 2024-10 gal | Gallons per month
         | Usage (total gallons) | Usage (gal) 10/2024 | Meter 10 usage (gal) | Usage x1 gal | Usage (Jan gal)",
        "2.00",
    );
    all_give("Use (10 gal) | Use in tens of gallons | Gallons x10", "20.00");
    all_give("cGal | Usage (100 gal) | Hundreds of Gallons | Gallons (00s) | USAGE_HGAL | Gal/100", "200.00");
    all_give(
        "Consumption (1000 gallons) | Consumption (1,000 gal) | kGal Used | KGALUSED | Usage (000s gal) | Use ('000 gal)
         | Gallons (000s) | Gallons (1000s) | Gallons in thousands | Thousand Gallons | Gallons x 1,000 | Use ×1000 gal
         | 1000 Gal | Usage_1000gal | Use (K gal) | Use (K gallons) | Use 1k gal | TGAL | Use (10^3 gal) | Use [10³ gal]
         | Use per 1000 gallons | kgal (thousands) | Gallons used (kgal) | Mgal (thousand gallons) | Use (1 000 gal)
         | Consumo (miles de galones) | Use in 1000's of US gallons | Gallons (K) | Use (all sources) (kgal) | Kilogallons | Use (1000-gallon units)",
        "2000.00",
    );
    all_give("Use (10,000 gal) | Use in ten thousands of gallons", "20000.00");
    all_give("Flow (million gallons) | MG (million gallons) | Flow MMgal", "2000000.00");
    all_give("Use (0.1 gal) | Use in tenths of gallons", "0.20");
}

#[test]
fn cubic_feet_are_read_with_their_scale() {
    all_give("Consumption (cubic feet) | Cu. Ft. Used | Usage (ft³) | Use_ft3 | CF billed | CuFt", "14.96");
    all_give(
        "Usage x100 CF | Use in hundreds of cubic feet | Usage_100CF | HCF | CCFUsage | Usage (100 cu ft) | CCF (100 cf)
         | Cubic feet (hundreds) | CCF (748 gal) | Units (1 unit = 748 gallons) | CCFs | CF x 100",
        "1496.00",
    );
    all_give("KCF | Use (MCF) | Use (1000 cf)", "14960.00");
    all_give("Acre-feet | Use (AF)", "651657.60");
}

#[test]
fn metric_and_imperial_units_are_read() {
    all_give(
        "Use (m³) | Verbrauch m3 | Use kL | Use (cm) | Use (cubic metres) | Use (1.000 Liter) | Cu. M. used",
        "528.34",
    );
    all_give("Use (L) | Litres used", "0.53");
    all_give("Use (m3 000s) | Use (ML) | Thousand cubic meters", "528344.10");
    all_give("Gallons (UK) | Use (imperial gallons) | Imp. gal", "2.40");
    all_give("Use (1000 imp gal)", "2401.90");
}

#[test]
fn a_header_with_no_unit_takes_the_inputs() {
    all_give(
        "Consumption | Usage 2024 | Use (est.) | Billing units | Legal use | Tier 2 | Use Jan 00 | UK use",
        "1496.00",
    );
    two_under("Use (firkins)").warns("“Use (firkins)” names no unit");
}

#[test]
fn a_name_or_label_is_found_beside_its_unit() {
    let headers =
        ["Usage (1000 gallons)", "kgal usage", "Usage x1000 gal", "Water used in thousands of gallons"];
    each(&headers, |header| file(format!("Account,{header}\nA1,2\n")).gives(&["2000.00"]));
    file("Account,usage,Usage GPD\nA1,2,50\n").gives(&["1496.00"]);
}

#[test]
fn a_unit_that_is_not_clear_stops_until_it_is_given() {
    let headers = "Use (MG)|Use (M gallons)|Use TG|Use (barrels)|Use (gal/day)|Gallons per day|Use GPD|Gallons (ccf)|\
                   Use (100 ccf)|CCF x100|Use (nearest 100 gal)|Use (1/10 gal)|Usage_10_gal|Use (cubic inches)|Use (M)|\
                   Use (dry gallons)|Use (decagallons)|Daily gallons|Use (Mm3)|Usage $|Usage CM|Route 100 use (gal)|kgal (hundreds)";
    each(&headers.split('|').collect::<Vec<_>>(), |header| {
        two_under(header).stops(&[header, "--unit"]);
        two_under(header).unit("kgal").gives(&["2000.00"]);
    });
    file("Usage ($)\n2\n").stops(&["--unit"]);
}

#[test]
fn a_scale_alone_needs_a_unit_to_multiply() {
    each(&["Usage (000s)", "Usage x1000", "Use in thousands", "Use (1,000)"], |header| {
        two_under(header).stops(&["count in 1000s", "--unit"]);
        two_under(header).unit("gal").gives(&["2000.00"]);
        two_under(header).unit("kgal").gives(&["2000.00"]);
        two_under(header).unit("ccf").stops(&["scale of its own"]);
    });
    file("Usage x100,usage.unit\n2,cf\n2,gal\n").gives(&["1496.00", "200.00"]);
    file("Usage x100\n2 cf\n").unit("cf").fails_last("contradicts");
}

#[test]
fn the_header_outranks_the_option_and_says_so() {
    let file = two_under("Use (kgal)").unit("gal");
    file.gives(&["2000.00"]);
    file.warns("--unit gal doesn't apply");
}

#[test]
fn a_row_under_the_header_may_give_units() {
    each(&["(1000 gal)", "1000 gal", "thousand gallons", "000s gal"], |unit| {
        file(format!("Account,Usage,Meter\n,{unit},mm\nA1,2,25\n")).gives(&["2000.01"]);
    });
    file("Account,Usage\nA0,1000 gal\nA1,2\n").gives(&["1000.00", "1496.00"]);
    file("Account;Usage\nA0;6,5 gal\nA1;2\n").gives(&["6.50", "1496.00"]);
    file("Account,Usage\nA0,1e3\nA1,2\n").gives(&["748000.00", "1496.00"]);
    assert_eq!(file("Account,Usage\nA0,-100 gal\nA1,2\n").rows()[1], "1496.00");
    file("Account,Usage (ccf)\n,gal\nA1,2\n").stops(&["says ccf", "says gal", "--unit"]);
    file("Account,Usage (gal)\n,x1000\nA1,2\n").gives(&["2000.00"]);
}

#[test]
fn a_cell_may_have_its_own_unit() {
    file("Usage (ccf)\n2\n2 gal\n2 thousand gallons\n2 Gallons (UK)\n")
        .gives(&["1496.00", "2.00", "2000.00", "2.40"]);
    file("usage\n2 gal a day\n").fails_last("gal a day");
    file("usage,usage.unit\n2 gal,ccf\n").fails_last("contradicts");
}

#[test]
fn readings_take_their_headers_unit() {
    let readings = |unit| {
        let [previous, current] = ["Prior", "Present"].map(|name| format!("{name} ({unit})"));
        file(format!("{previous},{current},usage.rollover\n0410,0412,\n0998,0001,yes\n"))
            .column("usage.previous", &previous)
            .column("usage.current", &current)
    };
    readings("100 gal").gives(&["200.00", "900300.00"]);
    assert_eq!(readings("10 gal").rows()[0], "20.00");
    readings("10 gal").fails_last("Give the use instead");
}

#[test]
fn sizes_take_their_headers_unit() {
    each(&["Meter size (mm)", "meter_mm", "Meter Size in mm", "Meter DN", "Meter [millimetres]"], |header| {
        file(format!("usage,{header}\n0,20\n0,25\n0,50\n0,\"2\"\"\"\n"))
            .gives(&["0.00", "0.01", "0.02", "0.02"]);
    });
    each(&["Meter size (in)", "Meter size in inches", "Meter (\")"], |header| {
        file(format!("usage,{header}\n0,1\n0,50 mm\n")).gives(&["0.01", "0.02"]);
    });
    file("usage,meter,Size unit\n0,25,mm\n0,2,in\n").gives(&["0.01", "0.02"]);
    file("usage,Meter (in),Size unit\n0,25,mm\n").stops(&["different units", "--pass"]);
    file("usage,Meter size (cm)\n0,2\n").stops(&["“in” or “mm”"]);
    each(&["Size (mm)", "Mtr Dia (mm)", "Size"], |header| {
        file(format!("usage,{header}\n0,2\n")).stops(&[&format!("--column \"meter={header}\"")]);
    });
    file("usage,Household size,Lot size\n0,2,1\n").gives(&["0.00"]);
}

#[test]
fn other_figures_take_a_scale_and_refuse_another_unit() {
    let under =
        |name, header| file(format!("usage,\"{header}\"\n0,2\n")).class("commercial").column(name, header);
    under("load", "BOD (pounds)").gives(&["2.00"]);
    under("load", "BOD (1,000 lbs)").gives(&["2000.00"]);
    under("load", "BOD (kg)").stops(&["“kg”", "`load`"]);
    under("owed", "Balance (USD)").gives(&["2.00"]);
    under("owed", "Balance ($000s)").gives(&["2000.00"]);
    under("owed", "Balance over 90 days").gives(&["2.00"]);
    each(&["Balance (cents)", "Balance €", "Balance CAD"], |header| {
        under("owed", header).stops(&["`owed`"])
    });
}

#[test]
fn decimal_commas_in_another_column_leave_a_point_in_doubt() {
    file("usage,Billed\n1.200,\"38,20\"\n").fails_last("--decimal");
    file("usage,Billed\n1.200,38.20\n").gives(&["897.60"]);
}
