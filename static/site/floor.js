/**
 * Where a page's module cannot run, says so and leaves the page's ordinary forms to work.
 * Written in ES5, for any browser. See start.js and templates/fieldtests/parts/floor.html.
 */
(function () {
  "use strict";

  var PATIENCE_MS = 10000;
  var root = document.documentElement;
  var starter = document.querySelector("script[data-module]");
  var main = document.getElementById("main");

  /** Things that came with the floor. Its syntax is tried by start.js. */
  function hasFloor() {
    return (
      "noModule" in document.createElement("script") &&
      "replaceChildren" in document &&
      "createImageBitmap" in window &&
      CSS.supports("aspect-ratio", "1")
    );
  }

  /** @param {string} why a `data-why` of the notice, or blank to hide it @param {unknown} [error] */
  function tell(why, error) {
    var notice = document.getElementById("floor");
    if (!notice) return;
    [].forEach.call(notice.querySelectorAll("[data-why]"), function (part) {
      part.hidden = part.getAttribute("data-why").split(" ").indexOf(why) < 0;
    });
    notice.querySelector("[data-error]").textContent = error ? String(error) : "";
    notice.querySelector("[data-waiting]").hidden = why === "fault" || !hasWork();
    notice.hidden = !why;
    notice.setAttribute("data-cause", why);
    // Only the module can fill a stored page. Left blank, it would pass for the record.
    main.classList[why && why !== "fault" && notice.hasAttribute("data-stored") ? "add" : "remove"]("is-withheld");
  }

  /** As in static/field/device.js, which goes on sending what waits. */
  function hasWork() {
    try {
      return localStorage.getItem("field.used." + JSON.parse(document.getElementById("field-config").textContent).account) !== null;
    } catch (error) {
      return false;
    }
  }

  /** Returns a function that undoes whatever a module does to the page, and keeps what is typed. */
  function remember() {
    var copy = main.cloneNode(true);
    var controls = [].slice.call(main.querySelectorAll("input, select, textarea"));
    var twins = copy.querySelectorAll("input, select, textarea");
    function mirror(control) {
      var twin = twins[controls.indexOf(control)];
      if (!twin) return;
      if (control.type === "file") twin.files = control.files;
      else if (control.type === "radio" || control.type === "checkbox") twin.checked = control.checked;
      else twin.value = control.value;
    }
    function onInput(event) {
      mirror(event.target);
    }
    [].forEach.call(main.querySelectorAll("select"), mirror); // A copy has all else that was typed.
    main.addEventListener("input", onInput, true);
    document.addEventListener("started", function () {
      main.removeEventListener("input", onInput, true);
    });
    return function () {
      var focused = twins[controls.indexOf(document.activeElement)];
      main.parentNode.replaceChild(copy, main);
      main = copy;
      // The module may have listened on the document as well.
      ["click", "keydown", "beforeinput", "input", "focusin", "focusout"].forEach(function (name) {
        main.addEventListener(name, function (event) {
          event.stopPropagation();
        });
      });
      if (focused) focused.focus();
    };
  }

  /** @param {string} why @param {unknown} [error] */
  function fallBack(why, error) {
    root.setAttribute("data-plain", why);
    tell(why, error);
  }

  if (!hasFloor()) return fallBack("old");
  if (/[?&]plain\b/.test(location.search)) return fallBack("asked");

  var restore = remember();
  var timer = setTimeout(tell, PATIENCE_MS, "slow");
  var isStarted = false;
  var firstFault;

  /** @param {string} why @param {unknown} [error] */
  function giveUp(why, error) {
    clearTimeout(timer);
    restore();
    fallBack(why, error);
  }

  /** @param {unknown} error */
  function onFault(error) {
    firstFault = firstFault || error;
    if (isStarted) tell("fault", firstFault);
  }

  document.addEventListener("started", function () {
    clearTimeout(timer);
    isStarted = true;
    tell(firstFault ? "fault" : "", firstFault);
  });
  document.addEventListener("unstarted", function (event) {
    giveUp("unstarted", event.detail);
  });
  starter.addEventListener("error", function () {
    giveUp("unstarted");
  });
  window.addEventListener("error", function (event) {
    if (root.hasAttribute("data-plain")) return;
    if (event.filename === starter.src && event.error instanceof SyntaxError) giveUp("old");
    // Some makers' browsers add scripts of their own to every page.
    else if (/\.js$/.test(event.filename) && event.filename.indexOf(location.origin + "/") === 0) onFault(event.message);
  });
  window.addEventListener("unhandledrejection", function (event) {
    onFault(event.reason);
  });
})();
