//! Handing over each match as it is read.

mod flow;
mod methods;
mod scanner;

pub use flow::Flow;
