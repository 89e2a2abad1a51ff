//! Subscripts that vary, as in `sum(c_i, i, 0, n)`.
//!
//! The lexer reads `c_i` as one name. Whether it is one depends on the calls around it and on the
//! rest of the expression, so that is settled on the finished tree.

use std::collections::BTreeMap;

use rustc_hash::FxHashSet;

use super::names::{GREEK, Vocabulary};
use super::{Diagnostic, Expr, Kind};

/// `c_i` or `c_(i + 1)`: an item of the list `c`, or else one of the names `c0`, `c1`…
#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Subscript {
    pub letter: String,
    pub index: Expr,
    /// In a claim, what stands for the name at each index. Any other index is then an error.
    pub members: Option<BTreeMap<i64, Expr>>,
}

impl Subscript {
    pub(crate) fn kind(letter: &str, index: Expr) -> Kind {
        Kind::Subscript(Box::new(Subscript { letter: letter.to_owned(), index, members: None }))
    }

    /// The name at an index. A negative one is spelt so that it reads back.
    pub(crate) fn member(&self, index: i64) -> String {
        let letter = &self.letter;
        if index < 0 { format!("{letter}_({index})") } else { format!("{letter}{index}") }
    }

    /// Whether `name` is the name at some index that is not negative.
    pub(crate) fn has_member(&self, name: &str) -> bool {
        let index = name.strip_prefix(&self.letter).and_then(|index| index.parse().ok());
        index.is_some_and(|index| self.member(index) == name)
    }
}

/// Turns each name in `expr` whose subscript varies into a [`Subscript`].
pub(super) fn resolve(
    expr: &mut Expr,
    text: &str,
    vocabulary: &dyn Vocabulary,
) -> Result<(), Diagnostic> {
    if !text.contains('_') {
        return Ok(());
    }
    let mut resolver =
        Resolver { text, vocabulary, indices: Vec::new(), indexed: FxHashSet::default() };
    // The second pass knows every letter that is indexed, also further on in the text.
    resolver.visit(expr)?;
    resolver.visit(expr)
}

struct Resolver<'a> {
    text: &'a str,
    vocabulary: &'a dyn Vocabulary,
    /// The indices in whose scope the visit is.
    indices: Vec<String>,
    /// The letters that have a subscript that varies.
    indexed: FxHashSet<String>,
}

impl Resolver<'_> {
    fn visit(&mut self, expr: &mut Expr) -> Result<(), Diagnostic> {
        if let Some(subscript) = self.subscript(expr)? {
            expr.kind = subscript;
        }
        let outside = self.indices.len();
        match &expr.kind {
            Kind::Subscript(subscript) => _ = self.indexed.insert(subscript.letter.clone()),
            Kind::Call(function, arguments) if self.vocabulary.binds_index(function) => {
                if let Some(Kind::Name(index)) = arguments.get(1).map(|index| &index.kind) {
                    self.indices.push(index.clone());
                }
            }
            _ => {}
        }
        for (place, child) in expr.children_mut().into_iter().enumerate() {
            // The range of an index is outside its scope.
            if place == 2 {
                self.indices.truncate(outside);
            }
            self.visit(child)?;
        }
        self.indices.truncate(outside);
        Ok(())
    }

    /// What `expr` becomes, if it is a name with a subscript that varies.
    fn subscript(&self, expr: &Expr) -> Result<Option<Kind>, Diagnostic> {
        let name = match &expr.kind {
            Kind::Name(name) if !self.is_bound(name) => name,
            _ => return Ok(None),
        };
        let (letter, index) = match name.split_once('_') {
            Some(parts) => parts,
            // The lexer has made `c0` of `c_0`.
            None if self.text[expr.span.clone()].contains('_') => {
                name.split_at(name.trim_end_matches(|c: char| c.is_ascii_digit()).len())
            }
            None => return Ok(None),
        };
        let with = |kind| Ok(Some(Subscript::kind(letter, Expr { kind, span: expr.span.clone() })));
        let is_indexed = self.indexed.contains(letter);
        if is_indexed && index.parse::<u32>().is_ok_and(|number| number.to_string() == index) {
            return with(Kind::Number(index.to_owned()));
        }
        let stem = index.trim_end_matches(|c: char| c.is_ascii_digit());
        let is_symbol = stem.len() == 1 || GREEK.iter().any(|(name, _)| *name == stem);
        if !self.is_index(index) && self.holds_indices(index) {
            let message = format!("the subscript of `{name:.40}` has an index run into other text");
            return Err(Diagnostic::new(expr.span.clone(), message)
                .hint("write a product as `w_i*c_i`, and a longer subscript as `c_(3i + j)`"));
        }
        if self.is_index(index) || (is_indexed && (is_symbol || self.is_bound(index))) {
            return with(Kind::Name(index.to_owned()));
        }
        Ok(None)
    }

    /// Whether a subscript such as `ij`, `it` or the `ic_i` of `w_ic_i` is likely meant to vary.
    fn holds_indices(&self, subscript: &str) -> bool {
        let mut letters = subscript.matches(|c: char| c.is_ascii_alphabetic()).peekable();
        (letters.peek().is_some() && letters.all(|letter| self.is_index(letter)))
            || (subscript.len() == 2 && self.is_index(&subscript[..1]))
            || subscript.split('_').any(|part| self.is_index(part))
    }

    fn is_index(&self, name: &str) -> bool {
        self.indices.iter().any(|index| index == name)
    }

    fn is_bound(&self, name: &str) -> bool {
        use super::Meaning::{Defined, Value};
        self.is_index(name)
            || matches!(self.vocabulary.meaning(name, false), Some(Value { .. } | Defined { .. }))
    }
}
