import assert from "node:assert/strict";
import { readFile } from "node:fs/promises";
import { test } from "node:test";
import { accessible, open, says, sizes, until } from "./harness.mjs";
import { doStaffStep, drop, follow, give, staffAnswers, verdict } from "./learner.mjs";

const focused = (page, id) => until(async () => (await page.evaluate(() => document.activeElement.id)) === id);
const numbers = (words) => words.match(/\d[\d,]*(\.\d+)?/g).map((number) => Number(number.replaceAll(",", "")));

const projector = { width: 1280, height: 720 };

/** Holds that the step's picture and its main action are in the window together, with nothing scrolled. */
async function inSight(page) {
  const below = await page.evaluate(() => {
    const first = (...selectors) => selectors.map((selector) => document.querySelector(selector)).find(Boolean);
    return [first("#stage", "#still", ".lesson-panels > *", ".ask"), first("#check", "#cut", ".options", ".tools", "#play", "#still")]
      .map((element) => Math.ceil(element.getBoundingClientRect().bottom + scrollY - innerHeight));
  });
  assert.ok(Math.max(...below) <= 0, `${page.url()} runs ${below} px below the window`);
}

async function slideTo(page, reading) {
  await page.press("#dial", "Home");
  for (let notch = 0; (await page.getAttribute("#dial", "aria-valuetext")) !== reading; notch++) {
    assert.ok(notch < 30, `the slider has no ${reading}`);
    await page.press("#dial", "ArrowRight");
  }
}

/** Where the Check button stands on the page, whatever is scrolled. */
const checkTop = (page) => page.locator("#check").evaluate((button) => Math.round(button.getBoundingClientRect().top + scrollY));

/** Presses Cut, and reports whether there is more to cut. */
async function cut(page) {
  const left = () => page.evaluate(() => document.querySelector("#glass-left")?.textContent ?? "0");
  const before = await left();
  await page.dispatchEvent("#cut", "click"); // a real click waits for frames, and there are hundreds of cuts
  await until(async () => (await left()) !== before);
  return numbers(await left())[0] > 0;
}

/** For each kind of task: a wrong answer, and how to follow the words of "Show an answer". */
const tasks = {
  drop: {
    async wrong(page) {
      // Where a piece is to be spoilt, the planner has time to answer. Elsewhere it has not.
      const [, , , head] = (await page.getAttribute("#stage", "data-geometry")).split(" ").map(Number);
      const spoil = /ruin/.test(await page.textContent("#lesson-ask"));
      await drop(page, "stone", head + (spoil ? 3000 : 6300), 1400);
    },
    async right(page, words) {
      const [x, y] = numbers(words);
      await page.click("#restart");
      await drop(page, words.match(/seed|bubble|stone/)[0], 1000 * x, 1000 * y);
    },
  },
  judge: {
    wrong: (page) => page.click("#check"),
    async right(page, words) {
      for (const piece of numbers(words)) await page.check(`#pick-${piece - 1}`);
      await page.click("#check");
    },
  },
  choose: {
    wrong: (page) => page.click("#check"),
    async right(page, words) {
      for (const label of await page.locator(".ticks label").all()) if (words.includes(await label.textContent())) await label.click();
      await page.click("#check");
    },
  },
  tune: {
    wrong: (page) => page.click("#check"),
    async right(page, words) {
      const before = await checkTop(page);
      await slideTo(page, words.match(/slider to (.*)\.$/)[1]);
      assert.equal(await checkTop(page), before, "the Check button moves with the dial");
      await page.locator("#dial-result").waitFor();
      assert.equal(await checkTop(page), before, "the Check button moves when a result arrives");
      await page.click("#check");
    },
  },
  reckon: {
    wrong: (page) => page.fill("#figure", "999").then(() => page.click("#check")),
    right: (page, words) => page.fill("#figure", String(numbers(words)[0])).then(() => page.press("#figure", "Enter")),
  },
  cut: {
    async wrong(page) {
      while (await cut(page));
    },
    async right(page, words) {
      await page.click("#again");
      let strip = 0;
      for (const name of words.match(/start, cut (.*)\.$/)[1].split("; ")) {
        if (name.startsWith("scrap")) {
          strip += numbers(name)[0];
          continue;
        }
        const products = name.split(" + ");
        await page.locator(".cutter-choice", { hasText: new Set(products).size === 1 ? `${products.length} × ${products[0]}` : name }).click();
        if (strip) await page.fill("#strip", String(strip)).then(() => page.press("#strip", "Tab"));
        strip = 0;
        await cut(page);
      }
    },
  },
};

async function refusalInSight(page) {
  const inView = await page.locator("#lesson-verdict").evaluate((box) => box.getBoundingClientRect().bottom <= innerHeight + 1);
  assert.ok(inView, `${page.url()} has its refusal below the window`);
}

/** The class's drills: a wrong answer to the first case, and then the right ones to the two that follow a miss. */
const drills = {
  "by-hand/1": ["first", "first", "both"],
  "by-hand/2": ["selection", "crossover", "selection"],
  "by-hand/3": ["branch", "keep", "prune"],
  "prices/2": ["lower", "lower", "stay"],
};

async function doDrill(page, look) {
  const [wrong, ...right] = drills[page.url().split("#/lessons/")[1]];
  await give(page, wrong);
  await verdict(page, "refused");
  await refusalInSight(page);
  for (const [i, answer] of right.entries()) {
    await page.click("#pose");
    await page.locator(`#lesson[data-round="${right.length + i}"][data-ready="true"]`).waitFor();
    await give(page, answer);
    await verdict(page, "passed");
  }
  await look();
}

/** Has a wrong answer refused, and then does the task. The refusal must be in the window. `look` is called after each. */
async function doTask(page, kind, look) {
  if (kind === "pick") return doDrill(page, look);
  await tasks[kind].wrong(page);
  await verdict(page, "refused");
  assert.equal(await page.locator("#next").count(), 0);
  await refusalInSight(page);
  await page.click("#help");
  const words = await page.textContent("#lesson-solution");
  await look();
  await tasks[kind].right(page, words);
  await verdict(page, "passed");
  await look();
}

test("every lesson for students refuses a wrong answer, and is finished by doing its tasks", async (t) => {
  const page = await open(t, "lessons", { viewport: sizes.phone });
  await page.click("#path-student");
  await accessible(page);
  const unseen = new Set(["", "pick", ...Object.keys(tasks)]);
  const fits = async () => assert.ok(await page.evaluate(() => document.documentElement.scrollWidth <= innerWidth), `${page.url()} scrolls sideways`);
  async function walk(first) {
    for (let link = first; (await page.getAttribute(link, "href")) !== "#/lessons"; link = "#next") {
      await follow(page, link);
      const kind = (await page.getAttribute("#lesson", "data-task")) ?? "";
      const look = unseen.delete(kind) ? () => accessible(page) : fits;
      await look();
      await inSight(page);
      if (page.url().endsWith("patterns/2")) {
        await page.click(".errand a");
        await says(page, "#stock-work", /Beat first-fit/);
        await follow(page, "#way-back");
      }
      if (kind) await doTask(page, kind, look);
    }
  }
  await walk("#continue");
  await page.click("#next");
  await page.click("#further summary");
  await walk("#lesson-line");
  assert.deepEqual([...unseen], []);
  await page.emulateMedia({ colorScheme: "dark" });
  await accessible(page);
  await page.click("#next");
  await page.reload();
  await says(page, "#course-progress", /^7 of 7 /);
  await says(page, "#further", /9 of 9 /);
  await accessible(page);
  await page.click("#path-staff");
  await says(page, "#further", /8 of 8 /);
});

test("the course for staff is finished in Turkish on a phone, and leads to the control room", async (t) => {
  const page = await open(t, "lessons?path=staff", { viewport: sizes.phone, locale: "tr" });
  await says(page, "#path-staff", /iş güvenliği eğitiminin yerini tutmaz/);
  const checked = new Set();
  for (let link = "#continue"; (await page.getAttribute(link, "href")) !== "#/control-room"; link = "#next") {
    await follow(page, link);
    await inSight(page);
    assert.doesNotMatch(await page.innerText("#lesson"), /\b(the|and|is)\b|α/);
    const kind = await doStaffStep(page);
    if (kind && !checked.has(kind)) await accessible(page);
    checked.add(kind);
  }
  await page.click("#all-lessons");
  await says(page, "#course-progress", /6.*6/);
});

test("three lessons are finished by keyboard alone", async (t) => {
  const page = await open(t, "lessons", { colorScheme: "dark", viewport: projector });
  async function press(id, ...keys) {
    await page.locator(`#${id}`).waitFor();
    for (let i = 0; i < 60 && (await page.evaluate(() => document.activeElement.id)) !== id; i++) await page.keyboard.press("Tab");
    await focused(page, id);
    for (const key of keys) await page.keyboard.press(key);
  }
  async function enter(link, step) {
    await press(link, "Enter");
    await page.locator(`#lesson[data-ready="true"][data-step="lessons/${step}"] :is(#still, #stage[aria-busy="false"])`).waitFor();
    await inSight(page);
  }
  async function pick(...options) {
    for (const [i, option] of options.entries()) {
      if (i) await press("pose", "Enter");
      await press(`option-${option}`, "Enter");
      await focused(page, "lesson-verdict");
    }
  }
  await enter("lesson-verdicts", "verdicts/1");
  await enter("next", "verdicts/2");
  await pick("reject");
  await says(page, "#lesson-verdict", /The answer is “At the stackers”/);
  await accessible(page);
  await press("pose", "Enter");
  await pick("reject", "broken", "reject");
  await enter("next", "verdicts/3");
  await pick(...staffAnswers["verdicts/3"]);
  await says(page, "#takeaway", /a score of 87 /);

  await press("all-lessons", "Enter");
  await press("path-student", "Enter");
  await page.press("#further summary", "Enter");
  await enter("lesson-line", "line/1");
  await enter("next", "line/2");
  await press("stage", "Enter");
  await verdict(page, "passed");
  await enter("next", "line/3");
  await press("stage", "Enter");
  await verdict(page, "refused");
  await press("stage", ...Array(10).fill("ArrowRight"), "Enter");
  await verdict(page, "passed");

  await press("all-lessons", "Enter");
  await enter("lesson-bridges", "bridges/1");
  await enter("next", "bridges/2");
  await accessible(page);
  await press("stage", "1", "Enter", "2", "Enter", "1", "Enter");
  await verdict(page, "passed");
  await focused(page, "lesson-verdict");
  await enter("next", "bridges/3");
  await press("dial", ...Array(5).fill("ArrowRight"));
  await press("check", "Enter");
  await says(page, "#takeaway", /^Lesson done/);
  await accessible(page);
});

test("a teacher edits a lesson and sends it by link, and the glossary finds a word", async (t) => {
  const page = await open(t, "lessons", { viewport: sizes.phone, permissions: ["clipboard-read", "clipboard-write"] });
  await page.selectOption("#lesson-sample", { label: "The minimum cut" });
  const [download] = await Promise.all([page.waitForEvent("download"), page.click("#download-sample")]);
  const sample = await readFile(await download.path(), "utf8");
  async function load(content) {
    const [chooser] = await Promise.all([page.waitForEvent("filechooser"), page.click("main .file-picker")]);
    await chooser.setFiles({ name: "mine.json", mimeType: "application/json", buffer: Buffer.from(content) });
  }
  await load(sample.replace('"reckon"', '"recon"'));
  await says(page, "#lesson-problems", /^mine\.json: steps\[0\]\.task\.kind: .*Did you mean "reckon"/);
  await accessible(page);
  await load(sample.replace('"min_cut_mm": 500', '"min_cut_mm": 400'));
  await page.click("#share-0");
  await says(page, ".notices", /link is copied/);
  await accessible(page);

  const pupil = await open(t, (await page.evaluate(() => navigator.clipboard.readText())).split("#/")[1], { viewport: sizes.phone });
  await tasks.reckon.right(pupil, "1.5");
  await verdict(pupil, "refused");
  await tasks.reckon.right(pupil, "1.2");
  await verdict(pupil, "passed");

  await pupil.click('footer a[href="#/glossary"]');
  await says(pupil, "#glossary-count", /^\d\d terms/);
  await accessible(pupil);
  await pupil.fill("#glossary-search", "lehr");
  await says(pupil, "#glossary-count", /^2 terms/);
});
