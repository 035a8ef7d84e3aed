// From a customer's files to a running line, and from there to files and paper.
import assert from "node:assert/strict";
import { existsSync, readFileSync } from "node:fs";
import { test } from "node:test";
import { fileURLToPath } from "node:url";
import { accessible, cuts, open, says, sizes, until } from "./harness.mjs";

const here = (path) => fileURLToPath(new URL(path, import.meta.url));
const pick = (page, name, content) => page.setInputFiles("#pick", { name, mimeType: "text/csv", buffer: Buffer.from(content) });
const visit = (page, address) => page.evaluate((address) => (location.hash = `#/${address}`), address);

async function type(page, selector, value) {
  await page.fill(selector, value);
  await page.press(selector, "Tab");
}

async function download(page, selector) {
  const [file] = await Promise.all([page.waitForEvent("download"), page.click(selector)]);
  return readFileSync(await file.path(), "utf8");
}

const pagesOf = (pdf) => pdf.toString("latin1").match(/\/Type\s*\/Page\b/g).length;

test("a customer's files become a running line, and its results become files", async (t) => {
  const page = await open(t, "setup", { permissions: ["clipboard-read", "clipboard-write"] });

  await t.test("a workbook is picked, and runs with suggested wheels", async () => {
    await page.setInputFiles("#pick", here("testdata/products.xlsx"));
    await says(page, "#import-summary", /3 products\. Pieces ordered: 130/);
    await accessible(page);
    await page.click("#import-run");
    await until(async () => (await cuts(page)).some((cut) => /Door|Window/.test(cut.name)));
  });

  await t.test("bad input stays in its box, and the line stays as it was", async () => {
    await visit(page, "setup");
    await type(page, "#product-0-width", "wide");
    await type(page, "#product-1-length", "2 m");
    await page.click("#run-line");
    await says(page, "#product-0-width-problem", /"wide" is not a length/);
    assert.deepEqual([await page.inputValue("#product-0-width"), await page.inputValue("#product-1-length")], ["wide", "2000"]);
    await type(page, "#product-0-width", "37 in");
    await says(page, "#obstacles", /two wheels 940.mm apart/);
    await page.setViewportSize(sizes.phone);
    await accessible(page);
    await page.setViewportSize(sizes.desktop);
    await page.click("#setup-discard");
    await says(page, "#setup-status", /line in the simulator/);
  });

  await t.test("a dropped file in a Windows code page asks about 1.200", async () => {
    const bytes = [...Buffer.from("Ürün;En;Boy;Adet\r\nDu\xfe kap\xfds\xfd;1070;2000;1.200\r\n", "latin1")];
    const dataTransfer = await page.evaluateHandle((bytes) => {
      const transfer = new DataTransfer();
      transfer.items.add(new File([new Uint8Array(bytes)], "liste.csv"));
      return transfer;
    }, bytes);
    await page.dispatchEvent("#products", "drop", { dataTransfer });
    await says(page, "#import-question", /"1\.200" reads two ways/);
    await page.getByRole("button", { name: "1.200 is 1200" }).click();
    await says(page, "#import-reading", /Duş kapısı.*1,200/);
    await page.selectOption("#import-encoding", "windows-1252");
    await says(page, "#import-reading", /Duþ kapýsý/);
    await page.click("#import-cancel");
  });

  await t.test("a plant's workbook and its map by sheet are settled by questions", async () => {
    await page.setInputFiles("#pick", here("../internal/files/intake/testdata/list.ods"));
    await says(page, "#import-summary", /4 products\. Pieces ordered: 490/);
    await pick(page, "mixed.csv", "Product,Thickness,Size,Qty\nA,4,2250 x 3210,5\nB,6,2550 x 3210,7\n");
    await page.getByRole("button", { name: "Only 6: 1 row" }).click();
    await page.getByRole("button", { name: /^Turn all/ }).click();
    await says(page, "#import-reading", /B\s*3210 × 2550/);
    await pick(page, "sheets.csv", "Sheet,X,Y,Type\n1,500,100,stone\n3,500,2000,stone\n");
    await says(page, "#import-question", /numbered by "Sheet"/);
    await accessible(page);
    await page.fill("#answer-typed", "2250");
    await page.press("#answer-typed", "Enter");
    await says(page, "#import-reading", /5,000/);
    await page.click("#import-cancel");
  });

  await t.test("pasted cells keep their text as text, through to every output", async () => {
    const rows = Array.from({ length: 14 }, (_, i) => `Sheet ${i}\t1605\t${900 + 50 * i}\t2`);
    const cells = ["Product\tWidth\tLength\tQty", "<script>alert(1)</script>\t1070\t1100\t9", "=1+1\t1070\t1000\t6", ...rows].join("\n");
    await page.evaluate((cells) => navigator.clipboard.writeText(cells), cells);
    await page.keyboard.press("ControlOrMeta+V");
    await says(page, "#import-summary", /16 products/);
    await page.click("#import-use");
    assert.equal(JSON.parse(await download(page, "#setup-download")).products[1].name, "=1+1");
    await page.click("#run-line");
    await page.locator("#stage").waitFor();
    await visit(page, "export");
    await says(page, "#report-products", /<script>alert\(1\)<\/script>/);
    await until(() => page.locator("#report-plan").evaluate((image) => image.getBBox().width > 0));
    await accessible(page);

    const [list, run, plan] = [await download(page, "#download-cuts"), JSON.parse(await download(page, "#download-run")), await download(page, "#download-plan")];
    assert.equal(list.match(/,'=1\+1,good,/g).length, run.produced["=1+1"]);
    assert.match(await download(page, "#download-totals"), new RegExp(`scrap_m2,,${run.scrap_m2}\n`));
    const drawn = await page.evaluate((svg) => {
      const drawing = new DOMParser().parseFromString(svg, "image/svg+xml");
      return [drawing.querySelectorAll("script, parsererror").length, drawing.documentElement.textContent.includes("<script>")];
    }, plan);
    assert.deepEqual(drawn, [0, true]);
    for (const format of ["A4", "Letter"]) assert.equal(pagesOf(await page.pdf({ format })), 1, format);
  });

  await t.test("a large map is read off the page's thread", async () => {
    await visit(page, "setup");
    const rows = Array.from({ length: 200_000 }, (_, i) => `${i * 600},${(i * 997) % 3210},seed\n`);
    await pick(page, "scan.csv", `x_mm,y_mm,grade\n${rows.join("")}`);
    await page.locator('#preview[aria-busy="true"]').waitFor();
    await says(page, "#import-summary", /200,000 defects/);
    await page.click("#import-run");
    await says(page, "#position", /of 120,000.m/);
  });

  await t.test("a real cold end is switched on by keyboard, and an inch line runs as typed", async () => {
    await page.setViewportSize({ width: 1024, height: 768 });
    await visit(page, "setup");
    await page.locator("#setup:focus").waitFor();
    assert.equal(await page.evaluate(() => scrollY), 0, "the menu stays in sight");
    await page.selectOption("#start-from", "thesis-medium");
    await page.press("#cold-end > summary", "Enter");
    await page.press("#add-stacker", "Enter");
    await page.locator("#real-stacker-0-name:focus").waitFor();
    await says(page, "#stacker-hints", /P1 comes up to 3 abreast/);
    await page.press("#real-plant", "Space");
    await says(page, "#plant-gives", /11\.4.m\/min/);

    await page.selectOption("#start-from", "american-stock");
    await until(async () => (await page.inputValue("#ribbon-width")) === "130");
    await type(page, "#product-1-length", "96 1/2");
    await type(page, "#real-stacker-1-cycle", "soon");
    await says(page, "#real-stacker-1-cycle-problem", /Cycle: "soon" is not a number/);
    await page.setViewportSize(sizes.phone);
    await accessible(page);
    await page.setViewportSize(sizes.desktop);
    await type(page, "#real-stacker-1-cycle", "8");
    const saved = JSON.parse(await download(page, "#setup-download"));
    assert.deepEqual([saved.format, saved.products[1].length_mm, saved.stackers[1].cycle_s], [3, 2451, 8]);
    await page.click("#run-line");
    await says(page, "#stackers", /8 s a pick/);
  });

  const roadef = here("../../shared/public-data/roadef/");
  await t.test("the ROADEF files play", { skip: !existsSync(roadef) && "the public ROADEF files are absent" }, async () => {
    for (const row of readFileSync(`${roadef}optima.tsv`, "utf8").trim().split("\n").slice(1)) {
      const [name, optimum] = row.split("\t");
      await visit(page, "setup");
      await page.setInputFiles("#pick", [roadef + name, `${roadef}scenario.json`]);
      await says(page, "#import-summary", /100 jumbo plates/);
      await page.click("#import-use");
      await says(page, "#import-notes", /ROADEF layout.*worst grade/);
      await page.click("#import-run");
      await page.click("#next-cut");
      await until(async () => (await cuts(page, "scored")).length > 0);
      await visit(page, "export");
      await says(page, "#report", new RegExp(name));
      const run = JSON.parse(await download(page, "#download-run"));
      assert.equal(run.length_mm, 600_000);
      assert.ok(run.scrap_m2 >= Number(optimum) - 1e-6 && run.scrap_m2 < 1.25 * optimum, `${name}: ${run.scrap_m2} m² against the optimum of ${optimum}`);
    }
  });
});
