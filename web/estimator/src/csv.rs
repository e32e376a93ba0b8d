//! The bill as a file for a spreadsheet.

use tapbill_core::{Bill, Decimal, Language, Line};

/// Quoted, and marked as text where a spreadsheet would otherwise run it as a formula.
fn text(words: &str) -> String {
    let guard = if words.trim_start().starts_with(['=', '+', '-', '@']) { "'" } else { "" };
    format!("\"{guard}{}\"", words.replace('"', "\"\""))
}

fn number(number: Option<Decimal>) -> String {
    number.map(|number| number.to_string()).unwrap_or_default()
}

fn row(line: &Line, label: &str) -> String {
    let unit = text(line.unit.as_deref().unwrap_or_default());
    [
        text(label),
        number(line.quantity),
        unit,
        number(line.price),
        number(Some(line.amount)),
        text(&line.working),
        text(&line.cite),
    ]
    .join(",")
}

/// The lines, the total, what stands beside it, and the notices.
pub fn write(bill: &Bill, language: &Language) -> String {
    let head =
        ["csv.line", "csv.quantity", "csv.unit", "csv.price", "csv.amount", "csv.working", "csv.source"];
    let mut rows = vec![head.map(|key| text(language.phrase(key))).join(",")];
    rows.extend(bill.lines.iter().map(|line| row(line, &line.label)));
    rows.push(format!("{},,,,{},,", text(language.phrase("bill.total")), number(bill.total)));
    rows.extend(
        bill.beside.iter().map(|line| row(line, &language.say("bill.beside", &[("label", &line.label)]))),
    );
    rows.extend(bill.notices.iter().map(|notice| text(notice) + ",,,,,,"));
    // Without the byte order mark, Excel reads the file in the system's old code page.
    format!("\u{feff}{}\r\n", rows.join("\r\n"))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_tariffs_words_stay_text_and_its_amounts_stay_numbers() {
        let line = Line {
            amount: "-4.24".parse().unwrap(),
            working: " +1".into(),
            cite: "a \"b\"".into(),
            ..Line::default()
        };
        assert_eq!(row(&line, "=SUM(A1)"), r#""'=SUM(A1)",,"",,-4.24,"' +1","a ""b""""#);
    }
}
