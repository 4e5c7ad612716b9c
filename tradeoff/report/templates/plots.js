const config = JSON.parse(document.querySelector("#plot-config").textContent);
for (const place of document.querySelectorAll(".plot")) {
  const figure = JSON.parse(place.firstElementChild.textContent);
  Plotly.newPlot(place, figure.data, figure.layout, config);
}
