// Placing labels on a plot, clear of each other and of the points that matter. All lengths are in pixels.

import { plain } from "./plots.js";

const FONT_SIZE = 12;
const [LINE, PADDING, MARKER] = [1.3 * FONT_SIZE, 5, 12];
const GAPS = [20, 45, 80, 130, 200];
const DIRECTIONS = Array.from({ length: 24 }, (_, at) => (at * Math.PI) / 12);

/** @type {(one: Box, other: Box) => boolean} */
const overlap = (one, other) =>
  Math.abs(one.x - other.x) < one.across + other.across && Math.abs(one.y - other.y) < one.up + other.up;
/** @type {(point: Point, reach: number) => Box} */
const around = ({ x, y }, reach) => ({ x, y, across: reach, up: reach });
/** @type {(from: Point, to: Point) => Box[]} */
const leader = (from, to) =>
  Array.from({ length: 20 }, (_, at) =>
    around({ x: from.x + ((to.x - from.x) * at) / 20, y: from.y + ((to.y - from.y) * at) / 20 }, 1),
  );

/**
 * Half the width and height of a label, whose first line is bold.
 * @param {string[]} lines
 */
function halfSize(lines) {
  const pen = /** @type {CanvasRenderingContext2D} */ (document.createElement("canvas").getContext("2d"));
  const widths = lines.map((line, at) => {
    pen.font = `${at ? "" : "bold "}${FONT_SIZE}px ${getComputedStyle(document.body).fontFamily}`;
    return pen.measureText(line).width;
  });
  return { across: Math.max(...widths) / 2 + PADDING, up: (lines.length * LINE) / 2 + PADDING };
}

/**
 * @param {Point} point
 * @param {string[]} lines
 */
function placesAround(point, lines) {
  const size = halfSize(lines);
  return GAPS.flatMap((gap) =>
    DIRECTIONS.map((angle) => ({
      ...size,
      gap,
      x: point.x + (size.across + gap) * Math.cos(angle),
      y: point.y + (size.up + gap) * Math.sin(angle),
    })),
  );
}

/**
 * Annotations for a plot that is already drawn. The label with least room chooses first, and one with none is left out.
 * @param {Plotly.PlotlyHTMLElement} plot
 * @param {(Datum & { lines: string[] })[]} labels
 * @param {Datum[]} marked Points that no label may cover.
 * @param {Datum[]} others Points that a label covers as few of as it can.
 */
export function annotations(plot, labels, marked, others) {
  const { xaxis, yaxis } = /** @type {DrawnPlot} */ (plot)._fullLayout;
  /** @param {Datum} datum */
  const pixels = ({ x, y }) => ({ x: xaxis.d2p(x), y: yaxis.d2p(y) });
  /** @param {Box} box */
  const inside = ({ x, y, across, up }) => x > across && x + across < xaxis._length && y > up && y + up < yaxis._length;
  const points = marked.map((datum) => around(pixels(datum), MARKER));
  const dots = others.map((datum) => around(pixels(datum), 3));
  const wanted = labels.map((label) => {
    const point = pixels(label);
    const places = placesAround(point, label.lines)
      .filter((box) => inside(box) && !points.some((other) => overlap(box, other)))
      .map((box) => ({ ...box, cost: box.gap + 40 * Math.sqrt(dots.filter((dot) => overlap(box, dot)).length) }))
      .sort((one, other) => one.cost - other.cost);
    return { ...label, point, places };
  });

  /** @type {{ box: Box, line: Box[] }[]} */
  const placed = [];
  return wanted
    .sort((one, other) => one.places.length - other.places.length)
    .flatMap(({ x, y, lines, point, places }) => {
      /** @param {Box} box */
      const clashes = (box) =>
        placed.some(
          (other) =>
            [box, ...leader(point, box)].some((part) => overlap(part, other.box)) ||
            other.line.some((part) => overlap(part, box)),
        );
      const box = places.find((each) => !clashes(each));
      if (!box) return [];
      placed.push({ box, line: leader(point, box) });
      const text = lines.map((line, at) => (at ? plain(line) : `<b>${plain(line)}</b>`)).join("<br>");
      const style = { font: { size: FONT_SIZE }, bgcolor: "#ffffffcc", arrowwidth: 1, standoff: 11 };
      return { x, y, text, ax: box.x - point.x, ay: box.y - point.y, ...style };
    });
}
