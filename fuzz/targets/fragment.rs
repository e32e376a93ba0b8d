//! The page's address. Whatever is read from one is written back so that it reads the same.

#![no_main]

use tapbill_web::fragment::Fragment;

libfuzzer_sys::fuzz_target!(|text: &str| {
    let fragment = Fragment::parse(text);
    let written = fragment.to_string();
    let again = Fragment::parse(&written);
    assert_eq!(again.damage, None);
    assert!(again.pairs().eq(fragment.pairs()));
    assert_eq!(again.to_string(), written);
});
