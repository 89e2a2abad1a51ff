//! The `textbook` layer.
