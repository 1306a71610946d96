/** The register of instruments as the last sync brought it, and what a record states of those that are named. */

/**
 * See fieldtests/instruments/offline.py.
 * @typedef {import("../outlines/instruments.js").Instrument & {key: string, last_day: string | null, calibrations: [string, string][]}} Registered
 */

/** The cell in which a procedure names its instruments. @param {string} procedure */
export const namingPath = (procedure) => `instruments.${procedure}`;

/** @param {Record<string, unknown>} values @param {string} procedure @returns {string[]} */
export const namedIn = (values, procedure) => [values[namingPath(procedure)] ?? []].flat().filter((key) => key !== "/");

/** In the order of entry; only those with these keys, if any are given. @param {import("./store.js").Snapshot} snapshot @param {string[]} [keys] @returns {Registered[]} */
export const registered = (snapshot, keys) =>
  Object.entries(snapshot.instruments?.register ?? {})
    .filter(([key]) => !keys || keys.includes(key))
    .map(([key, facts]) => ({ key, ...facts }));

/** @param {Registered} instrument @param {string} day */
export const isRetiredOn = ({ last_day }, day) => last_day !== null && last_day < day;

/** @param {Registered} instrument @param {string} day */
export const isCalibratedOn = ({ calibrations }, day) => calibrations.some(([from, until]) => from <= day && day <= until);

/**
 * The days on which a page got readings of a quantity, in order.
 * @param {any} procedure as the outline's export has it @param {string} quantity
 * @param {import("./changes.js").Standing} standing @param {Record<string, unknown>} values
 */
export function daysOfUse(procedure, quantity, standing, values) {
  const paths = procedure.measured.filter((each) => each.quantity === quantity).flatMap((each) => each.paths);
  return [...new Set(paths.flatMap((path) => standing.dating.daysOf(path, standing.values[path], values[path])))].sort();
}

/**
 * As `instruments` in fieldtests/instruments/dating.py. The `unknown` procedures name one that this device has no facts of.
 * @param {import("../outlines/judge.js").Outline} outline @param {import("./changes.js").Standing} standing @param {Record<string, unknown>} values
 * @returns {{instruments: import("../outlines/instruments.js").ByProcedure, unknown: string[]}}
 */
export function instrumentsIn(outline, standing, values) {
  const [instruments, unknown] = [{}, []];
  for (const [key, procedure] of Object.entries(outline.exported.procedures)) {
    const keys = namedIn(values, key);
    if (!keys.length) continue;
    const known = registered(standing.snapshot, keys);
    if (known.length < keys.length) unknown.push(key);
    else instruments[key] = known.flatMap((each) => asUsed(each, daysOfUse(procedure, each.quantity, standing, values)));
  }
  return { instruments, unknown };
}

/** Once for each calibration that the days fall under. As `facts` in fieldtests/instruments/register.py. @param {Registered} instrument @param {string[]} days */
function asUsed(instrument, days) {
  const found = new Map();
  for (const day of days) {
    const distances = instrument.calibrations.map(([from, until]) =>
      Math.max(Date.parse(from) - Date.parse(day), Date.parse(day) - Date.parse(until), 0),
    );
    const nearest = distances.indexOf(Math.min(...distances));
    const [from, end] = instrument.calibrations[nearest];
    const until = isRetiredOn(instrument, day) && instrument.last_day < end ? instrument.last_day : end;
    const under = `${nearest} ${until}`;
    if (!found.has(under)) found.set(under, { ...instrument, valid_from: from, valid_until: until, used_on: [] });
    found.get(under).used_on.push(day);
  }
  return [...found.values()];
}
