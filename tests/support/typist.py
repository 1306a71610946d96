"""Fills in a whole form in one call. Through Playwright, each control costs several round trips."""

from tests.support.browser import PATIENCE_MS

TYPE_IN = """async ([entries, patience]) => {
  const reach = async (control, name) => {
    if (!control) throw new Error(`The page has no ${name}.`);
    for (let folded; (folded = control.closest("details:not([open])")); )
      folded.querySelector("summary").click();
    if (control.closest(".cell[hidden][data-lacks]")) {
      const part = control.closest(".cell").dataset.lacks;
      document.querySelector(`.cell[data-path="${part}"]`).previousElementSibling.lastChild.click();
    }
    const deadline = performance.now() + patience;
    while (!control.checkVisibility() || control.matches(":disabled, [readonly]")) {
      if (performance.now() > deadline) throw new Error(`Nobody could fill in ${name}.`);
      await new Promise((resolve) => setTimeout(resolve, 20));
    }
    control.focus();
    return control;
  };
  const choose = (control, value) => {
    control.value = value;
    if (control.value !== value) throw new Error(`${control.name} does not take ${value}.`);
    for (const kind of ["input", "change"]) control.dispatchEvent(new Event(kind, {bubbles: true}));
  };
  for (const [name, value] of entries) {
    const controls = [...document.querySelectorAll(`main [name="${name}"]`)];
    const [first] = controls;
    const series = first?.closest(".cell")?.querySelector(".readings");
    if (series) {
      const boxes = [...series.querySelectorAll("input")];
      await reach(boxes.find((box) => !box.value) ?? boxes[0], name);
      document.execCommand("insertText", false, value);
    } else if (["radio", "checkbox"].includes(first?.type)) {
      for (const each of [value].flat()) {
        const option = each === true ? first : controls.find(({value}) => value === each);
        if (!(await reach(option, `${name}=${each}`)).checked) option.click();
      }
    } else if (["select-one", "date"].includes((await reach(first, name)).type)) {
      choose(first, value);
    } else {
      first.select();
      document.execCommand("insertText", false, value);
    }
    await scheduler.yield();
  }
}"""


def type_in(page, values):
    """By each control's name: a text, an option or a list of options. True ticks a lone box.

    The page gets the same focus and input events as from a person. What is folded away is
    opened, and a control that is missing, or stays hidden or disabled, fails the test.
    """
    page.evaluate(TYPE_IN, [list(values.items()), PATIENCE_MS])
