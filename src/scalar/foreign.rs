//! The scalar traits on the number types of other crates, and on floats.
