// Feeds every screen seeded random input. MONKEY_SEED and MONKEY_STEPS ask for another visit.
// ui/internal/monkey does the same natively, for far longer, and checks every lane's totals.
import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { test } from "node:test";
import { cuts, eventually, figure, open } from "./harness.mjs";

const steps = Number(process.env.MONKEY_STEPS ?? 30);
const keys = ["Tab", "Shift+Tab", "Enter", "Space", "Escape", "Delete", "ArrowLeft", "ArrowRight", "ArrowUp", "ArrowDown", "Home", "End", "1", "3", "s", "Control+z"];
const typings = ["", "0", "2", "40", "1070", "-1", "1,5", "2 m", "1e999", "99999999999999999999", "Şişe", "<script>", "=1+1"];

let state = Number(process.env.MONKEY_SEED ?? 2018);
const random = () => (state = (state * 48271) % 2147483647) / 2147483647;
const pick = (list) => list[Math.floor(random() * list.length)];

/** Runs in the page: scrolls to the control that a number from 0 to 1 picks, and describes it. */
function reach([choice, wantStage]) {
  const within = document.querySelector("dialog[open]") ?? document.querySelector("main");
  const controls = [...within.querySelectorAll('button, select, input:not([type="file"]), textarea, summary, a[href^="#/"], [tabindex="0"]')];
  const shown = controls.filter((control) => control.checkVisibility());
  const control = (wantStage && within.querySelector("#stage")) || shown[Math.floor(choice * shown.length)] || within;
  control.scrollIntoView({ block: "center", inline: "center" });
  if (control.matches("select")) control.focus();
  const kind = control.matches("select") ? "list" : control.matches('textarea, input:is([type="text"], [type="search"], [type="number"])') ? "box" : "other";
  return { kind, box: control.getBoundingClientRect().toJSON(), name: control.id || control.textContent.slice(0, 30) };
}

async function act(page) {
  const [roll, { kind, box, name }] = [random(), await page.evaluate(reach, [random(), random() < 0.25])];
  const inside = () => [box.x + box.width * (0.05 + 0.9 * random()), box.y + box.height * (0.05 + 0.9 * random())];
  if (roll < 0.2) {
    for (let i = 0; i < 3; i++) await page.keyboard.press(pick(keys));
  } else if (kind === "list") {
    await page.keyboard.press(pick(["ArrowDown", "ArrowUp", "Home", "End"]));
  } else if (kind === "box") {
    await page.mouse.click(...inside(), { clickCount: 3 });
    await page.keyboard.insertText(pick(typings));
    await page.keyboard.press(pick(["Enter", "Tab"]));
  } else if (roll < 0.4) {
    await page.mouse.move(...inside());
    await page.mouse.down();
    await page.mouse.move(...inside(), { steps: 2 });
    await page.mouse.up();
  } else {
    await page.mouse.click(...inside());
  }
  return name;
}

test("random input on every screen raises no error, and the totals still add up", async (t) => {
  const page = await open(t, "", {
    before(context) {
      context.addInitScript(() => {
        window.print = () => {};
        // The keyboard can reach links that lead off the page.
        addEventListener("click", (event) => event.target.closest?.('a[href]:not([href^="#"], [download])') && event.preventDefault(), true);
      });
    },
  });
  page.on("filechooser", () => {});
  page.on("dialog", (dialog) => dialog.dismiss());
  const screens = (await page.getAttribute("header.site", "data-screens")).split(" ");
  assert.ok(screens.includes("#/"));
  const go = async (address) => {
    for (let i = 0; i < 2; i++) await page.keyboard.press("Escape");
    await page.evaluate((hash) => {
      location.hash = hash;
      return new Promise((resolve) => requestAnimationFrame(() => requestAnimationFrame(resolve)));
    }, address);
  };

  for (const screen of screens.sort((a, b) => b.length - a.length)) {
    await t.test(screen, async () => {
      const done = [];
      for (let step = 0; step < steps; step++) {
        const { hash } = new URL(page.url());
        if (step === 0 || hash.split(/[/?]/)[1] !== screen.slice(2)) await go(screen);
        done.push(await act(page));
      }
      const text = await page.evaluate(() => document.body.innerText);
      assert.doesNotMatch(text, /NaN|[+-]Inf|\{\d\}|runtime error|fault of its own|worker stopped/, `after ${done.join(", ")}`);
    });
  }

  await t.test("the simulator accounts for all of its glass", async () => {
    await go("#/");
    await page.selectOption("#language", "en");
    await page.selectOption("#method", "dp");
    await page.click("#next-cut", { force: true });
    await page.click("#share");
    const [download] = await Promise.all([page.waitForEvent("download"), page.click("#share-file")]);
    const { ribbon } = JSON.parse(readFileSync(await download.path(), "utf8")).scenario;
    await page.keyboard.press("Escape");
    await eventually(async () => {
      const last = (await cuts(page, "scored")).at(-1);
      const [good, scrap] = [await figure(page, "#good"), await figure(page, "#scrap-total")];
      const causes = (await page.locator(".causes dd[id]").allTextContents()).map((area) => parseFloat(area.replaceAll(",", "")));
      assert.ok(Math.abs(good + scrap - (ribbon.width_mm * (last.x + last.length)) / 1e6) < 0.11, `${good} + ${scrap} m² up to ${last.x + last.length} mm`);
      assert.ok(Math.abs(causes.reduce((a, b) => a + b) - scrap) < 0.06 * (causes.length + 1), `${causes} against ${scrap}`);
    });
  });
});
