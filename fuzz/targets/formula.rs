//! One formula, as a charge's amount and as a condition, in a tariff with every kind of input.

#![no_main]

const TARIFF: &str = r#"
format = 1
utility = "U"
service = "S"
source = "R"
from = 2025-07-01
period = "month"
[inputs]
usage.kind = "volume"
paid.kind = "money"
units.kind = "count"
area = { kind = "number", optional = true }
zone = { kind = "choice", choices = ["inside", "outside"] }
meter.kind = "size"
month.kind = "month"
start.kind = "date"
end.kind = "date"
[figures]
rate = "$3.51/ccf"
share = "10%"
size = { by = "zone", rows = { inside = 1, outside = 2 } }
[classes.home.charges]
base.amount = 20
"#;

libfuzzer_sys::fuzz_target!(|formula: &str| {
    for charge in [format!("amount = '''{formula}'''"), format!("amount = 1, when = '''{formula}'''")] {
        let text = format!("{TARIFF}fuzzed = {{ {charge} }}\n");
        tapbill_fuzz::exercise(&tapbill_read::check_text("formula.toml", &text));
    }
});
