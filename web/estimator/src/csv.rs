//! The bill as a file for a spreadsheet.

use tapbill_core::{Bill, Decimal, Line, Wording};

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

/// The lines with any subtotals, the total, what stands beside it, and the notices. Only a bill with sections
/// has a column for them.
pub fn write(bill: &Bill, wording: Wording) -> String {
    let language = wording.language;
    let in_section = |row: String, section: &str| {
        if bill.sections.is_empty() { row } else { format!("{row},{}", text(section)) }
    };
    let sum = |label: &str, amount| format!("{},,,,{},,", text(label), number(amount));
    let head =
        ["csv.line", "csv.quantity", "csv.unit", "csv.price", "csv.amount", "csv.working", "csv.source"];
    let mut rows = vec![in_section(
        head.map(|key| text(language.phrase(key))).join(","),
        language.phrase("csv.section"),
    )];
    for (section, lines) in bill.groups() {
        let label = section.map_or("", |section| &section.label);
        rows.extend(lines.iter().map(|line| in_section(row(line, &line.label), label)));
        let subtotal = language.say("bill.subtotal", &[("label", label)]);
        rows.extend(section.map(|section| in_section(sum(&subtotal, Some(section.total)), label)));
    }
    let beside =
        bill.beside.iter().map(|line| row(line, &language.say("bill.beside", &[("label", &line.label)])));
    let one_off = wording.one_off(bill);
    let notices = one_off.iter().chain(&bill.notices).map(|notice| text(notice) + ",,,,,,");
    let rest = [sum(language.phrase("bill.total"), bill.total)].into_iter().chain(beside).chain(notices);
    rows.extend(rest.map(|row| in_section(row, "")));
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
