// Moves a held dcc.Slider without React, whose redraw at every pointer move would hold up the curves.
// The slider is told its value when the pointer lets go. Clicks and keys stay its own.

export function followPointer(thumb, { low, high, step }) {
  const root = thumb.closest(".dash-slider-root");
  const filled = root.querySelector(".dash-slider-range");
  let [track, width, dragged] = [null, 0, null];

  root.addEventListener("pointerdown", () => {
    [track, width] = [root.getBoundingClientRect(), thumb.offsetWidth];
  });
  root.addEventListener("pointermove", (event) => {
    if (!track || !event.target.hasPointerCapture(event.pointerId)) return;
    event.stopPropagation();
    const steps = Math.round((((event.clientX - track.left) / track.width) * (high - low)) / step);
    const value = Math.min(Math.max(Number((low + steps * step).toPrecision(12)), low), high);
    if (value === dragged) return;
    dragged = value;
    const share = (value - low) / (high - low);
    thumb.parentNode.style.left = `calc(${100 * share}% + ${width * (0.5 - share)}px)`;
    filled.style.right = `${100 * (1 - share)}%`;
    thumb.setAttribute("aria-valuenow", value);
  });
  root.addEventListener("lostpointercapture", () => {
    const id = root.closest(".dash-slider-container").id;
    if (dragged !== null) window.dash_clientside.set_props(id, { value: dragged });
    dragged = null;
  });
}
