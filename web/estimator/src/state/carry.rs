//! What becomes of a person's answers when they pick another tariff or kind of account.

use tapbill_core::{Account, Code, Kind, Tariff};

use crate::estimate::account_for;
use crate::fragment::{Fragment, belongs_to, is_answer};

/// Keeps the answers that mean the same under `new`, and drops the rest rather than show errors for them.
pub fn carry_over(fragment: &mut Fragment, mut old: Account, new: &Tariff) {
    if old.tariff.series != new.series {
        ["compare", "with", "billed"].into_iter().for_each(|key| fragment.remove(key));
    }
    if fragment.get("compare") == Some(&new.id) {
        fragment.remove("compare");
    }
    let class = fragment.get("class").and_then(|id| new.class(id).ok()).unwrap_or(&new.classes[0]);
    fragment.set("class", &class.id);
    let account = Account::new(new, class);
    let asked = old.questions();
    let same_thing = |key: &str| {
        class.inputs.iter().enumerate().any(|(position, input)| {
            let was = account
                .counterpart(position, &old)
                .filter(|was| asked.iter().any(|question| question.position == *was));
            belongs_to(key, &input.name)
                && was
                    .is_some_and(|was| old.class.inputs[was].unit == input.unit || input.kind != Kind::Volume)
        })
    };
    if class.usage().is_none_or(|usage| account.counterpart(usage, &old).is_none()) {
        fragment.remove("year");
    }
    fragment.retain(&|key| !is_answer(key) || key == "fees" || same_thing(key));
    for error in account_for(new, fragment).errors() {
        if matches!(
            error.code,
            Code::UnknownInput | Code::UnknownFee | Code::UnknownChoice | Code::NotInTable
        ) {
            fragment.remove(&error.field);
        }
    }
}

/// Answers a question about the month with this one, in plain sight, to save the person a step.
pub fn suggest_month(fragment: &mut Fragment, tariff: &Tariff, month: u8) {
    for question in account_for(tariff, fragment).questions() {
        if question.input.kind == Kind::Month
            && question.answer.is_none()
            && fragment.get(&question.input.name).is_none()
        {
            fragment.set(&question.input.name, &month.to_string());
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn moved(from: &str, class: &str, text: &str, to: &str) -> String {
        let [old, new] = [from, to].map(|id| tapbill_read::load(id).tariff.unwrap());
        let mut fragment = Fragment::parse(text);
        let mut before = fragment.clone();
        before.set("class", class);
        carry_over(&mut fragment, account_for(&old, &before), &new);
        fragment.to_string()
    }

    #[test]
    fn a_months_use_is_not_taken_for_a_winter_quarters() {
        let text = "class=residential&usage=8&usage.unit=cf&meter=1&location=outside&lang=es&billed=40";
        let kept = moved("albany-water-4862", "residential", text, "albany-sewer-3969");
        assert_eq!(kept, "class=residential&location=outside&lang=es");
    }

    #[test]
    fn a_size_or_fee_that_the_new_class_lacks_is_dropped() {
        let text = "class=residential&usage=8&meter=6&fees=commercial-deposit";
        assert_eq!(
            moved("albany-water-4862", "commercial", text, "albany-water-4862"),
            "class=residential&usage=8"
        );
    }

    #[test]
    fn a_class_that_the_new_tariff_lacks_becomes_its_first() {
        assert_eq!(
            moved("albany-sewer-3969", "motel", "class=motel", "albany-sewer-2548"),
            "class=residential"
        );
    }
}
