// Measures our own work per frame, from a Chromium trace.

export const quantile = (list, q) => list.toSorted((a, b) => a - b)[Math.floor(q * (list.length - 1))];

/**
 * Splits the scripts that the page's thread ran into frames, and gives each frame's CPU and
 * wall time in ms. Software WebGL fills the cores, so wall time includes waiting for one.
 */
function workPerFrame(events) {
  const animation = events.filter((e) => e.name === "FireAnimationFrame");
  const [{ pid, tid, args }] = animation;
  const scripts = events.filter((e) => e.pid === pid && e.tid === tid && e.dur && ["FireAnimationFrame", "TimerFire", "HandlePostMessage"].includes(e.name));
  const all = [];
  for (const e of scripts.sort((a, b) => a.ts - b.ts)) {
    if (e.name === "FireAnimationFrame" && e.args.data.frame === args.data.frame) all.push({ cpu: 0, wall: 0 });
    if (all.length === 0) continue;
    all.at(-1).cpu += (e.tdur ?? e.dur) / 1000;
    all.at(-1).wall += e.dur / 1000;
  }
  return all;
}

export async function traceFrames(browser, page, seconds) {
  await browser.startTracing(page, { categories: ["devtools.timeline"] });
  await page.waitForTimeout(1000 * seconds);
  return workPerFrame(JSON.parse(await browser.stopTracing()).traceEvents);
}
