/** What the console knows and shows. Whoever changes it calls `changed`, and every view is drawn again from it. */
/** @import * as T from "../shared/types.js" */
import { onWarnings } from "../shared/http.js";

export const state = {
  /** @type {T.Settings} */ settings: { authentication: false },
  /** @type {string[]} */ operations: [],
  /** The id of the operation on show. */ id: "",
  /** @type {T.Operation | undefined} */ operation: undefined,
  /** In the order of their ids. @type {Map<string, T.VehicleState>} */ vehicles: new Map(),
  /** @type {Map<string, T.RequestState>} */ requests: new Map(),
  /** @type {T.TravelChange[]} */ travelChanges: [],
  /** @type {Record<string, T.Amounts>} */ stock: {},
  /** @type {Record<string, number>} */ cost: {},
  /** Newest first. @type {T.FinishedStop[]} */ history: [],
  /** Newest first. @type {T.Replan[]} */ replans: [],
  /** The road that each leg follows, by `legKey`. @type {Map<string, T.Location[]>} */ legs: new Map(),
  connected: true,
  /** The device's time of the last answer. */ heardAt: 0,
  /** @type {T.Caller} */ caller: { name: "", grants: [] },
  showProgress: false,
  tab: "requests",
  search: "",
  filter: "open",
  /** @type {T.Selection | undefined} */ selection: undefined,
  /** Places that the map brings into view, once. @type {T.Location[] | undefined} */ show: undefined,
  /** @type {T.Sheet | undefined} */ sheet: undefined,
  /** The place last chosen in a search box. @type {T.Place | undefined} */ found: undefined,
  /** Searches prefer places near it. @type {T.Location | undefined} */ mapCenter: undefined,
  /** @type {{text: string, failed: boolean} | undefined} */ notice: undefined,
};

/** @type {(() => void)[]} */
const views = [];
/** @type {(() => void)[]} */
const movingViews = [];
let due = false;
let noticeTimer = 0;

/** @param {() => void} view */
export function onChange(view) {
  views.push(view);
}

/** @param {() => void} view also drawn when only the time or the vehicles' places have moved on */
export function onTick(view) {
  movingViews.push(view);
}

export function ticked() {
  if (!due) for (const view of movingViews) view();
}

/**
 * Redraws once, before the next frame, however often it is called.
 * @param {Partial<typeof state>} [patch]
 */
export function changed(patch) {
  Object.assign(state, patch);
  if (due) return;
  due = true;
  requestAnimationFrame(() => {
    due = false;
    for (const view of views) view();
  });
}

/**
 * Tells the outcome of an action.
 * @param {string} text
 */
export function notify(text, failed = false) {
  clearTimeout(noticeTimer);
  noticeTimer = setTimeout(() => changed({ notice: undefined }), failed ? 15_000 : 6000);
  changed({ notice: { text, failed } });
}

// Warnings wait one turn, so that they replace the note that the write succeeded.
onWarnings((warnings) => setTimeout(() => notify(warnings.join(" "), true)));

/**
 * Runs an action from a button, and tells how it went.
 * @param {() => Promise<unknown>} action
 * @param {string} [success]
 */
export async function attempt(action, success) {
  try {
    await action();
    if (success) notify(success);
  } catch (error) {
    notify(/** @type {Error} */ (error).message, true);
  }
}

/** The operation on show, for views that exist only while there is one. */
export function operation() {
  if (!state.operation) throw new Error("No operation is open.");
  return state.operation;
}

/** Whether the caller coordinates an operation, and may not only view it. */
export const mayWrite = (id = state.id) =>
  state.caller.grants.some((grant) => grant.role === "coordinator" && [id, "*"].includes(grant.operation));

/** @param {string | undefined} id */
export const requestById = (id = "") => state.requests.get(id);

/**
 * @param {T.Selection["kind"]} kind
 * @param {string} id
 */
export const select = (kind, id) => changed({ selection: { kind, id } });

/**
 * @param {string} vehicle
 * @param {string} stop
 */
export const legKey = (vehicle, stop) => `${vehicle}\n${stop}`;
