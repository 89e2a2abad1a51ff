//! Why an answer is left to the teacher.

use crate::budget::Limit;
use crate::engine::functions;
use crate::exercise::Text;
use crate::notation::Diagnostic;
use crate::notation::answer::Unreadable;

#[derive(Clone, Debug)]
pub(super) enum Doubt {
    Unreadable(Unreadable),
    /// It passed a limit.
    Costly,
    /// It has no exact value, for this reason.
    NoValue(String),
    /// It uses a name of the exercise.
    Name(String),
    /// It has a letter that may not be meant as a symbol.
    Letter(String),
    /// It would earn more if it were read in this way.
    Ambiguous(String),
    /// It says that these two are equal.
    Contradicts(String, String),
    /// It has the right solutions in another order, and the part does not say whether that counts.
    Order,
    /// It gives a power of the unknown.
    Power,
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
    fn from(fault: Diagnostic) -> Doubt {
        fault
            .limit
            .map_or(Doubt::NoValue(fault.message), Doubt::from)
    }
}

/// The same words formatted in Spanish and in English.
macro_rules! both {
    ($es:literal, $en:literal $(,)?) => {
        $crate::exercise::Text::new(format!($es), format!($en))
    };
}
pub(super) use both;

impl Doubt {
    /// No match, unless the search for one ran out of work.
    pub(super) fn unless_costly(self) -> Result<bool, Doubt> {
        match self {
            Doubt::Costly => Err(self),
            _ => Ok(false),
        }
    }

    pub(super) fn feedback(&self) -> Text {
        match self {
            Doubt::Unreadable(why) => unreadable(why),
            Doubt::Costly => both!(
                "Calcular esta respuesta supera el límite de trabajo o de tamaño.",
                "Working this answer out passes the limit on work or size.",
            ),
            Doubt::NoValue(cause) if cause == "division by zero" => both!(
                "La respuesta divide por cero.",
                "The answer divides by zero."
            ),
            Doubt::NoValue(cause) => both!(
                "No se ha podido calcular el valor exacto de la respuesta.",
                "The answer has no exact value: {cause}.",
            ),
            Doubt::Name(name) => both!(
                "La respuesta no puede usar «{name}», que es un nombre del ejercicio: hay que escribir el valor.",
                "An answer cannot use “{name}”, which is a name in the exercise: write the value out.",
            ),
            Doubt::Letter(letter) => both!(
                "No está claro qué significa «{letter}», que no es un símbolo del ejercicio.",
                "It is not clear what “{letter}” means: it is not a symbol of the exercise.",
            ),
            Doubt::Ambiguous(other) => both!(
                "La respuesta también se puede leer como {other}, y la nota depende de la lectura.",
                "The answer can also be read as {other}, and the mark depends on the reading.",
            ),
            Doubt::Order => both!(
                "Las soluciones no están en orden creciente, y el ejercicio no dice si eso importa.",
                "The solutions are not in rising order, and the exercise does not say whether that matters.",
            ),
            Doubt::Contradicts(left, right) => both!(
                "La respuesta iguala {left} y {right}, que son distintos.",
                "The answer equates {left} and {right}, which differ.",
            ),
            Doubt::Power => both!(
                "La respuesta da el valor de una potencia, que no es lo que se pide.",
                "The answer gives the value of a power, which is not what is asked for.",
            ),
            Doubt::Layout => both!(
                "La respuesta no tiene la forma que se pide, y puede que no se haya leído como se quería.",
                "The answer is not in the form asked for, and may not have been read as it was meant.",
            ),
            Doubt::General => both!(
                "La respuesta tiene símbolos que no se piden, y puede no valer para todos sus valores.",
                "The answer has symbols that are not asked for, and may not hold for all their values.",
            ),
            Doubt::Rounded => both!(
                "La respuesta no es exacta, pero puede ser el redondeo de una correcta.",
                "The answer is not exact, but may be the rounding of a right one.",
            ),
            Doubt::Undecided => both!(
                "No se ha podido decidir si la respuesta cumple lo que se pide.",
                "It could not be decided whether the answer does what is asked.",
            ),
            Doubt::Follows(part) => both!(
                "No es la respuesta correcta, pero puede deducirse de la del apartado {part}, que está por revisar.",
                "It is not the right answer, but may follow from that to part {part}, which is under review.",
            ),
            Doubt::Unfinished(symbol) => both!(
                "La respuesta está en función de «{symbol}», que no debería aparecer en ella.",
                "The answer is in terms of “{symbol}”, which should not be left in it.",
            ),
            Doubt::Borderline => both!(
                "No es exactamente lo que se pide, pero el ejercicio deja este caso al profesor.",
                "It is not quite what is asked, but the exercise leaves this case to the teacher.",
            ),
            Doubt::Curves => both!(
                "La solución de este apartado es una lista de curvas, que no se puede teclear; el ejercicio debe pedir sus polígonos.",
                "This part’s answer is a list of curves, which cannot be typed; the exercise should ask for their polygons.",
            ),
            Doubt::CurveData => both!(
                "Una curva se da por su polígono, y después sus nudos y sus pesos si los tiene; puede que la respuesta la describa de otro modo.",
                "A curve is given by its polygon, and then its knots and its weights if it has them; the answer may describe it in another way.",
            ),
        }
    }
}

fn unreadable(why: &Unreadable) -> Text {
    match why {
        Unreadable::Date => both!(
            "Parece una fecha: puede que una hoja de cálculo haya transformado una fracción.",
            "This looks like a date: a spreadsheet may have made it out of a fraction.",
        ),
        Unreadable::TooLong => both!(
            "La respuesta supera el límite de longitud o de paréntesis anidados.",
            "The answer passes the limit on length or on nested brackets.",
        ),
        Unreadable::TooManyReadings => both!(
            "La respuesta se puede leer de demasiadas maneras.",
            "The answer can be read in too many ways."
        ),
        Unreadable::Brackets => both!(
            "Los paréntesis no están emparejados.",
            "The brackets do not match."
        ),
        Unreadable::Sign(sign) => both!(
            "No se entiende el signo «{sign}».",
            "The sign “{sign}” is not understood."
        ),
        Unreadable::Word { word, called: true }
            if functions().any(|function| function.name() == word) =>
        {
            both!(
                "La respuesta no puede usar la función «{word}»: hay que escribir el valor.",
                "An answer cannot use the function “{word}”: write the value out.",
            )
        }
        Unreadable::Word { word, .. } => both!(
            "No se entiende aquí la palabra «{word}».",
            "The word “{word}” is not understood here."
        ),
        Unreadable::Form => both!(
            "No se ha podido leer la respuesta como un valor.",
            "The answer could not be read as a value."
        ),
    }
}
