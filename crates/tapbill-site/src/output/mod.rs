//! Writes a site into a folder that may be live, and may hold other people's files.
//!
//! New content is written aside first, then renamed into place with `index.html` last. Until that
//! rename the old page and all that it names are whole; after it the new one is.

mod ledger;

use std::fs;
use std::io::{self, Write};
use std::path::{Path, PathBuf};

use crate::site::ASSET_FOLDER;
use crate::{File, Problem, Site};
use ledger::{Entry, Ledger};

/// Holds the lock, the ledger and files on their way in. It is inside the site so that a rename can't cross disks.
const WORK_FOLDER: &str = ".tapbill";

impl Site {
    /// Puts the site in `folder`, replacing one that was published there before.
    ///
    /// # Errors
    /// If a file that tapbill didn't write is in the way, another run is writing there, or the disk
    /// refuses. The site that was there still works.
    pub fn write(&self, folder: &Path) -> Result<(), Vec<Problem>> {
        let work = folder.join(WORK_FOLDER);
        let refuse_obstacles = |ledger: &Ledger| {
            let mut problems: Vec<_> =
                self.files.iter().filter_map(|file| obstacle(folder, file, ledger)).collect();
            problems.dedup();
            if problems.is_empty() { Ok(()) } else { Err(problems) }
        };
        let one = |problem| vec![problem];

        if !work.exists() {
            // A refusal leaves someone else's folder without a trace.
            refuse_obstacles(&Ledger::default())?;
        }
        let _lock = lock(folder, &work).map_err(one)?;
        let ledger = Ledger::read(&work).map_err(one)?;
        refuse_obstacles(&ledger)?;

        let staging = work.join("staging");
        let result = self.replace(folder, &work, &staging, &ledger);
        // Anything left is ours, and the next run clears it.
        let _ = fs::remove_dir_all(&staging);
        result.map_err(one)
    }

    fn replace(&self, folder: &Path, work: &Path, staging: &Path, before: &Ledger) -> Result<(), Problem> {
        let _ = fs::remove_dir_all(staging);
        fs::create_dir(staging).map_err(failed(staging))?;
        let mut moves = Vec::new();
        for (number, file) in self.files.iter().enumerate() {
            let (staged, target) = (staging.join(number.to_string()), folder.join(&file.path));
            if fs::read(&target).is_ok_and(|bytes| bytes == file.bytes) {
                continue;
            }
            write_durably(&staged, &file.bytes).map_err(failed(&target))?;
            moves.push((staged, target));
        }

        // A file that was already there, the same to the byte, stays its owner's.
        let ours = |file: &&File| before.has_path(&file.path) || !folder.join(&file.path).exists();
        let mut after: Vec<Entry> = self.files.iter().filter(ours).map(Entry::of).collect();
        // Recorded first, so that a run that is cut short still knows its own files.
        Ledger::write(work, before.entries().iter().chain(&after))?;

        for (_, target) in &moves {
            let parent = target.parent().unwrap_or(folder);
            fs::create_dir_all(parent).map_err(failed(parent))?;
        }
        for (staged, target) in &moves {
            fs::rename(staged, target).map_err(failed(target))?;
        }

        for entry in before.entries().iter().filter(|entry| self.file(&entry.path).is_none()) {
            // A page still in some cache needs its script to find out that it is old. It gets no old rates.
            if entry.path.starts_with(ASSET_FOLDER) && !entry.retired {
                after.push(Entry { retired: true, ..entry.clone() });
            } else if remove_own(folder, entry).is_err() {
                after.push(entry.clone());
            }
        }
        Ledger::write(work, after.iter())
    }
}

/// Keeps other runs out until the result is dropped.
fn lock(folder: &Path, work: &Path) -> Result<fs::File, Problem> {
    if work.is_symlink() {
        return Err(Problem::at(work, "this must be tapbill's own folder, not a link; remove it"));
    }
    fs::create_dir_all(work).map_err(failed(folder))?;
    let path = work.join("lock");
    // Windows can't lock a file that was opened only to append.
    let opened = fs::File::options().read(true).write(true).create(true).truncate(false).open(&path);
    let file = opened.map_err(failed(&path))?;
    judge_lock(folder, file.try_lock()).map(|()| file)
}

fn judge_lock(folder: &Path, attempt: Result<(), fs::TryLockError>) -> Result<(), Problem> {
    let why = match attempt {
        Ok(()) => return Ok(()),
        // A drive that has no locks at all is no reason not to publish to it.
        Err(fs::TryLockError::Error(error)) if error.kind() == io::ErrorKind::Unsupported => return Ok(()),
        Err(fs::TryLockError::WouldBlock) => "another `tapbill publish` is writing here".to_owned(),
        Err(fs::TryLockError::Error(error)) => format!(
            "can't be locked against another `tapbill publish`: {error}; \
             publish to a folder on this computer, and copy that"
        ),
    };
    Err(Problem::at(folder, why))
}

/// What stops `file` from being written without harming something that isn't ours.
fn obstacle(folder: &Path, file: &File, ledger: &Ledger) -> Option<Problem> {
    const ADVICE: &str = "move it away, or publish to another folder";
    if let Some(path) = first_that_is_no_folder(folder, &file.path) {
        return Some(Problem::at(&path, format!("the site needs a folder here; {ADVICE}")));
    }
    let target = folder.join(&file.path);
    let kind = target.symlink_metadata().ok()?;
    let bytes = kind.is_file().then(|| fs::read(&target).ok()).flatten();
    if bytes.is_some_and(|bytes| bytes == file.bytes || ledger.wrote(&file.path, &bytes)) {
        return None;
    }
    let why =
        if ledger.has_path(&file.path) { "has changed since tapbill wrote it" } else { "is not tapbill's" };
    Some(Problem::at(&target, format!("this {why}, so it won't be overwritten; {ADVICE}")))
}

/// A file or link where `path` needs a folder. A link could lead anywhere.
fn first_that_is_no_folder(folder: &Path, path: &str) -> Option<PathBuf> {
    let mut folders = path.match_indices('/').map(|(end, _)| folder.join(&path[..end]));
    folders.find(|path| path.symlink_metadata().is_ok_and(|kind| !kind.is_dir()))
}

/// Removes a file if it is still as we wrote it, and then the folders that this leaves empty.
fn remove_own(folder: &Path, entry: &Entry) -> io::Result<()> {
    let path = folder.join(&entry.path);
    let plain = first_that_is_no_folder(folder, &entry.path).is_none() && !path.is_symlink();
    if plain && fs::read(&path).is_ok_and(|bytes| entry.matches(&bytes)) {
        fs::remove_file(&path)?;
        for (end, _) in entry.path.rmatch_indices('/') {
            let _ = fs::remove_dir(folder.join(&entry.path[..end]));
        }
    }
    Ok(())
}

/// So that after a power cut a renamed file is never an empty one.
fn write_durably(path: &Path, bytes: &[u8]) -> io::Result<()> {
    let mut file = fs::File::create(path)?;
    file.write_all(bytes)?;
    file.sync_data()
}

fn failed(path: &Path) -> impl FnOnce(io::Error) -> Problem {
    move |error| Problem::at(path, format!("can't be written: {error}"))
}

#[cfg(test)]
mod tests {
    use std::io::Read;

    use super::*;

    #[test]
    fn the_lock_is_opened_to_read_as_windows_requires() {
        let folder = tempfile::tempdir().unwrap();
        let mut file = lock(folder.path(), &folder.path().join(WORK_FOLDER)).unwrap();
        assert_eq!(file.read(&mut [0]).unwrap(), 0);
    }

    #[test]
    fn a_lock_that_fails_is_reported_unless_the_drive_has_none() {
        let judge =
            |kind: io::ErrorKind| judge_lock(Path::new("out"), Err(fs::TryLockError::Error(kind.into())));
        let refusal = judge(io::ErrorKind::PermissionDenied).unwrap_err().to_string();
        assert!(
            refusal.starts_with("out: can't be locked") && refusal.contains("permission denied"),
            "{refusal}"
        );
        assert_eq!(judge(io::ErrorKind::Unsupported), Ok(()));
    }
}
