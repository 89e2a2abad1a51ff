//! The words of the notation in each language.

use crate::engine::latex::Setter;
use crate::exercise::Lang;

/// What sets mathematics with its words in that language.
pub(super) fn setter<'a>(lang: Lang) -> Setter<'a> {
    Setter::new(lang.pick(spanish as fn(&str) -> &str, |word| word))
}

fn spanish(word: &str) -> &str {
    match word {
        "true" => "verdadero",
        "false" => "falso",
        "ellipse" => "elipse",
        "parabola" => "parábola",
        "hyperbola" => "hipérbola",
        "degenerate" => "degenerada",
        "polygon" => "polígono",
        "weights" => "pesos",
        "knots" => "nudos",
        "degree" => "grado",
        "interval" => "intervalo",
        "too long" => "demasiado largo",
        other => other,
    }
}
