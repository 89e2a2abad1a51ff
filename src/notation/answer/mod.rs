//! Answers as students type them.
