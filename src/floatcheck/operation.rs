//! The operations that a subject can be asked to do.

named_enum! {
    /// What a subject can be asked to do: a method of [`Subject`](super::Subject), or an `op` of the
    /// protocol.
    Operation {
        /// A point of a curve.
        Eval = "eval",
        /// A derivative at a parameter.
        Derivative = "derivative",
        /// Knot insertion.
        InsertKnot = "insert_knot",
        /// Splitting in two.
        Split = "split",
        /// Degree elevation.
        Elevate = "elevate",
        /// Degree reduction.
        Reduce = "reduce",
        /// Knot removal.
        RemoveKnot = "remove_knot",
        /// Bézier extraction.
        Segments = "segments",
        /// The basis functions at a parameter.
        Basis = "basis",
        /// Interpolation.
        Interpolate = "interpolate",
        /// The tight bounding box.
        BoundingBox = "bounding_box",
        /// The parameters at which a coordinate turns back.
        Extrema = "extrema",
        /// The parameters at which the curvature changes sign.
        Inflections = "inflections",
        /// The point of a curve that is nearest to a given point.
        Nearest = "nearest",
        /// Where a curve meets a line.
        IntersectLine = "intersect_line",
        /// Where two curves meet.
        Intersect = "intersect",
        /// Where a curve meets itself.
        SelfIntersect = "self_intersect",
        /// The arc length.
        Length = "length",
        /// The signed area inside a closed path.
        Area = "area",
        /// The winding number of a closed path about a point.
        Winding = "winding",
        /// Approximation by a polyline.
        Flatten = "flatten",
        /// Approximation by a chain of quadratic curves.
        ToQuadratics = "to_quadratics",
        /// Approximation of a parallel curve.
        Offset = "offset",
        /// Approximation of a circular arc.
        Arc = "arc",
    }
}

impl Operation {
    /// The ten operations that evaluate a curve or write it in another form, `eval` to `interpolate`.
    /// Their exact results are rational.
    pub const ALGEBRAIC: &[Self] = Self::ALL.split_at(Self::BoundingBox as usize).0;

    /// The twelve questions about a curve's shape, `bounding_box` to `to_quadratics`.
    pub const SHAPE: &[Self] =
        Self::ALL.split_at(Self::Offset as usize).0.split_at(Self::BoundingBox as usize).1;

    /// Whether it is judged as a shape: those twelve, `offset` and `arc`.
    pub(super) fn is_about_shape(self) -> bool {
        !Self::ALGEBRAIC.contains(&self)
    }

    /// Whether its result approximates a curve other than the one given.
    pub(super) fn makes_new_curve(self) -> bool {
        matches!(self, Operation::Offset | Operation::Arc)
    }

    /// Whether its request says how accurate the result must be.
    pub(super) fn takes_accuracy(self) -> bool {
        use Operation::*;
        matches!(self, Nearest | Intersect | SelfIntersect | Length | Flatten | ToQuadratics)
            || self.makes_new_curve()
    }

    /// Whether it is about a closed path, and not about one or two curves.
    pub(super) fn takes_path(self) -> bool {
        matches!(self, Operation::Area | Operation::Winding)
    }

    /// Whether it is asked about curves that break at a knot which stands `degree + 1` times.
    pub(super) fn takes_breaks(self) -> bool {
        use Operation::*;
        matches!(self, Eval | Derivative | InsertKnot | Split | Elevate | Segments)
    }

    /// Whether it has a meaning only in the plane.
    pub(super) fn is_planar(self) -> bool {
        use Operation::*;
        matches!(self, Inflections | IntersectLine | Intersect | SelfIntersect | Area | Winding)
            || self.makes_new_curve()
    }
}
