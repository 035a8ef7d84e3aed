import assert from "node:assert/strict";
import { test } from "node:test";
import { accessible, cuts, open, says, until } from "./harness.mjs";

test("a frozen window can be followed to the simulator's own plan", async (t) => {
  const page = await open(t);
  await page.selectOption("#method", "dp");
  await page.click("#next-cut");
  const planned = await cuts(page);

  await t.test("“Why this cut?” sets the next cut against its rivals", async () => {
    await page.locator(`#why-cut[data-x="${planned[0].x}"]`).waitFor();
    await says(page, "#why-choices tr.chosen th", new RegExp(`^${planned[0].name.replaceAll("+", "\\+")}`, "i"));
    assert.ok((await page.locator("#why-choices tbody tr").count()) > 2);
  });

  await t.test("the planner's trace steps by keyboard, and ends on that plan", async () => {
    await page.click("#why-freeze");
    await says(page, "#inside-count", /^Step 1 of/);
    assert.equal(Number(await page.inputValue("#inside-at")), planned[0].x / 1000);
    await page.focus("#inside-figure");
    await page.keyboard.press("ArrowRight");
    await says(page, "#inside-count", /^Step 2 of/);
    await page.keyboard.press("End");
    await says(page, "#inside-count", /^Step ([\d,]+) of \1$/);
    const names = await page.locator(".inside-side tbody tr > :first-child").allTextContents();
    assert.deepEqual(names.slice(0, planned.length).map((name) => name.toLowerCase()), planned.map((cut) => cut.name.toLowerCase()));
  });

  await t.test("the MIP's search ends in a proof", async () => {
    await page.click("#inside-mip");
    await says(page, "#inside-count", /^Step 1 of/);
    await page.keyboard.press("End");
    await says(page, "#inside-says", /proven the best/);
  });
});

test("each solver is worked by hand, and refuses a wrong step with its reason", async (t) => {
  const page = await open(t, "inside/dp");
  const refused = (reason) => says(page, "#hand-said.refused", reason);
  const choose = async (...names) => {
    for (const name of names) await page.getByRole("button", { name, exact: true }).click();
  };
  // The box has the keyboard after each step, so no answer needs the pointer.
  const type = async (...numbers) => {
    for (const n of numbers) {
      await page.locator("#hand-answer:focus").fill(String(n));
      await page.keyboard.press("Enter");
    }
  };

  await t.test("dynamic programming", async () => {
    await page.focus("#hand-answer");
    await type(12, 12);
    await refused(/“2×A” earns 12 and ends at 8, where V is 0: 12 in all. Another cut gives more/);
    await accessible(page);
    await type(19, 24, 31, 38, 38, 38, 44);
    await choose("B");
    await refused(/less than 44/);
    await choose("2×A", "strip", "B", "B");
    await says(page, "#hand-said", /earns 44 points, and the planner's own earns 44/);
    await says(page, "#hand-asks", /10 of 12/);
  });

  await t.test("the genetic algorithm", async () => {
    await page.click("#inside-ga");
    await says(page, "#hand-asks", /Chromosome 4/);
    await page.focus("#hand-answer");
    await type(74);
    await refused(/right on clean glass/);
    await type(24);
    await choose("3");
    await refused(/12 is less than 28/);
    await choose("1", "4", "r = 2");
    await type(34, 40);
    await says(page, "#hand-said", /from 28 to 40/);
  });

  await t.test("branch and bound", async () => {
    await page.click("#inside-mip");
    await choose("Node 1", "Branch on x");
    await page.click("#node-2");
    await choose("Branch on x");
    await refused(/x = 2 is whole already/);
    await choose("Branch on y", "Node 4", "New incumbent", "Node 3", "Prune by bound");
    await refused(/31 beats the incumbent's 30/);
    await choose("New incumbent");
    await says(page, "#hand-said", /improves from 30 to 31/);
    await choose("Node 5", "Branch on x", "Node 6", "Prune by bound", "Node 7", "Infeasible");
    await says(page, "#hand-said", /x = 3, y = 1 is proven best. The solver's own optimum is 31/);
    await accessible(page);
  });
});

/** Runs in the page: presses a button to the end, and lists the steps that pass the window's edge, with and without projector mode. */
async function stepsThatScroll([id, most]) {
  const [button, root, found] = [document.getElementById(id), document.documentElement, []];
  for (let step = 0; step <= most; step++) {
    for (const projector of [false, true]) {
      root.toggleAttribute("data-projector", projector);
      const parts = [...document.querySelectorAll("#inside, #inside-figure .node")].map((part) => part.getBoundingClientRect());
      if (parts.some((box) => box.bottom + scrollY > innerHeight || box.left < 0) || root.scrollWidth > innerWidth) found.push({ id, step, projector });
    }
    if (button.ariaDisabled) break;
    button.click();
    await new Promise(requestAnimationFrame);
  }
  return found;
}

test("at 1280 × 720 no step needs scrolling, in projector mode or out of it", async (t) => {
  const page = await open(t, "inside", { viewport: { width: 1280, height: 720 } });
  await page.click("#projector");
  await until(() => page.evaluate(() => parseFloat(getComputedStyle(document.body).fontSize) >= 18));
  for (const view of ["dp", "ga", "mip", "dp?full", "ga?full", "mip?full", "ee?full", "slide?full", "exact?full"]) {
    await page.evaluate((view) => (location.hash = `#/inside/${view}`), view);
    await page.locator(`#inside-${view.split("?")[0]}[aria-current]`).waitFor();
    const trace = view.endsWith("full");
    if (trace) await says(page, "#inside-count", /^Step 1 of/);
    // A long trace repeats itself, so after its first steps it goes by its key steps.
    for (const walk of trace ? [["inside-next", 12], ["inside-skip", 40]] : [["hand-show", 40]]) {
      assert.deepEqual(await page.evaluate(stepsThatScroll, walk), [], view);
    }
  }
});
