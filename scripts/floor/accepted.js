/** Features that the floor lacks, wholly or in part, and that may be used anywhere. Each covers its values too. */

export const ACCEPTED = [
  // Without these a page only looks a little plainer.
  "api.HTMLElement.focus.options_preventScroll_parameter", // The field scrolls into view.
  "css.at-rules.container",
  "css.properties.accent-color",
  "css.properties.container-type",
  "css.properties.cursor",
  "css.properties.field-sizing",
  "css.properties.outline", // It has square corners.
  "css.properties.overflow-wrap.anywhere", // The body's `break-word` applies.
  "css.properties.scroll-behavior",
  "css.selectors.focus-visible", // The browser draws its own ring. Give it a rule of its own.
  // These lack only in a flex box, and the default is near enough.
  ...["align-content", "align-items", "align-self", "justify-content"].flatMap((name) => [`css.properties.${name}.start`, `css.properties.${name}.end`]),
  // These only save time.
  "css.properties.contain",
  "html.elements.img.loading",
  // The newest Safari lacks as much of these as the floor does.
  "api.KeyboardEvent.isComposing", // It is false for the key that ends a composition.
  "api.Window.beforeunload_event", // An iPad never asks before leaving.
  // Partial only while several keys are held down.
  "api.KeyboardEvent.repeat",
];
