// Sees that there is a browser for the tests, or says how to get one.
import { spawnSync } from "node:child_process";
import { findChromium } from "./browser.mjs";

const tryToRun = (command) => spawnSync(command, { shell: true, stdio: "inherit" });

if (!findChromium() && process.getuid?.() === 0) {
  tryToRun("apt-get update -qq && DEBIAN_FRONTEND=noninteractive apt-get install -y -qq chromium-headless-shell fonts-inter");
}
if (!findChromium()) tryToRun("npx playwright-core install chromium");
if (!findChromium()) {
  console.error(`The browser tests need Chromium or Chrome, and none could be installed. Get one with
  Debian:  sudo apt-get install chromium
  Fedora:  sudo dnf install chromium
  macOS:   brew install --cask google-chrome
or set CHROMIUM to the path of one that you have. "make test-go" runs the other tests.`);
  process.exit(1);
}
