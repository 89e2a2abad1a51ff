//! Whether two curves have the same set of points.
