//! What an exercise asks to have drawn.

/// A `[[figure]]` table.
#[derive(Clone, Debug, serde::Deserialize)]
pub(crate) struct Figure {}
