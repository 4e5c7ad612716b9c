const config = JSON.parse(document.querySelector("#plot-config").textContent);
for (const place of document.querySelectorAll(".plot")) {
  const figure = JSON.parse(place.firstElementChild.textContent);
  const { annotations = [], meta } = figure.layout;
  const labels = annotations.map((note) => note.text);
  const fitted = () =>
    annotations.map((note, at) => ({ ...note, text: place.clientWidth < meta?.labelsNeed ? note.name : labels[at] }));
  Plotly.newPlot(place, figure.data, { ...figure.layout, annotations: fitted() }, config);
  if (meta?.labelsNeed) addEventListener("resize", () => Plotly.relayout(place, { annotations: fitted() }));
}
