//! The words that answers use, in Spanish and English, in lower case and without accents.

/// Each function of the notation, or each kind of root, with its spellings.
#[rustfmt::skip]
const FUNCTIONS: [(&str, &[&str]); 9] = [
    ("sqrt", &["sqrt", "sqr", "rcuad"]),
    ("raiz", &["raiz"]),
    ("root", &["root"]),
    ("cbrt", &["cbrt"]),
    ("sin", &["sin", "sen", "seno"]),
    ("cos", &["cos", "coseno"]),
    ("tan", &["tan", "tg"]),
    ("abs", &["abs"]),
    ("vec", &["vec", "vector"]),
];

/// Each word of the notation, with its spellings.
#[rustfmt::skip]
const VALUES: [(&str, &[&str]); 7] = [
    ("ellipse", &["ellipse", "elipse", "elliptic", "elliptical", "eliptica", "eliptico"]),
    ("parabola", &["parabola", "parabolic", "parabolica", "parabolico"]),
    ("hyperbola", &["hyperbola", "hiperbola", "hyperbolic", "hiperbolica", "hiperbolico"]),
    ("degenerate", &["degenerate", "degenerada", "segment", "segmento", "line", "straight", "linea", "recta", "recto"]),
    ("infinity", &["infinity", "infinite", "infinito", "infinita", "inf", "oo"]),
    ("true", &["true", "yes", "si", "verdadero", "verdadera", "verdad", "cierto", "cierta", "v", "s"]),
    ("false", &["false", "no", "falso", "falsa", "f", "n"]),
];

/// Words that introduce a value and say nothing about it. None denies, doubts or scales.
#[rustfmt::skip]
const FILLERS: &[&str] = &[
    "el", "la", "los", "las", "un", "una", "es", "son", "de", "del", "se", "trata", "por", "pasa",
    "con", "su", "sus", "vale", "sale", "queda", "sera", "mi", "respuesta", "resultado", "solucion",
    "soluciones", "sol", "valor", "punto", "puntos", "poligono", "control", "vertice", "vertices",
    "peso", "pesos", "nudo", "nudos", "nodos", "curva", "conica", "arco", "rama", "tipo", "clase",
    "nuevo", "nueva", "nuevos", "nuevas", "derivada", "matriz", "primera", "segunda", "primero",
    "segundo", "otra", "manera", "forma", "elevacion", "grado", "fila", "tramo", "central",
    "curvatura",
    "the", "an", "it", "its", "is", "are", "of", "with", "my", "answer", "ans", "result", "solution",
    "solutions", "value", "point", "points", "passes", "through", "polygon", "vertex", "weight",
    "weights", "knot", "knots", "curve", "conic", "arc", "branch", "type", "class", "new",
    "derivative", "matrix", "first", "second", "another", "way", "elevation", "degree", "row",
    "span", "middle", "curvature",
];

/// The words after which a number tells which one is meant, as in `fila 2:`.
#[rustfmt::skip]
const NUMBERED: &[&str] = &[
    "solucion", "sol", "punto", "poligono", "vertice", "peso", "pesos", "nudo", "curva", "conica", "arco",
    "manera", "forma", "elevacion", "fila", "solution", "point", "polygon", "vertex", "weight", "weights",
    "knot", "curve", "conic", "arc", "way", "elevation", "row", "tramo", "span",
];

/// Words that deny or change what follows them.
#[rustfmt::skip]
const TELLING: &[&str] = &[
    "ni", "not", "mal", "menos", "minus", "doble", "mitad", "log", "ln", "exp", "arcsin", "arcsen",
    "arccos", "arctan", "arctg", "asin", "acos", "atan",
];

pub(super) fn function(word: &str) -> Option<&'static str> {
    let spells = |spellings: &[&str]| {
        spellings
            .iter()
            .any(|known| known.eq_ignore_ascii_case(word))
    };
    FUNCTIONS
        .iter()
        .find(|(_, spellings)| spells(spellings))
        .map(|(name, _)| *name)
}

/// The word of the notation that `word` spells, allowing one slip in a long one.
pub(super) fn value(word: &str) -> Option<&'static str> {
    let word = word.to_ascii_lowercase();
    let spells = |known: &&str| {
        let long = known.len() >= 6 && known.len().abs_diff(word.len()) <= 1;
        *known == word
            || (long && word.len() >= 6 && strsim::damerau_levenshtein(known, &word) == 1)
    };
    VALUES
        .iter()
        .find(|(_, spellings)| spellings.iter().any(spells))
        .map(|(name, _)| *name)
}

pub(super) fn is_filler(word: &str) -> bool {
    FILLERS.iter().any(|known| known.eq_ignore_ascii_case(word))
}

pub(super) fn can_be_numbered(word: &str) -> bool {
    is_one_of(word, NUMBERED)
}

/// Whether a word says too much to be a mere label, as in "no: 5".
pub(super) fn says_something(word: &str) -> bool {
    word.len() > 1 && (is_one_of(word, TELLING) || value(word).is_some())
}

pub(super) fn is_one_of(word: &str, known: &[&str]) -> bool {
    known.iter().any(|known| known.eq_ignore_ascii_case(word))
}
