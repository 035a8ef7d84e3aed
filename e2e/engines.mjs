// Starts Debian's Firefox and WebKit on a virtual screen, which both need for WebGL. Playwright drives only builds
// of its own, so these are sent WebDriver's commands, behind the little of Playwright's page that the harness needs.
import { spawn } from "node:child_process";
import { once } from "node:events";
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { connect, createServer } from "node:net";
import { tmpdir } from "node:os";
import path from "node:path";
import { until } from "./harness.mjs";

/** Starts a program. When the test ends, so does it and all that it has started. */
function start(t, program, args, options) {
  const child = spawn(program, args, { detached: true, stdio: "ignore", ...options });
  const ended = once(child, "exit");
  t.after(() => child.exitCode === null && process.kill(-child.pid) && ended);
  return child;
}

async function onVirtualScreen(t) {
  const screen = start(t, "Xvfb", ["-displayfd", "1", "-nolisten", "tcp", "-screen", "0", "1280x1024x24"], { stdio: ["ignore", "pipe", "ignore"] });
  const [number] = await once(screen.stdout, "data");
  return { env: { ...process.env, DISPLAY: `:${String(number).trim()}`, LIBGL_ALWAYS_SOFTWARE: "1", NO_AT_BRIDGE: "1" } };
}

/** Firefox takes the commands by name, as JSON after its length, on a port that it writes into its profile. */
async function startFirefox(t) {
  const profile = mkdtempSync(path.join(tmpdir(), "coldend-firefox-"));
  const off = [
    "toolkit.telemetry.enabled", "datareporting.policy.dataSubmissionEnabled", "datareporting.healthreport.uploadEnabled", "app.update.enabled",
    "app.normandy.enabled", "network.captive-portal-service.enabled", "network.connectivity-service.enabled",
  ];
  const preferences = [["marionette.port", 0], ["webgl.force-enabled", true], ...off.map((name) => [name, false])];
  writeFileSync(path.join(profile, "user.js"), preferences.map(([name, value]) => `user_pref("${name}", ${value});\n`).join(""));
  start(t, "firefox-esr", ["--marionette", "--no-remote", "--profile", profile], await onVirtualScreen(t));
  t.after(() => rmSync(profile, { recursive: true, maxRetries: 5 }));
  const socket = connect(await until(() => Number(readFileSync(path.join(profile, "MarionetteActivePort"), "utf8"))), "127.0.0.1");
  const chunks = socket[Symbol.asyncIterator]();
  let held = Buffer.alloc(0);
  async function receive() {
    const end = () => held.indexOf(":") + 1 + parseInt(held.subarray(0, 12));
    while (!held.includes(":") || held.length < end()) held = Buffer.concat([held, (await chunks.next()).value]);
    const message = JSON.parse(held.subarray(held.indexOf(":") + 1, end()));
    held = held.subarray(end());
    return message;
  }
  let turn = receive(); // its greeting
  const send = (command, body) => (turn = turn.catch(() => {}).then(async () => {
    const request = JSON.stringify([0, 0, `WebDriver:${command}`, body ?? { full: false }]);
    socket.write(`${Buffer.byteLength(request)}:${request}`);
    const [, , error, result] = await receive();
    if (error) throw new Error(`${command}: ${error.message}`);
    return result?.value;
  }));
  await send("NewSession", {});
  return send;
}

async function freePort() {
  const server = createServer().listen(0, "127.0.0.1");
  await once(server, "listening");
  const { port } = server.address();
  await once(server.close(), "close");
  return port;
}

async function startWebKit(t) {
  const port = await freePort();
  start(t, "dbus-run-session", ["--", "WebKitWebDriver", `--port=${port}`], await onVirtualScreen(t));
  async function ask(address, body) {
    const response = await fetch(`http://127.0.0.1:${port}/${address}`, body && { method: "POST", body: JSON.stringify(body) });
    const { value } = await response.json();
    if (!response.ok) throw new Error(`${address}: ${value.error}: ${value.message}`);
    return value;
  }
  await until(() => ask("status"));
  const { sessionId } = await ask("session", { capabilities: {} });
  const addresses = { Navigate: "url", SetWindowRect: "window/rect", ExecuteScript: "execute/sync", PerformActions: "actions", TakeScreenshot: "screenshot" };
  return (command, body) => ask(`session/${sessionId}/${addresses[command]}`, body);
}

async function pageOn(send) {
  await send("SetWindowRect", { width: 900, height: 800 });
  const evaluate = (callback, argument = null) => send("ExecuteScript", { script: `return (${callback})(arguments[0])`, args: [argument], sandbox: null });
  function locator(selector) {
    const found = `[...document.querySelectorAll(${JSON.stringify(selector)})]`;
    const evaluateAll = (callback, argument) => evaluate(`(argument) => (${callback})(${found}, argument)`, argument);
    const waitFor = () => until(() => evaluateAll((all) => all.length > 0));
    const onFirst = (callback, argument) => waitFor().then(() => evaluateAll(`([e], argument) => (${callback})(e, argument)`, argument));
    const self = {
      evaluate: onFirst, evaluateAll, waitFor, first: () => self, locator: (inner) => locator(`${selector} ${inner}`),
      textContent: () => onFirst((e) => e.textContent),
      getAttribute: (name) => onFirst((e, name) => e.getAttribute(name), name),
      boundingBox: () => onFirst((e) => e.getBoundingClientRect().toJSON()),
      scrollIntoViewIfNeeded: () => onFirst((e) => e.scrollIntoView({ block: "nearest" })),
    };
    return self;
  }
  function clickAt(x, y) {
    const actions = [{ type: "pointerMove", x: Math.round(x), y: Math.round(y) }, { type: "pointerDown", button: 0 }, { type: "pointerUp", button: 0 }];
    return send("PerformActions", { actions: [{ type: "pointer", id: "mouse", actions }] });
  }
  return {
    locator, evaluate, mouse: { click: clickAt },
    goto: (url) => send("Navigate", { url }),
    screenshot: async () => Buffer.from(await send("TakeScreenshot"), "base64"),
    async click(selector) {
      await locator(selector).scrollIntoViewIfNeeded();
      const { x, y, width, height } = await locator(selector).boundingBox();
      await clickAt(x + width / 2, y + height / 2);
    },
  };
}

export const engines = [
  { name: "Firefox", open: (t) => startFirefox(t).then(pageOn), needs: ["Xvfb", "firefox-esr"] },
  { name: "WebKit", open: (t) => startWebKit(t).then(pageOn), needs: ["Xvfb", "dbus-run-session", "WebKitWebDriver"] },
];
