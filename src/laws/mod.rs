//! The `laws` layer.
