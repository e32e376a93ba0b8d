//! What appears only when standard error is a terminal.

use std::fs::File;
use std::io::Read;

use rustix::pty::{OpenptFlags, grantpt, openpt, ptsname, unlockpt};

use crate::support::{FLAT, Folder, Run};

/// Runs with standard error on a new terminal, and returns what that was sent as `stderr`.
fn on_terminal(folder: &Folder, line: &str) -> Run {
    let screen = openpt(OpenptFlags::RDWR | OpenptFlags::NOCTTY).unwrap();
    grantpt(&screen).and_then(|()| unlockpt(&screen)).unwrap();
    let device = File::options().write(true).open(ptsname(&screen, []).unwrap().to_str().unwrap()).unwrap();
    let child = folder.command(line).env_clear().env("TERM", "xterm").stderr(device).spawn().unwrap();
    let mut shown = Vec::new();
    // Linux reports the end of a terminal as an error.
    let _ = File::from(screen).read_to_end(&mut shown);
    Run { stderr: String::from_utf8(shown).unwrap(), ..child.wait_with_output().unwrap().into() }
}

#[test]
fn problems_are_in_colour() {
    let folder = Folder::new().with("town.toml", FLAT.replace("price", "prise"));
    assert!(
        !on_terminal(&folder, "check town.toml")
            .exits(1)
            .says(&["\u{1b}[", "prise"])
            .stdout
            .contains('\u{1b}')
    );
}

#[test]
fn a_batch_shows_its_progress_there_and_not_in_its_output() {
    let folder = Folder::new().with("town.toml", FLAT).with("in.csv", "usage\n2\n");
    let run = on_terminal(&folder, "batch town.toml in.csv").exits(0).says(&["%", "rows"]);
    assert_eq!(run.stdout, "usage,total,error\n2,15.00,\n");
}
