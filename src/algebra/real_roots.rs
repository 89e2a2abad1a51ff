//! Counting and locating real roots.
