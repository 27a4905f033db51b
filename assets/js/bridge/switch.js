// This folder holds all that relies on Dash's or plotly's private parts, each time for speed. With
// `?bridge=off` in its address the page uses their public interfaces alone, which helps after an upgrade.

export const bridged = new URLSearchParams(location.search).get("bridge") !== "off";
