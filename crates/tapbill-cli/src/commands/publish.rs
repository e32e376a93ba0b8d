//! `tapbill publish`

use std::path::PathBuf;

use crate::failure::Outcome;
use crate::layout::{counted, printable};
use crate::output;
use crate::site::{self, Contents, Log};

#[derive(clap::Args)]
pub struct Args {
    #[command(flatten)]
    contents: Contents,
    /// The site's folder. Only files that tapbill wrote there are replaced or deleted
    #[arg(long, value_name = "DIR")]
    out: PathBuf,
}

pub fn run(args: &Args) -> Outcome {
    let mut log = Log::default();
    let built = args.contents.build(&site::engine()?, &mut log);
    log.messages.iter().for_each(|message| output::say(message));
    if built.is_err() && !log.messages.is_empty() {
        output::say("Nothing was published.");
    }
    built?.write(&args.out).map_err(site::refusal)?;
    output::print(&format!(
        "Published {} in {}. Upload that folder to any static host.\n\
         Its embed.html makes the code that puts the estimator in another page.\n",
        counted(log.tariffs, "tariff"),
        printable(&args.out.display().to_string())
    ))
}
