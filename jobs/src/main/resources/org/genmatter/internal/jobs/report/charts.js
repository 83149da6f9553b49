// The kinds of chart. Each gives, for a width, ECharts' options, its height and its numbers as a table.
// Names reach ECharts as data, and are drawn as text, never as HTML. None is cut short: a long one wraps.
"use strict";

const COLOURS = ["#0072b2", "#e69f00", "#009e73", "#cc79a7", "#56b4e9", "#d55e00", "#7a5195", "#8a8a00", "#333333"];
const GREY = "#7b8794";
const LINE_HEIGHT = 15;
const digits = (value) => (value === undefined ? "-" : String(Number(Number(value).toPrecision(3))));
const axis = (name, gap, extra) => ({ name, nameLocation: "middle", nameGap: gap, scale: true, axisLabel: { hideOverlap: true }, ...extra });
const wrapped = (width) => ({ width, overflow: "break", lineHeight: LINE_HEIGHT });
const ruler = document.createElement("canvas").getContext("2d");
ruler.font = "12px sans-serif";
// Words do not fill a line, so a text that wraps gets one line to spare.
const linesOf = (text, width) => (ruler.measureText(text).width < width ? 1 : 1 + Math.ceil(ruler.measureText(text).width / width));

function frame(xAxis, yAxis, series, top, extra) {
  return {
    animation: false,
    backgroundColor: "white",
    color: COLOURS,
    grid: { left: yAxis.name ? 30 : 14, right: 24, top, bottom: 30, containLabel: true },
    tooltip: { renderMode: "richText", confine: true, formatter: (item) => item.data.text ?? item.seriesName },
    xAxis,
    yAxis,
    series,
    ...extra,
  };
}

// A dot and an interval for each row of {label, value, low, high, muted}, under its label.
function intervals(rows, name, fromZero, width) {
  const step = 22 + LINE_HEIGHT * Math.max(...rows.map((row) => linesOf(row.label, width - 44)));
  const draw = (item, api) => {
    const row = rows[item.dataIndex];
    const colour = row.muted ? GREY : COLOURS[0];
    const [centre, from, to] = [row.value, row.low ?? row.value, row.high ?? row.value].map((value) => api.coord([value ?? 0, item.dataIndex]));
    const y = centre[1] + step / 2 - 11;
    const label = { type: "text", style: { text: row.label, x: item.coordSys.x + 2, y: y - 7, verticalAlign: "bottom", fill: "#1d2733", backgroundColor: "white", ...wrapped(width - 44) } };
    const marks = [
      { type: "line", shape: { x1: from[0], y1: y, x2: to[0], y2: y }, style: { stroke: colour, lineWidth: 2 } },
      { type: "circle", shape: { cx: centre[0], cy: y, r: 4.5 }, style: { fill: colour } },
    ];
    return { type: "group", children: row.value === undefined ? [label] : [label, ...marks] };
  };
  const data = rows.map((row, i) => ({
    value: [i, row.low ?? row.value ?? 0, row.high ?? row.value ?? 0],
    text: `${row.label}\n${digits(row.value)} [${digits(row.low)}, ${digits(row.high)}]`,
  }));
  const zero = { silent: true, z: 1, symbol: "none", label: { show: false }, lineStyle: { color: "#555" }, data: fromZero ? [{ xAxis: 0 }] : [] };
  const series = [{ type: "custom", z: 10, renderItem: draw, encode: { x: [1, 2], y: 0 }, data, markLine: zero }];
  const places = { type: "category", inverse: true, show: false, axisLabel: { show: false }, data: rows.map((row, i) => i) };
  return {
    option: frame(axis(name, 26, { scale: !fromZero, splitNumber: width < 420 ? 3 : 5 }), places, series, 4),
    height: 58 + step * rows.length,
    numbers: [["label", name, "ci_low", "ci_high"], ...rows.map((row) => [row.label, row.value, row.low, row.high])],
  };
}

// A dot for each row of {label, x, y}. Labels are drawn where there is room for them.
function scatter(rows, xAxis, yAxis, width) {
  const roomy = rows.length < width / 24 && rows.every((row) => ruler.measureText(row.label).width < 100);
  const label = { show: roomy, position: "top", formatter: (item) => item.data.name, color: "#444" };
  // A name runs from its point towards the middle, and so stays off the axis's numbers.
  const xs = rows.map((row) => row.x).sort((a, b) => a - b);
  const inward = (row) => ({ align: 2 * row.x <= xs[0] + xs.at(-1) ? "left" : "right" });
  const data = rows.map((row) => ({ value: [row.x, row.y], name: row.label, label: inward(row), text: `${row.label}\n${digits(row.x)}, ${digits(row.y)}` }));
  return {
    option: frame(xAxis, yAxis, [{ type: "scatter", symbolSize: rows.length > 200 ? 4 : 9, label, labelLayout: { hideOverlap: true }, data }], 30),
    height: 300,
    numbers: [["label", xAxis.name, yAxis.name], ...rows.map((row) => [row.label, row.x, row.y])],
  };
}

// A line for each series of {name, points}, under a legend with an entry on each row.
function lines(series, xAxis, yAxis, width) {
  const drawn = series.map(({ name, points }) => ({ name, type: "line", symbol: "circle", symbolSize: points.length > 1 ? 4 : 10, data: points }));
  const top = series.reduce((sum, { name }) => sum + 4 + LINE_HEIGHT * linesOf(name, width - 50), 18);
  const legend = { orient: "vertical", left: 0, itemGap: 4, itemHeight: 10, textStyle: wrapped(width - 50) };
  return {
    option: frame(xAxis, yAxis, drawn, top, { legend }),
    height: 260 + top,
    numbers: [["series", xAxis.name, yAxis.name], ...series.flatMap(({ name, points }) => points.map((point) => [name, ...point]))],
  };
}

// A cell for each row of {x, y, value}. The darker is the better.
function heatMap(cells, xName, yName, name, better, width) {
  const [xs, ys] = ["x", "y"].map((side) => [...new Set(cells.map((cell) => cell[side]))]);
  const values = cells.map((cell) => cell.value);
  const shades = ["#eef5fb", "#3a94cc"];
  const visualMap = { show: false, dimension: 2, min: Math.min(...values), max: Math.max(...values), inRange: { color: better < 0 ? shades.reverse() : shades } };
  const data = cells.map((cell) => ({ value: [xs.indexOf(cell.x), ys.indexOf(cell.y), cell.value], text: `${cell.x}, ${cell.y}\n${digits(cell.value)}` }));
  const label = { show: (width - 110) / xs.length > 44, color: "black", formatter: (item) => digits(item.value[2]) };
  const across = axis(xName, 26, { type: "category", data: xs });
  const down = { type: "category", data: ys, inverse: true, name: yName, nameLocation: "start", nameTextStyle: { align: "left" } };
  return {
    option: frame(across, down, [{ type: "heatmap", data, label }], 34, { visualMap }),
    height: 90 + 40 * ys.length,
    numbers: [[xName, yName, name], ...cells.map((cell) => [cell.x, cell.y, cell.value])],
  };
}
