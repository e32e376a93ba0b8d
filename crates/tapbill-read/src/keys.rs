//! Every key of the tariff format, by where it may stand.

/// At the top of a file.
pub const TARIFF: &[&str] = &[
    "format",
    "id",
    "extends",
    "replaces",
    "remove",
    "series",
    "utility",
    "service",
    "source",
    "url",
    "language",
    "from",
    "adopted",
    "until",
    "repealed",
    "proposed",
    "missing",
    "country",
    "period",
    "unit",
    "currency",
    "currency_symbol",
    "currency_places",
    "gallons_per_ccf",
    "gallons_per_m3",
    "daily_use_per_person",
    "count_days",
    "rate_change",
    "rounding",
    "leaves_out",
    "check_units",
    "ignore_inputs",
    "inputs",
    "figures",
    "tables",
    "charges",
    "fees",
    "notes",
    "classes",
    "steps",
    "rises",
    "examples",
    "translations",
];
/// In an entry of `missing`.
pub const MISSING: &[&str] = &["source", "from", "adopted", "until", "repealed"];
/// In a step of a schedule.
pub const STEP: &[&str] = &[
    "from",
    "set",
    "rise",
    "id",
    "source",
    "url",
    "adopted",
    "proposed",
    "remove",
    "leaves_out",
    "rate_change",
    "inputs",
    "figures",
    "tables",
    "charges",
    "fees",
    "notes",
    "classes",
];
/// In `rises`.
pub const RISES: &[&str] = &["round", "to", "build_on"];
/// At the top of a combined bill.
pub const COMBINED: &[&str] = &[
    "format",
    "id",
    "services",
    "classes",
    "utility",
    "service",
    "source",
    "url",
    "language",
    "country",
    "period",
    "rate_change",
    "leaves_out",
    "examples",
    "translations",
];
/// In one of its services.
pub const SERVICE: &[&str] = &["rates", "label", "optional", "ask", "default", "separate", "average"];
/// In one of its classes.
pub const COMBINED_CLASS: &[&str] = &["label", "help", "services"];
/// In a class.
pub const CLASS: &[&str] = &[
    "label",
    "help",
    "cite",
    "period",
    "household",
    "like",
    "remove",
    "no_total",
    "rounding",
    "inputs",
    "figures",
    "tables",
    "charges",
    "also",
    "notes",
];
/// In an input.
pub const INPUT: &[&str] = &[
    "kind",
    "label",
    "help",
    "unit",
    "min",
    "max",
    "default",
    "optional",
    "choices",
    "winter",
    "reading_step",
    "menu_unit",
];
/// In one of an input's choices.
pub const CHOICE: &[&str] = &["id", "label", "below", "up_to"];
/// In an input's winter rule.
pub const WINTER: &[&str] = &["months", "take", "lowest", "drop_highest", "drop_lowest"];
/// In a figure, and wherever a value is written in full.
pub const FIGURE: &[&str] = &["label", "cite", "unit", "value", "or", "why", "by", "rows"];
/// In a table of several columns.
pub const TABLE: &[&str] = &["cite", "by", "columns", "rows"];
/// In one of its columns.
pub const COLUMN: &[&str] = &["label", "unit"];
/// In a charge.
pub const CHARGE: &[&str] = &[
    "label",
    "cite",
    "when",
    "amount",
    "price",
    "blocks",
    "per",
    "unit",
    "above",
    "scale",
    "percent",
    "discount",
    "minimum",
    "maximum",
    "of",
    "unrounded",
    "share",
    "round",
    "place",
    "section",
    "deduct",
    "rider",
    "pricing",
    "round_blocks",
    "before",
    "after",
];
/// In a block.
pub const BLOCK: &[&str] = &["label", "first", "next", "up_to", "price"];
/// In a note.
pub const NOTE: &[&str] = &["text", "cite", "when", "notice", "refuses"];
/// In a fee, or a note at the top of a file, besides a charge's or a note's own keys.
pub const AUDIENCE: &[&str] = &["classes", "except"];
/// In `rounding`.
pub const ROUNDING: &[&str] = &["lines", "total"];
/// In one rounding rule.
pub const RULE: &[&str] = &["to", "mode"];
/// In an example.
pub const EXAMPLE: &[&str] = &["class", "inputs", "total", "lines", "refused", "working", "on"];

/// What goes with a price.
pub(crate) const PRICED: &[&str] = &["per", "unit", "above", "scale", "deduct", "rider"];
/// What goes with blocks.
pub(crate) const IN_BLOCKS: &[&str] =
    &["per", "unit", "above", "scale", "deduct", "rider", "pricing", "round_blocks"];
/// What goes with a percentage or a limit.
pub(crate) const OF_A_SUM: &[&str] = &["of", "unrounded"];
/// The keys that give a charge its shape, and the keys that go with each.
pub const SHAPES: [(&str, &[&str]); 7] = [
    ("amount", &[]),
    ("price", PRICED),
    ("blocks", IN_BLOCKS),
    ("percent", OF_A_SUM),
    ("discount", OF_A_SUM),
    ("minimum", OF_A_SUM),
    ("maximum", OF_A_SUM),
];

/// Sections whose keys are the author's own names.
pub(crate) const NAMED_SECTIONS: &[&str] = &[
    "inputs",
    "figures",
    "tables",
    "columns",
    "rows",
    "charges",
    "fees",
    "notes",
    "classes",
    "translations",
];
/// What belongs to one resolution alone, and so isn't inherited through `extends`.
pub(crate) const NOT_INHERITED: &[&str] = &[
    "format", "id", "source", "url", "from", "adopted", "until", "repealed", "proposed", "missing",
    "examples", "steps",
];
/// Names that links, customer files and formulas use for something else, so no input may have them.
pub const RESERVED: &[&str] = &[
    "tariff", "class", "lang", "theme", "view", "on", "compare", "with", "billed", "fees", "lock", "year",
    "total", "error", "subtotal", "and", "or", "not",
];
