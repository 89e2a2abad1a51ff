//! Real numbers made of rationals and roots.
