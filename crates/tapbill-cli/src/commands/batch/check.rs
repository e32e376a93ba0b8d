//! What `--billed` prints.

use tapbill_batch::BillingCheck;
use tapbill_core::Wording;

use crate::failure::{Failure, Outcome};
use crate::layout::{Page, counted};
use crate::output;

fn sentence(check: &BillingCheck) -> String {
    let unchecked = match check.unchecked {
        0 => String::new(),
        bills => format!(" {} had no amount that could be read.", counted(bills, "bill")),
    };
    let checked = counted(check.matched + check.differing, "bill");
    format!("{} of {checked} match the amount billed to the cent.{unchecked}", check.matched)
}

/// Says how many match, and fails unless all do.
pub fn conclude(check: &BillingCheck) -> Outcome {
    output::say(&sentence(check));
    if check.differing + check.unchecked == 0 { Ok(()) } else { Err(Failure::CheckFailed) }
}

/// Lists the rest by class and size of difference.
pub fn add(page: &mut Page, wording: Wording, check: &BillingCheck) {
    page.heading("Against the billing system");
    page.paragraph(2, &sentence(check));
    let has_several = check.classes.iter().any(|class| class.tariff != check.classes[0].tariff);
    for class in check.classes.iter().filter(|class| class.differing > 0) {
        let under = if has_several { format!(" under {}", class.tariff) } else { String::new() };
        page.heading(&format!(
            "{}{under}: {} differing, {} matching",
            class.class, class.differing, class.matched
        ));
        let mut sizes =
            vec![["Difference", "Billed too high", "Billed too low", "Net"].map(String::from).to_vec()];
        sizes.extend(class.sizes.iter().map(|size| {
            vec![
                size.label.clone(),
                size.too_high.to_string(),
                size.too_low.to_string(),
                wording.money(size.amount),
            ]
        }));
        page.table(2, &sizes, 1);
        let mut largest =
            vec![["The largest", "Billed", "By the rates", "Difference"].map(String::from).to_vec()];
        largest.extend(class.largest.iter().map(|bill| {
            let amounts = [bill.billed, bill.total, bill.difference].map(|amount| wording.money(amount));
            [format!("line {}", bill.line)].into_iter().chain(amounts).collect()
        }));
        page.paragraph(0, "");
        page.table(2, &largest, 1);
    }
}
