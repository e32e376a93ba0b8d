//! Columns of units, multipliers and classes.

use crate::{each, file, past_the_sample};

#[test]
fn a_column_of_units_is_read_in_the_spellings_of_exports() {
    let spellings = [
        ("Gallons (US)", "2.00"),
        ("Gallons (UK)", "2.40"),
        ("cGal (hundred gallons) (US)", "200.00"),
        ("cGal (hundred gallons) (UK)", "240.19"),
        ("kGal (thousand gallons) (US)", "2000.00"),
        ("KGal (thousand gallons) (UK)", "2401.90"),
        ("MGal (million gallons) (US)", "2000000.00"),
        ("cf (cubic feet)", "14.96"),
        ("ccf (hundred cubic feet)", "1496.00"),
        ("kcf (thousand cubic feet)", "14960.00"),
        ("MCF(million cubic feet)", "14960000.00"),
        ("cm (cubic meters)", "528.34"),
        ("Kcm (Thousand Cubic meters)", "528344.10"),
        ("Liters", "0.53"),
        ("cGal", "200.00"),
        ("KCF", "14960.00"),
        ("MCF", "14960.00"),
        ("HCF", "1496.00"),
        ("CM", "528.34"),
        ("100 CF", "1496.00"),
        ("10 gal", "20.00"),
        ("", "1496.00"),
    ];
    let rows: String = spellings.iter().map(|(unit, _)| format!("2,{unit}\n")).collect();
    let export = file(format!("Usage/Quantity,Usage Units\n{rows}")).column("usage", "Usage/Quantity");
    export.gives(&spellings.map(|(_, total)| total));
    export.warns("“Usage Units” was read as `usage.unit`");
    each(&["kWh", "TG", "gallons a day", "x100"], |unit| {
        file(format!("usage,usage.unit\n2,{unit}\n")).fails_last("is not a unit")
    });
}

#[test]
fn a_column_of_units_that_nothing_reads_stops() {
    let columns = [
        ("UOM", "L"),
        ("Units", "gal"),
        ("Basis", "Gallons (US)"),
        ("Unit of Measure", "TG"),
        ("U/M", "100"),
        ("Read Units", "C"),
    ];
    each(&columns, |(header, cell)| {
        let file = file(format!("usage,{header}\n2,{cell}\n"));
        file.stops(&[&format!("--column \"usage.unit={header}\""), "--pass"]);
        file.pass(header).gives(&["1496.00"]);
    });
    file("usage,UOM\n2,ccf\n").unit("gal").stops(&["“UOM”"]);
    file("usage,UOM\n2,TG\n2,TG\n").unit("kgal").gives(&["2000.00"; 2]);
    file("usage,UOM\n2,HCF\n").gives(&["1496.00"]);
    file("Usage (gal),usage.unit\n2,gal\n2,ccf\n").stops(&["is in gal", "--pass \"usage.unit\""]);
}

#[test]
fn a_multiplier_beside_readings_is_read() {
    each(&["Multiplier", "Meter Mult.", "usage.multiplier", "MTR_MULT"], |header| {
        let rows = format!("usage.previous,usage.current,{header}\n40,42,1\n40,42,10\n40,42,\n40,42,x100\n");
        file(rows).unit("gal").gives(&["2.00", "20.00", "2.00", "200.00"]);
    });
}

#[test]
fn a_multiplier_that_nothing_reads_stops_unless_it_is_one() {
    each(&["Factor", "Meter constant", "Scale", "Billing Multiplier"], |header| {
        let readings = file(format!("usage.previous,usage.current,{header}\n40,42,10\n")).unit("gal");
        readings.stops(&[&format!("--column \"usage.multiplier={header}\""), "--pass"]);
        readings.column("usage.multiplier", header).gives(&["20.00"]);
    });
    let used = file("usage,Multiplier\n2,1\n2,10\n");
    used.stops(&["looks like a multiplier", "--pass \"Multiplier\""]);
    used.pass("Multiplier").gives(&["1496.00"; 2]);
    file("usage,Multiplier\n2,1\n2,1.00\n2,\n").gives(&["1496.00"; 3]);
    file("usage,Multiplier\n2,\"1,000\"\n").stops(&["multiplier"]);
}

#[test]
fn a_column_of_classes_that_nothing_reads_stops() {
    let columns = [
        ("Account Class", "residential", "commercial"),
        ("Kind of place", "Commercial", "Commercial"),
        ("Rate Code", "01", "02"),
        ("CUSTTYPE", "RES", "COM"),
        ("Customer Type", "SFR", "MFR"),
        ("Type", "R", "C"),
        ("Service class", "COM", "COM"),
        ("Category", "Residential", "Irrigation"),
    ];
    each(&columns, |(header, first, second)| {
        let file = file(format!("usage,{header}\n2,{first}\n2,{second}\n"));
        file.stops(&[&format!("--column \"class={header}\""), "--pass"]);
        file.pass(header).gives(&["1496.00"; 2]);
    });
    file("usage,Account Class\n2,residential\n2,commercial\n")
        .column("class", "Account Class")
        .gives(&["1496.00", "2992.00"]);
    file("usage,Account Class,Rate code\n2,RES,W1\n2,Residential,W1\n").gives(&["1496.00"; 2]);
    file("usage,class,Old class\n2,residential,commercial\n").gives(&["1496.00"]);
}

#[test]
fn ordinary_columns_raise_no_alarm() {
    let columns = [
        ("Unit", "4B", "L"),
        ("Apt unit", "12", ""),
        ("Reader", "CM", "ML"),
        ("Meter multiplier", "1", "1"),
        ("Dials", "4", "6"),
        ("Power factor", "0.9", "0.8"),
        ("Multi-family", "0", "2"),
        ("Meter class", "B", "C"),
        ("Read type", "R", "C"),
        ("Account type", "Owner", "Tenant"),
        ("Customer code", "1001", "1002"),
        ("State", "IN", "IN"),
        ("Street", "Commercial St", "Elm St"),
        ("Rate", "3.51", "2.16"),
        ("Last year", "4500 gal", "300 gal"),
        ("Usage units", "2", "2"),
        ("Zip code", "97321", "97322"),
    ];
    each(&columns, |(header, first, second)| {
        file(format!("Account,usage,{header}\nA1,2,{first}\nA2,2,{second}\n")).gives(&["1496.00"; 2]);
    });
}

#[test]
fn a_column_that_first_matters_late_in_the_file_fails_its_row() {
    let columns =
        [("Multiplier", "1", "10"), ("UOM", "ccf", "gal"), ("Unit", "", "gal"), ("Rate code", "01", "02")];
    each(&columns, |(header, usual, late)| {
        let file = file(format!("usage,{header}\n{}2,{late}\n", past_the_sample(&format!("2,{usual}"))));
        assert_eq!(file.rows()[5099], "1496.00");
        file.fails_last(&format!("--pass \"{header}\""));
    });
}

#[test]
fn one_column_may_answer_two_inputs() {
    file("usage,Figure\n0,3\n")
        .class("commercial")
        .column("load", "Figure")
        .column("owed", "Figure")
        .gives(&["6.00"]);
}
