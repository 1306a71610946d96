/**
 * Safari keeps a page that is left, for the Back button, with its transactions frozen half way;
 * the next page then waits for the database for ever. So they are undone, and redone on return.
 */

const UNDONE = Symbol("undone");
/** @type {Map<IDBTransaction, (reason: unknown) => void>} */
const underWay = new Map();
/** While the page is put away: resolves on its return. @type {Promise<void> | null} */
let away = null;

window.addEventListener("pagehide", ({ persisted }) => {
  if (!persisted) return;
  away = new Promise((resolve) => window.addEventListener("pageshow", () => resolve(void (away = null)), { once: true }));
  for (const [transaction, reject] of underWay) {
    try {
      transaction.abort();
      reject(UNDONE);
    } catch {
      // It is being committed, which needs nothing more of this page.
    }
  }
});

/** @param {IDBTransaction} transaction @param {(reason: unknown) => void} reject of the promise that `untilDone` waits for */
export function undoOnLeaving(transaction, reject) {
  underWay.set(transaction, reject);
  for (const end of ["complete", "abort"]) transaction.addEventListener(end, () => underWay.delete(transaction));
}

/** Runs a transaction while the page is shown, and again if leaving undid it. @template T @param {() => Promise<T>} run */
export async function untilDone(run) {
  for (;;) {
    if (away) await away;
    try {
      return await run();
    } catch (error) {
      if (error !== UNDONE) throw error;
    }
  }
}
