//! A converted OWRS file as TOML that a person would keep.

mod likeness;
mod print;
mod sharing;

use std::collections::HashMap;

use super::Converted;
use super::write::LineNumbers;
use crate::diagnostic::Source;
use crate::tree::Node;

/// The tidiest text first. The second shares nothing, for a file where sharing would pass a limit.
pub(crate) fn to_toml(converted: &Converted, tree: &Node, sources: &[Source]) -> [String; 2] {
    let mut tidy = tree.clone();
    sharing::share(&mut tidy);
    likeness::liken(&mut tidy);
    super::translate(&mut tidy, sources);
    let comments = comments(converted, tree, &sources[0].text);
    [&tidy, tree].map(|tree| print::document(tree, &comments))
}

/// By the path of the key or section that each stands above; the file's own is at the empty path.
fn comments(converted: &Converted, tree: &Node, text: &str) -> HashMap<String, Vec<String>> {
    let source = tree.get("source").and_then(Node::scalar).unwrap_or_default();
    let mut opening = vec![
        format!("Imported from {source} by `tapbill import`."),
        "Compare it with the utility's rate sheet, add a real bill under [[examples]], and run `tapbill check`."
            .to_owned(),
    ];
    let lines = LineNumbers::of(text);
    for part in &converted.left_out {
        let line = lines.at(part.why.span.unwrap_or_default());
        opening.push(format!("Left out: {} (line {line}: {}).", part.what(), part.why.message));
    }
    let fixed = [
        ("rounding", "OWRS doesn't round lines. Remove this if the utility's bills round each to the cent."),
        ("check_units", "A formula below mixes units, as it does in the OWRS file; its class has a note."),
        ("ignore_inputs", "Usual OWRS inputs that these rates don't need. They are accepted and not read."),
        ("inputs", "What a bill may ask. A class asks only for those that it uses."),
        ("figures", "Figures that several classes share."),
        ("tables", "Tiers that several classes share. A tier ends where `up_to` says, counted from zero."),
        ("translations", "Model-translated. A text that is the same on both sides has no translation yet."),
    ];
    let unused = converted.unused.iter().filter(|(_, fields)| !fields.is_empty()).map(|(class, fields)| {
        let comment = format!("Not carried over, because `bill` doesn't use them: {}.", fields.join(", "));
        (format!("classes.{class}"), vec![comment])
    });
    let fixed = fixed.map(|(path, comment)| (path.to_owned(), vec![comment.to_owned()]));
    fixed.into_iter().chain(unused).chain([(String::new(), opening)]).collect()
}
