//! Where each heading, key and value of a TOML text stands.

use std::collections::HashMap;
use std::iter::Peekable;
use std::ops::Range;
use std::vec::IntoIter;

use toml_parser::Source;
use toml_parser::parser::{Event, EventKind, parse_document};

use crate::path::{Path, Step};

/// The depth in a path of each key that is written, and its bytes.
pub(super) type Keys = Vec<(usize, Range<usize>)>;

#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum Kind {
    /// What follows a `[heading]`, or stands above the first.
    Section,
    /// What follows a `[[heading]]`.
    ListedSection,
    Braces,
    Brackets,
}

/// Something that holds pieces.
#[derive(Clone, Debug)]
pub(super) struct Holder {
    pub kind: Kind,
    pub path: Path,
    pub keys: Keys,
    /// From its heading to its last value, or from one bracket to the other.
    pub bytes: Range<usize>,
    pub pieces: Vec<Piece>,
}

/// A `key = value`, or an item of a list.
#[derive(Clone, Debug)]
pub(super) struct Piece {
    pub path: Path,
    pub keys: Keys,
    pub start: usize,
    pub value: Range<usize>,
    /// Where the comma after it ends.
    pub comma: Option<usize>,
}

impl Holder {
    pub fn is_section(&self) -> bool {
        matches!(self.kind, Kind::Section | Kind::ListedSection)
    }
}

/// The holders of a valid TOML text, in the order that they start. The first is the top of the file.
pub(super) fn holders(text: &str) -> Vec<Holder> {
    let source = Source::new(text);
    let mut events: Vec<Event> = Vec::new();
    parse_document(&source.lex().into_vec(), &mut events, &mut ());
    let is_blank = |kind| matches!(kind, EventKind::Whitespace | EventKind::Comment | EventKind::Newline);
    events.retain(|event| !is_blank(event.kind()));
    let mut reader = Reader { source, events: events.into_iter().peekable(), holders: Vec::new() };
    reader.sections();
    reader.holders
}

struct Reader<'t> {
    source: Source<'t>,
    events: Peekable<IntoIter<Event>>,
    holders: Vec<Holder>,
}

impl Reader<'_> {
    fn take(&mut self, kind: EventKind) -> Option<Range<usize>> {
        self.events.next_if(|event| event.kind() == kind).map(bytes_of)
    }

    fn open(&mut self, kind: Kind, path: Path, keys: Keys, bytes: Range<usize>) -> usize {
        self.holders.push(Holder { kind, path, keys, bytes, pieces: Vec::new() });
        self.holders.len() - 1
    }

    /// Reads a dotted key onto `path`. A key that is among `lists` leads on into that list's last item.
    fn keys(&mut self, path: &mut Path, lists: &HashMap<Path, usize>) -> Keys {
        let mut keys = Vec::new();
        while let Some(event) = self.events.next_if(|event| event.kind() == EventKind::SimpleKey) {
            let mut key = String::new();
            self.source.get(event).inspect(|raw| raw.decode_key(&mut key, &mut ()));
            keys.push((path.len(), bytes_of(event)));
            path.0.push(Step::Key(key));
            if self.take(EventKind::KeySep).is_some()
                && let Some(count) = lists.get(path)
            {
                path.0.push(Step::Index(count - 1));
            }
        }
        keys
    }

    fn sections(&mut self) {
        let mut lists = HashMap::new();
        let mut section = self.open(Kind::Section, Path::default(), Vec::new(), 0..0);
        while let Some(&event) = self.events.peek() {
            let kind = match event.kind() {
                EventKind::StdTableOpen => Kind::Section,
                EventKind::ArrayTableOpen => Kind::ListedSection,
                _ => {
                    self.holders[section].bytes.end = self.piece(section);
                    continue;
                }
            };
            self.events.next();
            let mut path = Path::default();
            let keys = self.keys(&mut path, &lists);
            if kind == Kind::ListedSection {
                let count = lists.entry(path.clone()).or_insert(0);
                path.0.push(Step::Index(*count));
                *count += 1;
            }
            let end = self.events.next().unwrap_or(event).span().end();
            section = self.open(kind, path, keys, event.span().start()..end);
        }
    }

    /// Reads the next piece of `holder`, and returns where it ends.
    fn piece(&mut self, holder: usize) -> usize {
        let mut path = self.holders[holder].path.clone();
        if self.holders[holder].kind == Kind::Brackets {
            path.0.push(Step::Index(self.holders[holder].pieces.len()));
        }
        let keys = self.keys(&mut path, &HashMap::new());
        self.take(EventKind::KeyValSep);
        let value = self.value(&path);
        let (start, end) = (keys.first().map_or(value.start, |(_, key)| key.start), value.end);
        let comma = self.take(EventKind::ValueSep).map(|comma| comma.end);
        self.holders[holder].pieces.push(Piece { path, keys, start, value, comma });
        end
    }

    fn value(&mut self, path: &Path) -> Range<usize> {
        let Some(event) = self.events.next() else { return 0..0 };
        let (kind, close) = match event.kind() {
            EventKind::InlineTableOpen => (Kind::Braces, EventKind::InlineTableClose),
            EventKind::ArrayOpen => (Kind::Brackets, EventKind::ArrayClose),
            _ => return bytes_of(event),
        };
        let holder = self.open(kind, path.clone(), Vec::new(), bytes_of(event));
        while self.events.peek().is_some_and(|next| next.kind() != close) {
            self.piece(holder);
        }
        if let Some(bracket) = self.take(close) {
            self.holders[holder].bytes.end = bracket.end;
        }
        self.holders[holder].bytes.clone()
    }
}

fn bytes_of(event: Event) -> Range<usize> {
    event.span().start()..event.span().end()
}
