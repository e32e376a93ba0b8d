//! A site that is built again whenever its files have changed.

use std::hash::{DefaultHasher, Hash, Hasher};
use std::path::PathBuf;
use std::time::SystemTime;

use tapbill_site::{Engine, Site, escape_html};

use super::{Contents, Log};
use crate::failure::Failure;
use crate::{output, tariffs};

const SCRIPT_PATH: &str = "tapbill-preview.js";
const REVISION_PATH: &str = "tapbill-preview.txt";

/// Each watched file's time and size, if it exists.
type Stamps = Vec<(PathBuf, Option<(SystemTime, u64)>)>;

pub struct Preview<'a> {
    contents: &'a Contents,
    engine: Engine<'a>,
    /// The site, or the errors as plain text.
    current: Result<Site, String>,
    /// Changes whenever an open page should reload.
    revision: u64,
    files_read: Vec<PathBuf>,
    stamps: Stamps,
}

pub struct Reply {
    pub status: u16,
    /// Names the body's type by its ending.
    pub path: String,
    pub body: Vec<u8>,
}

impl<'a> Preview<'a> {
    pub fn new(contents: &'a Contents, engine: Engine<'a>) -> Self {
        let (files_read, stamps) = Default::default();
        let mut preview =
            Self { contents, engine, current: Err(String::new()), revision: 0, files_read, stamps };
        preview.refresh();
        preview
    }

    /// The policy that a published site would be served under.
    pub fn policy(&self) -> Option<&str> {
        self.current.as_ref().ok().map(|site| site.policy.as_str())
    }

    /// Answers a request for `path`, which has no leading slash. Nothing is ever read from the disk by that name.
    pub fn reply(&mut self, path: &str) -> Reply {
        let path = if path.is_empty() { "index.html" } else { path };
        let is_page = path.ends_with(".html");
        if is_page || path == REVISION_PATH {
            self.refresh();
        }
        let reloader =
            format!(r#"<script src="/{SCRIPT_PATH}" data-revision="{}" defer></script>"#, self.revision);
        let (status, body) = match (path, self.current.as_ref().map(|site| site.file(path))) {
            (SCRIPT_PATH, _) => (200, include_bytes!("../../../../web/js/preview.js").to_vec()),
            (REVISION_PATH, _) => (200, self.revision.to_string().into()),
            ("index.html", Ok(Some(file))) => (200, [&file.bytes, reloader.as_bytes()].concat()),
            (_, Ok(Some(file))) => (200, file.bytes.clone()),
            // Not a 500, which the service worker would hide behind the last good page.
            (_, Err(errors)) if is_page => (422, (error_page(errors) + &reloader).into()),
            _ => return Reply::refusal(404, "Not found"),
        };
        Reply { status, path: path.to_owned(), body }
    }

    fn refresh(&mut self) {
        // Taken before the files are read, so that an edit during a build is seen by the next request.
        let stamps = self.stamps();
        // A failed build may not have reached every file that matters, so it is always tried again.
        if self.current.is_ok() && stamps == self.stamps {
            return;
        }
        let mut log = Log::default();
        let built = self.contents.build(&self.engine, &mut log);
        if let Err(Failure::BadInput(errors)) = &built {
            log.messages.extend(errors.iter().map(|error| output::error_line(error)));
        }
        let said = log.messages.join("\n");
        self.current = built.map_err(|_| anstream::adapter::strip_str(&said).to_string());
        (self.files_read, self.stamps) = (log.files_read, stamps);

        let mut hasher = DefaultHasher::new();
        self.current.as_ref().map(|site| site.file("version.txt").map(|file| &file.bytes)).hash(&mut hasher);
        if std::mem::replace(&mut self.revision, hasher.finish()) != self.revision {
            log.messages.iter().for_each(|message| output::say(message));
            output::say(if self.current.is_ok() {
                "Built the site."
            } else {
                "Waiting for that to be mended."
            });
        }
    }

    fn stamps(&self) -> Stamps {
        let listed = tariffs::expand_folders(&self.contents.files).unwrap_or_default();
        let paths = listed.into_iter().map(PathBuf::from).chain(self.files_read.iter().cloned());
        let stamp = |path: &PathBuf| path.metadata().and_then(|file| Ok((file.modified()?, file.len()))).ok();
        paths.map(|path| (path.clone(), stamp(&path))).collect()
    }
}

impl Reply {
    pub fn refusal(status: u16, why: &str) -> Self {
        Self { status, path: String::new(), body: why.into() }
    }
}

fn error_page(errors: &str) -> String {
    include_str!("../../../../web/templates/errors.html").replace("{{ errors }}", &escape_html(errors))
}
