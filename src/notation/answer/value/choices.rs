//! The choices made in one reading, and the enumeration of their combinations.

/// A less usual way of writing. It is chosen once for a whole answer, since a student keeps to it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Habit {
    /// `1/2t` is 1/(2t).
    LongDenominator,
    /// `3/2 / 9/2` is ((3/2)/9)/2.
    LeftToRight,
    /// `1+t/1-t` is (1+t)/(1-t).
    WholeFraction,
    /// `√3/2` is √(3/2), and `√2t` is √(2t).
    LongRoot,
    /// `sin π/4/2` is sin(π/4)/2.
    ShortArgument,
    /// `2^1/2` is 2^(1/2).
    LongExponent,
    /// `2 1/2` is 2·(1/2).
    MixedIsProduct,
    /// `1,125` and `1.125` are 1125.
    Thousands,
    /// `(1,5)` is a number, and `raiz(8,3)` a cube root.
    OtherComma,
}

/// Steps through every combination of the choices that reading an answer meets. Which choices
/// arise depends on the earlier ones, so the answer is read anew for each combination, and this
/// replays the options taken and moves the last one on, as in a depth-first search.
#[derive(Debug, Default)]
pub struct Choices {
    /// For each choice, the option taken and the number of options.
    taken: Vec<(usize, usize)>,
    next: usize,
    habits: Vec<(Habit, bool)>,
}

impl Choices {
    /// One of the `options`; in the usual reading, the first.
    pub fn among<T>(&mut self, mut options: Vec<T>) -> Option<T> {
        let index = match options.len() {
            0 => return None,
            1 => 0,
            count => self.index(count),
        };
        Some(options.swap_remove(index))
    }

    /// Whether the student has this habit; in the usual reading, no.
    pub fn has(&mut self, habit: Habit) -> bool {
        if let Some(&(_, has)) = self.habits.iter().find(|(known, _)| *known == habit) {
            return has;
        }
        let has = self.index(2) == 1;
        self.habits.push((habit, has));
        has
    }

    /// Moves to the next combination, if there is one.
    pub fn advance(&mut self) -> bool {
        self.next = 0;
        self.habits.clear();
        while let Some((index, count)) = self.taken.pop() {
            if index + 1 < count {
                self.taken.push((index + 1, count));
                return true;
            }
        }
        false
    }

    fn index(&mut self, count: usize) -> usize {
        if self.next == self.taken.len() {
            self.taken.push((0, count));
        }
        self.next += 1;
        self.taken[self.next - 1].0
    }
}
