// The report's plot of the front, on the axes that the user chose.

import { capital } from "./dom.js";
import { draw, plain } from "./plots.js";

const [INK, BLUE, GREY] = ["#1c2733", "#0072B2", "#66727f"];

// A study stored by an earlier release has no roles: there only the picks have error bars, and row 0 is today's boat.
/** @type {(trace: FrontTrace) => Role} */
const roleOf = ({ meta, error_x, customdata }) =>
  meta ?? (error_x ? "picks" : customdata.includes(0) ? "today" : "designs");

/** @type {(front: Front, width: number) => Figure} */
function figure(front, width) {
  const { data, layout } = /** @type {{ data: FrontTrace[], layout: Layout }} */ (front.view.front);
  const { x, y, colour, compared } = front.chosen;
  const narrow = width < 520;
  /** @param {string} name */
  const heading = (name) => plain(capital(front.named[name].heading));
  /** @type {(name: string, row: number) => number | string | null} */
  const at = (name, row) => {
    const value = front.value(name, row);
    return typeof value === "string" ? plain(value) : value;
  };
  const defining = front.defining;
  /** @param {number} row */
  const hover = (row) =>
    [
      `<b>${row ? plain(front.name(row)) : "Today"}</b>`,
      ...defining.map(({ name }) => `${heading(name)}: ${plain(front.text(name, row))}`),
    ].join("<br>");
  /** @param {number[]} rows */
  const points = (rows) => ({
    x: rows.map((row) => at(x, row)),
    y: rows.map((row) => at(y, row)),
    customdata: rows,
    hovertext: rows.map(hover),
  });

  /** @param {Role} role */
  const withRole = (role) => data.filter((trace) => roleOf(trace) === role);
  const [[picks], [today]] = [withRole("picks"), withRole("today")];
  const traces = withRole("designs").flatMap((trace) => {
    const rows = trace.customdata.filter((row) => front.passes(row));
    const shade = colour
      ? { color: /** @type {number[]} */ (rows.map((row) => front.value(colour, row))), coloraxis: "coloraxis" }
      : { color: BLUE };
    const { symbol, line } = trace.marker ?? {};
    const dot = front.rows.length > 500 ? { size: 6 } : { size: 9, line };
    // The legend has a trace of its own, since it cannot show a colour that varies.
    const key = {
      ...trace,
      x: [null],
      y: [null],
      marker: { symbol, size: 9, color: colour ? GREY : BLUE },
      name: trace.name === "front" ? "designs" : trace.name,
    };
    return [key, { ...trace, ...points(rows), marker: { symbol, ...dot, ...shade }, showlegend: false }];
  });
  /** @type {(style: Trace["error_x"], name: string) => Trace["error_x"]} */
  const bars = (style, name) => {
    /** @type {(end: number, sign: number) => number[]} */
    const reach = (end, sign) =>
      picks.customdata.map((row) => {
        const band = front.band(name, row);
        return band ? Math.max(sign * (band[end] - front.number(name, row)), 0) : 0;
      });
    return { ...style, arrayminus: reach(0, -1), array: reach(1, 1), visible: Boolean(front.named[name].bands) };
  };
  /** @type {Trace} */
  const ringed = {
    ...picks,
    ...points(picks.customdata),
    error_x: bars(picks.error_x, x),
    error_y: bars(picks.error_y, y),
    hoverinfo: "skip",
  };
  /** @type {Trace} */
  const dots = { type: "scatter", mode: "markers", hoverinfo: "skip", showlegend: false };
  /** @type {Trace} */
  const hidden = {
    ...dots,
    ...points(front.rows.filter((row) => !front.passes(row))),
    marker: { color: "#d3dae1", size: 6 },
  };
  /** @type {Trace} */
  const marked = {
    ...dots,
    ...points(compared),
    marker: { symbol: "square-open", size: 22, color: INK, line: { width: 2 } },
  };

  const labelled = [...new Set([...compared, ...(narrow ? [] : picks.customdata)])].filter(
    (row) => at(x, row) !== null && at(y, row) !== null,
  );
  // Neighbours along the front take opposite sides of it, so that their labels do not meet.
  labelled.sort((one, other) => front.share(x, front.number(x, one)) - front.share(x, front.number(x, other)));
  /**
   * A label leans away from today's boat where it would hide it.
   * @type {(row: number, below: boolean) => "left" | "center" | "right"}
   */
  const anchor = (row, below) => {
    /** @param {string} name */
    const towards = (name) => front.share(name, front.number(name, 0)) - front.share(name, front.number(name, row));
    const ahead = below ? -towards(y) : towards(y);
    if (!(Math.abs(towards(x)) < 0.2 && ahead > 0 && ahead < 0.35)) return "center";
    return towards(x) > 0 ? "right" : "left";
  };
  const annotations = labelled.map((row, number) => ({
    bgcolor: "#ffffffcc",
    arrowwidth: 1,
    ax: 0,
    x: at(x, row),
    y: at(y, row),
    text: [
      `<b>${plain(
        front
          .name(row)
          .split(", ", narrow ? 1 : 3)
          .join(", "),
      )}</b>`,
      !narrow && plain(front.pick(row)?.title ?? ""),
    ]
      .filter(Boolean)
      .join("<br>"),
    ay: number % 2 ? 42 : -42,
    xanchor: anchor(row, number % 2 === 1),
    standoff: 11,
  }));
  /** @type {(old: Layout["xaxis"], name: string) => Layout["xaxis"]} */
  const axis = (old, name) => ({
    ...old,
    title: { text: heading(name) },
    type: front.named[name].names ? "category" : "linear",
  });
  const { low: cmin, high: cmax } = front.named[colour] ?? {};
  /** @type {Plotly.ColorBar | false} */
  const below = narrow && { orientation: "h", y: -0.25, yanchor: "top", thickness: 8 };
  /** @type {Plotly.ColorBar} */
  const colorbar = colour
    ? { title: { text: heading(colour), side: narrow ? "bottom" : "right" }, thickness: 14, outlinewidth: 0, ...below }
    : {};
  return {
    data: [hidden, ...traces, ringed, marked, { ...today, ...points([0]) }],
    layout: {
      ...layout,
      annotations,
      height: narrow ? 480 : 520,
      xaxis: axis(layout.xaxis, x),
      yaxis: axis(layout.yaxis, y),
      coloraxis: { ...layout.coloraxis, cmin, cmax, colorbar },
      legend: { ...layout.legend, x: 0, xanchor: "left", itemclick: false, itemdoubleclick: false },
      selections: [],
    },
  };
}

/**
 * A click compares a design, and a drag sets the ranges of both axes. Each then calls its listener.
 * @param {HTMLElement} place
 * @param {Front} front
 * @param {{ compared: Action, filtered: Action }} listeners
 */
export async function drawFront(place, front, { compared, filtered }) {
  // On a touch screen a drag must scroll the page; the sliders do the same job.
  const dragmode = matchMedia("(pointer: coarse)").matches ? false : "select";
  const plot = await draw(place, figure(front, place.clientWidth), { dragmode });
  if (!plot || place.dataset.listening) return;
  place.dataset.listening = "true";
  plot.on("plotly_click", ({ points: [point] }) => {
    if (!point.customdata) return;
    front.toggle(Number(point.customdata));
    compared();
  });
  plot.on("plotly_selected", (event) => {
    if (!event?.range) return;
    for (const axis of /** @type {const} */ (["x", "y"])) {
      const name = front.chosen[axis];
      const { low, high } = front.named[name];
      if (!(high > low)) continue;
      const ends = event.range[axis].map((end) => Math.min(Math.max(front.share(name, end), 0), 1));
      front.chosen.filters.set(name, { from: Math.min(...ends), to: Math.max(...ends) });
    }
    setTimeout(filtered);
  });
}
