//! `casteljau._native`: the calls into Rust. The Python package around it makes them convenient.

mod commands;
mod guard;
mod values;

#[pyo3::pymodule]
mod _native {
    use casteljau::floatcheck::Operation;
    use casteljau::{Limit, engine};
    use pyo3::prelude::*;

    #[pymodule_export]
    use crate::commands::{check, command, floatcheck, prove};
    #[pymodule_export]
    use crate::values::{Handle, evaluate};

    #[pymodule_export]
    const VERSION: &str = env!("CARGO_PKG_VERSION");
    #[pymodule_export]
    const MAX_ITEMS: u64 = Limit::Items.most();
    #[pymodule_export]
    const MAX_NESTING: u64 = Limit::Nesting.most();
    #[pymodule_export]
    const MAX_LENGTH: u64 = Limit::Length.most();

    /// Each function of the notation: its name, its usages, its help, and whether it reads syntax.
    #[pyfunction]
    fn functions() -> Vec<(&'static str, Vec<String>, &'static str, bool)> {
        engine::functions().map(|f| (f.name(), f.usages(), f.help(), f.reads_syntax())).collect()
    }

    /// The operations of a float check.
    #[pyfunction]
    fn operations() -> Vec<&'static str> {
        Operation::ALL.iter().map(|operation| operation.name()).collect()
    }
}
