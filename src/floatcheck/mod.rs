//! The `floatcheck` layer.
