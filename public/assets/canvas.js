// Paints a list of shapes on a 2D canvas, as ui/painter's shader does with WebGL. It is not Go because it shows
// the still before any program has arrived, and because a frame takes thousands of calls to the canvas.
window.coldendCanvas = (() => {
  // As in package shapes, whose Encode writes the bytes.
  const [fill, outline, dashed, hatch, sheen, glow, triangle, text, boldText] = [0, 1, 2, 3, 4, 5, 6, 7, 8];
  const [downFlag, slantedFlag, shapeBytes] = [1, 2, 42];
  const fontFamily = 'Inter, system-ui, -apple-system, "Segoe UI", Roboto, sans-serif';
  const utf8 = new TextDecoder();

  /** @typedef {[x: number, y: number]} Point */
  /** @typedef {CanvasRenderingContext2D} Context */
  /**
   * @typedef {object} Shape Its corners are measured from its centre.
   * @property {number} kind @property {boolean} down @property {Point[] | undefined} corners @property {string} text
   * @property {number} x @property {number} y @property {number} w @property {number} h
   * @property {number} radius @property {number} size @property {number} turn @property {number} colour @property {number} shade
   */

  /** @param {Uint8Array} bytes @returns {Generator<Shape>} */
  function* decode(bytes) {
    const data = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
    const number = (/** @type {number} */ at) => data.getFloat32(at, true);
    for (let at = 0; at < bytes.length; ) {
      const [w, h, flags] = [number(at + 10), number(at + 14), bytes[at + 1]];
      const [x, y, end] = [number(at + 2) + w / 2, number(at + 6) + h / 2, at + shapeBytes + data.getUint32(at + 38, true)];
      const corner = (/** @type {number} */ offset) => /** @type {Point} */ ([number(end + offset) - x, number(end + offset + 4) - y]);
      const corners = flags & slantedFlag ? [0, 8, 16, 24].map(corner) : undefined;
      yield {
        kind: bytes[at], down: Boolean(flags & downFlag), corners, x, y, w, h,
        radius: Math.min(number(at + 18), w / 2, h / 2), size: number(at + 22), turn: corners ? 0 : number(at + 26),
        colour: data.getUint32(at + 30, true), shade: data.getUint32(at + 34, true),
        text: end > at + shapeBytes ? utf8.decode(bytes.subarray(at + shapeBytes, end)) : "",
      };
      at = end + (corners ? 32 : 0);
    }
  }

  /** @type {Map<string | number, any>} */
  const made = new Map();

  /** Makes a thing once. Fading colours and running counts never end, so now and then it starts afresh.
   * @template T @param {string | number} key @param {() => T} make @returns {T} */
  function once(key, make) {
    if (made.size > 4000) made.clear();
    if (!made.has(key)) made.set(key, make());
    return made.get(key);
  }

  const css = (/** @type {number} */ colour) => once(colour, () => `#${colour.toString(16).padStart(8, "0")}`);
  const fade = (/** @type {number} */ colour, /** @type {number} */ opacity) => colour - (colour & 0xff) + Math.round((colour & 0xff) * opacity);
  const clamp = (/** @type {number} */ value) => Math.min(1, Math.max(0, value));

  /** Moves each side of a convex figure inwards. @param {Point[]} corners @param {number} depth @returns {Point[]} */
  function inset(corners, depth) {
    const [[ax, ay], [bx, by], [cx, cy], [dx, dy]] = corners;
    const way = Math.sign((cx - ax) * (dy - by) - (cy - ay) * (dx - bx));
    const inward = corners.map(([x, y], i) => {
      const [toX, toY] = corners[(i + 1) % 4];
      const length = way * Math.hypot(toX - x, toY - y);
      return length ? [(y - toY) / length, (toX - x) / length] : undefined; // a triangle lacks a side
    });
    return corners.map(([x, y], i) => {
      const [a, b] = [inward[(i + 3) % 4] ?? inward[(i + 2) % 4] ?? [0, 0], inward[i] ?? inward[(i + 1) % 4] ?? [0, 0]];
      const reach = depth / Math.max(1 + a[0] * b[0] + a[1] * b[1], 1 / 8);
      return [x + (a[0] + b[0]) * reach, y + (a[1] + b[1]) * reach];
    });
  }

  /** @param {Context} c @param {Shape} s @param {number} [within] */
  function trace(c, s, within = 0) {
    c.beginPath();
    if (!s.corners) return c.roundRect(within - s.w / 2, within - s.h / 2, s.w - 2 * within, s.h - 2 * within, Math.max(0, s.radius - within));
    for (const [x, y] of within ? inset(s.corners, within) : s.corners) c.lineTo(x, y);
    c.closePath();
  }

  /** A shape's colour, or its shading from one side to the other. @param {Context} c @param {Shape} s */
  function ink(c, s, opacity = 1) {
    if (!s.shade) return css(fade(s.colour, opacity));
    let [fromX, fromY, toX, toY] = s.down ? [0, -s.h / 2, 0, s.h / 2] : [-s.w / 2, 0, s.w / 2, 0];
    if (s.corners) {
      // It runs square to the two sides that it joins, from the middle of the first.
      const [a, b, p, q] = (s.down ? [0, 1, 3, 2] : [0, 3, 1, 2]).map((i) => /** @type {Point[]} */ (s.corners)[i]);
      const [normalX, normalY] = [a[1] - b[1] + p[1] - q[1], b[0] - a[0] + q[0] - p[0]];
      [fromX, fromY] = [(a[0] + b[0]) / 2, (a[1] + b[1]) / 2];
      const reach = (((p[0] + q[0]) / 2 - fromX) * normalX + ((p[1] + q[1]) / 2 - fromY) * normalY) / (normalX ** 2 + normalY ** 2 || 1);
      [toX, toY] = [fromX + normalX * reach, fromY + normalY * reach];
    }
    const gradient = c.createLinearGradient(fromX, fromY, toX, toY);
    gradient.addColorStop(0, css(fade(s.colour, opacity)));
    gradient.addColorStop(1, css(fade(s.shade, opacity)));
    return gradient;
  }

  /** @param {Context} c @param {Shape} s */
  function paintFill(c, s) {
    // A shadow's blurred edge is a few layers, each a little smaller than the last.
    const layers = s.corners && s.size > 0 ? [-0.3, -0.09, 0.09, 0.3] : [0];
    const opacity = (s.colour & 0xff) / 0xff || 1;
    c.fillStyle = ink(c, s, (1 - (1 - opacity) ** (1 / layers.length)) / opacity);
    if (!s.corners && !s.radius) return c.fillRect(-s.w / 2, -s.h / 2, s.w, s.h);
    for (const layer of layers) {
      trace(c, s, layer * s.size);
      c.fill();
    }
  }

  /** @param {Context} c @param {Shape} s */
  function paintOutline(c, s) {
    const [dash, gap, within] = [5.6, 3.4, Math.min(s.size, s.w / 2, s.h / 2) / 2];
    c.strokeStyle = ink(c, s);
    c.lineWidth = 2 * within;
    c.setLineDash(s.kind === dashed ? [dash, gap] : []);
    if (s.kind === outline || s.radius > dash) {
      trace(c, s, within);
      return c.stroke();
    }
    // Each side has dashes of its own, counted from a box's middle or from a slanted shape's first corner.
    const [x, y] = [s.w / 2 - within, s.h / 2 - within];
    const corners = s.corners ? inset(s.corners, within) : [[-x, -y], [x, -y], [x, y], [-x, y]];
    for (const [from, to, half] of [[0, 1, x], [3, 2, x], [0, 3, y], [1, 2, y]]) {
      c.lineDashOffset = dash / 2 + (s.corners ? within : -half);
      c.beginPath();
      for (const end of [from, to]) c.lineTo(corners[end][0], corners[end][1]);
      c.stroke();
    }
  }

  /** Stripes and a sheen repeat along a slanting line. cover is given the distance from the middle of a period.
   * @param {number} period @param {number} slope @param {(distance: number) => number} cover */
  const banded = (period, slope, cover) => (/** @type {Context} */ c, /** @type {Shape} */ s) => {
    const steps = Math.max(period, 44);
    const pattern = once(`${period} ${s.colour >>> 8}`, () => {
      const strip = Object.assign(document.createElement("canvas"), { width: steps, height: 1 });
      const row = /** @type {Context} */ (strip.getContext("2d"));
      for (let i = 0; i < steps; i++) {
        row.fillStyle = css(fade((s.colour | 0xff) >>> 0, clamp(cover(Math.abs((i + 0.5) / steps - 0.5) * period))));
        row.fillRect(i, 0, 1, 1);
      }
      return /** @type {CanvasPattern} */ (c.createPattern(strip, "repeat"));
    });
    pattern.setTransform({ a: period / steps, c: -slope, e: s.kind === sheen ? -s.size : 0 });
    c.fillStyle = pattern;
    c.globalAlpha = (s.colour & 0xff) / 0xff;
    trace(c, s);
    c.fill();
    c.globalAlpha = 1;
  };

  /** @param {Context} c @param {Shape} s */
  function paintGlow(c, s) {
    c.fillStyle = once(`glow ${s.colour}`, () => {
      const gradient = c.createRadialGradient(0, 0, 0, 0, 0, 1);
      for (let stop = 0; stop <= 1; stop += 1 / 8) gradient.addColorStop(stop, css(fade(s.colour, (1 - stop) ** 2)));
      return gradient;
    });
    c.scale(s.w / 2, s.h / 2);
    c.fillRect(-1, -1, 2, 2);
  }

  /** @param {Context} c @param {Shape} s */
  function paintTriangle(c, s) {
    const [x, y] = [s.w / 2, s.h / 2];
    paintFill(c, { ...s, size: 0, corners: [[0, -y], [0, -y], [x, y], [-x, y]] });
  }

  /** Sets a label on whole pixels, and a figure digit by digit, just where ui/painter's atlas does.
   * @param {Context} c @param {Shape} s @param {number} scale */
  function paintText(c, s, scale) {
    const [wanted, room] = [Math.round(s.size * scale), Math.round(s.w * scale)];
    const { font, size, words, width } = once(`${s.kind} ${wanted} ${room} ${!s.turn} ${s.text}`, () => {
      const set = (/** @type {string[]} */ parts, /** @type {number} */ size) => {
        const font = `${s.kind === boldText ? 700 : 500} ${size.toFixed(1)}px ${fontFamily}`;
        c.font = font;
        const words = parts.map((part) => ({ part, advance: Math.round(c.measureText(part).width) }));
        return { font, size, words, width: words.reduce((sum, word) => sum + word.advance, 0) };
      };
      const isFigure = !s.turn && /\d.*\d/.test(s.text) && !/[\u0590-\u08ff]/.test(s.text);
      const spelt = set(isFigure ? s.text.split(/(\d)/).filter(Boolean) : [s.text], wanted);
      return spelt.width <= room ? spelt : set([s.text], wanted * Math.min(1, room / set([s.text], wanted).width));
    });
    const [sin, cos] = [Math.sin(s.turn), Math.cos(s.turn)];
    let x = -Math.round(width / 2);
    c.setTransform(cos, sin, -sin, cos, Math.round(s.x * scale - width / 2) - x, Math.round(s.y * scale));
    c.font = font;
    c.fillStyle = css(s.colour);
    for (const { part, advance } of words) {
      c.fillText(part, x, Math.round(size * 0.36));
      x += advance;
    }
  }

  /** @type {Record<number, (c: Context, s: Shape, scale: number) => void>} */
  const painters = {
    [fill]: paintFill, [outline]: paintOutline, [dashed]: paintOutline, [glow]: paintGlow, [triangle]: paintTriangle,
    [hatch]: banded(11, 1, (distance) => (distance - 3.7) * 0.7 + 0.5),
    [sheen]: banded(256, 0.55, (distance) => (distance / 128) ** 3 + 0.6 * clamp(1 - Math.abs(distance / 128 - 0.55) * 14)),
    [text]: paintText, [boldText]: paintText,
  };

  return (canvas, bytes, width, height, scale) => {
    const c = canvas.getContext("2d");
    if (!c) return;
    const [across, down] = [Math.round(width * scale), Math.round(height * scale)];
    if (canvas.width !== across || canvas.height !== down) Object.assign(canvas, { width: across, height: down });
    c.resetTransform();
    c.clearRect(0, 0, across, down);
    for (const s of decode(bytes)) {
      c.setTransform(scale, 0, 0, scale, s.x * scale, s.y * scale);
      if (s.turn) c.rotate(s.turn);
      painters[s.kind]?.(c, s, scale);
    }
  };
})();
