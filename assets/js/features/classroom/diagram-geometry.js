// Turns the layers of components/features/classroom/layout.py into pixels: left to right if they fit, else downwards.

// In rem. `lengths` and `between` run in the direction of flow, and `slot` from box to box across it.
const ACROSS_PAGE = { width: 5.9, between: 2, mostStep: 13, gap: 1.4 };
const DOWN_PAGE = { between: 2.8, mostSlot: 9, gap: 0.3 };
// A lesson's diagram is a low strip, in which each layer is as wide as its longest label.
const STRIP = { mostBetween: 6, gap: 0.15 };
const MARGIN = 0.5;
// Leaves room for the short arrows from and to the outside, and for their numbers.
const OPEN_MARGIN = 3.6;
const STUB = 1.2;

function strip(margin, { width, boxHeight, layerWidths, rem }) {
  const spare = width - 2 * margin - layerWidths.reduce((sum, one) => sum + one);
  const between = Math.max(Math.min(spare / Math.max(layerWidths.length - 1, 1), STRIP.mostBetween * rem), rem);
  const slot = boxHeight + STRIP.gap * rem;
  return { lengths: layerWidths, between, across: boxHeight, slot, side: margin / 4, xy: (a, b) => [a, b] };
}

function frame(layers, breadth, margin, { width, boxHeight, leastBoxWidth, rem }) {
  const along = Math.max(ACROSS_PAGE.width * rem, leastBoxWidth);
  const fitted = (width - 2 * margin - along) / Math.max(layers - 1, 1);
  const side = margin / 2;
  if (fitted >= along + ACROSS_PAGE.between * rem) {
    const [step, slot] = [Math.min(fitted, ACROSS_PAGE.mostStep * rem), boxHeight + ACROSS_PAGE.gap * rem];
    return { lengths: Array(layers).fill(along), between: step - along, across: boxHeight, slot, side, xy: (a, b) => [a, b] };
  }
  const shared = Math.min((width - margin) / breadth, DOWN_PAGE.mostSlot * rem);
  const slot = Math.max(shared, leastBoxWidth + DOWN_PAGE.gap * rem);
  const [across, between] = [slot - DOWN_PAGE.gap * rem, DOWN_PAGE.between * rem];
  return { lengths: Array(layers).fill(boxHeight), between, across, slot, side, xy: (a, b) => [b, a] };
}

/** Spreads the arrows that meet one side of a box, in the order of where they lead. */
function shareSides(routes, { slot, across }) {
  const sides = new Map();
  const meet = (key, end, next) => sides.set(key, [...(sides.get(key) ?? []), { end, towards: next.spot[1] }]);
  for (const route of routes.filter((points) => points.length)) {
    meet(`after ${route[0].spot}`, route[0], route[1]);
    meet(`before ${route.at(-1).spot}`, route.at(-1), route.at(-2));
  }
  for (const ends of sides.values()) {
    ends.sort((a, b) => a.towards - b.towards);
    ends.forEach(({ end }, index) => (end.shift = (((index + 0.5) / ends.length - 0.5) * across) / slot));
  }
}

/** The drawing's size, each box as [x, y, width, height], and each flow's SVG path from source to target. */
export function geometry({ boxes, flows, breadth }, room) {
  const { rem } = room;
  const margin = (flows.every(({ route }) => route.length) ? MARGIN : OPEN_MARGIN) * rem;
  const layers = Math.max(...boxes.map(({ spot }) => spot[0])) + 1;
  const sizes = room.layerWidths ? strip(margin, room) : frame(layers, breadth, margin, room);
  const { lengths, between, across, slot, side, xy } = sizes;
  const reach = (layer) => lengths.slice(0, layer).reduce((sum, length) => sum + length + between, margin);
  const place = ([layer, offset]) => [reach(layer), side + offset * slot];
  const spots = Object.fromEntries(boxes.map(({ name, spot }) => [name, spot]));
  const rectangle = (spot) => [...xy(place(spot)[0], place(spot)[1] - across / 2), ...xy(lengths[spot[0]], across)];
  const routes = flows.map(({ route }) => route.map((spot) => ({ spot, shift: 0 })));
  shareSides(routes, sizes);

  // Flows from outside come in at one corner of a box, and those to the outside leave by the opposite one.
  function stub({ source, target }) {
    const [start, middle] = place(spots[source ?? target]);
    const [length, lean] = [STUB * rem, (STUB * rem) / 2];
    if (source === null)
      return `M${xy(start - length, middle - across / 2 - lean)}L${xy(start, middle - across / 2)}`;
    const [end, edge] = [start + lengths[spots[source][0]], middle + across / 2];
    return `M${xy(end, edge)}L${xy(end + length, edge + lean)}`;
  }

  function curve(flow, route) {
    const points = route.flatMap(({ spot, shift }) => {
      const [start, offset] = place([spot[0], spot[1] + shift]);
      return [start, start + lengths[spot[0]]].map((distance) => [distance, offset]);
    });
    const passed = points.slice(1, -1);
    if (spots[flow.source][0] > spots[flow.target][0]) passed.reverse();
    const bends = passed.slice(1).map(([a, b], index) => {
      const [lastA, lastB] = passed[index];
      const half = (lastA + a) / 2;
      // A straight end keeps the arrowhead square to its box.
      const end = a - Math.sign(a - lastA) * rem * 0.5;
      return `C${xy(half, lastB)} ${xy(half - (a - end), b)} ${xy(end, b)}L${xy(a, b)}`;
    });
    return `M${xy(...passed[0])}${bends.join("")}`;
  }

  return {
    size: xy(reach(layers) - between + margin, 2 * side + breadth * slot),
    boxes: boxes.map(({ spot }) => rectangle(spot)),
    paths: flows.map((flow, index) => (routes[index].length ? curve(flow, routes[index]) : stub(flow))),
  };
}
