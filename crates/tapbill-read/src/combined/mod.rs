//! `services`: several series as one bill. The result is an ordinary series, with a tariff from each day on
//! which any service changes, so nothing that rates or shows a tariff needs to know of its parts.

mod calendar;
mod class;
mod inputs;
mod link;
mod members;
mod plan;
mod renumber;
mod words;

use tapbill_core::Tariff;

use crate::compile::Context;
use crate::diagnostic::{Problems, Source};
use crate::formula::Vocabulary;
use crate::origin::Origin;
use crate::tree::Node;

/// The tariffs of the combined bill in `root`, oldest first. The services' files are added to `sources`.
pub(crate) fn tariffs(
    root: &Node,
    origin: &Origin,
    sources: &mut Vec<Source>,
    problems: &mut Problems,
) -> Vec<Tariff> {
    let Some(plan) =
        plan::read(&mut Context::new(problems, sources, Vocabulary::default()), root, &origin.id())
    else {
        return Vec::new();
    };
    let mut finder = members::Finder::new(origin);
    let series: Vec<_> =
        plan.services.iter().map(|service| finder.series(service, sources, problems)).collect();
    let Some(series) = series.into_iter().collect::<Option<Vec<_>>>() else { return Vec::new() };
    let steps = calendar::steps(&plan, &series, problems);
    steps.iter().filter_map(|step| link::link(&plan, step, problems)).collect()
}
