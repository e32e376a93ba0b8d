//! Which of a class's volumes are water that the customer used.

use tapbill_core::{Charge, Figure, Formula, Input, Kind, Op, Shape};

/// The positions of those volumes, a period's own use before a winter's. A volume that the bill divides
/// by and never prices, such as a citywide average, is a setting instead.
pub(super) fn used_volumes(inputs: &[Input], figures: &[Figure], charges: &[Charge]) -> Vec<usize> {
    let formulas =
        figures.iter().map(|figure| &figure.value).chain(charges.iter().flat_map(Charge::formulas));
    let divisors: Vec<&Formula> = Formula::with_parts(formulas.collect())
        .into_iter()
        .filter_map(|formula| match formula {
            Formula::Call(Op::Divide, operands) => operands.get(1),
            _ => None,
        })
        .collect();
    let is_use = |position: usize| {
        let input = Formula::Input(position);
        let priced =
            |charge: &Charge| matches!(&charge.shape, Shape::Blocks(blocks) if blocks.quantity == input);
        inputs[position].kind == Kind::Volume && (!divisors.contains(&&input) || charges.iter().any(priced))
    };
    let mut used: Vec<usize> = (0..inputs.len()).filter(|&position| is_use(position)).collect();
    used.sort_by_key(|&position| inputs[position].winter.is_some());
    used
}
