//! A drawing as SVG. It has no ids, so that many can share a page.

use super::drawing::{Drawing, OUTLINE, Shape, length};
use super::label::{FONT_SIZE, SCRIPT};
use super::plane::Xy;
use crate::render::html::escape;

/// The number of pixels in a point.
const ZOOM: f64 = 1.6;

impl Drawing {
    /// The position of a point in the SVG, where y goes down.
    fn flipped(&self, [x, y]: Xy) -> Xy {
        [x - self.bounds.min[0], self.bounds.max[1] - y]
    }

    /// The curve of its construction in the coordinates of the SVG, as JSON.
    pub(crate) fn motion(&self) -> Option<String> {
        serde_json::to_string(&self.motion.as_ref()?.mapped(|p| self.flipped(p))).ok()
    }

    /// The `<svg>` element, with `title` for those who cannot see it.
    pub(crate) fn svg(&self, title: &str) -> String {
        let [width, height] = self.bounds.size().map(f64::ceil);
        let place = |p: Xy| self.flipped(p).map(length);
        let points = |points: &[Xy]| {
            let each = points.iter().map(|p| place(*p)).map(|[x, y]| format!("{x},{y}"));
            each.collect::<Vec<_>>().join(" ")
        };
        let painted = |outline, fill| {
            format!(r##"stroke="#{outline:06x}" stroke-width="{OUTLINE}" fill="#{fill:06x}""##)
        };
        let mut svg = format!(
            "<svg xmlns=\"http://www.w3.org/2000/svg\" role=\"img\" width=\"{}\" height=\"{}\" \
             viewBox=\"0 0 {width} {height}\" fill=\"none\" stroke-linejoin=\"round\" font-size=\"{FONT_SIZE}\" \
             font-family=\"'Latin Modern Roman', Cambria, 'Times New Roman', serif\">\n\
             <title>{}</title>\n<rect width=\"{width}\" height=\"{height}\" fill=\"#fff\"/>\n",
            (width * ZOOM).round(),
            (height * ZOOM).round(),
            escape(title),
        );
        for shape in &self.shapes {
            let mut element = match shape {
                Shape::Path(path, stroke) => {
                    let dashes: Vec<_> = stroke.dashes.iter().map(f64::to_string).collect();
                    let dashes = if dashes.is_empty() {
                        String::new()
                    } else {
                        format!(r#" stroke-dasharray="{}""#, dashes.join(" "))
                    };
                    let (path, colour, width) = (points(path), stroke.colour, stroke.width);
                    format!(
                        r##"<polyline points="{path}" stroke="#{colour:06x}" stroke-width="{width}"{dashes}/>"##
                    )
                }
                Shape::Solid(corners, outline, fill) => {
                    format!(r#"<polygon points="{}" {}/>"#, points(corners), painted(outline, fill))
                }
                Shape::Disc(center, radius, outline, fill) => {
                    let [x, y] = place(*center);
                    format!(
                        r#"<circle cx="{x}" cy="{y}" r="{radius}" {}/>"#,
                        painted(outline, fill)
                    )
                }
                Shape::Label(label, rect, colour) => {
                    let [x, y] = place(label.baseline(*rect));
                    let mut text = format!(
                        r##"<text x="{x}" y="{y}" fill="#{colour:06x}" xml:space="preserve">"##
                    );
                    let mut raised = 0.0;
                    for (shift, span) in label.shifted() {
                        let height = [-1.8, 0.0, 3.6][(span.level + 1) as usize];
                        text += "<tspan";
                        for (name, step) in [("dx", shift), ("dy", raised - height)] {
                            if step != 0.0 {
                                text += &format!(r#" {name}="{}""#, length(step));
                            }
                        }
                        if span.level != 0 {
                            text += &format!(r#" font-size="{}""#, length(FONT_SIZE * SCRIPT));
                        }
                        text += if span.italic { r#" font-style="italic">"# } else { ">" };
                        text += &(escape(&span.text) + "</tspan>");
                        raised = height;
                    }
                    text + "</text>"
                }
            };
            if shape.is_construction() {
                element = element.replacen(' ', r#" class="step" "#, 1);
            }
            svg += &(element + "\n");
        }
        svg + "</svg>\n"
    }
}
