//! One suite of laws, run on every exact number type.
