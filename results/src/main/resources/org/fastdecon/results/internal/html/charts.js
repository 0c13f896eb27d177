// Draws each figure from the JSON that Chart.java puts in it.
"use strict";

// The first six are Okabe and Ito's, which colour-blind readers can tell apart.
const LIGHT = ["#0072b2", "#d55e00", "#009e73", "#cc79a7", "#e69f00", "#56b4e9", "#6a3d9a", "#8c564b", "#b2182b", "#7a8b00", "#00606b", "#ff6fb5"];
const DARK = ["#4ea8e8", "#ff8442", "#2fc79b", "#e39ac2", "#f0c040", "#a8e0ff", "#b48ef0", "#c99a86", "#ff6b7a", "#b7cc3a", "#5fd0dc", "#ffb3d9"];
const PLACE_IN_PALETTE = { RESULT: 0, ERROR: 1 };
const ABOVE_GRID = 6;
const CROSS = "path://M0,1L1,0L5,4L9,0L10,1L6,5L10,9L9,10L5,6L1,10L0,9L4,5Z";
const STYLES = {
  LINE: { type: "line", symbol: "none", lineStyle: { width: 1.8 } },
  FAINT: { type: "line", symbol: "none", lineStyle: { width: 1, opacity: 0.25 }, tooltip: { show: false } },
  DASHED: { type: "line", symbol: "none", lineStyle: { width: 1.5, type: "dashed" } },
  LINE_WITH_DOTS: { type: "line", symbol: "circle", symbolSize: 7, showAllSymbol: true },
  SPANS: { type: "line", symbol: "rect", symbolSize: [2, 7], showAllSymbol: true, lineStyle: { width: 1.5 } },
  DOTS: { type: "scatter", symbolSize: 8 },
  CIRCLES: { type: "scatter", symbol: "emptyCircle", symbolSize: 8 },
  CROSSES: { type: "scatter", symbol: CROSS, symbolSize: 10, z: ABOVE_GRID + 2 },
  BARS: { type: "bar", barMaxWidth: 16 },
  STACKED_BARS: { type: "bar", barMaxWidth: 16, stack: "all" },
};
const ROW_HEIGHT = 22;
const LINE_HEIGHT = 24;
const CHARACTER_WIDTH = 7;
const MARGIN = { left: 52, right: 20, bottom: 48 };
const KEYS = "Arrow keys read the values, + and − zoom, and 0 shows all.";
const darkScheme = window.matchMedia("(prefers-color-scheme: dark)");

const figures = [...document.querySelectorAll("figure")].map((element) => ({
  element,
  plot: element.querySelector(".chart"),
  spec: JSON.parse(element.querySelector("script").textContent),
}));
const allSeries = figures.flatMap(({ spec }) => spec.series);
const pageNames = namesOf(allSeries.filter(({ meaning }) => meaning === "NAMED"));
const takenPlaces = new Set(allSeries.map(({ meaning }) => PLACE_IN_PALETTE[meaning]));

function namesOf(series) {
  return [...new Set(series.map(({ name }) => name))].filter(Boolean);
}

function themed(name) {
  return getComputedStyle(document.documentElement).getPropertyValue(`--${name}`).trim();
}

// A meaning, or else a name, has one colour throughout the page.
function colourOf({ meaning, name }) {
  const palette = darkScheme.matches ? DARK : LIGHT;
  if (meaning in PLACE_IN_PALETTE) return palette[PLACE_IN_PALETTE[meaning]];
  if (meaning !== "NAMED") return themed(meaning === "GOAL" ? "ink" : "before");
  const free = palette.filter((colour, place) => !takenPlaces.has(place));
  return free[Math.max(0, pageNames.indexOf(name)) % free.length];
}

function formatNumber(value, kiloFrom = 1e4) {
  const size = Math.abs(value);
  const rounded = (number) => Number(number.toPrecision(4));
  if (size !== 0 && (size < 1e-3 || size >= 1e9)) return rounded(value).toExponential().replace("+", "");
  if (size >= 1e6) return `${rounded(value / 1e6)}M`;
  return size >= kiloFrom ? `${rounded(value / 1e3)}k` : String(rounded(value));
}

// Returns where an axis starts and ends. A logarithmic one fits its data in whole decades.
function extent(spec, dimension) {
  const axis = [spec.x, spec.y][dimension];
  const values = spec.series.flatMap(({ points }) => points.filter(Boolean).map((point) => point[dimension]));
  if (dimension === 0 && spec.reference) values.push(spec.reference);
  let low = values.reduce((a, b) => Math.min(a, b), values[0] ?? 1);
  let high = values.reduce((a, b) => Math.max(a, b), low);
  if (axis.type === "log") {
    const first = Math.floor(Math.log10(low) + 1e-6);
    [low, high] = [first, Math.max(first + 1, Math.ceil(Math.log10(high) - 1e-6))].map((power) => Number(`1e${power}`));
  }
  return [axis.min ?? low, axis.max ?? high];
}

// Returns round numbers for a logarithmic axis, and labels as many as fit, the roundest first.
function ticks([low, high], pixels) {
  const decade = pixels / Math.log10(high / low);
  const digits = decade < 60 ? [1] : decade < 400 ? [1, 2, 5, 3] : [1, 2, 5, 3, 4, 7, 1.5, 6, 8, 9];
  const values = [];
  for (const digit of digits) {
    for (let power = Math.floor(Math.log10(low)); power <= Math.log10(high) + 1e-9; power++) {
      values.push(Number(`${digit}e${power}`));
    }
  }
  const step = 10 ** Math.floor(Math.log10((high - low) / 3));
  for (let count = Math.ceil(low / step); high < 2 * low && count * step <= high; count++) {
    values.push(Number((count * step).toPrecision(6)));
  }
  const placed = [];
  for (const value of new Set(values.filter((each) => each >= low && each <= high))) {
    const label = formatNumber(value, 1e3);
    const isClear = (other) =>
      !other.label ||
      Math.abs(Math.log10(value / other.value)) * decade > (CHARACTER_WIDTH * (label.length + other.label.length)) / 2 + 1;
    placed.push({ value, label: placed.every(isClear) ? label : "" });
  }
  return placed;
}

// ECharts would divide a decade evenly, at 28, 46 and 64, so a series of marks stands in for its grid.
function gridMarks({ spec, view }, pixels) {
  const mark = ({ value, label }, position) => ({
    xAxis: value,
    lineStyle: value === spec.reference ? { color: themed("ink"), type: "dashed" } : {},
    label: { position, formatter: () => label },
  });
  const ends = spec.y.type === "category" ? ["start", "end"] : ["start"];
  return {
    type: "line",
    data: [],
    markLine: {
      silent: true,
      symbol: "none",
      precision: -1,
      lineStyle: { color: themed("rule"), type: "solid" },
      label: { color: themed("faint"), textBorderWidth: 0, distance: 8 },
      data: ticks(view ?? extent(spec, 0), pixels).flatMap((tick) => ends.map((end) => mark(tick, end))),
    },
  };
}

function valueAxis({ spec, view }, dimension) {
  const axis = [spec.x, spec.y][dimension];
  const isLog = axis.type === "log";
  const hasOwnGrid = isLog && dimension === 0;
  const [min, max] = (dimension === 0 && view) || (isLog ? extent(spec, dimension) : [axis.min, axis.max]);
  const shownEnds = dimension === 0 && view ? { showMinLabel: false, showMaxLabel: false } : {};
  return {
    type: axis.type,
    name: axis.title,
    nameLocation: dimension === 0 ? "middle" : "end",
    nameGap: dimension === 0 ? 28 : 12,
    nameTextStyle: { color: themed("faint"), ...(dimension === 0 ? {} : { align: "left" }) },
    scale: !spec.series.some(({ style }) => STYLES[style].type === "bar"),
    min,
    max,
    axisLine: { onZero: false, lineStyle: { color: themed("faint") } },
    axisTick: { show: false },
    axisLabel: { show: !hasOwnGrid, formatter: (value) => formatNumber(value), hideOverlap: true, color: themed("faint"), ...shownEnds },
    splitLine: { show: !hasOwnGrid, lineStyle: { color: themed("rule") } },
  };
}

// Lays out named rows. Where the names would leave no room for the plot, each stands above its row.
function rows(spec, width) {
  const { categories } = spec.y;
  const nameWidth = 16 + CHARACTER_WIDTH * Math.max(0, ...categories.map((name) => name.length));
  const areAbove = nameWidth > 0.4 * width;
  const inLanes = spec.series.filter(({ style, meaning }) => style !== "STACKED_BARS" && meaning === "NAMED");
  const lanes = categories.map((any, row) => namesOf(inLanes.filter(({ points }) => points.some((point) => point?.[1] === row))));
  const laneHeight = spec.series.some(({ style }) => style === "BARS") ? 12 : 6;
  const own = Math.max(ROW_HEIGHT, laneHeight * Math.max(0, ...lanes.map(({ length }) => length)) + 10);
  const height = own + (areAbove ? 2 * 12 : 0);
  const label = areAbove
    ? { inside: true, margin: 0, verticalAlign: "bottom", padding: [0, 0, own / 2 - 2, 0], width: width - 40, overflow: "truncate" }
    : {};
  return {
    left: areAbove ? MARGIN.right : nameWidth,
    height: categories.length * height,
    // Each series keeps to a lane of its own, so that none hides another.
    shift: (name, row) =>
      lanes[row].includes(name) ? ((lanes[row].indexOf(name) - (lanes[row].length - 1) / 2) * laneHeight) / height : 0,
    axes: [
      {
        type: "category",
        data: categories,
        inverse: true,
        z: ABOVE_GRID + 1,
        axisTick: { show: false },
        axisLine: { show: false },
        axisLabel: { interval: 0, color: themed("ink"), ...label },
        splitArea: { show: true, interval: 0, areaStyle: { color: ["transparent", themed("stripe")] } },
      },
      { type: "value", min: -0.5, max: categories.length - 0.5, inverse: true, show: false },
    ],
  };
}

// Returns an element, because ECharts would read a string as HTML.
function tooltip(spec, hovered) {
  const show = (axis, value) =>
    axis.type === "category" ? axis.categories[Math.round(value)] : `${axis.title}: ${formatNumber(value)}`;
  const box = document.createElement("div");
  box.className = "values";
  box.setAttribute("role", "status");
  box.textContent = [hovered]
    .flat()
    .filter(({ value }) => Array.isArray(value) && value[1] !== null)
    .slice(0, 8)
    .map(({ seriesIndex, value: [x, y, label] }) =>
      [spec.series[seriesIndex].name, label, show(spec.x, x), show(spec.y, y)].filter(Boolean).join(" · "))
    .join("\n");
  return box;
}

function draw(figure) {
  const { plot, spec } = figure;
  const names = namesOf(spec.series);
  const width = plot.clientWidth;
  const legendWidth = names.reduce((sum, name) => sum + 40 + CHARACTER_WIDTH * name.length, 0);
  const legendLines = Math.ceil(legendWidth / (0.85 * width));
  const scrolls = legendLines > 4;
  const named = spec.y.type === "category" ? rows(spec, width) : null;
  const top = (scrolls ? 1 : legendLines) * LINE_HEIGHT + (spec.y.title || named ? 32 : 12);
  const left = named?.left ?? MARGIN.left;
  const across = Math.min(spec.square ? 440 : width, width - left - MARGIN.right);
  const height = named?.height ?? (spec.square ? across : Math.min(300, 0.75 * width));
  plot.style.height = `${top + height + MARGIN.bottom}px`;
  figure.box = { left, across };

  const chart = (figure.chart ??= echarts.init(plot, null, { renderer: "svg" }));
  const hidden = chart.getOption()?.legend[0].selected;
  const text = { color: themed("ink") };
  chart.resize();
  chart.setOption({
    animation: false,
    textStyle: { fontFamily: "system-ui, sans-serif" },
    legend: { data: names, selected: hidden, type: scrolls ? "scroll" : "plain", left: 0, itemWidth: 20, itemHeight: 10, textStyle: text, pageTextStyle: text },
    grid: { left, top, width: across, height },
    tooltip: {
      trigger: spec.series.every(({ style }) => STYLES[style].type === "line") ? "axis" : "item",
      confine: true,
      backgroundColor: themed("wash"),
      textStyle: text,
      formatter: (hovered) => tooltip(spec, hovered),
    },
    xAxis: valueAxis(figure, 0),
    yAxis: named?.axes ?? valueAxis(figure, 1),
    series: [
      ...spec.series.map((series) => {
        const inLane = named && STYLES[series.style].type !== "bar";
        const shifted = (y) => y + (inLane ? named.shift(series.name, y) : 0);
        return {
          z: ABOVE_GRID,
          ...STYLES[series.style],
          name: series.name,
          color: colourOf(series),
          progressive: 0,
          // Without a level, ECharts complains of the dot that it puts under the pointer.
          zlevel: 0,
          yAxisIndex: inLane ? 1 : 0,
          encode: { x: 0, y: 1 },
          data: series.points.map((point) => (point ? [point[0], shifted(point[1]), point[2]] : [null, null])),
        };
      }),
      ...(spec.x.type === "log" ? [gridMarks(figure, across)] : []),
    ],
  }, true);
  plot.dataset.drawn = String(width);
  plot.dataset.view = (figure.view ?? []).join(" ");
}

// Returns the x that lies at a share of the plot's width, and the reverse.
function scale({ spec, view }) {
  const [to, from] = spec.x.type === "log" ? [Math.log, Math.exp] : [Number, Number];
  const [low, high] = (view ?? extent(spec, 0)).map(to);
  return { at: (share) => from(low + share * (high - low)), share: (x) => (to(x) - low) / (high - low) };
}

// Shows what now lies between two shares of the plot's width, but nothing beyond the data.
function zoom(figure, from, to) {
  const { at, share } = scale(figure);
  const [first, last] = extent(figure.spec, 0).map(share);
  const start = Math.max(first, Math.min(from, last - (to - from)));
  if (to - from > 1e-3 * (last - first)) {
    figure.view = to - from < last - first - 1e-9 ? [at(start), at(start + to - from)] : null;
    draw(figure);
  }
}

function magnify(figure, factor, centre = 0.5) {
  zoom(figure, centre - centre / factor, centre + (1 - centre) / factor);
}

// Moves from point to point and shows its values. Along a curve, a step is a fiftieth of the plot.
function stepCursor(figure, direction) {
  const { spec } = figure;
  const isCurve = spec.y.type !== "category";
  figure.points ??= spec.series
    .flatMap(({ style, points }, seriesIndex) =>
      style === "FAINT" ? [] : points.flatMap((point, dataIndex) => (point ? [{ point, seriesIndex, dataIndex }] : [])))
    .filter(({ point: [x] }) => x >= (spec.x.min ?? x) && x <= (spec.x.max ?? x))
    .sort((a, b) => (isCurve ? 0 : a.point[1] - b.point[1]) || a.point[0] - b.point[0]);
  if (figure.points.length === 0) return;
  const { share } = scale(figure);
  const place = (index) => share(figure.points[index].point[0]);
  const from = figure.cursor ?? Math.max(0, figure.points.findIndex((any, index) => place(index) >= 0));
  let to = from;
  while (figure.cursor !== undefined && figure.points[to + direction]) {
    to += direction;
    if (!isCurve || Math.abs(place(to) - place(from)) >= 0.02) break;
  }
  if (place(to) < 0 || place(to) > 1) zoom(figure, place(to) - 0.5, place(to) + 0.5);
  figure.cursor = to;
  const { seriesIndex, dataIndex } = figure.points[to];
  figure.chart.dispatchAction({ type: "showTip", seriesIndex, dataIndex });
}

function addControls(figure) {
  const { element, plot } = figure;
  const cursor = () => (figure.cursor === undefined ? 0.5 : scale(figure).share(figure.points[figure.cursor].point[0]));
  const closer = () => magnify(figure, 2, Math.max(0, Math.min(1, cursor())));
  const further = () => magnify(figure, 0.5);
  const whole = () => magnify(figure, 1e-9);
  const keys = { "+": closer, "=": closer, "-": further, 0: whole, ArrowLeft: () => stepCursor(figure, -1), ArrowRight: () => stepCursor(figure, 1) };
  plot.tabIndex = 0;
  plot.setAttribute("role", "group");
  plot.setAttribute("aria-label", `${element.querySelector("figcaption").textContent}. ${KEYS}`);
  plot.addEventListener("keydown", (event) => {
    if (event.key in keys && !event.ctrlKey && !event.metaKey && !event.altKey) {
      event.preventDefault();
      keys[event.key]();
    }
  });

  const shareAt = (event) => (event.clientX - plot.getBoundingClientRect().left - figure.box.left) / figure.box.across;
  let pressed = null;
  plot.addEventListener("mousedown", (event) => (pressed = shareAt(event)));
  plot.addEventListener("mouseup", (event) => {
    const ends = [pressed ?? shareAt(event), shareAt(event)].sort((a, b) => a - b);
    pressed = null;
    if (ends[1] - ends[0] > 0.03) zoom(figure, ...ends);
  });
  plot.addEventListener("dblclick", whole);

  const bar = document.createElement("div");
  bar.className = "zoom";
  for (const [sign, name, action] of [
    ["←", "Move left", () => zoom(figure, -0.3, 0.7)],
    ["→", "Move right", () => zoom(figure, 0.3, 1.3)],
    ["−", "Zoom out", further],
    ["+", "Zoom in, or drag across the chart", closer],
  ]) {
    const button = Object.assign(document.createElement("button"), { textContent: sign, title: name, ariaLabel: name, onclick: action });
    bar.append(button);
  }
  plot.before(bar);
}

// A folded chart has no width, and a page may hold hundreds, so each waits until it is unfolded.
function drawVisible() {
  for (const figure of figures) {
    if (!figure.element.closest("details:not([open])") && figure.plot.dataset.drawn !== String(figure.plot.clientWidth)) {
      if (!figure.chart) addControls(figure);
      draw(figure);
    }
  }
}

drawVisible();
// The first charts may have brought a scroll bar, which narrows them.
drawVisible();
window.addEventListener("resize", drawVisible);
document.addEventListener("toggle", drawVisible, true);
darkScheme.addEventListener("change", () => {
  figures.forEach(({ plot }) => delete plot.dataset.drawn);
  drawVisible();
});
