//! The `tapbill` command. It reads arguments and presents results; the libraries do the work.

#![forbid(unsafe_code)]

mod checked;
mod clock;
mod commands;
mod customers;
mod diagnostics;
mod failure;
mod layout;
mod messages;
mod output;
mod passed_over;
mod site;
mod tariffs;

use std::process::ExitCode;

use clap::Parser;

/// Exact water and sewer bills from a utility's published rates.
#[derive(Parser)]
#[command(name = "tapbill", version, max_term_width = 100)]
#[command(after_help = "Exit status: 0 done; 1 a check or a row failed; 2 bad input or usage.")]
enum Command {
    /// Work out one bill
    Rate(commands::rate::Args),
    /// Work out the bill for every row of a CSV file or a workbook
    Batch(commands::batch::Args),
    /// Report what new rates will raise, and who will pay more
    Impact(commands::impact::Args),
    /// List the built-in tariffs
    List(commands::list::Args),
    /// Show a tariff's classes, or one class's inputs, rates and fees
    Show(commands::show::Args),
    /// Write the rate editor: one web page that takes rates in forms and gives a site
    Editor(commands::editor::Args),
    /// Write a commented tariff file to start from
    New(commands::new::Args),
    /// Turn an OWRS rate file into a TOML tariff
    Import(commands::import::Args),
    /// Find the errors in tariff files, and run their examples
    Check(commands::check::Args),
    /// Write a whole estimator site for some tariffs
    Publish(commands::publish::Args),
    /// Preview that site on this computer, following your edits
    Serve(commands::serve::Args),
    /// Print a tariff as the JSON that the JavaScript package loads
    Compile(commands::compile::Args),
    /// Print a language file to translate
    Phrases(commands::phrases::Args),
    /// Print the JSON Schema of a tariff file, for an editor
    Schema,
}

fn main() -> ExitCode {
    let outcome = match Command::parse() {
        Command::Rate(args) => commands::rate::run(&args),
        Command::Batch(args) => commands::batch::run(&args),
        Command::Impact(args) => commands::impact::run(&args),
        Command::List(args) => commands::list::run(&args),
        Command::Show(args) => commands::show::run(&args),
        Command::Editor(args) => commands::editor::run(&args),
        Command::New(args) => commands::new::run(&args),
        Command::Import(args) => commands::import::run(&args),
        Command::Check(args) => commands::check::run(&args),
        Command::Publish(args) => commands::publish::run(&args),
        Command::Serve(args) => commands::serve::run(&args),
        Command::Compile(args) => commands::compile::run(&args),
        Command::Phrases(args) => commands::phrases::run(&args),
        Command::Schema => commands::schema::run(),
    };
    outcome.map_or_else(failure::Failure::report, |()| ExitCode::SUCCESS)
}
