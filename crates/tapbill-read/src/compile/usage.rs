//! Which of a class's volumes are water that the customer used.

use tapbill_core::{Charge, Figure, Formula, Input, Kind, Op, Shape};

/// The positions of those volumes, a period's own use before a winter's. A volume that the bill divides
/// by or deducts, and never prices, is a setting instead: a citywide average, or a garden's meter.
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
    let deducts = charges.iter().filter_map(|charge| match &charge.shape {
        Shape::Blocks(blocks) => blocks.deduct.as_ref(),
        _ => None,
    });
    let settings = [divisors, Formula::with_parts(deducts.collect())].concat();
    let is_use = |position: usize| {
        let input = Formula::Input(position);
        let priced =
            |charge: &Charge| matches!(&charge.shape, Shape::Blocks(blocks) if blocks.quantity == input);
        inputs[position].kind == Kind::Volume && (!settings.contains(&&input) || charges.iter().any(priced))
    };
    let mut used: Vec<usize> = (0..inputs.len()).filter(|&position| is_use(position)).collect();
    used.sort_by_key(|&position| inputs[position].winter.is_some());
    used
}
