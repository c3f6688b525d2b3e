/** @import * as T from "../shared/types.js" */
import { html, nothing } from "../shared/lit.js";
import { goods, number, spaced } from "../shared/words.js";
import { isUnassigned, stopsOf } from "../live/facts.js";
import { mayWrite, operation, state } from "../live/state.js";
import { adjustmentSheet } from "../forms/adjustment.js";
import { openSheet } from "../forms/sheet.js";
import { meter } from "./parts.js";

/** @param {(T.Amounts | undefined)[]} lots */
function sum(lots) {
  /** @type {Map<string, number>} */
  const total = new Map();
  for (const [name, amount] of lots.flatMap((lot) => Object.entries(lot ?? {})))
    total.set(name, (total.get(name) ?? 0) + amount);
  return total;
}

/** @param {T.Depot} depot */
function depotTable({ id }) {
  const stock = state.stock[id];
  const visits = [...state.vehicles.values()].flatMap(stopsOf).filter((stop) => stop.depot === id);
  const planned = sum(visits.map((stop) => stop.loaded));
  return html`
    <h3>
      Stock at ${id}
      ${stock && mayWrite() ? html`<button class="link" @click=${() => openSheet(adjustmentSheet("depot", id))}>Restock</button>` : nothing}
    </h3>
    ${
      stock
        ? html`<table>
            <thead>
              <tr>
                <th>Commodity</th>
                <th class="number">In stock</th>
                <th class="number">To load</th>
                <td></td>
              </tr>
            </thead>
            <tbody>
              ${Object.keys(operation().commodities ?? {}).map((name) => {
                const [held, wanted] = [stock[name] ?? 0, planned.get(name) ?? 0];
                return html`<tr>
                  <th scope="row">${name}</th>
                  <td class="number">${number(held)}</td>
                  <td class="number">${number(wanted)}</td>
                  <td>${meter(wanted / Math.max(0, held))}</td>
                </tr>`;
              })}
            </tbody>
          </table>`
        : html`<p class="muted">Its stock is unlimited.</p>`
    }
  `;
}

/** Says where drivers have reported loading more than the count allowed. */
const shortfalls = () =>
  Object.entries(state.stock).flatMap(([depot, stock]) =>
    Object.entries(stock)
      .filter(([, amount]) => amount < 0)
      .map(
        ([name, amount]) =>
          html`<p class="callout bad">
            Drivers loaded ${number(-amount)} more ${name} at ${depot} than it held. Count the depot and those vehicles,
            and correct the one that is wrong.
          </p>`,
      ),
  );

/** Lists the goods of retired vehicles, which stay in stock until they are fetched or written off. */
const leftBehind = () =>
  Object.entries(state.stock)
    .filter(([id]) => !operation().depots?.some((depot) => depot.id === id))
    .map(([id, stock]) => {
      const vehicle = id.replace(/^vehicle:/, "");
      return html`<h3>
          Left by ${vehicle}
          ${mayWrite() ? html`<button class="link" @click=${() => openSheet(adjustmentSheet("vehicle", vehicle))}>Correct</button>` : nothing}
        </h3>
        <p>${goods(stock)}</p>`;
    });

export function supplyPanel() {
  const { total = 0, ...terms } = state.cost;
  const starved = [...state.requests.values()].filter(
    (request) => isUnassigned(request) && request.unassigned?.reason === "noStock",
  );
  const short = [...sum(starved.map((request) => request.unassigned?.remaining))].map(
    ([name, amount]) => `${number(amount)} ${name}`,
  );
  return html`
    <div class="scroll padded">
      ${short.length ? html`<p class="callout bad">Short of ${short.join(", ")}.</p>` : nothing} ${shortfalls()}
      ${operation().depots?.map(depotTable)} ${leftBehind()}
      <h3>Cost of the plan</h3>
      <table>
        <tbody>
          ${Object.entries(terms)
            .filter(([name, amount]) => amount > 0 || name === "travel")
            .map(
              ([name, amount]) =>
                html`<tr>
                  <th scope="row">${spaced(name)}</th>
                  <td class="number">${number(amount)}</td>
                  <td>${meter(amount / total)}</td>
                </tr>`,
            )}
        </tbody>
        <tfoot>
          <tr>
            <th scope="row">Total</th>
            <td class="number">${number(total)}</td>
            <td></td>
          </tr>
        </tfoot>
      </table>
    </div>
  `;
}
