// Moves the construction of a solution's figure along its curve. At the exercise's own parameter
// the server's drawing is shown, with its labels.

/** The positions of the slider, less one. Halves, thirds, quarters and fifths are among them. */
const STEPS = 60;

/**
 * The vertices are (w, w x, w y), in the coordinates of the figure.
 * @typedef {{vertices: number[][], knots: number[], at: number}} Motion
 */

/**
 * The rows of de Boor's algorithm at `u`, after the vertices. On the knots of a Bézier curve it is
 * de Casteljau's.
 * @param {Motion} motion
 * @param {number} u
 */
function triangle({ vertices, knots }, u) {
  const n = knots.length - vertices.length + 1;
  let first = 0;
  for (let i = 0; i + n < vertices.length; i++) {
    if (knots[i + n - 1] <= u && knots[i + n - 1] < knots[i + n]) first = i;
  }
  const rows = [vertices.slice(first, first + n + 1)];
  for (let r = 1; r <= n; r++) {
    const row = rows[r - 1];
    rows.push(row.slice(1).map((right, i) => {
      const [low, high] = [knots[first + i + r - 1], knots[first + i + n]];
      return right.map((x, k) => row[i][k] + ((u - low) / (high - low)) * (x - row[i][k]));
    }));
  }
  return rows.slice(1);
}

/**
 * @param {number[][]} row
 * @returns {string} SVG for its points and the sides between them, without those at infinity.
 */
function drawn(row) {
  const points = row.filter(([w]) => Math.abs(w) > 1e-9).map(([w, x, y]) => [x / w, y / w]);
  const marks = points.map(([x, y]) => `<circle cx="${x}" cy="${y}" r="${row.length > 1 ? 1.2 : 2.2}"/>`);
  return `<polyline points="${points.join(" ")}"/>${marks.join("")}`;
}

/** Puts to work the sliders that are still hidden. */
export function startSliders() {
  for (const slider of document.querySelectorAll(".slider[hidden]")) {
    const [input, output] = [slider.querySelector("input"), slider.querySelector("output")];
    const svg = slider.previousElementSibling?.querySelector("svg");
    if (!input || !output || !svg) continue;
    /** @type {Motion} */
    const motion = JSON.parse(slider.getAttribute("data-motion") ?? "");
    const { vertices, knots, at } = motion;
    const letter = new Set(knots).size > 2 ? "u" : "t";
    const [start, end] = [knots[knots.length - vertices.length], knots[vertices.length - 1]];
    const moving = svg.appendChild(document.createElementNS(svg.namespaceURI, "g"));
    moving.classList.add("moving");
    Object.assign(input, { max: STEPS, value: Math.round((STEPS * (at - start)) / (end - start)) });
    const home = input.value;
    const move = () => {
      const isMoved = input.value !== home;
      const u = isMoved ? start + ((end - start) * input.valueAsNumber) / STEPS : at;
      svg.classList.toggle("moved", isMoved);
      moving.innerHTML = isMoved ? triangle(motion, u).map(drawn).join("") : "";
      const isRound = Math.abs(100 * u - Math.round(100 * u)) < 1e-9;
      const number = u.toLocaleString(document.documentElement.lang, { maximumFractionDigits: 2 });
      output.value = `${letter} ${isRound ? "=" : "≈"} ${number}`;
      input.setAttribute("aria-valuetext", output.value);
    };
    input.addEventListener("input", move);
    move();
    slider.removeAttribute("hidden");
  }
}
