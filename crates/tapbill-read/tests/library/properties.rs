//! What holds for any answers, on every class of the built-in and cookbook tariffs.

use proptest::prelude::*;
use proptest::sample::{Index, select};
use proptest::test_runner::RngSeed;
use tapbill_core::{Account, Class, Date, Decimal, Exact, Input, Kind, Tariff, Wording};

use crate::support::{CHECKED, ENGLISH, bill, exact, passed};

fn config(cases: u32) -> ProptestConfig {
    ProptestConfig {
        cases,
        rng_seed: RngSeed::Fixed(748),
        failure_persistence: None,
        ..ProptestConfig::default()
    }
}

/// Every class is as likely as any other.
fn class(pick: Index) -> (&'static Tariff, &'static Class) {
    let classes =
        CHECKED.iter().map(passed).flat_map(|tariff| tariff.classes.iter().map(move |class| (tariff, class)));
    *pick.get(&classes.collect::<Vec<_>>())
}

/// An answer that the input takes, from any `seed`. Later inputs get later days.
fn valid(input: &Input, position: usize, seed: u32) -> String {
    let places = match input.kind {
        Kind::Choice | Kind::Size => return input.choices[seed as usize % input.choices.len()].id.clone(),
        Kind::Date => {
            return Date::from_number(739_000 + 200 * position as i64 + i64::from(seed % 200))
                .unwrap()
                .to_string();
        }
        Kind::Count | Kind::Month => 0,
        _ => 2,
    };
    let span = (input.max - input.min).min(Decimal::from([20, 300, 40_000][seed as usize % 3]));
    (input.min + Decimal::new((seed / 3).into(), places) % (span + Decimal::new(1, places))).to_string()
}

fn answered<'t>(tariff: &'t Tariff, class: &'t Class, answers: &[(String, String)]) -> Account<'t> {
    let mut account = Account::new(tariff, class);
    account.answer(&answers.iter().map(|(name, text)| (name.as_str(), text.as_str())).collect::<Vec<_>>());
    account
}

fn valid_answers(class: &Class, seeds: &[u32]) -> Vec<(String, String)> {
    let answer = |(position, input): (usize, &Input)| {
        (input.name.clone(), valid(input, position, seeds[position % seeds.len()]))
    };
    class.inputs.iter().enumerate().map(answer).collect()
}

fn junk() -> impl Strategy<Value = String> {
    prop_oneof![
        "\\PC{0,12}",
        "-?[0-9]{0,32}[.,]?[0-9]{0,32} ?(cf|gal|kgal|m3|l|mm|%|e9)?",
        "[0-9]{1,4}[-/][0-9]{1,2}[-/][0-9]{1,2}",
        "[0-9]{1,6}",
        select(
            ["", "yes", "0", "1/0", "May", "79228162514264337593543950335", "0.0000000000000000000000000001"]
                .as_slice()
        )
        .prop_map(String::from),
    ]
}

proptest! {
    #![proptest_config(config(600))]

    #[test]
    fn the_total_is_the_sum_of_the_lines(pick: Index, seeds: [u32; 8], with_fees: bool) {
        let (tariff, class) = class(pick);
        let mut answers = valid_answers(class, &seeds);
        let fees: Vec<_> = class.fees().filter(|_| with_fees).map(|fee| fee.name.as_str()).collect();
        answers.push(("fees".to_owned(), fees.join(",")));
        let mut account = answered(tariff, class, &answers);
        let bill = account.bill(&ENGLISH);
        // A class may turn away answers that its inputs take, but few do: too many rejections fail the test.
        prop_assume!(bill.as_ref().is_ok_and(|bill| bill.total.is_some()));
        let bill = bill.unwrap();
        prop_assert_eq!(bill.total, Some(bill.lines.iter().map(|line| line.amount).sum()));
        prop_assert_eq!(account.total().unwrap(), bill.total);
        prop_assert!(bill.lines.iter().all(|line| line.amount.scale() == tariff.currency.places));
    }

    #[test]
    fn blocks_share_out_exactly_the_usage(
        cubic_feet in prop_oneof![0..4000_i64, 0..3_000_000_i64],
        meter in select(["5/8", "3/4", "1", "1-1/4", "1-1/2", "2", "3", "4", "6", "8", "10", "12"].as_slice()),
        class in select(["2809 commercial", "2841 commercial", "4771 commercial", "4862 commercial", "4862 millersburg-commercial"].as_slice()),
    ) {
        let lines = bill(&format!("albany-water-{class} meter={meter} usage={cubic_feet}cf")).lines;
        let blocks: Vec<Decimal> = lines.iter().filter(|line| line.block.is_some()).map(|line| line.quantity.unwrap()).collect();
        prop_assert_eq!(blocks.iter().sum::<Decimal>(), Decimal::new(cubic_feet, 2));
        prop_assert!(blocks.iter().skip(1).all(|quantity| *quantity > Decimal::ZERO));
        // The second block of these tariffs is as large as the first.
        prop_assert!(blocks.len() < 3 || blocks[0] == blocks[1]);
    }

    #[test]
    fn the_same_volume_in_any_unit_gives_the_same_bill(pick: Index, seeds: [u32; 8], cubic_feet in 100..100_000_i64) {
        let (tariff, class) = class(pick);
        let gallons = Decimal::new(cubic_feet * 748, 2);
        let gallons_in_m3 = tariff.volumes.gallons_per_m3;
        let litres = gallons * Decimal::new(3_785_411_784, 9);
        let mut ways = vec![
            format!("{}ccf", Decimal::new(cubic_feet, 2)),
            format!("{cubic_feet} cf"),
            format!("{gallons} gallons"),
            format!("{} kgal", gallons / Decimal::ONE_THOUSAND),
        ];
        if gallons_in_m3.is_none() {
            ways.extend([format!("{litres} L"), format!("{} m³", litres / Decimal::ONE_THOUSAND)]);
        }
        let amounts = |volume: &String| {
            let mut answers = valid_answers(class, &seeds);
            if let Some(usage) = class.usage() {
                answers[usage].1.clone_from(volume);
            }
            let bill = answered(tariff, class, &answers).bill(&ENGLISH).map_err(|errors| errors[0].code)?;
            Ok::<Vec<_>, tapbill_core::Code>(bill.lines.iter().map(|line| line.amount).collect())
        };
        let first = amounts(&ways[0]);
        prop_assume!(first.is_ok());
        for way in &ways[1..] {
            prop_assert_eq!(&amounts(way), &first, "{} {} {}", tariff.id, class.id, way);
        }
    }

    #[test]
    fn no_answer_panics(pick: Index, seeds: [u32; 8], changes in prop::collection::vec((any::<Index>(), junk()), 1..4)) {
        let (tariff, class) = class(pick);
        let mut answers = valid_answers(class, &seeds);
        let mut names = vec!["fees".to_owned(), changes[0].1.clone()];
        for input in &class.inputs {
            names.extend(class.parts(input).into_iter().map(|part| part.of(input)).chain([input.name.clone()]));
        }
        for (name, text) in &changes {
            let name: &String = name.get(&names);
            answers.retain(|(known, _)| Some(known.as_str()) != name.split('.').next());
            answers.push((name.clone(), text.clone()));
        }
        let (mut account, wording) = (answered(tariff, class, &answers), Wording::new(tariff, &ENGLISH));
        match account.bill(&ENGLISH) {
            Ok(bill) => prop_assert!(bill.total.is_none_or(|total| total >= Decimal::ZERO)),
            Err(errors) => prop_assert!(!errors.is_empty() && errors.iter().all(|error| !wording.error(error).contains("error."))),
        }
        if let Some(volume) = account.priced_volume() {
            let breakdown = account.breakdown(volume, wording);
            prop_assert!(breakdown.is_none() || account.total().is_ok());
            account.explain(volume, exact("55.55"));
            account.year(&[Exact::ONE; 12]);
        }
    }
}
