//! One module for each screen. A screen owns its state, which the shell keeps alive, and imports no other screen.

pub(crate) mod compare;
pub(crate) mod lab;
pub(crate) mod library;
pub(crate) mod practice;
pub(crate) mod printout;
pub(crate) mod solve;
