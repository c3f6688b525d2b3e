import { html } from "./lit.js";

const PATHS = {
  plus: "M12 5v14M5 12h14",
  minus: "M5 12h14",
  close: "M6 6l12 12M18 6L6 18",
  back: "M14 5l-7 7 7 7",
  check: "M5 13l4 4L19 7",
  closure: "M12 3a9 9 0 100 18 9 9 0 000-18zM7.5 12h9",
  branch: "M12 21v-7L6 8V3M12 14l6-6V3M3.5 5.5L6 3l2.5 2.5M15.5 5.5L18 3l2.5 2.5",
  upload: "M12 15V4M7.5 8.5L12 4l4.5 4.5M4 15v5h16v-5",
  download: "M12 4v11M7.5 10.5L12 15l4.5-4.5M4 15v5h16v-5",
  sliders: "M4 7h9M17 7h3M4 17h3M11 17h9M13 4v6h4V4zM7 14v6h4v-6z",
  clock: "M12 3a9 9 0 100 18 9 9 0 000-18zM12 7v5l3 2",
  alert: "M12 3a9 9 0 100 18 9 9 0 000-18zM12 7.5v5.5M12 16.3v.2",
  truck: "M2 6h12v10H2zM14 9h4l4 4v3h-8M5 18a2 2 0 104 0M15 18a2 2 0 104 0",
  pin: "M12 21c-4-4.5-7-7.5-7-11a7 7 0 0114 0c0 3.5-3 6.5-7 11zM12 8a2 2 0 100 4 2 2 0 000-4z",
  fit: "M4 9V4h5M15 4h5v5M20 15v5h-5M9 20H4v-5",
  navigate: "M3 11l18-8-8 18-2-8z",
  phone: "M5 3h4l2 5-2.5 2a12 12 0 005.5 5.5l2-2.5 5 2v4l-2 2C10 20 4 14 3 5z",
  spark: "M13 2L5 14h6l-1 8 8-12h-6z",
  chart: "M4 4v16h16M8 8l4 6 4 1.5 4 .5",
  box: "M12 3l8 4v10l-8 4-8-4V7zM4 7l8 4 8-4M12 11v10",
  offline: "M4 4l16 16M3 9a14 14 0 013-2M10 5.5A14 14 0 0121 9M6.5 13a9 9 0 013.5-2M12 18v.2",
};

/** @typedef {keyof typeof PATHS} IconName */

/** @param {IconName} name */
export const icon = (name) =>
  html`<svg class="icon" viewBox="0 0 24 24" aria-hidden="true"><path d=${PATHS[name]}></path></svg>`;

export const brand = () => html`<span class="brand"><img src="/console/logo.svg" alt="" />Sortie</span>`;
