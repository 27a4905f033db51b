// Draws a territory as SVG, fitted to its box: filled states, a grid's cells, or a point for each region.
import { svg } from "../../core/dom.js";

const KM_PER_DEGREE = 111.195;
const MARGIN_PX = 22;
const REACH_PX = 18;
const MOST_LABELS = 30;

const ringsOf = ({ geometry }) =>
  geometry.type === "Polygon" ? geometry.coordinates : geometry.coordinates.flat();
const bounds = (values) =>
  values.reduce(([low, high], value) => [Math.min(low, value), Math.max(high, value)], [Infinity, -Infinity]);

/** Cuts the globe at the widest gap between regions, so that neighbours across 180° stay together. */
function unwrapped(longitudes) {
  const sorted = longitudes.toSorted((a, b) => a - b);
  const gaps = sorted.map((lon, index) => lon - (index ? sorted[index - 1] : sorted.at(-1) - 360));
  const west = sorted[gaps.indexOf(bounds(gaps)[1])];
  return longitudes.map((lon) => (lon < west ? lon + 360 : lon));
}

/** An equirectangular projection, true at the middle latitude. `scale` is pixels per degree of latitude. */
function fit(points, padding, width, height) {
  const [[west, east], [south, north]] = [0, 1].map((axis) => bounds(points.map((point) => point[axis])));
  const squeeze = Math.max(Math.cos(((south + north) * Math.PI) / 360), 0.01);
  const [across, down] = [(east - west) * squeeze + padding, north - south + padding];
  const room = Math.min((width - 2 * MARGIN_PX) / across, (height - 2 * MARGIN_PX) / down);
  // Regions at one point have no extent to fit.
  const scale = Number.isFinite(room) ? room : height;
  const project = ([lon, lat]) => [
    width / 2 + (lon - (west + east) / 2) * squeeze * scale,
    height / 2 - (lat - (south + north) / 2) * scale,
  ];
  return { scale, project };
}

function scaleBar(scale, height, locale) {
  const most = (100 / scale) * KM_PER_DEGREE;
  const power = 10 ** Math.floor(Math.log10(most));
  const km = [5, 2, 1].find((step) => step * power <= most) * power;
  return svg(
    "g",
    { class: "scale" },
    svg("path", { d: `M6,${height - 9}v4h${(km / KM_PER_DEGREE) * scale}v-4` }),
    svg("text", { x: 10, y: height - 10 }, `${km.toLocaleString(locale)} km`),
  );
}

export class MapDrawing {
  #marks = [];
  #centres = [];
  #fills = [];
  #ring = svg("g", { class: "chosen" });

  constructor(container) {
    this.container = container;
    this.svg = container.appendChild(svg("svg", { "aria-hidden": true }));
  }

  /** `geometry` is that of components/map/geometry.py; `outlines` are GeoJSON features. */
  draw(geometry, outlines, bedless, locale) {
    const { clientWidth: width, clientHeight: height } = this.container;
    if (!width) return;
    const { kind, codes, names, lat, population, states } = geometry;
    const places = unwrapped(geometry.lon).map((lon, index) => [lon, lat[index]]);
    const own = outlines.filter(({ id }) => states.includes(id));
    const cell = (geometry.cell_km ?? 0) / KM_PER_DEGREE;
    const { scale, project } = fit([...places, ...own.flatMap(ringsOf).flat()], cell, width, height);
    const pixels = (point) => project(point).map((value) => value.toFixed(1));
    const path = (feature) => ringsOf(feature).map((ring) => `M${ring.map(pixels).join("L")}Z`).join("");
    const largest = bounds(population)[1] || 1;
    const least = Math.max(2.5, Math.min(7, Math.min(width, height) / Math.sqrt(codes.length) / 6));
    const radius = (index) => least + 9 * Math.sqrt(population[index] / largest);
    this.#centres = places.map(project);
    this.#marks = this.#centres.map(([x, y], index) => {
      const state = kind === "states" && own.find(({ id }) => id === codes[index]);
      if (state) return svg("path", { d: path(state) });
      const side = cell * scale;
      if (side) return svg("rect", { x: x - side / 2, y: y - side / 2, width: side, height: side });
      return svg("circle", { cx: x, cy: y, r: radius(index) });
    });
    this.#marks.forEach((mark, index) => (mark.dataset.region = index));
    this.#fills = [];
    // Small regions go on top of large ones, and the many with no ICU bed beneath the rest.
    const order = [...codes.keys()].sort((a, b) => bedless[b] - bedless[a] || population[b] - population[a]);
    const ground = (kind === "states" ? [] : outlines).map((feature) =>
      svg("path", { d: path(feature), class: own.includes(feature) ? "land own" : "land" }),
    );
    const labels = (kind === "points" && codes.length <= MOST_LABELS ? this.#centres : []).map(([x, y], index) => {
      const anchor = x < width / 5 ? "start" : x > (4 * width) / 5 ? "end" : "middle";
      return svg("text", { x, y: y + radius(index) + 11, "text-anchor": anchor }, names[index].slice(0, 24));
    });
    const marks = svg("g", { class: `regions ${kind}` }, ...order.map((index) => this.#marks[index]));
    this.svg.replaceChildren(...ground, marks, this.#ring, ...labels, scaleBar(scale, height, locale));
  }

  paint(colourOf) {
    this.#marks.forEach((mark, index) => {
      const fill = colourOf(index);
      if (fill !== this.#fills[index]) mark.setAttribute("fill", (this.#fills[index] = fill));
    });
  }

  choose(index) {
    const copies = this.#marks[index] ? [0, 1].map(() => this.#marks[index].cloneNode()) : [];
    for (const copy of copies) delete copy.dataset.region;
    this.#ring.replaceChildren(...copies);
  }

  /** The region under the pointer, or else one close by: a point is smaller than a finger. */
  regionAt({ target, clientX, clientY }) {
    if (target.dataset.region) return Number(target.dataset.region);
    const { left, top } = this.svg.getBoundingClientRect();
    const distances = this.#centres.map(([x, y]) => Math.hypot(x + left - clientX, y + top - clientY));
    const [nearest] = bounds(distances);
    return nearest <= REACH_PX ? distances.indexOf(nearest) : null;
  }
}
