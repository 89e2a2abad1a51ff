/**
 * paper.js: cubics in the plane.
 *
 *     npm ci
 *     casteljau floatcheck --degrees 3 --dimensions 2 --without splines,weights --unsigned-winding -- node paper_subject.mjs
 */

import { createRequire } from "node:module";

import { Unsupported, bezier, isBezier, serve } from "./adapter.mjs";

/**
 * @typedef {import("./adapter.mjs").Curve} Curve
 * @typedef {import("./adapter.mjs").Point} Point
 * @typedef {{ x: number, y: number }} Position
 * @typedef {{ time: number, intersection: { time: number } }} Location
 */

const paper = createRequire(import.meta.url)("paper/dist/paper-core.js");
paper.setup([1, 1]);
paper.settings.insertItems = false;

/** An arc is a cubic for each quarter turn, which errs by this fraction of the radius. */
const ARC_ERROR = 3e-4;

/** A length takes no tolerance, so it is held only to accuracies above this fraction of itself. */
const LENGTH_ACCURACY = 1e-4;

/** `flatten` cuts a curve into at most this many sides. */
const MAX_SIDES = 256;

/** @type {(position: Position) => Point} */
const coordinates = ({ x, y }) => [x, y];

/** @type {(result: { points: Position[] }) => Curve} */
const plain = ({ points }) => bezier(points.map(coordinates));

/** @type {(found: Location[]) => { pairs: number[][] }} */
const pairs = (found) => ({ pairs: found.map(({ time, intersection }) => [time, intersection.time]) });

/** @param {Curve} curve */
function cubic(curve) {
  if (!isBezier(curve) || curve.degree !== 3 || curve.points.some((point) => point.length !== 2)) {
    throw new Unsupported();
  }
  return curve.points;
}

/** @param {Curve[]} curves */
function outline(curves) {
  const path = new paper.Path(curves.slice(0, 1).map((curve) => cubic(curve)[0]));
  curves.forEach((curve) => path.cubicCurveTo(...cubic(curve).slice(1)));
  return path;
}

/** @param {Curve[]} curves */
function closed(curves) {
  const path = outline(curves);
  path.closePath();
  return path;
}

/** @param {Curve} curve */
const build = (curve) => outline([curve]).firstCurve;

await serve({
  eval: ({ curve, at }) => ({ point: coordinates(build(curve).getPointAtTime(at)) }),
  derivative({ curve, at, order }) {
    if (order > 1) {
      throw new Unsupported();
    }
    return { point: coordinates(build(curve).getWeightedTangentAtTime(at)) };
  },
  split: ({ curve, at }) => ({ curves: [build(curve).getPart(0, at), build(curve).getPart(at, 1)].map(plain) }),
  bounding_box({ curve }) {
    const { left, top, right, bottom } = build(curve).bounds;
    return { box: [[left, top], [right, bottom]] };
  },
  extrema({ curve }) {
    const built = build(curve);
    return { parameters: [...built.getTimesWithTangent([1, 0]), ...built.getTimesWithTangent([0, 1])] };
  },
  inflections({ curve }) {
    const { type, roots } = build(curve).classify();
    return { parameters: type === "serpentine" ? roots : [] };
  },
  nearest: ({ curve, point }) => ({ at: build(curve).getNearestLocation(point).time }),
  // Its lines have ends, so this one is made to reach past every control point.
  intersect_line({ curve, line }) {
    const start = new paper.Point(line[0]);
    const along = new paper.Point(line[1]).subtract(start);
    const places = curve.points.map((point) => along.dot(new paper.Point(point).subtract(start)) / along.dot(along));
    const ends = [Math.min(...places) - 1, Math.max(...places) + 1].map((place) => start.add(along.multiply(place)));
    /** @type {Location[]} */
    const found = build(curve).getIntersections(new paper.Path(ends).firstCurve);
    return { parameters: found.map(({ time }) => time) };
  },
  intersect: ({ curve, other }) => pairs(build(curve).getIntersections(build(other))),
  self_intersect: ({ curve }) => pairs(outline([curve]).getIntersections()),
  length({ curve, accuracy }) {
    const value = build(curve).length;
    if (accuracy < LENGTH_ACCURACY * value) {
      throw new Unsupported();
    }
    return { value };
  },
  area: ({ path }) => ({ value: closed(path).area }),
  // `contains` tells only whether this number, which has no sign, is 0.
  winding: ({ path, point }) => ({ value: closed(path)._getWinding(new paper.Point(point)).winding }),
  flatten({ curve, accuracy }) {
    const path = outline([curve]);
    path.flatten(accuracy);
    /** @type {{ point: Position }[]} */
    const segments = path.segments;
    if (segments.length > MAX_SIDES) {
      throw new Unsupported();
    }
    return { points: segments.map(({ point }) => coordinates(point)) };
  },
  arc({ center, radius, start, sweep, accuracy }) {
    if (accuracy < ARC_ERROR * radius * Math.min(1, Math.abs(sweep))) {
      throw new Unsupported();
    }
    const path = new paper.Path([new paper.Point(Math.cos(start), Math.sin(start)).multiply(radius).add(center)]);
    path.arcAround(center, (sweep * 180) / Math.PI);
    return { curves: path.curves.map(plain) };
  },
});
