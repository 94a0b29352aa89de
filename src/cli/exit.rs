//! The command's exit status.

#[derive(Clone, Copy)]
pub enum Exit {
    Finished = 0,
    CheckFailed = 1,
    BadInput = 2,
    Failure = 3,
}
