// Chart options for ECharts. Names reach it as data, and tooltips are drawn as text, never as HTML.
"use strict";

const COLOURS = ["#0072b2", "#e69f00", "#009e73", "#cc79a7", "#56b4e9", "#d55e00"];
const digits = (value) => (value === undefined ? "-" : String(Number(Number(value).toPrecision(3))));
const axis = (name, gap, extra) => ({ name, nameLocation: "middle", nameGap: gap, scale: true, ...extra });
const shorten = (name) => (name.length > 44 ? name.slice(0, 12) + "…" + name.slice(-31) : name);

function frame(xAxis, yAxis, series, extra) {
  return {
    animation: false,
    color: COLOURS,
    grid: { left: 36, right: 24, top: 34, bottom: 30, containLabel: true },
    tooltip: { renderMode: "richText", confine: true, formatter: (item) => item.data.text ?? item.seriesName },
    xAxis,
    yAxis,
    series,
    ...extra,
  };
}

// A dot and an interval for each row of {label, value, low, high}.
function intervals(rows, name, fromZero) {
  const whisker = (item, api) => {
    const [from, to] = [1, 2].map((end) => api.coord([api.value(end), api.value(0)]));
    const shape = { x1: from[0], y1: from[1], x2: to[0], y2: to[1] };
    return { type: "line", shape, style: { stroke: COLOURS[0], lineWidth: 2 } };
  };
  const zero = { silent: true, symbol: "none", label: { show: false }, lineStyle: { color: "#555" }, data: [{ xAxis: 0 }] };
  return frame(
    axis(name, 26, { scale: !fromZero }),
    { type: "category", inverse: true, data: rows.map((row) => shorten(row.label)), axisLine: { onZero: false }, axisLabel: { interval: 0 } },
    [
      {
        type: "custom",
        silent: true,
        renderItem: whisker,
        encode: { x: [1, 2], y: 0 },
        data: rows.map((row, i) => [i, row.low ?? row.value, row.high ?? row.value]),
      },
      {
        type: "scatter",
        color: COLOURS[0],
        symbolSize: 9,
        markLine: fromZero ? zero : undefined,
        data: rows.map((row, i) => ({
          value: [row.value, i],
          text: `${row.label}\n${digits(row.value)} [${digits(row.low)}, ${digits(row.high)}]`,
        })),
      },
    ],
    { grid: { left: 8, right: 24, top: 8, bottom: 30, containLabel: true } },
  );
}

// A dot for each row of {label, x, y}.
function scatter(rows, xAxis, yAxis, labelled) {
  const label = { show: labelled, position: "top", formatter: (item) => shorten(item.data.name), color: "#444" };
  const data = rows.map((row) => ({ value: [row.x, row.y], name: row.label, text: `${row.label}\n${digits(row.x)}, ${digits(row.y)}` }));
  return frame(xAxis, yAxis, [{ type: "scatter", symbolSize: rows.length > 200 ? 4 : 9, label, labelLayout: { hideOverlap: true }, data }]);
}

// A line for each series of {name, points}.
function lines(series, xAxis, yAxis) {
  const drawn = series.map(({ name, points }) => ({ name, type: "line", symbolSize: 4, data: points }));
  return frame(xAxis, yAxis, drawn, { legend: { type: "scroll", formatter: shorten } });
}
