/** The JSON of the HTTP API, as far as the pages read it. Instants are RFC 3339 text. */

/** @typedef {Record<string, number>} Amounts */
/** @typedef {{lat?: number, lon?: number, x?: number, y?: number, index?: number}} Location */
/** @typedef {{from?: string, to?: string}} Span */
/** @typedef {{name?: string, address?: string, phone?: string, notes?: string}} Details */
/** @typedef {Details & {location?: Location, windows?: Span[], deadline?: string, serviceSeconds?: number}} Site */
/** @typedef {{id: string, location: Location, stock?: Amounts, serviceSeconds?: number}} Depot */
/**
 * @typedef {{
 *   speedKph?: number, detour?: number, roads?: string, matrix?: unknown, speedFactors?: unknown,
 *   tonnes?: number, heightMeters?: number, widthMeters?: number, allow?: string[], avoid?: string[],
 * }} Profile
 */
/** @typedef {{name: string, kind: string, address: string, location: Location}} Place */
/** @typedef {{name: string, kind: string, points: Location[], area: Area}} Stretch a road between two junctions */
/** @typedef {{now: string, rate: number, timeZone: string}} Clock */

/**
 * @typedef {object} Operation
 * @property {string} id
 * @property {string} [timeZone]
 * @property {Record<string, Profile>} profiles
 * @property {Record<string, {size?: Amounts}>} [commodities]
 * @property {Depot[]} [depots]
 * @property {Record<string, {unserved: number}>} [priorities]
 */

/**
 * @typedef {Site & {
 *   id: string, priority?: string, skills?: string[], carrierPrice?: number, pinnedTo?: string,
 *   deliver?: Amounts, collect?: Amounts, splittable?: boolean, size?: Amounts, pickup?: Site, dropoff?: Site
 * }} Request
 */

/**
 * @typedef {Request & {
 *   status: string, vehicle?: string, eta?: string, lateSeconds?: number, delivered?: Amounts, collected?: Amounts,
 *   unassigned?: {reason: string, message: string, remaining?: Amounts}, handedOff?: boolean, declinedBy?: string[],
 *   warnings?: string[], updatedAt?: string, updatedBy?: string
 * }} RequestState
 */

/**
 * @typedef {Details & {
 *   id: string, type: string, request?: string, depot?: string, location: Location,
 *   arrival: string, start: string, departure: string, unloaded?: Amounts, loaded?: Amounts, lateSeconds?: number,
 *   critical?: boolean, violates?: boolean, meeting?: {partner: string, items?: string[], rides?: boolean}
 * }} Stop
 */

/** @typedef {Stop & {vehicle: string, status: string, source: string, actor?: string}} FinishedStop */
/** @typedef {{vehicle: string, version: number, departure: string, stops: Stop[]}} Route */
/** @typedef {Route & {cause: string, at: string, unchangedLegs: number}} Revision */

/**
 * @typedef {{
 *   id: string, profile: string, start: string | Location, end?: string | Location, skills?: string[],
 *   capacity?: Amounts, load?: Amounts, shift?: Span, regularSeconds?: number, costs?: Record<string, unknown>,
 *   status?: string, devices?: string[]
 * }} Vehicle
 */

/**
 * @typedef {Vehicle & {
 *   position?: {at: string, speedKph?: number}, location: Location, shipments?: string[], arrived?: boolean,
 *   stale?: boolean, stuck?: {cause: string, message: string}, route?: Route, initialLoad?: Amounts, updatedBy?: string
 * }} VehicleState
 */

/**
 * @typedef {{
 *   center?: Location, radiusMeters?: number, type?: string, coordinates?: number[][][],
 *   link?: {from: Location, to: Location}
 * }} Area
 */

/** @typedef {{id: string, from?: string, until?: string, speedFactor: number, area?: Area, observed?: boolean}} TravelChange */
/** @typedef {{vehicle: string, stop: string, status: string, at: string, unloaded?: Amounts, loaded?: Amounts}} Report */

/**
 * An event without its operation.
 * @typedef {{type: string, request?: Request, vehicle?: Vehicle, travelChange?: TravelChange, retire?: {vehicle: string}}} Change
 */

/**
 * @typedef {object} Update one event of the live stream
 * @property {Clock} clock
 * @property {Operation} [operation]
 * @property {VehicleState[]} [vehicles]
 * @property {{vehicle: string, at: string, location: Location, speedKph?: number}[]} [positions]
 * @property {string[]} [retired]
 * @property {Revision[]} [revisions]
 * @property {RequestState[]} [requests]
 * @property {{cost: Record<string, number>}} [plan]
 * @property {Record<string, Amounts>} [stock]
 * @property {TravelChange[]} [travelChanges]
 * @property {FinishedStop[]} [history]
 */

/**
 * @typedef {{
 *   vehicles: number, vehiclesUsed: number, cost: number, lateStops: number, lateSeconds: number, unassigned: number,
 *   outsourced: number, finish?: string
 * }} Summary
 */

/** @typedef {{at: string, current: {summary: Summary}, changed: {summary: Summary}}} Comparison */
/** @typedef {{at: string, like: string, points: Summary[]}} FleetSizes */
/** @typedef {{authentication: boolean, signIn?: string[], tiles?: {url: string, attribution?: string}, map?: {bounds: number[]}}} Settings */
/** @typedef {{name: string, grants: {role: string, operation: string, vehicle?: string}[]}} Caller */

// The console's own.

/** The revisions that one cause brought about. @typedef {{cause: string, at: string, progress: boolean, revisions: Revision[], gained: Set<string>}} Replan */
/** @typedef {{kind: "vehicle" | "request", id: string}} Selection */

/**
 * @typedef {object} Sheet a task that takes the place of the side panel, beside the map
 * @property {string} title
 * @property {() => unknown} view
 * @property {Sheet} [parent] where closing it leads back to
 * @property {boolean} [wide]
 * @property {(place: Location, how: {field?: string, reachMeters?: number}) => void} [pick] takes a click on the map, with
 *   how near to a road counts as on it, or a place from the search box of a field
 * @property {() => string} [hint] what a click on the map will do
 * @property {() => {places?: Location[], changes?: TravelChange[]}} [sketch] what it draws on the map
 */

export {};
