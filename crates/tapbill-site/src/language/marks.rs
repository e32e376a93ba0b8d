//! The `decimal` and `group` keys, which settings and language files share.

use toml::de::DeTable;

use crate::document::Document;

/// How numbers are written, whatever the tariff's country.
#[derive(Clone, Debug, Default)]
pub(crate) struct Marks {
    pub decimal: String,
    pub group: String,
}

impl Marks {
    /// `None` if the table sets neither key, or one is refused. `decimal` alone implies the other of point and comma.
    pub fn read(document: &Document, table: &DeTable) -> Option<Self> {
        let decimal = document.optional(table, "decimal", decimal_mark);
        let Some(value) = table.get("group") else {
            let group = if decimal.as_deref()? == "." { "," } else { "." };
            return Some(Self { decimal: decimal?, group: group.to_owned() });
        };
        // Not `optional`, which takes a space for an empty value.
        let group = value.get_ref().as_str().unwrap_or_default();
        if !matches!(group, "." | "," | "'" | "’" | " " | "\u{a0}" | "\u{202f}")
            || decimal.as_deref() == Some(group)
        {
            let why = "`group` must be a point, comma, apostrophe or space, and differ from `decimal`";
            document.refuse(value.span(), why);
        } else if !table.contains_key("decimal") {
            document.refuse(value.span(), "`group` needs `decimal` beside it, which is \".\" or \",\"");
        }
        Some(Self { decimal: decimal?, group: group.to_owned() })
    }
}

fn decimal_mark(text: &str) -> Result<String, String> {
    if matches!(text, "." | ",") { Ok(text.to_owned()) } else { Err("must be \".\" or \",\"".to_owned()) }
}
