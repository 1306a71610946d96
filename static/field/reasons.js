/** What will do as a person's reason. */

import { unprintable } from "./assignment.js";

/** Why the text will not do, or "". @param {string} text */
export const problemWithReason = (text) => unprintable(text);
