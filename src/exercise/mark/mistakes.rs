//! The mistakes that are named in any exercise, with no authoring.

use std::sync::Arc;

use super::outcome::Mistake;
use crate::engine::Value;
use crate::scalar::Rational;
use crate::words::{Text, phrase};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Slip {
    ReversedParameter,
    WeightsIgnored,
    NoDivision,
    NoBinomials,
    WrongSpan,
    MissingFactor,
    IntervalIgnored,
    NotNormalised,
    ReversedPolygon,
    SwappedCoordinates,
    Transposed,
    OppositeSign,
    Reordered,
    Scaled,
    WrongForm,
    Rounded,
    UnknownSymbol,
    CarriedOver,
}

/// A mistake of one part, with the answer that it gives.
#[derive(Clone, Debug)]
pub(super) struct KnownMistake {
    pub value: Value,
    /// Which it is, unless it is the exercise's own.
    pub slip: Option<Slip>,
    pub mistake: Arc<Mistake>,
    pub feedback: Text,
    pub credit: Rational,
}

impl Slip {
    /// Its public key, and the catalogue's keys of its name and of its feedback. The last four
    /// have no fixed feedback.
    #[rustfmt::skip]
    fn keys(self) -> (&'static str, &'static str, Option<&'static str>) {
        match self {
            Slip::ReversedParameter => ("reversed-parameter", "marking.mistake.reversed_parameter.name", Some("marking.mistake.reversed_parameter.feedback")),
            Slip::WeightsIgnored => ("weights-ignored", "marking.mistake.weights_ignored.name", Some("marking.mistake.weights_ignored.feedback")),
            Slip::NoDivision => ("no-division", "marking.mistake.no_division.name", Some("marking.mistake.no_division.feedback")),
            Slip::NoBinomials => ("no-binomials", "marking.mistake.no_binomials.name", Some("marking.mistake.no_binomials.feedback")),
            Slip::WrongSpan => ("wrong-span", "marking.mistake.wrong_span.name", Some("marking.mistake.wrong_span.feedback")),
            Slip::MissingFactor => ("missing-factor", "marking.mistake.missing_factor.name", Some("marking.mistake.missing_factor.feedback")),
            Slip::IntervalIgnored => ("interval-ignored", "marking.mistake.interval_ignored.name", Some("marking.mistake.interval_ignored.feedback")),
            Slip::NotNormalised => ("not-normalised", "marking.mistake.not_normalised.name", Some("marking.mistake.not_normalised.feedback")),
            Slip::ReversedPolygon => ("reversed-polygon", "marking.mistake.reversed_polygon.name", Some("marking.mistake.reversed_polygon.feedback")),
            Slip::SwappedCoordinates => ("swapped-coordinates", "marking.mistake.swapped_coordinates.name", Some("marking.mistake.swapped_coordinates.feedback")),
            Slip::Transposed => ("transposed", "marking.mistake.transposed.name", Some("marking.mistake.transposed.feedback")),
            Slip::OppositeSign => ("opposite-sign", "marking.mistake.opposite_sign.name", Some("marking.mistake.opposite_sign.feedback")),
            Slip::Reordered => ("reordered", "marking.mistake.reordered.name", Some("marking.mistake.reordered.feedback")),
            Slip::Scaled => ("scaled", "marking.mistake.scaled.name", Some("marking.mistake.scaled.feedback")),
            Slip::WrongForm => ("wrong-form", "marking.mistake.wrong_form.name", None),
            Slip::Rounded => ("rounded", "marking.mistake.rounded.name", None),
            Slip::UnknownSymbol => ("unknown-symbol", "marking.mistake.unknown_symbol.name", None),
            Slip::CarriedOver => ("carried-over", "marking.mistake.carried_over.name", None),
        }
    }

    pub(super) fn mistake(self) -> Arc<Mistake> {
        let (key, name, _) = self.keys();
        Arc::new(Mistake { key: key.to_owned(), name: phrase!(name) })
    }

    pub(super) fn feedback(self) -> Text {
        self.keys().2.map(|key| phrase!(key)).unwrap_or_default()
    }
}
