//! Finds a tariff's file and the files that it builds on, and merges them into one tree.

use crate::diagnostic::{LeftOut, Problems, Source, Span};
use crate::origin::{BUILT_IN, Origin};
use crate::tree::{self, Entry, Node, Value};
use crate::{inherited, keys, limits, merge, owrs, schedule};

/// Reads the files of one tariff.
#[derive(Default)]
pub(crate) struct Files {
    pub sources: Vec<Source>,
    pub problems: Problems,
    pub left_out: Vec<LeftOut>,
    /// The tariff that the first file replaces or else extends, and the id that its file's name gives it.
    pub earlier: Option<(Node, String)>,
    /// The files being read, outermost first.
    chain: Vec<Origin>,
    values: usize,
}

impl Files {
    /// Adds the text at `origin` to the sources, and returns its position there.
    pub fn open(&mut self, origin: &Origin, asked: Option<Span>) -> Option<usize> {
        let text = origin.text().map_err(|message| self.report_unreadable(origin, asked, message)).ok()?;
        self.sources.push(Source { name: origin.name(), text });
        Some(self.sources.len() - 1)
    }

    /// Reads one of the sources as OWRS. With no class to bill, what was left out is the file's errors.
    pub fn convert(&mut self, source: usize) -> Option<owrs::Converted> {
        let converted =
            owrs::convert(&self.sources, source).map_err(|fault| self.problems.push(*fault)).ok()?;
        converted.warnings.iter().for_each(|warning| self.problems.push(warning.clone()));
        match converted.tree {
            Some(_) => self.left_out.extend(converted.left_out.iter().cloned()),
            None => converted.left_out.iter().for_each(|part| self.problems.push(part.why.clone())),
        }
        Some(converted)
    }

    /// The whole tariff at `origin`, which was asked for at `asked`, if in a file.
    pub fn tree(&mut self, origin: &Origin, asked: Option<Span>) -> Option<Node> {
        let source = self.open(origin, asked)?;
        let mut own = if owrs::is_owrs(&self.sources[source].name) {
            self.convert(source)?.tree?
        } else {
            tree::from_toml(&self.sources[source].text, source, &mut self.problems)?
        };
        self.check_format(&own)?;
        self.values += own.size();
        if self.values > limits::VALUES {
            self.problems.error(asked, limits::past_values());
            return None;
        }
        let (extends, replaces, remove) =
            (own.remove("extends"), own.remove("replaces"), own.remove("remove"));
        self.chain.push(origin.clone());
        let base = extends.as_ref().map(|name| self.named_tree(origin, name, &own));
        let replaced = replaces.filter(|_| source == 0).and_then(|name| self.named_tree(origin, &name, &own));
        self.chain.pop();
        if let Some((old, _)) =
            replaced.as_ref().or(base.as_ref().and_then(Option::as_ref)).filter(|_| source == 0)
        {
            inherited::warn_of_leaps(old, &own, &mut self.problems);
        }
        let Some(base) = base else {
            if let Some(stray) = remove {
                self.problems
                    .error(stray.span, "there is nothing to remove from")
                    .hint("`remove` goes with `extends`");
            }
            replaced.into_iter().for_each(|(_, series)| join_series(&mut own, series));
            return Some(own);
        };
        let (mut merged, series) = base?;
        for key in keys::NOT_INHERITED {
            merged.remove(key);
        }
        remove.iter().for_each(|paths| merge::remove_paths(&mut merged, paths, &mut self.problems));
        if source == 0 {
            inherited::warn_of_additions(&merged, &own, &mut self.problems);
        }
        merge::overlay(&mut merged, &own);
        join_series(&mut merged, series);
        Some(merged)
    }

    /// The tariff that `extends` or `replaces` names, and its series. Of a schedule it is the last step that
    /// starts before `own` does.
    fn named_tree(&mut self, from: &Origin, name: &Node, own: &Node) -> Option<(Node, Node)> {
        let written = name.scalar().unwrap_or_default();
        let Some(origin) = from.neighbour(written) else {
            let problem = self
                .problems
                .error(name.span, format!("there is no tariff `{written}` beside this file or built in"));
            problem.hint("give its file name, like \"water-2024.toml\"");
            return None;
        };
        if self.chain.iter().any(|outer| outer.same_as(&origin)) {
            self.problems
                .error(name.span, "these tariffs build on one another in a circle")
                .hint("one of them must stand alone");
            return None;
        }
        if self.chain.len() >= limits::CHAIN {
            let problem = self.problems.error(
                name.span,
                format!("this chain of tariffs is past the limit of {} files", limits::CHAIN),
            );
            problem.hint("extend an earlier file of the chain");
            return None;
        }
        let tree = self.tree(&origin, Some(name.span))?;
        if tree.get("services").is_some() {
            let problem = self.problems.error(name.span, "a combined bill can't be built on");
            problem.hint("give one of its services new rates, and the combined bill follows");
            return None;
        }
        let mut steps = schedule::steps(tree, &origin.id(), &mut self.problems);
        let is_earlier =
            |step: &Node| schedule::start(own).is_none_or(|start| schedule::start(step) < Some(start));
        let tree = steps.swap_remove(steps.iter().rposition(is_earlier).unwrap_or(0));
        if self.chain.len() == 1 {
            self.earlier = Some((tree.clone(), origin.id()));
        }
        let series = tree.get("series").or(tree.get("id")).cloned();
        Some((tree, series.unwrap_or(Node { value: Value::Text(origin.id()), span: name.span })))
    }

    fn report_unreadable(&mut self, origin: &Origin, asked: Option<Span>, message: String) {
        let name = origin.name();
        if matches!(origin, Origin::File(path) if !path.exists()) && !name.contains(['.', '/', '\\']) {
            let problem = self.problems.error(asked, format!("there is no file or built-in tariff `{name}`"));
            problem.suggest(&name, BUILT_IN.iter().map(|(id, _)| *id));
        } else {
            self.problems.error(asked, message);
        }
    }

    fn check_format(&mut self, root: &Node) -> Option<()> {
        match root.get("format") {
            Some(format) if format.scalar() == Some("1") => return Some(()),
            Some(format) => self
                .problems
                .error(format.span, "this tapbill reads only format 1")
                .hint("write format = 1, or use a newer tapbill"),
            None => self
                .problems
                .error(root.span, "a tariff needs `format`")
                .hint("start the file with format = 1"),
        };
        // Without the line the rest is still worth checking; in another format it is not.
        root.get("format").is_none().then_some(())
    }
}

fn join_series(tariff: &mut Node, series: Node) {
    if let (None, Value::Table(entries)) = (tariff.get("series").map(|_| ()), &mut tariff.value) {
        entries.push(Entry { key: "series".to_owned(), key_span: series.span, node: series });
    }
}
