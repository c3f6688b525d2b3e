import { call } from "./shared/http.js";
import { icon } from "./shared/icons.js";
import { html, render } from "./shared/lit.js";
import { signIn } from "./shared/session.js";
import { findOperations } from "./live/feed.js";
import { changed, notify, onChange, onTick, state, ticked } from "./live/state.js";
import { acceptDrops } from "./import/sheet.js";
import { closeSheet } from "./forms/sheet.js";
import { LiveMap } from "./map/map.js";
import { figures } from "./panels/figures.js";
import { header } from "./panels/header.js";
import { replans } from "./panels/replans.js";
import { side } from "./panels/side.js";
import { welcome } from "./panels/welcome.js";
import { Timeline } from "./timeline/timeline.js";

const LOOK_AROUND_MILLIS = 5000;

/** @param {string} id */
const element = (id) => /** @type {HTMLElement} */ (document.getElementById(id));

const notice = () =>
  state.notice &&
  html`<p class=${state.notice.failed ? "failed" : ""}>
    ${icon(state.notice.failed ? "alert" : "check")}${state.notice.text}
  </p>`;

/** @type {T.Sheet | T.Selection | undefined} */
let shown;
/** @import * as T from "./shared/types.js" */

/** Draws the side panel, and takes the keyboard along when it turns to something else. */
function showSide() {
  const panel = element("side");
  const hadFocus = panel.contains(document.activeElement);
  render(side(), panel);
  const next = state.sheet ?? state.selection;
  if (next === shown) return;
  const row = shown && "id" in shown ? panel.querySelector(`[data-id="${CSS.escape(shown.id)}"]`) : null;
  const target = /** @type {HTMLElement | null} */ (row ?? panel.querySelector("h2, [aria-selected=true]"));
  if (state.sheet || (hadFocus && !panel.contains(document.activeElement))) target?.focus();
  shown = next;
}

function show() {
  document.body.classList.toggle("blank", !state.id);
  document.body.classList.toggle("tasked", Boolean(state.sheet));
  document.body.classList.toggle("wide", Boolean(state.sheet?.wide));
  render(header(), element("header"));
  render(figures(), element("figures"));
  render(replans(), element("replans"));
  render(welcome(), element("welcome"));
  render(notice(), element("notice"));
  showSide();
}

/** @param {KeyboardEvent} event */
function escape({ key }) {
  if (key !== "Escape") return;
  if (state.sheet) closeSheet();
  else changed({ selection: undefined });
}

async function start() {
  try {
    state.settings = await call("GET", "/v1/settings");
    state.caller = await signIn(state.settings);
    if (state.caller.grants.length && state.caller.grants.every(({ role }) => role === "driver"))
      return location.replace("/driver.html");
    await findOperations(new URLSearchParams(location.search).get("operation") ?? "");
  } catch (error) {
    notify(/** @type {Error} */ (error).message, true);
    render(notice(), element("notice"));
    setTimeout(start, LOOK_AROUND_MILLIS);
    return;
  }
  onChange(show);
  onTick(() => render(header(), element("header")));
  new LiveMap(element("map"), element("map-controls"));
  new Timeline(element("timeline"));
  acceptDrops();
  addEventListener("keydown", escape);
  setInterval(ticked, 1000);
  // The header already shows a lost connection, so a failed look around needs no word of its own.
  setInterval(() => findOperations().catch(() => {}), LOOK_AROUND_MILLIS);
  changed({ notice: undefined });
}

start();
