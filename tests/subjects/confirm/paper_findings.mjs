// The findings on paper.js, shown with paper.js alone. Fails if one of them no longer holds.

import assert from "node:assert/strict";
import { createRequire } from "node:module";

// The library is installed beside its adapter.
const paper = createRequire(new URL("../../../examples/floatcheck/", import.meta.url))("paper/dist/paper-core.js");
paper.setup([1, 1]);

const path = (data) => new paper.Path(data);

// P1. A straight curve that turns back is crossed twice, and no crossing is found.
{
  const [a, b] = [path("M1 0C4 1 4 0 0 1"), path("M4 0C0 1 4 0 4 0")];
  for (const t of [0.208659361589996, 0.4761404457685118]) {
    assert(a.firstCurve.getPointAtTime(0.2).getDistance(b.firstCurve.getPointAtTime(t)) < 1e-12);
  }
  assert.deepEqual(a.getIntersections(b), []);

  // Of three crossings with such a curve, one is found.
  const [c, d] = [path("M0 1C34 1 -20 1 13 1"), path("M7 4C0 1 7 0 0 0")];
  const crossing = d.firstCurve.getPointAtTime(0.4679111137620439);
  for (const s of [0.03795814693437227, 0.6185142258135122, 0.8520990558235442]) {
    assert(c.firstCurve.getPointAtTime(s).getDistance(crossing) < 1e-12);
  }
  assert.equal(c.getIntersections(d).length, 1);
  console.log("P1 confirmed");
}

// P2. A loop contains a point that is outside its bounding box.
{
  const loop = path("M0 0C1 0 0 1 0 0Z");
  assert(loop.bounds.right < 0.45 && loop.contains([1, 0]));
  console.log("P2 confirmed");
}

// P3. Far from the origin, a curve is said to cross itself at two points that are 0.02 apart.
{
  const far = path("M-16209291 -8104645.4C-16209290 -8104645.6 -16209290 -8104645.4 -16209290 -8104645.5");
  const [{ time, intersection }] = far.getIntersections();
  assert(far.firstCurve.getPointAtTime(time).getDistance(far.firstCurve.getPointAtTime(intersection.time)) > 0.015);
  console.log("P3 confirmed");
}

// P4. A tiny handle counts as none.
{
  const middle = (size) => new paper.Curve(0, 0, 0, size, 0, 0, 0, 0).getPointAtTime(0.5).y / size;
  assert.deepEqual([1, 1e-13].map(middle), [0.375, 0]);
  console.log("P4 confirmed");
}

// P5. Flattening a curve that is one point leaves no point.
{
  const point = path("M0 0C0 0 0 0 0 0");
  assert.equal(point.segments.length, 2);
  point.flatten(1);
  assert.equal(point.segments.length, 0);
  console.log("P5 confirmed");
}
