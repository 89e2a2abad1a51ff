//! A drawing as TikZ. It needs no library, and no character that babel makes active.

use super::drawing::{Drawing, OUTLINE, Shape, length};
use super::label::FONT_SIZE;
use super::plane::Xy;
use crate::render::tex;
use crate::sorting::CompactSort;

/// The points on one line of the source.
const POINTS_PER_LINE: usize = 6;

impl Drawing {
    /// The `tikzpicture` environment.
    pub(crate) fn tikz(&self) -> String {
        let place = |[x, y]: Xy| format!("({},{})", length(x), length(y));
        let path = |points: &[Xy]| {
            let line =
                |points: &[Xy]| points.iter().map(|p| place(*p)).collect::<Vec<_>>().join("--");
            points.chunks(POINTS_PER_LINE).map(line).collect::<Vec<_>>().join("\n  --")
        };
        let mut colours = Vec::new();
        let mut colour = |colour: u32| {
            colours.push(colour);
            format!("ink{colour:06X}")
        };
        let mut body = format!(
            "\\useasboundingbox {} rectangle {};\n",
            place(self.bounds.min),
            place(self.bounds.max)
        );
        for shape in &self.shapes {
            body += &match shape {
                Shape::Path(points, stroke) => {
                    let mut options =
                        format!("{}, line width={}pt", colour(stroke.colour), stroke.width);
                    for (i, pair) in stroke.dashes.chunks(2).enumerate() {
                        options += if i == 0 { ", dash pattern=" } else { " " };
                        options += &format!("on {}pt off {}pt", pair[0], pair[1]);
                    }
                    format!(r"\draw[{options}] {}", path(points))
                }
                Shape::Solid(corners, outline, fill) => {
                    format!(
                        r"\draw[{}, fill={}] {}--cycle",
                        colour(*outline),
                        colour(*fill),
                        path(corners)
                    )
                }
                Shape::Disc(center, radius, outline, fill) => {
                    let (outline, fill, center) = (colour(*outline), colour(*fill), place(*center));
                    format!(r"\draw[{outline}, fill={fill}] {center} circle[radius={radius}]")
                }
                Shape::Label(label, rect, ink) => {
                    let (ink, at) = (colour(*ink), place(label.baseline(*rect)));
                    format!(r"\node[{ink}] at {at} {{${}$}}", tex::formula(&label.tex))
                }
            };
            body += ";\n";
        }
        colours.compact_sort();
        colours.dedup();
        let define =
            |colour: &u32| format!("\\definecolor{{ink{colour:06X}}}{{HTML}}{{{colour:06X}}}\n");
        format!(
            "\\begin{{tikzpicture}}[x=1pt, y=1pt, line width={OUTLINE}pt, line join=round,\n  \
             every node/.style={{anchor=base west, inner sep=0pt, font=\\fontsize{{{FONT_SIZE}}}{{11}}\\selectfont}}]\n\
             {}{body}\\end{{tikzpicture}}\n",
            colours.iter().map(define).collect::<String>(),
        )
    }
}
