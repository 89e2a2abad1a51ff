//! The kind of value that a question expects.

use super::reading::Reading;

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Shape {
    /// A number or a formula.
    Number,
    /// A class of continuity: a number that may be written `C2` or `C^∞`.
    Class,
    /// A word, such as a type of conic.
    Word,
    /// Yes or no.
    Truth,
    Equation,
    /// An equation, or a formula alone that is meant to be zero.
    ZeroSet,
    /// A function in pieces, each a number or a point.
    Piecewise {
        variable: String,
        piece: Box<Shape>,
    },
    /// So many coordinates.
    Point(usize),
    /// So many numbers, or two more.
    Knots(usize),
    List(Vec<Shape>),
    /// A list of any length. It stands for the others where their length must stay secret.
    Many(Box<Shape>),
}

impl Shape {
    /// The shape of an item. A list that runs on has more of its last one.
    pub fn item(&self, index: usize) -> &Shape {
        match self {
            Shape::List(items) => items.get(index).or(items.last()).unwrap_or(&Shape::Number),
            Shape::Many(item) => item,
            _ => &Shape::Number,
        }
    }

    pub fn is_equation(&self) -> bool {
        matches!(self, Shape::Equation | Shape::ZeroSet)
    }

    pub fn is_list(&self) -> bool {
        matches!(self, Shape::List(_) | Shape::Knots(_) | Shape::Many(_))
    }

    /// The shape of its items if it is a list, and otherwise itself.
    pub fn kind(&self) -> &Shape {
        if self.is_list() { self.item(0) } else { self }
    }

    /// Whether it is a word or a yes or no, or a list of them.
    pub fn is_verbal(&self) -> bool {
        matches!(self.kind(), Shape::Word | Shape::Truth)
    }

    /// The dimension of its points, if it is a list of them.
    pub fn vertex_dimension(&self) -> Option<usize> {
        match self.item(0) {
            Shape::Point(dimension) => Some(*dimension),
            _ => None,
        }
    }

    /// The number of its items or coordinates, if that is fixed.
    pub fn length(&self) -> Option<usize> {
        match self {
            Shape::Point(length) | Shape::Knots(length) => Some(*length),
            Shape::List(items) => Some(items.len()),
            _ => None,
        }
    }

    /// Whether it can have this many items or coordinates.
    pub fn holds(&self, count: usize) -> bool {
        self.length().is_none_or(|length| length == count)
            || matches!(self, Shape::Knots(length) if count == length + 2)
    }

    /// The point or list of this shape with these items.
    pub(super) fn assemble(&self, items: Vec<Reading>) -> Reading {
        let [open, close] = if self.is_list() { ['{', '}'] } else { ['(', ')'] };
        let mut whole = Reading {
            text: String::with_capacity(items.iter().map(|item| item.text.len() + 2).sum()),
            fits: self.holds(items.len()),
            ..Reading::default()
        };
        whole.text.push(open);
        for (i, item) in items.into_iter().enumerate() {
            let text = whole.absorb(item);
            whole.text.push_str(if i > 0 { ", " } else { "" });
            whole.text.push_str(&text);
        }
        whole.text.push(close);
        whole
    }
}
