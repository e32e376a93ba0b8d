//! Rows of totals are never billed, and customers with such names are.

use crate::{File, each, file, past_the_sample};

const LABELS: [&str; 25] = [
    "Total of all routes",
    "Total",
    "TOTALS:",
    "1 Total",
    "Grand Total",
    "Sub-total",
    "Sub Total",
    "SubTotal North",
    "Total for North",
    "Route 1 Totals",
    "*** TOTAL ***",
    "Total Route 1",
    "Total - Cycle 2",
    "TOTAL RESIDENTIAL",
    "North Total",
    "Sum",
    "Sum of usage",
    "Total 2 accounts",
    "Total general",
    "Gesamt",
    "Tot.",
    "All accounts",
    "1 Average",
    "Report Summary",
    "合计",
];

fn in_gallons(text: String) -> File {
    file(text).unit("gal")
}

#[test]
fn a_total_is_left_out_however_it_is_worded_and_wherever_the_word_stands() {
    each(&LABELS, |label| {
        for row in [format!("{label},,,14"), format!(",{label},,14"), format!("1,,{label},14")] {
            let file =
                in_gallons(format!("Route,Account,Name,Usage\n1,A1,Ann,8\n1,A2,Bo,6\n{row}\n2,A3,Cy,10\n"));
            file.gives(&["8.00", "6.00", "10.00"]);
            file.warns("left out (line 4)");
        }
        in_gallons(format!("Account,Usage\nA1,8\nA2,6\n{label},14\n")).gives(&["8.00", "6.00"]);
    });
}

#[test]
fn a_total_is_left_out_past_the_sample_too() {
    let rows = past_the_sample("1,A#,1");
    let totals: String = LABELS.iter().map(|label| format!("{label},,5100\n")).collect();
    let rows = in_gallons(format!("Route,Account,Usage\n{rows}{totals}2,Total Fitness,7\n")).rows();
    assert_eq!((rows.len(), rows[5100].as_str()), (5101, "7.00"));
}

#[test]
fn a_total_may_name_its_class_its_group_or_its_account() {
    let files = [
        "Account,class,Usage\nA1,residential,8\nA2,residential,6\nSubtotal,residential,14\n",
        "Account,class,Usage\nA1,residential,8\nA2,residential,6\n,residential Total,14\n",
        "Account,class,Usage\nA1,residential,8\nA2,residential,6\nTotal,residential,14\n",
        "Account,Month,Usage\nA1,Jan,8\nA1,Feb,6\nA1,Total,14\n",
        "Account,Month,Usage\nA1,Jan,8\nA1,Feb,6\nA1 Total,,14\n",
        "Area,Account,Usage\nNorth,A1,8\nNorth,A2,6\nNorth,Total North,14\n",
        "Area,Account,Usage\nNorth,A1,8\nNorth,A2,6\nTotal Uptown,,99\n",
        "Account,Name,Usage\nA1,Ann,8\nA2,Bo,6\n99999,GRAND TOTAL,14\n",
        "Account,Name,Usage\nA1,Ann,8\nA2,Bo,6\nTotal,2,14\n",
        "Account,Usage,Note\nA1,8,\nA2,6,\n,14,total\n",
        "Account,Usage\nTotal,14\nA1,8\nA2,6\n",
        "Account,Usage\nA1,8\nA2,6\n,14\n",
        "usage\n8\n6\nTotal\n",
    ];
    each(&files, |text| in_gallons(text.to_owned()).gives(&["8.00", "6.00"]));
}

#[test]
fn a_customer_is_billed_whatever_they_are_called() {
    let names = [
        "Total Fitness",
        "TOTAL WINE & MORE",
        "Grand Total Cleaners",
        "Dim Sum",
        "Summit County",
        "All Saints",
        "Totally Nuts",
    ];
    each(&names, |name| {
        for text in [
            format!("Account,Name,Usage\nA1,Ann,8\nA2,Bo,6\nA3,{name},14\n"),
            format!("Name,Account,Usage\nAnn,A1,8\nBo,A2,6\n{name},A3,14\n"),
            format!("Name,Usage\n{name},8\nAnn,6\nBo,14\nTotal,28\n"),
        ] {
            in_gallons(text).gives(&["8.00", "6.00", "14.00"]);
        }
    });
    in_gallons("Account,Usage,meter\nA1,8,3/4\nTotal Fitness,8,\n".to_owned()).gives(&["8.00"; 2]);
    in_gallons("Name,Usage\nAnn,8\nLimpieza Total,5\n".to_owned()).gives(&["8.00", "5.00"]);
    in_gallons("Name,Usage\nTotal Fitness,8\n".to_owned()).gives(&["8.00"]);
    in_gallons("Account,Name,class,Usage\nA1,Ann,residential,8\nA2,Total,residential,5\n".to_owned())
        .gives(&["8.00", "5.00"]);
    in_gallons("Account,Usage,Read\nA1,8,Actual\nA2,8,Average\nA3,5,Total\n".to_owned())
        .gives(&["8.00", "8.00", "5.00"]);
    in_gallons("Read,Usage\nActual,8\nActual,8\nAverage,5\n".to_owned()).gives(&["8.00", "8.00", "5.00"]);
    in_gallons("Account,Register,Usage\nA1,Total,8\nA2,Total,6\nA3,Total,14\n".to_owned())
        .gives(&["8.00", "6.00", "14.00"]);
    in_gallons("Account,Usage\nA1,8\n,5\n".to_owned()).gives(&["8.00", "5.00"]);
}

#[test]
fn a_row_that_could_be_either_fails_until_its_column_is_passed() {
    let either = in_gallons("Name,Usage\nAnn,8\nBo,6\nTotal Uptown,14\n".to_owned());
    either.fails_last("may be a total");
    either.pass("Name").gives(&["8.00", "6.00", "14.00"]);
    in_gallons(format!("Account,Usage\n{},5100\n", past_the_sample("A#,1"))).fails_last("--pass \"Account\"");
}
