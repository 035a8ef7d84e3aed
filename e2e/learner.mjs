// A learner at work in the lessons, in a page or a frame.
import assert from "node:assert/strict";
import { eventually, glassAt } from "./harness.mjs";

export const verdict = (page, state) => eventually(async () => {
  const [given, words] = await page.evaluate(() => {
    const box = document.querySelector("#lesson-verdict");
    return [box?.dataset.verdict, box?.textContent];
  });
  assert.equal(given, state, `${page.url()} is ${given}, not ${state}: ${words}`);
}, 30);

/** Follows a link to a step, and waits for its figures. */
export async function follow(page, link) {
  const before = await page.evaluate(() => document.querySelector("#lesson")?.dataset.step);
  await page.click(link);
  await page.locator(`#lesson[data-ready="true"]:not([data-step="${before}"])`).waitFor();
}

export async function drop(page, grade, x, y) {
  await page.locator(".tools button", { hasText: grade }).click();
  await page.mouse.click(...(await glassAt(page, x, y)));
}

/** What a learner who has the idea answers, by step: options by name, ticks by number, and figures. */
export const staffAnswers = {
  "stations/5": ["scanner", "cross-cutter", "lehr"],
  "verdicts/2": ["unpicked", "good", "surplus"],
  "verdicts/3": ["spacing", "forbidden", "count"],
  "limits/2": ["knot", "tin", "bubble"],
  "limits/4": ["count", "good", "spacing"],
  "limits/6": ["margin", "good", "margin"],
  "losses/4": ["false_rejects", "unpicked", "escapes"],
  "stackers/2": [[0, 1, 4], [4]],
  "stackers/4": [4, 2],
  "defect-map/6": ["furnace", "roller", "wheel", "drip"],
  "defect-map/7": [1.2, 2],
};

export async function give(page, answer) {
  if (typeof answer === "string") return page.click(`#option-${answer}`);
  if (typeof answer === "number") await page.fill("#figure", String(answer).replace(".", ","));
  else for (const i of answer) await page.check(`#pick-${i}`);
  await page.click("#check");
}

/** Does the task, if any, of a step of the course for staff, and returns its kind. */
export async function doStaffStep(page) {
  const kind = await page.getAttribute("#lesson", "data-task");
  if (kind === "drop") await drop(page, /stone|taş/, 9500, 1600);
  for (const [round, answer] of (staffAnswers[page.url().split("#/lessons/")[1]] ?? []).entries()) {
    if (round) await page.click("#pose");
    await page.locator(`#lesson[data-round="${round}"][data-ready="true"]`).waitFor();
    await give(page, answer);
    await verdict(page, "passed");
  }
  return kind;
}
