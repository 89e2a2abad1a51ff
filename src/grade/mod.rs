//! The `grade` layer.
