/** @import { Caller, Settings } from "./types.js" */
import { call, Failure } from "./http.js";
import { brand } from "./icons.js";
import { html, render } from "./lit.js";

/**
 * Who is here, after asking them to sign in if need be. The key goes into a cookie that scripts cannot read.
 * @param {Settings} settings
 * @returns {Promise<Caller>}
 */
export async function signIn(settings) {
  try {
    return await call("GET", "/v1/me");
  } catch (error) {
    if (error instanceof Failure && error.status === 401) return ask(settings);
    if (error instanceof Failure && error.status === 403) return ask(settings, true);
    throw error;
  }
}

const thisPage = () => encodeURIComponent(location.pathname + location.search);

/** Signs out here, and at the provider too, or the next person at this browser would be let in with one click. */
export async function signOut() {
  let endSession = "";
  await call("DELETE", `/v1/session?next=${thisPage()}`, undefined, {
    onHeaders: (headers) => (endSession = headers.get("Sortie-End-Session") ?? ""),
  });
  if (endSession) location.assign(endSession);
  else location.reload();
}

/**
 * @param {Settings} settings
 * @param {boolean} [withoutRole] whether the browser is signed in already, as someone who has no role
 * @returns {Promise<Caller>}
 */
function ask({ signIn: ways = [] }, withoutRole = false) {
  const dialog = document.body.appendChild(document.createElement("dialog"));
  dialog.className = "sign-in";
  dialog.ariaLabel = "Sign in";
  return new Promise((resolve) => {
    const submit = async (/** @type {SubmitEvent} */ event) => {
      event.preventDefault();
      const key = String(new FormData(/** @type {HTMLFormElement} */ (event.target)).get("key")).trim();
      try {
        resolve(await call("POST", "/v1/session", { key }));
        dialog.remove();
      } catch (error) {
        show(/** @type {Error} */ (error).message);
      }
    };
    const account = withoutRole
      ? html`<p role="alert">Your account has no role in Sortie. Ask whoever runs this service for one.</p>
          <button @click=${signOut}>Sign out</button>`
      : html`<a class="button" href="/v1/sign-in?next=${thisPage()}">Use your organization's account</a>`;
    const show = (error = "") =>
      render(
        html`
          ${brand()}
          <h1>Sign in</h1>
          ${
            ways.includes("key")
              ? html`<form @submit=${submit}>
                  <label class="field"
                    >Key <input name="key" type="password" required autocomplete="current-password"
                  /></label>
                  <p class="error" role="alert">${error}</p>
                  <button class="primary">Sign in</button>
                </form>`
              : ""
          }
          ${withoutRole || ways.includes("oidc") ? account : ""}
        `,
        dialog,
      );
    show();
    dialog.addEventListener("close", () => dialog.isConnected && dialog.showModal());
    dialog.showModal();
  });
}
