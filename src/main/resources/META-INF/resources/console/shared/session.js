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
    throw error;
  }
}

export async function signOut() {
  await call("DELETE", "/v1/session");
  location.reload();
}

/**
 * @param {Settings} settings
 * @returns {Promise<Caller>}
 */
function ask({ signIn: ways = [] }) {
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
    const next = encodeURIComponent(location.pathname + location.search);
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
          ${ways.includes("oidc") ? html`<a class="button" href="/v1/sign-in?next=${next}">Use your organization's account</a>` : ""}
        `,
        dialog,
      );
    show();
    dialog.addEventListener("close", () => dialog.isConnected && dialog.showModal());
    dialog.showModal();
  });
}
