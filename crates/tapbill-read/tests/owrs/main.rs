//! OWRS files, read directly and through `import`. Expected totals are worked out beside each case.

mod faults;
mod import;
mod meaning;
mod shared;
mod support;
mod units;
mod untidy;
mod words;
