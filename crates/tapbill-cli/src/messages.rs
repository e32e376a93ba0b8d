//! Errors and warnings, on standard error.

use std::io::Write;

use clap::builder::styling::{AnsiColor, Style};

/// Text from a file, without the control characters that would steer a terminal.
pub fn printable(text: &str) -> String {
    text.replace(|c: char| c.is_control() && c != '\n', " ")
}

/// Writes a line to standard error.
pub fn say(text: &str) {
    // With standard error gone there is nowhere left to complain.
    let _ = writeln!(anstream::stderr(), "{text}");
}

pub fn error(message: &str) {
    say(&error_line(message));
}

pub fn warning(message: &str) {
    say(&warning_line(message));
}

pub fn error_line(message: &str) -> String {
    labelled(AnsiColor::BrightRed.on_default().bold(), "error", message)
}

pub fn warning_line(message: &str) -> String {
    labelled(AnsiColor::Yellow.on_default().bold(), "warning", message)
}

fn labelled(style: Style, label: &str, message: &str) -> String {
    format!("{style}{label}{style:#}: {}", printable(message))
}
