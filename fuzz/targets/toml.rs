//! A TOML tariff, from its bytes to its bills and rate sheet.

#![no_main]

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    tapbill_fuzz::exercise(&tapbill_read::check_text("rates.toml", &tapbill_read::decode(bytes)));
});
