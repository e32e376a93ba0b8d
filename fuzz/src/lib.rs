//! What the fuzz targets do with a tariff once it is read, and what must hold of the results.

use tapbill_core::{Account, Class, Decimal, Kind, Language, Tariff, Wording};
use tapbill_read::Report;

/// Enough classes to reach every shape, few enough to keep each run short.
const CLASSES_TRIED: usize = 4;

/// Words every problem, then bills and lists the rates of what was read.
pub fn exercise(report: &Report) {
    assert!(report.tariff.is_some() || report.has_errors(), "refused without a reason");
    for problem in &report.diagnostics {
        report.describe(problem);
        for span in problem.span.iter().chain(problem.related.iter().map(|(span, _)| span)) {
            let marked = report.sources[span.source].text.get(span.start..span.end);
            assert!(marked.is_some(), "{span:?} is not in its file");
        }
    }
    let Some(tariff) = &report.tariff else { return };
    tariff.verify().expect("a tariff that was read is sound");
    let english = Language::english();
    for class in tariff.classes.iter().take(CLASSES_TRIED) {
        Wording::new(tariff, &english).sheet(class);
        bill(tariff, class, &[]);
        for answers in customers(class) {
            bill(tariff, class, &answers);
        }
    }
}

/// Answers to every input of a class, for a small, a middling and a huge customer.
pub fn customers(class: &Class) -> [Vec<(&str, &str)>; 3] {
    [(0, "0"), (1, "17.5"), (2, "99999")].map(|(turn, quantity)| {
        let answers = class.inputs.iter().map(|input| {
            let answer = match input.kind {
                _ if !input.choices.is_empty() => &input.choices[turn % input.choices.len()].id,
                Kind::Date => ["2024-02-29", "2025-07-01", "2030-01-01"][(turn + input.name.len()) % 3],
                Kind::Count | Kind::Month | Kind::Size => ["1", "2", "12"][turn],
                _ => quantity,
            };
            (input.name.as_str(), answer)
        });
        answers.collect()
    })
}

/// The total, if the answers give one. The lines must add up to it, and every refusal must have words.
pub fn bill(tariff: &Tariff, class: &Class, answers: &[(&str, &str)]) -> Option<Decimal> {
    let english = Language::english();
    let wording = Wording::new(tariff, &english);
    let mut account = Account::new(tariff, class);
    account.answer(answers);
    account.questions();
    match account.bill(&english) {
        Ok(bill) => {
            let sum: Decimal = bill.lines.iter().map(|line| line.amount).sum();
            assert!(bill.total.is_none_or(|total| total == sum), "the lines don't add up: {bill:?}");
            assert!(bill.total.is_some() || class.no_total.is_some(), "no total, and no reason");
            if let Some(volume) = account.priced_volume() {
                account.breakdown(volume, wording);
            }
            bill.total
        }
        Err(errors) => {
            assert!(!errors.is_empty(), "refused without a reason");
            errors.iter().for_each(|error| assert!(!wording.error(error).is_empty()));
            None
        }
    }
}
