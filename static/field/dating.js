/** The station's dates of one machine's readings. As fieldtests/instruments/dating.py, with the waiting changes. */

export const CLOCK_TOLERANCE_S = 300;
/** @type {Record<string, Intl.DateTimeFormat>} */
const calendars = {};

/** How many readings a stored value holds. @param {any} value @returns {number} */
function size(value) {
  if (value === null || value === undefined || value === "/") return 0;
  return typeof value === "object" ? Object.values(value).reduce((sum, each) => sum + size(each), 0) : 1;
}

/** As year-month-day. @param {number} moment @param {string} [timeZone] */
function dayAt(moment, timeZone) {
  calendars[timeZone] ??= new Intl.DateTimeFormat("en", { timeZone, year: "numeric", month: "2-digit", day: "2-digit" });
  const parts = Object.fromEntries(calendars[timeZone].formatToParts(moment).map(({ type, value }) => [type, value]));
  return `${parts.year}-${parts.month}-${parts.day}`;
}

export class Dating {
  /** Undefined in a snapshot that release 0.1.0 stored. */
  #facts;
  #written;
  #clockError;
  /** By path, the waiting changes that added readings. @type {Record<string, import("./store.js").Change[]>} */
  #added = {};

  /** @param {import("./store.js").Snapshot} snapshot @param {number} machine @param {number} clockError seconds ahead, at the last sync */
  constructor(snapshot, machine, clockError) {
    this.#facts = snapshot.instruments;
    this.#written = { ...snapshot.instruments?.days[machine] };
    this.#clockError = clockError;
  }

  /** By the station's clock, in its time zone. */
  get today() {
    return dayAt(this.#now, this.#facts?.zone);
  }

  /** A correction keeps the day of the reading that it mends. @param {import("./store.js").Change} change */
  note(change) {
    if (!size(change.value)) this.forget([change.path]);
    else if (size(change.value) > size(change.was)) (this.#added[change.path] ??= []).push(change);
  }

  /** @param {string[]} paths */
  forget(paths) {
    for (const path of paths) [this.#written[path], this.#added[path]] = [[], []];
  }

  /** The days of a cell's readings, if it went from `was` to `value` now. @param {string} path @param {unknown} was @param {unknown} value */
  daysOf(path, was, value) {
    if (!size(value)) return [];
    const waiting = (this.#added[path] ?? []).map((change) => this.#dayOf(change));
    return [...(this.#written[path] ?? []), ...waiting, ...(size(value) > size(was) ? [this.today] : [])];
  }

  get #now() {
    return Date.now() - 1000 * this.#clockError;
  }

  /** As `_timed` in fieldtests/tablet/batches.py and `day_of`, were the change to arrive now. @param {any} change */
  #dayOf({ at, clock_error: errorThen = 0 }) {
    const error = [this.#clockError, errorThen].find((each) => Math.abs(each) > CLOCK_TOLERANCE_S) ?? this.#clockError;
    const day = dayAt(Math.min(this.#now, Date.parse(at) - 1000 * error), this.#facts.zone);
    return day < this.#facts.earliest ? this.today : day;
  }
}
