//! Why a run ends early.

pub use primeloom_kernel::{Halt, Interrupt, Never};
use primeloom_protocol::{Problem, Stop};

/// The run was halted, or its input is bad.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Fault {
    Halt(Halt),
    Bad(Problem),
}

impl From<Halt> for Fault {
    fn from(halt: Halt) -> Self {
        Self::Halt(halt)
    }
}

impl From<Problem> for Fault {
    fn from(problem: Problem) -> Self {
        Self::Bad(problem)
    }
}

impl Fault {
    /// A halted run still has a result.
    pub fn into_stop(self) -> Result<Stop, Problem> {
        match self {
            Self::Halt(Halt::Interrupted) => Ok(Stop::Interrupted),
            Self::Halt(Halt::Time) => Ok(Stop::Time),
            Self::Halt(Halt::Limit) => Ok(Stop::Limit),
            Self::Bad(problem) => Err(problem),
        }
    }
}
