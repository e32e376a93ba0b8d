//! What `shrink.test.mjs` compiles to wasm and shrinks.

use std::ffi::{CString, c_char};

#[derive(Debug)]
pub struct Reading {
    pub value: Option<f64>,
}

#[unsafe(no_mangle)]
pub extern "C" fn describe(value: f64) -> *mut c_char {
    let file = std::hint::black_box("src/main.rs");
    let text = format!("{value} {value:e} {:?} {file}", Reading { value: Some(value) });
    CString::new(text).unwrap_or_default().into_raw()
}

#[unsafe(no_mangle)]
pub extern "C" fn index(at: usize) -> u32 {
    [10, 20, 30][at]
}

#[unsafe(no_mangle)]
pub extern "C" fn unwrap(number: u32) -> u8 {
    u8::try_from(number).unwrap()
}

#[unsafe(no_mangle)]
pub extern "C" fn slice(from: usize) -> usize {
    "ña"[from..].len()
}
