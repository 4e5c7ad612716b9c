const config = JSON.parse(document.querySelector("#plot-config")?.textContent ?? "{}");
for (const place of document.querySelectorAll(".plot")) {
  const figure = JSON.parse(place.firstElementChild.textContent);
  /** @type { { annotations?: { text: string, name: string }[], meta?: { labelsNeed: number } } } */
  const { annotations = [], meta } = figure.layout;
  const fitted = () =>
    annotations.map((note) => ({ ...note, text: place.clientWidth < (meta?.labelsNeed ?? 0) ? note.name : note.text }));
  Plotly.newPlot(place, figure.data, { ...figure.layout, annotations: fitted() }, config);
  if (meta?.labelsNeed) addEventListener("resize", () => Plotly.relayout(place, { annotations: fitted() }));
}
