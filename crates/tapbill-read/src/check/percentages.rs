//! Looks for a percentage that is written as a fraction, or that has lost its point.

use tapbill_core::{Charge, Exact, Shape, Unit};

use super::constants::Constant;
use super::subject::Subject;
use crate::diagnostic::Problems;

/// Customers outside a city may pay double or treble, so a surcharge can pass 100%.
const MOST_PERCENT: i64 = 300;

pub(super) fn warn(subject: &Subject, problems: &mut Problems) {
    for charge in &subject.class.charges {
        let Shape::Percent(rate, _) = &charge.shape else { continue };
        for rate in subject.constants(rate) {
            judge(subject, charge, rate, problems);
        }
    }
}

fn judge(subject: &Subject, charge: &Charge, rate: Constant, problems: &mut Problems) -> Option<()> {
    let Subject { wording, places, .. } = subject;
    let percent = rate.value.abs().times(Exact::whole(100))?;
    if percent.is_zero() || (Exact::ONE..=Exact::whole(MOST_PERCENT)).contains(&percent) {
        return None;
    }
    subject.allowance.spend_on_a_warning()?;
    let node = places.figure(places.key(&charge.name, &["percent", "discount"]), rate.written)?;
    let (name, shown) = (&charge.name, wording.value(rate.value.abs(), Unit::Percent));
    // Some levies really are a fraction of one percent, and the sign says that this is one. No discount is.
    let is_meant = node.scalar().is_none_or(|text| text.contains('%')) && !rate.value.is_negative();
    if percent > Exact::ONE {
        let message = format!("{shown} in `{name}` is very high, and may have lost its decimal point");
        problems.warning(node.span, message).hint("write it like \"7.25%\", with a point and no comma");
    } else if !is_meant {
        let meant = wording.value(percent, Unit::Percent);
        let otherwise = match rate.value.is_negative() {
            true => String::new(),
            false => format!(", or \"{shown}\" if it really is so small"),
        };
        problems
            .warning(node.span, format!("`{name}` is {shown}, which may be {meant} written as a fraction"))
            .hint(format!("write \"{meant}\"{otherwise}"));
    }
    Some(())
}
