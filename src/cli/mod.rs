//! The command line: the only place that knows clap.

mod choose;
mod completions;
mod design_args;
mod diversity;
mod duplex;
mod eval;
mod export;
mod help;
mod network;
mod output;
mod simulate;
mod trial_args;

use crate::design::{BadFamily, OpenError, TooManyPins};
use crate::export::{ExportError, report};
use crate::files::{FileError, write_whole};
use crate::named::UnknownName;
use crate::parameters::BadValue;
use clap::{Parser, Subcommand};
use design_args::DesignArgs;
use std::io::{ErrorKind, Write};
use std::path::PathBuf;
use std::process::ExitCode;
use trial_args::TrialArgs;

/// Compare fault-tolerance schemes. With no command, the window opens.
#[derive(Parser)]
#[command(version, args_conflicts_with_subcommands = true, after_help = help::keys_and_schemes())]
struct Cli {
    #[command(flatten)]
    design: DesignArgs,
    #[command(subcommand)]
    command: Option<Command>,
}

#[derive(Subcommand)]
enum Command {
    /// Print the comparison table
    #[command(after_help = help::keys_and_schemes())]
    Eval(eval::Args),
    /// Write a plot as SVG, PNG, PDF or CSV
    #[command(after_help = help::plots() + &help::keys_and_schemes())]
    Export(export::Args),
    /// Solve a network of M, Q and N units, exactly and by Monte Carlo
    Network(TrialArgs),
    /// Print how secure and how available a duplex system is
    #[command(after_help = help::keys_and_schemes())]
    Duplex(eval::Args),
    /// Measure the design diversity of two circuits
    Diversity(diversity::Args),
    /// Find the cheapest design that meets the target
    #[command(after_help = help::keys_and_schemes())]
    Choose(eval::Args),
    /// Fly many missions part by part, as a check on the formulas
    #[command(after_help = help::keys_and_schemes() + &help::switches())]
    Simulate(TrialArgs),
    /// Write a report for a design review
    Report {
        #[command(flatten)]
        design: DesignArgs,
        /// The file to write
        #[arg(long, value_name = "F.html")]
        out: PathBuf,
    },
    /// Write a design file
    #[command(after_help = help::keys_and_schemes())]
    Save {
        #[command(flatten)]
        design: DesignArgs,
        /// The file to write
        #[arg(long, value_name = "F.ron")]
        out: PathBuf,
    },
    /// Print a script that completes these commands in a shell
    Completions { shell: clap_complete::Shell },
}

#[derive(Debug, thiserror::Error)]
enum CliError {
    #[error("`{0}` has no `=`; write KEY=VALUE")]
    NoValue(String),
    #[error("the chart `{0}` is fixed, so --against and --family do not apply; name a measure instead")]
    FixedChart(String),
    #[error("there is no file or command called `{0}`; see --help")]
    NeitherFileNorCommand(String),
    #[error("the design takes d from its circuits. {0}")]
    NoSpread(String),
    #[error("cannot write the output: {0}")]
    Output(#[from] std::io::Error),
    #[error(transparent)]
    Name(#[from] UnknownName),
    #[error(transparent)]
    Value(#[from] BadValue),
    #[error(transparent)]
    Family(#[from] BadFamily),
    #[error(transparent)]
    Pins(#[from] TooManyPins),
    #[error(transparent)]
    Open(#[from] OpenError),
    #[error(transparent)]
    Network(#[from] crate::network::NetworkFileError),
    #[error(transparent)]
    Measure(#[from] crate::diversity::MeasureError),
    #[error(transparent)]
    File(#[from] FileError),
    #[error(transparent)]
    Export(#[from] ExportError),
    #[error(transparent)]
    Window(#[from] crate::app::WindowError),
}

/// Runs the program with the process's arguments.
pub fn run() -> ExitCode {
    match execute(Cli::parse()) {
        Ok(()) => ExitCode::SUCCESS,
        // The reader, such as `head`, has had enough.
        Err(CliError::Output(error)) if error.kind() == ErrorKind::BrokenPipe => ExitCode::SUCCESS,
        Err(error) => {
            writeln!(std::io::stderr(), "error: {error}").ok();
            ExitCode::FAILURE
        }
    }
}

fn execute(cli: Cli) -> Result<(), CliError> {
    let reply = match cli.command {
        Some(Command::Eval(args)) => eval::run(&args)?,
        Some(Command::Network(args)) => network::run(args)?,
        Some(Command::Duplex(args)) => duplex::run(&args)?,
        Some(Command::Diversity(args)) => diversity::run(args)?,
        Some(Command::Choose(args)) => choose::run(&args)?,
        Some(Command::Simulate(args)) => simulate::run(args)?,
        Some(Command::Report { design, out }) => {
            return Ok(write_whole(&out, report(&design.load()?).as_bytes())?);
        }
        Some(Command::Export(args)) => return export::run(&args),
        Some(Command::Save { design, out }) => return Ok(design.load()?.save(&out)?),
        Some(Command::Completions { shell }) => completions::script(shell),
        None => return open_window(&cli.design),
    };
    Ok(std::io::stdout().write_all(reply.as_bytes())?)
}

fn open_window(args: &DesignArgs) -> Result<(), CliError> {
    if let Some(word) = args.file.as_ref().filter(|file| file.extension().is_none() && !file.exists()) {
        return Err(CliError::NeitherFileNorCommand(word.display().to_string()));
    }
    // A file may have been opened from a desktop, where only the window can tell what is wrong.
    let design = args.has_changes().then(|| args.load()).transpose()?;
    Ok(crate::app::open_window(args.design_file().map(PathBuf::from), design)?)
}
