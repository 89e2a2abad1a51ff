//! The `exercise` layer.
