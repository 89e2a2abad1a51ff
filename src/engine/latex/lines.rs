//! Breaking a formula over lines.

use super::Math;
use super::math::{RELATION, Run, append};

/// The width of a displayed line, in em.
pub(crate) const MEASURE: f64 = 37.0;

/// The widest left side at which lines are aligned, and the indent of a continued line.
const LEFT_SIDE: f64 = 9.0;
const INDENT: f64 = 2.0;

/// The maximum number of lines in one display, so that a page may end between two.
const LINES: usize = 8;

/// What a line costs, against the penalties of breaks.
const LINE_COST: f64 = 4.0;

impl Math {
    /// The formula as one or more displays, none wider than [`MEASURE`] unless a table is.
    pub fn displays(&self) -> Vec<String> {
        if self.width() <= MEASURE || self.runs.len() == 1 {
            return vec![self.tex()];
        }
        let relation = self.runs.iter().skip(1).position(|run| run.penalty == RELATION);
        let (left, rest) = self.runs.split_at(relation.map_or(0, |at| at + 1));
        let aligned =
            width(left) <= LEFT_SIDE && rest.iter().all(|run| run.width + width(left) <= MEASURE);
        let (left, rest) = if aligned { (left, rest) } else { (&[][..], &self.runs[..]) };
        let lines = lines(rest, MEASURE - width(left));
        let lines = lines.iter().enumerate().map(|(i, line)| match i {
            0 => format!("{} &{}", joined(left), joined(line)),
            _ if line[0].penalty == RELATION && !left.is_empty() => format!("&{}", joined(line)),
            _ if line[0].tex.starts_with(' ') => format!(r"&\qquad{{}}{}", joined(line)),
            _ if left.is_empty() => format!(r"&\quad {}", joined(line)),
            _ => format!(r"&\qquad {}", joined(line)),
        });
        let display = |lines: &[String]| {
            let lines = lines.join(" \\\\\n");
            format!("\\begin{{aligned}}\n{}\n\\end{{aligned}}", lines.trim_start())
        };
        lines.collect::<Vec<_>>().chunks(LINES).map(display).collect()
    }

    /// The formula within a line of text, in pieces between which the line may end.
    pub fn pieces(&self) -> Vec<String> {
        let mut pieces: Vec<(String, f64)> = Vec::new();
        for run in &self.runs {
            let tex = run.tex.replace(r"\bigg", r"\big");
            match pieces.last_mut() {
                Some((piece, width)) if *width + run.width < 8.0 || *width < 2.5 => {
                    append(piece, &tex);
                    *width += run.width;
                }
                _ => pieces.push((tex, run.width)),
            }
        }
        pieces.into_iter().map(|(piece, _)| piece).collect()
    }

    /// The formula within a line of text, which TeX may break.
    pub fn inline(&self) -> String {
        let mut tex = String::new();
        for piece in self.pieces() {
            // TeX breaks after an operator or a relation unaided.
            if !tex.is_empty() && !piece.starts_with(' ') {
                tex += r"\allowbreak";
            }
            append(&mut tex, &piece);
        }
        tex
    }
}

fn width(runs: &[Run]) -> f64 {
    runs.iter().map(|run| run.width).sum()
}

fn joined(runs: &[Run]) -> String {
    let mut tex = String::new();
    runs.iter().for_each(|run| append(&mut tex, &run.tex));
    tex.trim_end().trim_end_matches(r"\quad").to_owned()
}

/// The cheapest breaks: few lines, of even length, broken outside brackets.
fn lines(runs: &[Run], measure: f64) -> Vec<&[Run]> {
    // For each start, the cost of the rest and where its first line ends.
    let mut best = vec![(0.0, 0); runs.len() + 1];
    for start in (0..runs.len()).rev() {
        let mut used = if start == 0 || runs[start].penalty == RELATION { 0.0 } else { INDENT };
        best[start].0 = f64::INFINITY;
        for end in start + 1..=runs.len() {
            used += runs[end - 1].width;
            if used > measure && end > start + 1 {
                break;
            }
            let penalty = runs.get(end).map_or(0, |next| next.penalty);
            let slack = 1.0 - used / measure;
            let cost = LINE_COST + 2.0 * f64::from(penalty) + 3.0 * slack * slack + best[end].0;
            if cost <= best[start].0 {
                best[start] = (cost, end);
            }
        }
    }
    let starts = std::iter::successors(Some(0), |&start| Some(best[start].1));
    starts
        .take_while(|&start| start < runs.len())
        .map(|start| &runs[start..best[start].1])
        .collect()
}
