// Drawing the figures that the server shares with the report.

import { el } from "./dom.js";
import { served } from "./server.js";

/** @type {Promise<typeof Plotly> | undefined} */
let loading;

/** plotly.js is large, so it is fetched when the first plot needs it. */
function plotly() {
  loading ??= new Promise((loaded, failed) => {
    const onerror = () => {
      loading = undefined;
      failed(new Error("plotly.js did not load"));
    };
    document.head.append(el("script", { src: "/static/plotly.js", onload: () => loaded(Plotly), onerror }));
  });
  return loading;
}

/**
 * plotly.js reads a little HTML in its labels.
 * @param {string} text
 */
export const plain = (text) => text.replaceAll("&", "&amp;").replaceAll("<", "&lt;").replaceAll(">", "&gt;");
/** @param {string} label */
export const plotPlace = (label) => el("div.plot", { role: "img", "aria-label": label });

/**
 * Gives the plot, or null if its place has left the page.
 * @param {HTMLElement} place
 * @param {Figure} figure
 * @param {Layout} changes
 */
export async function draw(place, { data, layout }, changes = {}) {
  place.style.minHeight = `${changes.height ?? layout.height}px`;
  const { react } = await plotly();
  if (!place.isConnected) return null;
  const font = { ...layout.font, family: getComputedStyle(document.body).fontFamily };
  const settings = { ...served.plots, displayModeBar: false, showTips: false };
  return react(place, data, { ...layout, font, dragmode: false, ...changes }, settings);
}

/** @param {HTMLElement} root */
export function erase(root) {
  for (const place of root.querySelectorAll(".js-plotly-plot")) Plotly.purge(place);
}

/**
 * Draw figures, given by title, in `grid`; in place if it already shows the same ones.
 * @param {HTMLElement} grid
 * @param {Record<string, Figure>} figures
 * @param {Layout} [changes]
 */
export function drawAll(grid, figures, changes) {
  const titles = Object.keys(figures);
  if (grid.dataset.titles !== titles.join()) {
    erase(grid);
    grid.dataset.titles = titles.join();
    grid.replaceChildren(...titles.map((title) => el("figure", el("figcaption", title), plotPlace(title))));
  }
  for (const [at, place] of grid.querySelectorAll(".plot").entries()) draw(place, figures[titles[at]], changes);
}
