// The fields of a vehicle's route rules. The service lists them in its OpenAPI description, so a new rule needs no change here.

/** @import * as T from "../shared/types.js" */
/** @import { Entries } from "./entries.js" */
import { call } from "../shared/http.js";
import { nothing } from "../shared/lit.js";
import { changed } from "../live/state.js";
import { folded, line, numberField } from "./fields.js";

/** @type {[name: string, schema: {title: string, type: string, "x-route-rule"?: boolean}][]} */
let rules = [];

/** Asks the service for its rules, unless they are known. If it does not answer, the form leaves the limits as they are. */
export async function loadLimits() {
  if (rules.length) return;
  const description = await call("GET", "/q/openapi?format=json").catch(() => undefined);
  rules = Object.entries(description?.components.schemas.Vehicle.properties ?? {});
  rules = rules.filter(([, schema]) => schema["x-route-rule"]);
  changed();
}

/** @param {T.Vehicle} [known] */
export function limitFields(known) {
  const limits = new Map(Object.entries(known ?? {}));
  const fields = rules.map(([name, { title, type }]) =>
    numberField(title, `limits.${name}`, /** @type {number | undefined} */ (limits.get(name)), {
      placeholder: "no limit",
      step: type === "integer" ? "1" : "any",
    }),
  );
  return fields.length ? folded("Limits for a shift", line(...fields)) : nothing;
}

/** @param {Entries} entries */
export const readLimits = (entries) =>
  Object.fromEntries(rules.map(([name]) => [name, entries.number(`limits.${name}`)]));
