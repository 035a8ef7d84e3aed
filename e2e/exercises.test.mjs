import assert from "node:assert/strict";
import { test } from "node:test";
import { accessible, open, says } from "./harness.mjs";

async function printedPages(page) {
  const pdf = await page.pdf({ format: "Letter" });
  return pdf.toString("latin1").match(/\/Type \/Page\b/g).length;
}

test("a class gets its sheets and key, and a student's link leads to the same numbers", async (t) => {
  const page = await open(t, "exercises?class=IE+301&students=1");
  await page.fill("#exercises-names", "Row 1\nRow 2\nRow 3\nRow 4");
  await page.keyboard.press("Tab");
  await says(page, "#exercises-papers", /Row 4/);
  const link = await page.getByRole("link", { name: "Sheet 586130" }).getAttribute("href");

  await page.click("#exercises-key");
  await says(page, "#exercises-papers", /V\(0\) = 73/);
  await accessible(page);
  assert.equal(await printedPages(page), 2);
  await page.click("#exercises-sheets");
  await says(page, "#exercises-papers", /Fill in the table/);
  assert.doesNotMatch(await page.textContent("#exercises-papers"), /V\(0\) = /);
  assert.equal(await printedPages(page), 8);

  await page.evaluate((hash) => (location.hash = hash), new URL(link).hash);
  await says(page, ".exercises.own", /Row 1.*B is 3 m long and earns 32/);
  await accessible(page);
  await page.getByRole("link", { name: "Work it in the page" }).first().click();
  await says(page, ".hand-statement", /B is 3 m long and earns 32/);
  await page.goBack();
  await says(page, ".exercises.own", /rolls of width 110: 13 of width 66/);
  await page.getByRole("link", { name: "Work it in the page" }).last().click();
  await page.locator("#piece-66").waitFor();
});
