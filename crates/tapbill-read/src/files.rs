//! Finds a tariff's file and the files that it builds on, and merges them into one tree.

use std::fs::File;
use std::io::Read;
use std::path::{Path, PathBuf};

use crate::diagnostic::{LeftOut, Problems, Source, Span};
use crate::tree::{self, Entry, Node, Value};
use crate::{decode, inherited, keys, limits, merge, owrs};

/// The id and text of each file in `tariffs/`.
pub(crate) const BUILT_IN: &[(&str, &str)] = include!(concat!(env!("OUT_DIR"), "/built_in.rs"));

/// Where a tariff's text comes from.
#[derive(Clone, Debug, PartialEq)]
pub(crate) enum Origin {
    File(PathBuf),
    BuiltIn(&'static str, &'static str),
    /// A name and its text, which can build only on built-in tariffs.
    Memory(String, String),
}

impl Origin {
    fn built_in(id: &str) -> Option<Self> {
        BUILT_IN
            .iter()
            .find(|(known, _)| known.eq_ignore_ascii_case(id))
            .map(|(id, text)| Self::BuiltIn(id, text))
    }

    /// A file if there is one at `name`, else a built-in tariff.
    pub fn named(name: &str) -> Self {
        Self::built_in(name).filter(|_| !Path::new(name).is_file()).unwrap_or_else(|| Self::File(name.into()))
    }

    /// What `name` means inside this file: a file beside it, with or without `.toml`, else a built-in tariff.
    fn neighbour(&self, name: &str) -> Option<Self> {
        let Self::File(path) = self else { return Self::built_in(name) };
        let beside = [name.to_owned(), format!("{name}.toml")].map(|name| path.with_file_name("").join(name));
        beside.into_iter().find(|path| path.is_file()).map(Self::File).or_else(|| Self::built_in(name))
    }

    fn name(&self) -> String {
        match self {
            Self::File(path) => path.display().to_string(),
            Self::BuiltIn(id, _) => (*id).to_owned(),
            Self::Memory(name, _) => name.clone(),
        }
    }

    /// The file's name as an id: `Rates 2025.toml` is `rates-2025`.
    pub fn id(&self) -> String {
        let stem = Path::new(&self.name()).file_stem().unwrap_or_default().to_string_lossy().to_lowercase();
        let words: Vec<&str> = stem
            .split(|c: char| !c.is_ascii_alphanumeric() && c != '_')
            .filter(|word| !word.is_empty())
            .collect();
        if words.is_empty() { "tariff".to_owned() } else { words.join("-") }
    }

    fn same_as(&self, other: &Self) -> bool {
        match (self, other) {
            (Self::File(a), Self::File(b)) => a.canonicalize().ok() == b.canonicalize().ok(),
            _ => self == other,
        }
    }

    fn text(&self) -> Result<String, String> {
        let mut bytes = Vec::new();
        match self {
            Self::File(path) => {
                let read = File::open(path)
                    .and_then(|file| file.take(limits::FILE_BYTES as u64 + 1).read_to_end(&mut bytes));
                read.map_err(|error| format!("can't read {}: {error}", path.display()))?;
            }
            Self::BuiltIn(_, text) => bytes.extend(text.bytes()),
            Self::Memory(_, text) => bytes.extend(text.bytes()),
        }
        if bytes.len() > limits::FILE_BYTES {
            return Err(format!(
                "{} is past the limit on file size, {} bytes",
                self.name(),
                limits::FILE_BYTES
            ));
        }
        let text = decode(&bytes);
        // Pasted from a web page, these look like indentation, but YAML would make them part of a name.
        Ok(if owrs::is_owrs(&self.name()) { text.replace('\u{a0}', " ") } else { text })
    }
}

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
        let base = extends.as_ref().map(|name| self.named_tree(origin, name));
        let replaced = replaces.filter(|_| source == 0).and_then(|name| self.named_tree(origin, &name));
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

    /// The tariff that `extends` or `replaces` names, and its series.
    fn named_tree(&mut self, from: &Origin, name: &Node) -> Option<(Node, Node)> {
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
