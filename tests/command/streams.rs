//! Closed pipes, and arguments that aren't text.

use std::io;

use crate::support::{FLAT, Folder, Run};

fn closed_pipe() -> io::PipeWriter {
    io::pipe().unwrap().1
}

#[test]
fn a_closed_output_ends_the_command_quietly() {
    let folder =
        Folder::new().with("town.toml", FLAT).with("homes.csv", format!("usage\n{}", "1\n".repeat(9)));
    for line in [
        "rate town.toml home usage=1",
        "rate town.toml home usage=1 --json",
        "list",
        "show town.toml",
        "new",
        "check town.toml",
        "compile town.toml",
        "batch town.toml homes.csv",
        "batch town.toml homes.csv --summary",
    ] {
        let run = Run::from(folder.command(line).stdout(closed_pipe()).output().unwrap());
        assert_eq!(run.exits(0).stderr, "", "{line}");
    }
}

#[test]
fn with_both_streams_closed_the_status_still_tells() {
    let folder = Folder::new().with("bad.toml", "format = 1");
    for (line, status) in [("check bad.toml", 1), ("rate bad.toml home", 2)] {
        let mut command = folder.command(line);
        assert_eq!(
            command.stdout(closed_pipe()).stderr(closed_pipe()).status().unwrap().code(),
            Some(status)
        );
    }
}

#[cfg(target_os = "linux")]
#[test]
fn a_full_disk_is_an_error() {
    let full = std::fs::File::options().write(true).open("/dev/full").unwrap();
    let folder = Folder::new().with("town.toml", FLAT).with("homes.csv", "usage\n1\n");
    Run::from(folder.command("batch town.toml homes.csv").stdout(full).output().unwrap())
        .refuses(&["can't write"]);
}

#[cfg(unix)]
#[test]
fn an_argument_that_is_not_utf8_is_bad_input() {
    use std::os::unix::ffi::OsStrExt;
    let argument = std::ffi::OsStr::from_bytes(b"usage=\xff");
    for line in ["", "rate albany-water residential", "rate", "show", "check", "batch albany-water"] {
        Run::from(Folder::new().command(line).arg(argument).output().unwrap()).refuses(&["error"]);
    }
}
