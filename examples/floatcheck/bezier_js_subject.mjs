/**
 * bezier-js: quadratics and cubics in the plane.
 *
 *     npm ci
 *     casteljau floatcheck --degrees 2-3 --dimensions 2 --without splines,weights -- node bezier_js_subject.mjs
 */

import { Bezier } from "bezier-js";

import { Unsupported, bezier, isBezier, serve } from "./adapter.mjs";

/**
 * @typedef {import("./adapter.mjs").Curve} Curve
 * @typedef {import("./adapter.mjs").Point} Point
 * @typedef {{ x: number, y: number }} Position
 */

/** bezier-js cuts the parameters of a crossing off after five decimals. */
const PARAMETER_STEP = 1e-5;

/** An offset takes no tolerance, so it is held only to accuracies above this fraction of its distance. */
const OFFSET_ACCURACY = 0.01;

/** @type {(point: Point) => Position} */
const position = ([x = NaN, y = NaN]) => ({ x, y });

/** @type {(position: Position) => Point} */
const coordinates = ({ x, y }) => [x, y];

/** @type {(result: { points: Position[] }) => Curve} */
const plain = ({ points }) => bezier(points.map(coordinates));

/** @param {Curve} curve */
function build(curve) {
  const isPlane = curve.points.every((point) => point.length === 2);
  if (!isBezier(curve) || !isPlane || curve.degree < 2 || curve.degree > 3) {
    throw new Unsupported();
  }
  return new Bezier(curve.points.map(position));
}

/**
 * The crossings of `curve` with `other`, or with itself, which come as strings "s/t".
 *
 * @param {number} accuracy
 * @param {Curve} curve
 * @param {Curve} [other]
 */
function crossings(accuracy, curve, other) {
  // An accuracy that five decimals cannot give is declined.
  for (const { degree, points } of other ? [curve, other] : [curve]) {
    const all = points.map(position);
    const legs = all.flatMap((a) => all.map((b) => Math.hypot(a.x - b.x, a.y - b.y)));
    if (accuracy < 2 * PARAMETER_STEP * degree * Math.max(...legs)) {
      throw new Unsupported();
    }
  }
  /** @type {string[]} */
  const found = build(curve).intersects(other && build(other), accuracy);
  return { pairs: found.map((pair) => pair.split("/").map(Number)) };
}

// Left out are `extrema`, which also lists the roots of the second derivative, and `project` and
// `length`, which take a fixed number of steps and promise no accuracy.
await serve({
  eval: ({ curve, at }) => ({ point: coordinates(build(curve).get(at)) }),
  derivative({ curve, at, order }) {
    if (order > 2) {
      throw new Unsupported();
    }
    const built = build(curve);
    return { point: coordinates(order === 1 ? built.derivative(at) : built.dderivative(at)) };
  },
  split({ curve, at }) {
    const { left, right } = build(curve).split(at);
    return { curves: [plain(left), plain(right)] };
  },
  elevate: ({ curve }) => ({ curve: plain(build(curve).raise()) }),
  bounding_box({ curve }) {
    const { x, y } = build(curve).bbox();
    return { box: [[x.min, y.min], [x.max, y.max]] };
  },
  inflections: ({ curve }) => ({ parameters: build(curve).inflections() }),
  // `lineIntersects` is this function, less the points beyond the ends of a segment.
  intersect_line: ({ curve, line }) => ({
    parameters: Bezier.getUtils().roots(build(curve).points, { p1: position(line[0]), p2: position(line[1]) }),
  }),
  intersect: ({ curve, other, accuracy }) => crossings(accuracy, curve, other),
  self_intersect: ({ curve, accuracy }) => crossings(accuracy, curve),
  offset({ curve, distance, accuracy }) {
    if (accuracy < OFFSET_ACCURACY * Math.abs(distance)) {
      throw new Unsupported();
    }
    return { curves: build(curve).offset(distance).map(plain) };
  },
});
