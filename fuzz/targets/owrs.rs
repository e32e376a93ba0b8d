//! An OWRS file, from its bytes to its bills and rate sheet. Importing it must not change a bill.

#![no_main]

use tapbill_fuzz::{bill, customers, exercise};

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    let text = tapbill_read::decode(bytes);
    let report = tapbill_read::check_text("rates.owrs", &text);
    exercise(&report);
    let Some(direct) = &report.tariff else { return };
    let toml = tapbill_read::import_text("rates.owrs", &text).toml.expect("what loads can be imported");
    let imported = tapbill_read::check_text("rates.toml", &toml).tariff.expect("what is imported passes");
    assert_eq!(direct.classes.len(), imported.classes.len());
    for (class, twin) in direct.classes.iter().zip(&imported.classes) {
        for answers in customers(class) {
            assert_eq!(bill(direct, class, &answers), bill(&imported, twin, &answers), "{answers:?}\n{toml}");
        }
    }
});
