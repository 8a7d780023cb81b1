// Uses the page as a reader would, and leaves the verdict in its title.
(() => {
  const all = (selector, within = document) => [...within.querySelectorAll(selector)];
  const expect = (holds, what) => {
    if (!holds) throw new Error(what);
  };
  const visible = () => all("section").filter((section) => section.checkVisibility());
  const click = (id) => document.getElementById(id).click();
  const press = (key) => document.body.dispatchEvent(new KeyboardEvent("keydown", { key, bubbles: true }));

  const expectStep = (step, last) => {
    const [frame, ...others] = visible();
    expect(others.length === 0 && frame.dataset.step === String(step), `step ${step} alone is shown`);
    expect(all("#counter")[0].textContent === `Step ${step} of ${last}`, "the counter follows");
    const remark = all(".remark", frame)[0].textContent;
    expect(remark.startsWith("Rank ("), "the rank is shown");
    expect(/Next: \w+-\w+/.test(remark) === step < last, "the contraction is shown");
    expect(all(".line.next", frame).length === Number(step < last), "the next cut is marked");
  };

  const stepThrough = (select, run) => {
    select.selectedIndex = run;
    select.dispatchEvent(new Event("change"));
    press("End");
    const last = Number(visible()[0].dataset.step);
    click("first");
    for (let step = 0; step <= last; step++) {
      expectStep(step, last);
      step % 2 ? press("ArrowRight") : click("next");
    }
    for (let step = last; step >= 0; step--) {
      expectStep(step, last);
      step % 2 ? press("ArrowLeft") : click("previous");
    }
    expectStep(0, last);
    return last;
  };

  try {
    const [select] = all("#run");
    expect(all("script").length === (select ? 2 : 1) && all("b, img, link").length === 0, "names stay text");
    expect(visible().length > 0 && visible().every((it) => all(".line", it)[0].offsetHeight > 0), "trees are drawn");
    const lengths = select ? [...select.options].map((_, run) => stepThrough(select, run)) : [];
    document.title = lengths.some((length) => length > 0) ? "stepped" : "shown";
  } catch (error) {
    document.title = `not so: ${error.message}`;
  }
})();
