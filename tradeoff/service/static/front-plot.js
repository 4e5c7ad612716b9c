// The report's plot of the front, on the axes that the user chose.

import { capital } from "./dom.js";
import { annotations } from "./plot-labels.js";
import { draw, plain } from "./plots.js";

const [INK, BLUE, GREY] = ["#1c2733", "#0072B2", "#66727f"];

// A study stored by an earlier release has no roles: there only the picks have error bars, and row 0 is today's boat.
/** @type {(trace: FrontTrace) => Role} */
const roleOf = ({ meta, error_x, customdata }) =>
  meta ?? (error_x ? "picks" : customdata.includes(0) ? "today" : "designs");

/** @type {(front: Front, name: string, row: number) => number | string | null} */
function coordinate(front, name, row) {
  const value = front.value(name, row);
  return typeof value === "string" ? plain(value) : value;
}

/** @type {(front: Front, picked: number[], narrow: boolean) => Figure} */
function figure(front, picked, narrow) {
  const { data, layout } = /** @type {{ data: FrontTrace[], layout: Layout }} */ (front.view.front);
  const { x, y, colour, compared } = front.chosen;
  /** @param {string} name */
  const heading = (name) => plain(capital(front.named[name].heading));
  const defining = front.defining;
  /** @param {number} row */
  const hover = (row) =>
    [
      `<b>${row ? plain(front.name(row)) : "Today"}</b>`,
      ...defining.map(({ name }) => `${heading(name)}: ${plain(front.text(name, row))}`),
    ].join("<br>");
  /** @param {number[]} rows */
  const points = (rows) => ({
    x: rows.map((row) => coordinate(front, x, row)),
    y: rows.map((row) => coordinate(front, y, row)),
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
      picked.map((row) => {
        const band = front.band(name, row);
        return band ? Math.max(sign * (band[end] - front.number(name, row)), 0) : 0;
      });
    return { ...style, arrayminus: reach(0, -1), array: reach(1, 1), visible: Boolean(front.named[name].bands) };
  };
  /** @type {Trace} */
  const ringed = {
    ...picks,
    ...points(picked),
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
      annotations: [],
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
 * Names the designs being compared, and where there is room the picks.
 * @type {(plot: Plotly.PlotlyHTMLElement, front: Front, picks: Offered[], narrow: boolean) => Promise<unknown>}
 */
function label(plot, front, picks, narrow) {
  const { chosen } = front;
  /** @param {number[]} rows */
  const plotted = (rows) =>
    rows.flatMap((row) => {
      const [x, y] = [coordinate(front, chosen.x, row), coordinate(front, chosen.y, row)];
      return x === null || y === null ? [] : { row, x, y };
    });
  const marked = [...new Set([...chosen.compared, ...picks.map((pick) => pick.row)])];
  const labels = plotted(narrow ? chosen.compared : marked).map(({ row, x, y }) => {
    const name = front.name(row).split(", ", narrow ? 1 : 3);
    const title = !narrow && picks.find((pick) => pick.row === row)?.title;
    return { x, y, lines: [name.join(", "), ...(title ? title.split(/(?<=[,;]) /) : [])] };
  });
  const placed = annotations(plot, labels, plotted([0, ...marked]), plotted(front.rows));
  return Plotly.relayout(plot, { annotations: placed });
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
  const [picks, narrow] = [front.offered(), place.clientWidth < 520];
  const picked = picks.map((pick) => pick.row);
  // plotly.js keeps the margins of a colour bar that has turned, as it does when a phone is turned.
  if (place.dataset.listening && place.dataset.narrow !== String(narrow)) {
    Plotly.purge(place);
    delete place.dataset.listening;
  }
  place.dataset.narrow = String(narrow);
  const plot = await draw(place, figure(front, picked, narrow), { dragmode });
  if (!plot) return;
  await label(plot, front, picks, narrow);
  if (place.dataset.listening) return;
  place.dataset.listening = "true";
  // The labels' places hold for one width only.
  plot.on("plotly_relayout", ({ autosize }) => {
    if (autosize) setTimeout(() => drawFront(place, front, { compared, filtered }));
  });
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
