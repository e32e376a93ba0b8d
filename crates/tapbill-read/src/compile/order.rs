//! `before` and `after`: a charge's place among those that it doesn't stand beside in the file.

use tapbill_core::MAX_CHARGES;

use super::context::Context;
use crate::tree::Entry;

/// Moves each charge that names a neighbour. Those after the same neighbour keep their order.
pub(super) fn place(context: &mut Context, charges: &mut Vec<(&Entry, bool)>) {
    let to_move: Vec<&Entry> = charges.iter().map(|(entry, _)| *entry).take(MAX_CHARGES).collect();
    let mut moved: Vec<&str> = Vec::new();
    for entry in to_move {
        let (before, after) = (entry.node.get("before"), entry.node.get("after"));
        let Some(named) = before.or(after) else { continue };
        if let (Some(_), Some(after)) = (before, after) {
            context
                .problems
                .error(after.span, "this charge is placed in two ways")
                .hint("keep `before` or `after`");
        }
        let Some(neighbour) = context.scalar(named) else { continue };
        let Some(own) = charges.iter().position(|(other, _)| other.key == entry.key) else { continue };
        let charge = charges.remove(own);
        let place = match charges.iter().position(|(other, _)| other.key == neighbour) {
            Some(position) if before.is_some() => position,
            Some(position) => {
                let went_there = |(other, _): &&(&Entry, bool)| {
                    moved.contains(&other.key.as_str()) && other.node.get("after").is_some()
                };
                position + 1 + charges[position + 1..].iter().take_while(went_there).count()
            }
            None => {
                let problem = context
                    .problems
                    .error(named.span, format!("there is no other charge `{neighbour}` to stand beside"));
                problem.suggest(neighbour, charges.iter().map(|(other, _)| other.key.as_str()));
                own
            }
        };
        charges.insert(place, charge);
        moved.push(&entry.key);
    }
}
