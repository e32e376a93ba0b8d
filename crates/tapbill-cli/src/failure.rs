//! Why a command ends without doing its job, and the exit status that says so.

use std::process::ExitCode;

use crate::messages;

pub type Outcome<T = ()> = Result<T, Failure>;

#[derive(Debug)]
pub enum Failure {
    /// A check or a row failed, and the output says which.
    CheckFailed,
    /// Bad input or usage: a message for each problem not yet shown.
    BadInput(Vec<String>),
    /// Whoever was reading the output has had enough, as `head` does.
    PipeClosed,
}

impl Failure {
    pub fn bad_input(message: impl ToString) -> Self {
        Self::BadInput(vec![message.to_string()])
    }

    /// Bad input whose messages are already on standard error.
    pub fn already_shown() -> Self {
        Self::BadInput(Vec::new())
    }

    pub fn report(self) -> ExitCode {
        match self {
            Self::PipeClosed => ExitCode::SUCCESS,
            Self::CheckFailed => ExitCode::from(1),
            Self::BadInput(problems) => {
                problems.iter().for_each(|problem| messages::error(problem));
                ExitCode::from(2)
            }
        }
    }
}
