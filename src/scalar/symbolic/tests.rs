//! Tests of [`Symbolic`](super::Symbolic).
