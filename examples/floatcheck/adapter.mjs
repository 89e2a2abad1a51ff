/**
 * The protocol of `casteljau floatcheck`, for any JavaScript library.
 *
 * Write a function for each operation that the library has. It takes the request and returns the
 * reply, or a promise of it. Pass them to `serve`, each under the name of its `op`. See
 * bezier_js_subject.mjs.
 */

import { Console } from "node:console";
import process from "node:process";
import { createInterface } from "node:readline";

/**
 * @typedef {number[]} Point
 *
 * @typedef {object} Curve
 * @property {number} degree
 * @property {number[]} knots The full knot vector.
 * @property {Point[]} points In Cartesian coordinates, not multiplied by their weights.
 * @property {number[] | null} weights
 *
 * @typedef {object} Request Each operation has only some of these fields.
 * @property {string} op
 * @property {Curve} curve
 * @property {Curve} other
 * @property {Curve[]} path
 * @property {Point} point
 * @property {[Point, Point]} line
 * @property {number} accuracy
 * @property {number} distance
 * @property {Point} center
 * @property {number} radius
 * @property {number} start
 * @property {number} sweep
 * @property {number} at
 * @property {number} order
 * @property {number} degree
 * @property {number[]} knots
 * @property {number[]} parameters
 * @property {Point[]} points
 *
 * @typedef {Record<string, unknown>} Reply
 */

/** Throw this for a case that the library does not offer, so that it is not counted. */
export class Unsupported extends Error {}

/**
 * The polynomial Bézier curve on [0, 1] with these control points.
 *
 * @param {Point[]} points
 * @returns {Curve}
 */
export function bezier(points) {
  const knots = [...points.map(() => 0), ...points.map(() => 1)];
  return { degree: points.length - 1, knots, points, weights: null };
}

/**
 * Whether `curve` is a polynomial Bézier curve on [0, 1], which is all that most libraries take.
 *
 * @param {Curve} curve
 * @returns {boolean}
 */
export function isBezier({ degree, knots, points, weights }) {
  const isUnit = knots.every((knot, index) => knot === (index > degree ? 1 : 0));
  return weights === null && points.length === degree + 1 && isUnit;
}

/**
 * Typed arrays would otherwise be written as objects.
 *
 * @param {string} _key
 * @param {unknown} value
 * @returns {unknown}
 */
function plainArrays(_key, value) {
  return value instanceof Float64Array || value instanceof Float32Array ? [...value] : value;
}

/**
 * Answers requests until standard input ends.
 *
 * @param {Record<string, (request: Request) => Reply | Promise<Reply>>} operations
 * @returns {Promise<void>}
 */
export async function serve(operations) {
  const byName = new Map(Object.entries(operations));
  // Whatever the library prints must not be taken for a reply.
  globalThis.console = new Console(process.stderr);
  for await (const line of createInterface({ input: process.stdin })) {
    /** @type {Reply} */
    let reply;
    try {
      /** @type {Request} */
      const request = JSON.parse(line);
      reply = (await byName.get(request.op)?.(request)) ?? { unsupported: true };
    } catch (error) {
      reply = error instanceof Unsupported ? { unsupported: true } : { error: String(error) };
    }
    process.stdout.write(`${JSON.stringify(reply, plainArrays)}\n`);
  }
}
