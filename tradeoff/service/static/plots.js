// Drawing the figures that the server shares with the report.

import { el } from "./dom.js";

let loading;

/** plotly.js is large, so it is fetched when the first plot needs it. */
function plotly() {
  loading ??= new Promise((loaded, failed) => {
    const onerror = () => {
      loading = undefined;
      failed(new Error("plotly.js did not load"));
    };
    document.head.append(el("script", { src: "/static/plotly.js", onload: () => loaded(window.Plotly), onerror }));
  });
  return loading;
}

/** plotly.js reads a little HTML in its labels. */
export const plain = (text) => String(text).replaceAll("&", "&amp;").replaceAll("<", "&lt;").replaceAll(">", "&gt;");
export const plotPlace = (label) => el("div.plot", { role: "img", "aria-label": label });

export async function draw(place, { data, layout }, changes = {}) {
  place.style.minHeight = `${changes.height ?? layout.height}px`;
  const Plotly = await plotly();
  if (!place.isConnected) return false;
  const font = { ...layout.font, family: getComputedStyle(document.body).fontFamily };
  const settings = { responsive: true, displayModeBar: false, showTips: false };
  await Plotly.react(place, data, { ...layout, font, dragmode: false, ...changes }, settings);
  return true;
}

export function erase(root) {
  for (const place of root.querySelectorAll(".js-plotly-plot")) window.Plotly.purge(place);
}

/** Draw figures, given by title, in `grid`; in place if it already shows the same ones. */
export function drawAll(grid, figures, changes) {
  const titles = Object.keys(figures);
  if (grid.dataset.titles !== titles.join()) {
    erase(grid);
    grid.dataset.titles = titles.join();
    grid.replaceChildren(...titles.map((title) => el("figure", el("figcaption", title), plotPlace(title))));
  }
  grid.querySelectorAll(".plot").forEach((place, at) => draw(place, figures[titles[at]], changes));
}
