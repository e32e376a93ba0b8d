//! A bill that uses a doubtful figure says so, and gives the total under the other reading.

use crate::support::{assert_has, tapbill};

#[test]
fn each_is_billed_as_printed_with_the_other_total_beside_it() {
    for (line, total, otherwise) in [
        // 4 × 37.31 (or 37.32) + 100 × 0.41 + 4 × 5.46
        ("albany-sewer-3969 multi-family usage=100 units=4", "212.08", "$212.12"),
        // 72 ccf reach the sewer: 3 × 32.24 + 72 × 0.55 (or 0.35) + 5.46
        ("albany-sewer-3969 laundry usage=80 residential_average=24", "141.78", "$127.38"),
        // 1000 × 0.357 (or 0.337) + 1000 × 0.060 + 1.82
        ("albany-sewer-3969 industrial flow=1000 bod=0 ss=0", "418.82", "$398.82"),
        // 9.34 (or 9.31) + 10 × 2.74
        ("albany-water-4771 commercial usage=10 meter=3/4 location=outside", "36.74", "$36.71"),
    ] {
        let bill = tapbill(&format!("rate {line} --json")).json();
        assert_eq!(bill["total"], total, "{line}");
        assert_has(&bill["notices"].to_string(), &["doubtful", otherwise]);
        tapbill(&format!("rate {line}")).prints(&["doubtful", otherwise]);
    }
}

#[test]
fn a_bill_that_does_not_use_the_figure_does_not_mention_it() {
    let run = tapbill("rate albany-water-4771 commercial usage=10 meter=1 location=outside").exits(0);
    assert!(!run.prints(&["$40.64"]).stdout.contains("doubtful")); // 13.24 + 10 × 2.74
}
