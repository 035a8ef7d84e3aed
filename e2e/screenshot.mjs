// Takes screenshots of the built site:
//   node e2e/screenshot.mjs OUT.png [--at ADDRESS] [--size desktop,tablet,phone] [--dark] [--full]
//                           [--locale tr] [--scale 2] [--canvas] [--do 'await page.click("#next-cut")']
// With several sizes, each file's name gets the size before ".png". --canvas does without WebGL, and is quicker.
import { parseArgs } from "node:util";
import { launch, serve } from "./browser.mjs";

const text = (value) => ({ type: "string", default: value });
const flag = { type: "boolean" };
const { values, positionals: [file] } = parseArgs({
  allowPositionals: true,
  options: { at: text(""), size: text("desktop"), locale: text("en-GB"), scale: text("1"), do: text(""), dark: flag, full: flag, canvas: flag },
});
const viewports = { desktop: [1440, 900], projector: [1280, 720], tablet: [1024, 768], phone: [390, 844] };
const [browser, host] = await Promise.all([launch(values.canvas ? ["--disable-3d-apis"] : []), serve()]);
try {
  for (const size of values.size.split(",")) {
    const [width, height] = viewports[size];
    const page = await browser.newPage({
      viewport: { width, height }, hasTouch: size !== "desktop", deviceScaleFactor: Number(values.scale), locale: values.locale,
      reducedMotion: "reduce", colorScheme: values.dark ? "dark" : "light", serviceWorkers: "block",
    });
    page.setDefaultTimeout(45_000);
    page.on("console", (message) => /GPU stall|Service Worker/.test(message.text()) || console.log(message.text()));
    page.on("pageerror", (error) => console.log(error));
    await page.goto(`${host.url}#/${values.at}`);
    await page.locator("main").waitFor();
    await new (async () => {}).constructor("page", values.do)(page);
    await page.waitForTimeout(700);
    if (!values.canvas && (await page.locator("#stage").count())) await page.locator('[data-painter="ebitengine"]').waitFor({ state: "attached" });
    await page.screenshot({ path: values.size.includes(",") ? file.replace(/\.png$/, `-${size}.png`) : file, fullPage: values.full });
    await page.close();
  }
} finally {
  await Promise.all([browser.close(), host.close()]);
}
