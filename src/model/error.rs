use std::fmt;

/// Why a request was refused. An infeasible instance is a result, not an error.
#[derive(Debug, Clone, PartialEq, Eq)]
pub enum Error {
    /// Malformed input. The text names the place and the cause.
    Invalid(String),
    /// Well-formed input that is past a limit, or too much for the chosen algorithm.
    TooLarge(String),
}

impl fmt::Display for Error {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        let (Self::Invalid(text) | Self::TooLarge(text)) = self;
        formatter.write_str(text)
    }
}

impl std::error::Error for Error {}
