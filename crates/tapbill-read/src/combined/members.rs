//! Finds the tariffs of each service's series: in the files beside the combined bill, or built in.

use std::collections::HashMap;

use super::plan::ServicePlan;
use crate::compile::Compiled;
use crate::diagnostic::{Problems, Report, Severity, Source, Span};
use crate::files::Files;
use crate::origin::{BUILT_IN, Origin};
use crate::tree::Node;
use crate::{limits, schedule};

pub(super) struct Finder<'a> {
    origin: &'a Origin,
    /// The files of each folder that has been searched, each with its series.
    neighbours: HashMap<String, Vec<(Origin, String)>>,
}

/// A file's series. A combined bill, a site's settings and a file that isn't TOML have none.
fn series_of(origin: &Origin) -> Option<String> {
    let tree = Files::default()
        .tree(origin, None)
        .filter(|tree| tree.get("services").is_none() && tree.get("classes").is_some())?;
    Some(
        tree.get("series")
            .or(tree.get("id"))
            .and_then(Node::scalar)
            .map_or_else(|| origin.id(), str::to_owned),
    )
}

fn with_series(files: impl IntoIterator<Item = Origin>) -> Vec<(Origin, String)> {
    files.into_iter().filter_map(|file| series_of(&file).map(|series| (file, series))).collect()
}

impl<'a> Finder<'a> {
    pub fn new(origin: &'a Origin) -> Self {
        Self { origin, neighbours: HashMap::new() }
    }

    /// Every tariff that a service's `rates` name. There is at least one.
    pub fn series(
        &mut self,
        service: &ServicePlan,
        sources: &mut Vec<Source>,
        problems: &mut Problems,
    ) -> Option<Vec<Compiled>> {
        let (mut seen, mut tariffs): (Vec<Origin>, Vec<Compiled>) = Default::default();
        for (name, span) in &service.rates {
            for file in self.files(name, *span, problems)? {
                if !seen.iter().any(|known| known.same_as(&file)) {
                    tariffs.extend(compiled(&file, *span, sources, problems)?);
                    seen.push(file);
                }
            }
        }
        let Some(series) = tariffs.first().map(|first| &first.tariff.series) else {
            problems
                .error(service.span, "this service has no rates")
                .hint("name its file, its folder or its series");
            return None;
        };
        if let Some(stranger) = tariffs.iter().find(|other| other.tariff.series != *series) {
            let message = format!(
                "the rates of `{}` are of two series, {series} and {}",
                service.name, stranger.tariff.series
            );
            problems.error(service.span, message).hint("make each series a service of its own");
            return None;
        }
        Some(tariffs)
    }

    /// A folder's files; or a file with the others of its series beside it; or else built-in tariffs.
    fn files(&mut self, name: &str, span: Span, problems: &mut Problems) -> Option<Vec<Origin>> {
        let folder = name.rsplit_once(['/', '\\']).map_or("", |(folder, _)| folder);
        let (in_folder, beside) = (self.origin.files_in(name), self.origin.files_in(folder));
        if in_folder.len().max(beside.len()) > limits::NEIGHBOURS {
            let message =
                format!("the folder to search is past the limit of {} rate files", limits::NEIGHBOURS);
            problems
                .error(span, message)
                .hint("keep a combined bill and its services in a folder of their own");
            return None;
        }
        if !in_folder.is_empty() {
            return Some(in_folder);
        }
        let named = self.origin.file_beside(name);
        let series = named.as_ref().and_then(series_of).unwrap_or_else(|| name.to_owned());
        let of_series = |files: &[(Origin, String)]| -> Vec<Origin> {
            files
                .iter()
                .filter(|(_, own)| own.eq_ignore_ascii_case(&series))
                .map(|(file, _)| file.clone())
                .collect()
        };
        let neighbours = self.neighbours.entry(folder.to_owned()).or_insert_with(|| with_series(beside));
        let mut files: Vec<Origin> = named.into_iter().chain(of_series(neighbours)).collect();
        if files.is_empty() {
            let built_in = || with_series(BUILT_IN.iter().map(|(id, text)| Origin::BuiltIn(id, text)));
            files = Origin::built_in(name).map_or_else(|| of_series(&built_in()), |alone| vec![alone]);
        }
        if files.is_empty() {
            let problem = problems.error(
                span,
                format!("there is no file, folder or series `{name}` beside this file or built in"),
            );
            problem
                .hint("give the name of one of the service's files")
                .suggest(name, neighbours.iter().map(|(_, series)| series.as_str()));
            return None;
        }
        Some(files)
    }
}

/// A file's tariffs. Its first error, if it has any, is reported where the file is `asked` for.
fn compiled(
    origin: &Origin,
    asked: Span,
    sources: &mut Vec<Source>,
    problems: &mut Problems,
) -> Option<Vec<Compiled>> {
    let mut files = Files::default();
    let root = files.tree(origin, None);
    if root.as_ref().is_some_and(|root| root.get("services").is_some()) {
        problems
            .error(asked, format!("{} is itself a combined bill", origin.name()))
            .hint("list its services here instead");
        return None;
    }
    let steps = root.map(|root| schedule::compiled(root, &origin.id(), &files.sources, &mut files.problems));
    let report = Report { diagnostics: files.problems.finish(), sources: files.sources, ..Report::default() };
    for source in &report.sources {
        if sources.iter().all(|known| known.name != source.name) {
            sources.push(source.clone());
        }
    }
    if let Some(error) = report.diagnostics.iter().find(|found| found.severity == Severity::Error) {
        problems.error(asked, format!("{} has errors", origin.name())).hint(report.describe(error));
        return None;
    }
    Some(steps?.into_iter().map(|(compiled, _)| compiled).collect())
}
