import { html } from "../shared/lit.js";
import { icon } from "../shared/icons.js";
import { clock } from "../shared/time.js";
import { number } from "../shared/words.js";
import { isFinished, isLate, isUnassigned, isWorking, stopsOf } from "../live/facts.js";
import { changed, state } from "../live/state.js";

/**
 * @param {string} label
 * @param {unknown} value
 * @param {{tab: string, filter?: string}} leadsTo
 */
const figure = (label, value, leadsTo, tone = "") => html`
  <button class="figure ${tone}" @click=${() => changed({ ...leadsTo, search: "", selection: undefined })}>
    <span>${label}</span><strong>${value}</strong>
  </button>
`;

/** The day in a line. Each figure opens the list behind it. */
export function figures() {
  const requests = [...state.requests.values()];
  const vehicles = [...state.vehicles.values()];
  const working = vehicles.filter(isWorking);
  const late = requests.filter(isLate).length;
  const unassigned = requests.filter(isUnassigned).length;
  const ends = working.map((vehicle) =>
    Date.parse(stopsOf(vehicle).findLast(({ type }) => type !== "wait")?.departure ?? ""),
  );
  const showing = (/** @type {string} */ filter) => ({ tab: "requests", filter });
  return html`
    <p class="pitch">
      <strong>Live dispatch</strong>Every new request, closed road and delay re-plans the fleet at once.
    </p>
    ${figure("Vehicles busy", html`${working.length}<small> of ${vehicles.length}</small>`, { tab: "fleet" })}
    ${figure("Open requests", number(requests.filter((request) => !isFinished(request)).length), showing("open"))}
    ${figure("Done", number(requests.filter(({ status }) => status === "done").length), showing("finished"))}
    ${figure("Running late", html`${late ? icon("clock") : ""}${number(late)}`, showing("late"), late ? "late" : "")}
    ${figure("Unassigned", html`${unassigned ? icon("alert") : ""}${number(unassigned)}`, showing("unassigned"), unassigned ? "bad" : "")}
    ${figure("Last stop", ends.length ? clock(Math.max(...ends)) : "–", { tab: "fleet" })}
    ${figure("Plan cost", number(state.cost.total ?? 0), { tab: "supply" })}
  `;
}
