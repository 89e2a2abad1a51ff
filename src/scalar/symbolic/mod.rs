//! Rational functions in many symbols.
