// The findings on bezier-js, shown with bezier-js alone. Fails if one of them no longer holds.

import assert from "node:assert/strict";
import { createRequire } from "node:module";

// The library is installed beside its adapter.
const { Bezier } = createRequire(new URL("../../../examples/floatcheck/", import.meta.url))("bezier-js");

const gap = (p, q) => Math.hypot(p.x - q.x, p.y - q.y);

// J1. Both curves pass through one point, at a clear angle, and `intersects` finds nothing.
{
  const a = new Bezier(14, 56, 64, 66, 63, 52, 0, 72);
  const b = new Bezier(93, 0, 0, 0, 0, 83);
  assert(gap(a.get(0.9976147568805391), b.get(0.930458268636747)) < 1e-12);
  assert.deepEqual(a.intersects(b), []);
  console.log("J1 confirmed");
}

// J2. A handle on its end point, with the numbers of the library's own bug report 201.
{
  const a = new Bezier(50, 25, 50, 25, 122, 185, 111, 185);
  const b = new Bezier(9, 111, 8, 99, 136, 78, 142, 58);
  assert(gap(a.get(0.4217948885896337), b.get(0.5200258890066617)) < 1e-12);
  assert.deepEqual(a.intersects(b), []);
  console.log("J2 confirmed");
}

// J3. The curve passes through one point twice, and `selfintersects` finds nothing.
{
  const looped = new Bezier(475, 16, 431, 0, 0, 8, 890, 13);
  assert(gap(looped.get(0.2256549877227266), looped.get(0.7079795602915484)) < 1e-11);
  assert.deepEqual(looped.selfintersects(), []);
  console.log("J3 confirmed");
}

// J4. The box of a raised quadratic leaves out a point of the curve.
{
  const raised = new Bezier(0, 315, 599.4, 0, 600, 0, 1.8, 0);
  assert(raised.get(0.5).x > 449 && raised.bbox().x.max === 1.8);
  console.log("J4 confirmed");
}

// J5. Making a curve smaller moves its inflection.
{
  const scaled = (factor) => new Bezier([0, 0, 3, 4, 4, 3, 5, 3].map((x) => x * factor));
  assert(Math.abs(scaled(1).inflections()[0] - 0.8417) < 1e-4);
  assert(Math.abs(scaled(1e-4).inflections()[0] - 0.7) < 1e-4);
  console.log("J5 confirmed");
}

// J6. One curve of the offset ends 55 from where the next begins.
{
  const chain = new Bezier(21, 59, 59, 84, 153, 16, 189, 41).offset(25);
  assert(chain.slice(1).some((next, i) => gap(chain[i].get(1), next.get(0)) > 55));
  console.log("J6 confirmed");
}

// J7. The offset of a straight curve with its handle on its start is not a number.
{
  assert(Number.isNaN(new Bezier(0, 1, 0, 1, 0, 0).offset(4)[0].points[0].x));
  console.log("J7 confirmed");
}

// J8. One curve ends where the other begins, and they are said not to meet.
{
  assert.deepEqual(new Bezier(0, 0, 6, 0, 1, 6).intersects(new Bezier(1, 6, 0, 0, 0, 12)), []);
  console.log("J8 confirmed");
}

// J9. The offset at 10 of a gentle parabola has a point that is 1.5 off that distance.
{
  const parabola = new Bezier(0, 0, 0, 3, 12, 11);
  const away = (p) => Math.min(...parabola.getLUT(1000).map((q) => gap(p, q)));
  const all = parabola.offset(10).flatMap((curve) => curve.getLUT(100));
  assert(all.some((p) => Math.abs(away(p) - 10) > 1.5));
  console.log("J9 confirmed");
}
