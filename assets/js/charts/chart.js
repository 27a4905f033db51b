// Chart cards. In a drag those in view are previewed; all are drawn properly once it pauses.
import { numberTicks, preview } from "../bridge/plotly.js";
import { element, fillList, setText } from "../core/dom.js";
import { language, locale, phrase, say, word } from "../core/language.js";
import * as live from "../core/live.js";
import { Callouts } from "./callouts.js";
import { removeSketch, sketch } from "./sketch.js";
import { daysInSpan, offerSpans, onSpan } from "./spans.js";
import { dayOf, extent, layout, pointAt, points, shapes, trace } from "./plot.js";
import { address } from "../core/server.js";

const HEADROOM = 1.08;
const LOAD_RETRY_MS = 2000;

const charts = new Map();
let catchUpTimer;

export function loadPlotly(locales) {
  const script = element("script", {
    src: address("_dash-component-suites/plotly/package_data/plotly.min.js"),
  });
  script.addEventListener("load", () => {
    locales.forEach((definition) => Plotly.register(definition));
    catchUp();
  });
  script.addEventListener("error", () => setTimeout(loadPlotly, LOAD_RETRY_MS, locales));
  document.head.append(script);
}

/** Draws one waiting chart a task, those in view first, so that the page answers in between. */
function catchUp() {
  clearTimeout(catchUpTimer);
  const waiting = [...charts.values()].filter((chart) => chart.stale && chart.size?.width > 0);
  const next = waiting.find((chart) => chart.watched) ?? waiting[0];
  if (!window.Plotly) return waiting.forEach((chart) => chart.draw());
  if (!next) return;
  next.draw();
  catchUpTimer = setTimeout(catchUp, 10);
}

const sight = new IntersectionObserver((entries) => {
  for (const { target, isIntersecting } of entries) {
    if (charts.has(target)) charts.get(target).inView = isIntersecting;
  }
});

const sizes = new ResizeObserver((entries) => {
  for (const { target, contentRect } of entries.filter((entry) => charts.has(entry.target))) {
    const size = { width: Math.floor(contentRect.width), height: Math.floor(contentRect.height) };
    Object.assign(charts.get(target), { size }).stale = true;
  }
  offerSpans([...charts.values()].some((chart) => chart.size?.width > 0 && chart.followsSpan));
  clearTimeout(catchUpTimer);
  catchUpTimer = setTimeout(catchUp, 0);
});

class Chart {
  hidden = new Set();
  log = false;
  // The days in view, or null for all.
  zoom = null;

  constructor(name) {
    this.name = name;
    this.title = element("h3");
    this.note = element("p", { class: "note" });
    this.tip = element("p", { class: "tip" });
    this.legend = element("div", { class: "legend" });
    this.plot = element("div", { class: "plot", role: "img" });
    this.callouts = new Callouts(this.plot);
    this.logButton = this.button("logScale", () => {
      this.log = !this.log;
      this.logButton.setAttribute("aria-pressed", this.log);
    });
    this.logButton.setAttribute("aria-pressed", false);
    this.unzoom = this.button("allDays", () => (this.zoom = null));
    this.unzoom.hidden = true;
    const head = element("div", { class: "chart-head" }, this.title, this.unzoom, this.logButton);
    this.card = element(
      "section",
      { class: "chart", "data-chart": name },
      head,
      this.legend,
      this.plot,
      this.note,
      this.tip,
    );
    charts.set(this.plot, this);
    sight.observe(this.plot);
    sizes.observe(this.plot);
  }

  set stale(stale) {
    if (this.card.dataset.stale !== String(stale)) this.card.dataset.stale = stale;
  }

  get stale() {
    return this.card.dataset.stale === "true";
  }

  button(name, change) {
    const button = phrase("button", word(name), { type: "button", class: "chip" });
    button.addEventListener("click", () => this.change(change));
    return button;
  }

  change(action) {
    action();
    this.showLegend();
    if (window.Plotly) this.draw();
  }

  remove() {
    charts.delete(this.plot);
    sight.unobserve(this.plot);
    sizes.unobserve(this.plot);
    window.Plotly?.purge(this.plot);
    this.card.remove();
  }

  showLegend() {
    const entry = () => {
      const button = element("button", { type: "button" }, element("i"), element("span"));
      button.addEventListener("click", () =>
        this.change(() => this.hidden.delete(button.dataset.line) || this.hidden.add(button.dataset.line)),
      );
      return button;
    };
    const { lines, callouts } = this.spec;
    const unnamed = lines.filter(({ key }) => !callouts.some(({ line }) => line === key));
    fillList(this.legend, lines.length > 1 ? unnamed : [], entry, (button, line) => {
      button.dataset.line = line.key;
      button.setAttribute("aria-pressed", !this.hidden.has(line.key));
      button.firstChild.className = line.low ? "band" : line.markers ? "points" : (line.dash ?? "");
      button.firstChild.style.color = line.colour;
      setText(button.lastChild, line.name);
    });
  }

  /** One that lies under another is drawn only at a pause. */
  get watched() {
    return this.inView && !this.card.inert;
  }

  get followsSpan() {
    return this.spec?.present != null && this.card.closest('[data-behind="scenarios"]') !== null;
  }

  get days() {
    const whole = [this.spec.first_day, this.spec.days];
    return this.zoom ?? (this.followsSpan ? daysInSpan(whole, this.spec.present) : whole);
  }

  get shown() {
    const all = this.spec.lines.map((line, index) => ({ line, index, curve: this.curves[index] }));
    return all.filter(({ line }) => !this.hidden.has(line.key));
  }

  get extent() {
    return extent(
      this.shown.map(({ curve }) => curve),
      this.days,
    );
  }

  update(spec) {
    if (spec.skipped) return;
    if (spec.start !== this.spec?.start || this.zoom?.[0] >= spec.days) this.zoom = null;
    this.spec = spec;
    this.curves = spec.lines.map(points);
    this.stale = true;
    setText(this.note, spec.note);
    setText(this.tip, spec.tip);
    // Everything but the values and the marks: while this stays the same, a preview is a true picture.
    const lines = spec.lines.map((line) => ({ ...line, y: null, low: Boolean(line.low) }));
    const { title, start, time_scale } = spec;
    const frame = JSON.stringify([language(), title, start, this.days, time_scale, lines]);
    if (frame !== this.frame) {
      this.frame = frame;
      setText(this.title, spec.title);
      this.plot.setAttribute("aria-label", spec.title);
      this.card.classList.toggle("wide", spec.wide);
      this.logButton.hidden = !spec.offer_log;
      this.showLegend();
    }
    if (!this.watched || !this.size?.width) return;
    const content = { shown: this.shown, days: this.days, extent: this.extent, shapes: shapes(spec) };
    const stretch = frame === this.drawnFrame && preview(this.plot, content);
    if (!stretch) return this.draw();
    this.shownRange = this.range.map((end) => end * stretch);
    this.showCallouts();
  }

  showCallouts() {
    const { size, margin, days, shownRange: range } = this;
    this.callouts.show(this.log ? [] : this.spec.callouts, this.shown, { size, margin, days, range });
  }

  draw() {
    const { spec, plot } = this;
    const [low, high] = this.extent;
    const top = Math.max(high * HEADROOM, spec.least_top);
    this.shownRange = this.range = [low < -top / 1000 ? low * HEADROOM : 0, top];
    const traces = spec.lines.map((line, index) =>
      trace(spec, line, this.curves[index], !this.hidden.has(line.key)),
    );
    const { days, range, log, size } = this;
    const frame = layout(spec, { days, range, log, size, dateFormat: say("dateFormat") });
    this.margin = frame.margin;
    this.showCallouts();
    if (!window.Plotly) return sketch(plot, this.shown, { size, margin: this.margin, days, range });
    removeSketch(plot);
    // A new revision makes plotly draw over previewed paths even if it sees no change.
    frame.datarevision = performance.now();
    const first = !this.drawnFrame;
    numberTicks(plot);
    Plotly.react(plot, traces, frame, {
      displayModeBar: false,
      showSendToCloud: false,
      showTips: false,
      doubleClick: "autosize",
      locale: locale(),
    });
    if (first) plot.on("plotly_relayout", (change) => this.zoomed(change));
    this.drawnFrame = this.frame;
    this.stale = false;
    this.unzoom.hidden = !this.zoom;
  }

  /** Keeps the user's zoom, and fits the vertical axis to the days in view. */
  zoomed(change) {
    if (!Object.keys(change).some((key) => key.startsWith("xaxis."))) return;
    this.zoom = change["xaxis.autorange"] ? null : this.plot.layout.xaxis.range.map((end) => dayOf(this.spec, end));
    this.draw();
  }
}

/** The dated callouts of the chart in `plot`, as plotly's own annotations, for an image of any size. */
export function dateAnnotations(plot) {
  const { spec, shown } = charts.get(plot);
  return spec.callouts
    .filter(({ day }) => day !== null)
    .map(({ line, day, text }) => pointAt(spec, day, shown.find((one) => one.line.key === line).curve.y[day], text));
}

/** Charts that stand together number their marks alike, so one key serves them all. */
function showKey(container, entries) {
  if (!entries) return;
  const key = container.querySelector(".chart-key");
  if (!entries.length) return key?.remove();
  const list = key ?? container.appendChild(element("ol", { class: "chart-key" }));
  fillList(list, entries, () => element("li"), setText);
}

/** Makes `container` show these charts. A chart keeps its zoom and hidden lines for as long as its name stays. */
export function showCharts(container, specs) {
  clearTimeout(catchUpTimer);
  const present = new Map(
    [...charts.values()]
      .filter(({ card }) => card.parentNode === container)
      .map((chart) => [chart.name, chart]),
  );
  for (const [name, chart] of present) if (!specs.some((spec) => spec.name === name)) chart.remove();
  specs.forEach((spec, index) => {
    if (spec.skipped && !present.has(spec.name)) return;
    const chart = present.get(spec.name) ?? new Chart(spec.name);
    if (container.children[index] !== chart.card)
      container.insertBefore(chart.card, container.children[index]);
    chart.update(spec);
  });
  showKey(container, specs.length ? specs.find((spec) => !spec.skipped)?.key : []);
}

onSpan(() => {
  for (const chart of charts.values()) if (chart.followsSpan) Object.assign(chart, { zoom: null, stale: true });
  catchUp();
});
live.onPause(catchUp);
live.addToRequest("skip", (moving) => {
  const all = [...charts.values()].filter((chart) => chart.size?.width > 0);
  const inView = new Set(all.filter((chart) => chart.watched).map((chart) => chart.name));
  return moving ? all.map((chart) => chart.name).filter((name) => !inView.has(name)) : [];
});
