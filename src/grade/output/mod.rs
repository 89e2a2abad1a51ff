//! The files that teachers and students are given.

mod class_page;
mod folder;
mod gradescope;
mod names;
mod pages;
mod tables;

use sha2::{Digest, Sha256};

pub(super) use folder::Folder;
pub(super) use gradescope::gradescope;
pub(super) use names::file_names;
pub(super) use pages::Pages;
pub(super) use tables::{blank_table, gradebook};

/// The start of a SHA-256 digest. Stored files and their names depend on it.
pub(super) fn digest(bytes: &[u8]) -> u128 {
    let start = Sha256::digest(bytes).into_iter().take(16);
    start.fold(0, |digest, byte| digest << 8 | u128::from(byte))
}
