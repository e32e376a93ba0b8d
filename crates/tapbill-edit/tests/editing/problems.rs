//! What `check` finds is at its field, in the forms' words.

use tapbill_edit::Rates;
use tapbill_read::check_among;

use crate::clerk::{Clerk, all_parts, files_in, phrases};

#[test]
fn every_problem_of_the_known_mistakes_is_in_a_form() {
    let (files, mut seen) = (files_in("crates/tapbill-read/tests/mistakes"), 0);
    for file in files.iter().filter(|file| file.name.ends_with(".toml")) {
        let Some(rates) = Rates::open(&files, &file.name, phrases) else { continue };
        let report = check_among(&files, &file.name);
        let forms: Vec<_> = all_parts(&rates).iter().map(|part| rates.form(part, &report)).collect();
        let shown: Vec<_> = forms
            .iter()
            .flat_map(|form| form.all().into_iter().flat_map(|item| &item.problems).chain(&form.problems))
            .collect();
        for (_, problem) in rates.problems_by_part(&report) {
            assert!(shown.contains(&&problem), "{}: {problem:?}", file.name);
            assert!(
                !problem.message.contains('`') && !problem.message.contains("problem."),
                "{}: {problem:?}",
                file.name
            );
            seen += 1;
        }
    }
    assert!(seen > 50, "only {seen} problems");
}

#[test]
fn a_problem_is_at_the_field_that_caused_it() {
    let mut clerk = Clerk::open("docs/tutorial/rates/water-2026.toml");
    clerk.fill("Price in block 1", "44.00");
    assert!(clerk.problems("Price in block 1")[0].starts_with("44.00 is about ten times, or more, the 4.20"));
    clerk.fill("End of block 1", "1,000");
    assert!(
        clerk.item("Blocks").inner()[0].problems[0].message.starts_with("This block ends before it starts.")
    );
    clerk.fill("End of block 1", "10,000").go("Real bills").fill("Water used", "");
    assert_eq!(clerk.problems("Water used").len(), 1);
    clerk.go("These rates").fill("Last day of the rates", "2020-01-01");
    assert!(clerk.problems("Last day of the rates")[0].starts_with("The rates end before they start"));
}
