/** @import { Duty } from "./duty.js" */
/** @import { Sharing } from "./sharing.js" */
import { brand, icon } from "../shared/icons.js";
import { html, keyed, nothing } from "../shared/lit.js";
import { signOut } from "../shared/session.js";
import { clock } from "../shared/time.js";
import { count, goods, stopGoods, stopTitle } from "../shared/words.js";
import { nextStop } from "./stop.js";

/** @param {Duty} duty */
function notices(duty) {
  const waiting = duty.outbox.waiting().length;
  const dismiss = (/** @type {string} */ key) => {
    duty.outbox.drop((entry) => entry.key === key);
    duty.changed();
  };
  return html`
    ${duty.online ? nothing : html`<p class="callout late">${waiting ? `${count(waiting, "report")} saved on this phone, to be sent when the network is back.` : "No network. This is the last route that came through."}</p>`}
    ${duty.trouble ? html`<p class="callout bad">${duty.trouble}</p>` : nothing}
    ${duty.outbox.entries().map(({ key, title, report, refusal }) =>
      refusal
        ? html`<p class="callout bad">
            Your report "${report.status}" for ${title} was not accepted. Tell your coordinator. ${refusal}
            <button class="link" @click=${() => dismiss(key)}>Dismiss</button>
          </p>`
        : nothing,
    )}
  `;
}

/** @param {Duty} duty */
const noStop = (duty) => html`
  <div class="card idle">
    ${icon(duty.vehicle?.status === "outOfService" ? "closure" : "check")}
    <h2>${duty.vehicle?.status === "outOfService" ? "Out of service" : "No stops for now"}</h2>
    <p class="muted">New work appears here by itself.</p>
  </div>
`;

/**
 * @param {Duty} duty
 * @param {Sharing} sharing
 * @param {boolean} signedIn
 */
export function page(duty, sharing, signedIn) {
  const [next, ...later] = duty.stops();
  const aboard = [goods(duty.vehicle?.load), duty.vehicle?.shipments?.join(", ")].filter(Boolean).join(", ");
  const share = (/** @type {Event} */ event) => {
    const box = /** @type {HTMLInputElement} */ (event.target);
    sharing.set(box.checked);
    box.checked = sharing.on;
    duty.changed();
  };
  return html`
    <header>
      ${brand()}
      <h1>${duty.id}</h1>
      <span class="connection ${duty.online ? "" : "lost"}"
        >${icon(duty.online ? "check" : "offline")}${duty.online ? "Online" : "Offline"}</span
      >
    </header>
    <main>
      <div class="notices" role="status">${notices(duty)}</div>
      ${next ? keyed(next.id, nextStop(duty, next)) : duty.vehicle && noStop(duty)}
      ${
        later.length
          ? html`<section class="card">
              <h3>After that</h3>
              <ol class="stops">
                ${later.map(
                  (stop) =>
                    html`<li>
                      <time>${clock(stop.start)}</time>
                      <div><strong>${stopTitle(stop)}</strong><small>${stopGoods(stop)}</small></div>
                    </li>`,
                )}
              </ol>
            </section>`
          : nothing
      }
      <section class="card">
        ${aboard ? html`<p>On board: <strong>${aboard}</strong></p>` : nothing}
        ${
          duty.vehicle?.location.lat === undefined
            ? nothing
            : html`<label class="check"
                ><input type="checkbox" .checked=${sharing.on} @change=${share} />Share my position</label
              >`
        }
        <p class="error" role="status">${sharing.trouble}</p>
        <p><a href="/driver.html?choose">Another vehicle</a></p>
        ${signedIn ? html`<button @click=${signOut}>Sign out</button>` : nothing}
      </section>
    </main>
  `;
}

/** @param {{operation: string, vehicle: string}[]} choices */
export const chooser = (choices) => html`
  <header>${brand()}</header>
  <main>
    <section class="card">
      <h2>Which vehicle is yours?</h2>
      ${choices.map((choice) => html`<a class="button" href="?${new URLSearchParams(choice)}">${choice.vehicle} <small>${choice.operation}</small></a>`)}
      ${choices.length ? nothing : html`<p class="muted">There is no vehicle for you yet. Ask your coordinator.</p>`}
    </section>
  </main>
`;
