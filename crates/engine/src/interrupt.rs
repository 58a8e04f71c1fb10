//! Why a run ends early.

pub use primeloom_kernel::{Halt, Interrupt, Never};
use primeloom_protocol::{Problem, Stop};

/// The run was halted, or cannot go on, or its input is bad.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Fault {
    Halt(Halt),
    /// A value stays on the edge between two answers at any precision, and is not known exactly.
    Undecided,
    Bad(Box<Problem>),
}

impl From<Halt> for Fault {
    fn from(halt: Halt) -> Self {
        Self::Halt(halt)
    }
}

impl From<Problem> for Fault {
    fn from(problem: Problem) -> Self {
        Self::Bad(Box::new(problem))
    }
}

impl Fault {
    pub const LIMIT: Self = Self::Halt(Halt::Limit);

    /// Whether the user or the clock caused it, and not the numbers.
    pub fn is_from_outside(&self) -> bool {
        matches!(self, Self::Halt(Halt::Interrupted | Halt::Time))
    }

    /// A halted run still has a result.
    pub fn into_stop(self) -> Result<Stop, Problem> {
        match self {
            Self::Halt(Halt::Interrupted) => Ok(Stop::Interrupted),
            Self::Halt(Halt::Time) => Ok(Stop::Time),
            Self::Halt(Halt::Limit) => Ok(Stop::Limit),
            Self::Undecided => Ok(Stop::Undecided),
            Self::Bad(problem) => Err(*problem),
        }
    }
}

/// `None` where the numbers have no answer. The user's and the clock's wishes still come through.
pub fn optional<T>(result: Result<T, Fault>) -> Result<Option<T>, Fault> {
    match result {
        Err(fault) if fault.is_from_outside() => Err(fault),
        result => Ok(result.ok()),
    }
}
