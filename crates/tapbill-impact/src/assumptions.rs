//! What the report takes for granted, in sentences.

use tapbill_core::Wording;

use crate::household::Household;
use crate::town::Town;
use crate::typical::{Basis, Typical};

pub fn counted(count: u64, noun: &str, wording: Wording) -> String {
    format!("{} {noun}{}", wording.language.number(count.into()), if count == 1 { "" } else { "s" })
}

/// The time that a customer file covers, to follow "covers".
pub fn span(town: &Town, told: &str, wording: Wording) -> Option<String> {
    let date = |day| wording.language.date(day);
    match town.from.zip(town.to) {
        _ if !told.trim().is_empty() => Some(told.trim().to_owned()),
        Some((from, to)) if from == to => Some(format!("bills dated {}", date(from))),
        Some((from, to)) => Some(format!("bills dated from {} to {}", date(from), date(to))),
        None => None,
    }
}

fn listed(answers: &[(String, String)]) -> String {
    answers.iter().map(|(label, answer)| format!("{label}: {answer}")).collect::<Vec<_>>().join("; ")
}

pub fn all(household: &Household, typical: &Typical, town: Option<&Town>, wording: Wording) -> Vec<String> {
    let mut said = vec![
        "Use doesn’t change. Each bill is for the same water under every set of rates, though people may use less when prices rise."
            .to_owned(),
    ];
    let used = &typical.bill.label;
    said.extend(typical.usage.map(|_| match typical.basis {
        Basis::Given => format!("The typical use, {used}, was chosen by staff."),
        Basis::Median => format!(
            "The typical use, {used}, is the median of the customer file’s bills for “{}”.",
            typical.label
        ),
        Basis::Ordinary => format!(
            "The typical use, {used}, is a round figure for a home. It was not measured in this utility."
        ),
    }));
    let (_, class) = household.classes[0];
    said.extend(
        (class.used_volumes.len() > 1)
            .then(|| "The typical customer uses as much in winter as at other times.".to_owned()),
    );
    said.extend(
        (!typical.answers.is_empty()).then(|| {
            format!("Typical bills are worked out with these answers. {}.", listed(&typical.answers))
        }),
    );
    said.extend(household.is_incomplete.then(|| {
        "Nothing gave some of those figures, so they are the least that the rates allow.".to_owned()
    }));
    if household.classes.iter().any(|(_, other)| other.period != class.period) {
        said.push(format!(
            "Some of the new rates bill over another period. Their typical bills are scaled to what is paid {}.",
            wording.period(class.period)
        ));
    }
    for (tariff, class) in &household.classes {
        let doubts = class.doubts.iter().map(|doubt| tariff.text(doubt.why, "en"));
        for remark in
            tariff.leaves_out.map(|text| tariff.text(text, "en")).into_iter().chain(doubts).map(str::to_owned)
        {
            said.extend((!said.contains(&remark)).then_some(remark));
        }
    }
    said.extend(town.into_iter().flat_map(|town| of_file(town, wording)));
    said
}

fn of_file(town: &Town, wording: Wording) -> Vec<String> {
    let rows = |count| counted(count, "row", wording);
    let mut said = vec![
        "Revenue is what the file’s bills come to, as if every one were paid. It is not scaled to a year, and allows for no growth."
            .to_owned(),
    ];
    said.push(match town.rows_left_out() {
        0 => "No customer’s row was left out.".to_owned(),
        count => {
            let causes = town.left_out.iter().map(|group| format!("{}: {}", rows(group.rows), group.cause));
            format!(
                "Left out of every figure: {}, so revenue is understated. {}",
                rows(count),
                causes.collect::<Vec<_>>().join(" ")
            )
        }
    });
    said.extend((!town.defaults.is_empty()).then(|| {
        format!(
            "The file has no column for these, so every bill takes the usual answer. {}.",
            listed(&town.defaults)
        )
    }));
    said.extend((town.summed > 0).then(|| {
        format!("The water on {} was added to another row of the same account.", rows(town.summed))
    }));
    said.extend((town.undated > 0).then(|| {
        format!(
            "No date could be read for {}, which the sums still include.",
            counted(town.undated, "bill", wording)
        )
    }));
    said
}
