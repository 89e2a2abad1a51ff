//! Why an answer is left to the teacher.

use crate::budget::Limit;
use crate::engine::Operation;
use crate::notation::Diagnostic;
use crate::notation::answer::Unreadable;
use crate::words::{Text, phrase};

#[derive(Clone, Debug)]
pub(super) enum Doubt {
    Unreadable(Unreadable),
    /// It passed a limit.
    Costly,
    DividesByZero,
    /// It has no exact value, for some other reason.
    NoValue,
    /// It uses a name of the exercise.
    Name(String),
    /// It has a letter that is no symbol of the exercise.
    Letter(String),
    /// It would earn more if it were read in another way.
    Ambiguous,
    /// It is not right, and its spelling is too unusual for that to be certain.
    Unusual,
    /// It says that these two are equal.
    Contradicts(String, String),
    /// It has the right solutions in another order, and the part does not say whether that counts.
    Order,
    /// It has the right weights times a factor, and the part does not say whether that counts.
    Scale,
    /// It is not laid out as expected, and may have been misread.
    Layout,
    /// It is right for general values of symbols that were not asked for.
    General,
    /// It may be the rounding of one of many right answers.
    Rounded,
    /// The engine cannot tell whether it is right.
    Undecided,
    /// It may follow from the answer to this part, which is in doubt.
    Follows(String),
    /// It keeps this symbol of the exercise, which the right answer lacks.
    Unfinished(String),
    /// The part's `review` holds for it.
    Borderline,
    /// The part's answer is a list that holds curves.
    Curves,
    /// It may describe the right curve, though not by its data.
    CurveData,
    /// It is the right equation times a formula.
    ExtraFactor,
    /// It is right where some absolute value has one sign, which the domain may ensure.
    Sign,
    /// It has the right value, and may or may not be in the form that is asked for.
    Form,
    /// The part is one that the teacher marks.
    Teacher,
}

impl From<Unreadable> for Doubt {
    fn from(why: Unreadable) -> Doubt {
        Doubt::Unreadable(why)
    }
}

impl From<Limit> for Doubt {
    fn from(_: Limit) -> Doubt {
        Doubt::Costly
    }
}

impl From<Diagnostic> for Doubt {
    fn from(error: Diagnostic) -> Doubt {
        if error.is_undecided() {
            return Doubt::Undecided;
        }
        error.limit.map_or(Doubt::NoValue, Doubt::from)
    }
}

impl Doubt {
    /// Treats a test that could not be evaluated as false, unless it ran out of budget.
    pub(super) fn unless_costly(self) -> Result<bool, Doubt> {
        match self {
            Doubt::Costly => Err(self),
            _ => Ok(false),
        }
    }

    /// Treats a part's condition that failed as false, unless it was left undecided.
    pub(super) fn unless_undecided(error: Diagnostic) -> Result<bool, Doubt> {
        match Doubt::from(error) {
            Doubt::Undecided => Err(Doubt::Undecided),
            other => other.unless_costly(),
        }
    }

    /// What the student is told. It quotes only what they wrote, and never another reading, which
    /// may be the right answer.
    pub(super) fn feedback(&self) -> Text {
        match self {
            Doubt::Unreadable(why) => unreadable(why),
            Doubt::Costly => phrase!("marking.doubt.costly"),
            Doubt::DividesByZero => phrase!("marking.doubt.divides_by_zero"),
            Doubt::NoValue => phrase!("marking.doubt.no_value"),
            Doubt::Name(name) => phrase!("marking.doubt.name", name),
            Doubt::Letter(letter) => phrase!("marking.doubt.letter", letter),
            Doubt::Ambiguous => phrase!("marking.doubt.ambiguous"),
            Doubt::Unusual => phrase!("marking.doubt.unusual"),
            Doubt::Contradicts(left, right) => phrase!("marking.doubt.contradicts", left, right),
            Doubt::Order => phrase!("marking.doubt.order"),
            Doubt::Scale => phrase!("marking.doubt.scale"),
            Doubt::Layout => phrase!("marking.doubt.layout"),
            Doubt::General => phrase!("marking.doubt.general"),
            Doubt::Rounded => phrase!("marking.doubt.rounded"),
            Doubt::Undecided => phrase!("marking.doubt.undecided"),
            Doubt::Follows(part) => phrase!("marking.doubt.follows", part),
            Doubt::Unfinished(symbol) => phrase!("marking.doubt.unfinished", symbol),
            Doubt::Borderline => phrase!("marking.doubt.borderline"),
            Doubt::Curves => phrase!("marking.doubt.curves"),
            Doubt::CurveData => phrase!("marking.doubt.curve_data"),
            Doubt::ExtraFactor => phrase!("marking.doubt.extra_factor"),
            Doubt::Sign => phrase!("marking.doubt.sign"),
            Doubt::Form => phrase!("marking.doubt.form"),
            Doubt::Teacher => phrase!("marking.doubt.teacher"),
        }
    }
}

fn unreadable(why: &Unreadable) -> Text {
    match why {
        Unreadable::Date => phrase!("marking.unreadable.date"),
        Unreadable::TooLong => phrase!("marking.unreadable.too_long"),
        Unreadable::TooManyReadings => phrase!("marking.unreadable.too_many_readings"),
        Unreadable::Brackets => phrase!("marking.unreadable.brackets"),
        Unreadable::Sign(sign) => phrase!("marking.unreadable.sign", sign),
        Unreadable::Word { word, called: true } if Operation::named(word).is_some() => {
            phrase!("marking.unreadable.function", word)
        }
        Unreadable::Word { word, .. } => phrase!("marking.unreadable.word", word),
        Unreadable::Label(label) => phrase!(
            "marking.unreadable.label",
            label = format!("{:.60}", label.replace(char::is_control, " "))
        ),
        Unreadable::ItemLabels => phrase!("marking.unreadable.item_labels"),
        Unreadable::Dash => phrase!("marking.unreadable.dash"),
        Unreadable::Commas => phrase!("marking.unreadable.commas"),
        Unreadable::LostZero => phrase!("marking.unreadable.lost_zero"),
        Unreadable::Several => phrase!("marking.unreadable.several"),
        Unreadable::Intervals => phrase!("marking.unreadable.intervals"),
        Unreadable::NoEquation => phrase!("marking.unreadable.no_equation"),
        Unreadable::Form => phrase!("marking.unreadable.form"),
    }
}
