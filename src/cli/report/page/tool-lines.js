// Reads the path data of a result: absolute M, L, Q, C, A and Z.

/**
 * @typedef {{from: number[], to: number[], command: string}} ToolStep
 * @typedef {{data: string, steps: ToolStep[], path: number}} ToolContour `path` is its place in the list
 */

/** @type {(paths: string[]) => ToolContour[]} */
export const contoursOf = paths => paths.flatMap((data, path) => (data.match(/M[^M]*/g) ?? []).map(text => {
  const commands = text.match(/[A-Z][^A-Z]*/g) ?? [];
  const ends = commands.map(command => (command.match(/-?[\d.]+(e-?\d+)?/g) ?? []).slice(-2).map(Number));
  const steps = commands.slice(1).map((command, i) => (command[0] === 'Z'
    ? {from: ends[i], to: ends[0], command: `L${ends[0].join(' ')}`} : {from: ends[i], to: ends[i + 1], command}));
  return {data: text, steps, path};
})).filter(({steps}) => steps.length > 0);

/** @type {(points: number[][]) => string} */
export const dotsAt = points => points.map(point => `M${point.join(' ')}h0`).join('');

/**
 * Lines that lie along each other, and curves between the same points, by the index of their step.
 * @type {(steps: ToolStep[], near: number) => {data: string, length: number}[]}
 */
function doubledParts(steps, near) {
  /** @type {Map<string, {index: number, low: number, high: number, from: number[], to: number[]}[]>} */
  const lines = new Map();
  const curves = new Set();
  /** @type {{data: string, length: number}[]} */
  const parts = [];
  steps.forEach((step, index) => {
    const [from, to] = [step.from, step.to].sort((a, b) => a[0] - b[0] || a[1] - b[1]);
    const angle = Math.atan2(to[1] - from[1], to[0] - from[0]);
    const [cos, sin] = [Math.cos(angle), Math.sin(angle)];
    if (step.command[0] === 'L') {
      const key = `${Math.round(angle * 500)} ${Math.round((from[1] * cos - from[0] * sin) / near)}`;
      if (!lines.has(key)) lines.set(key, []);
      lines.get(key)?.push({index, low: from[0] * cos + from[1] * sin, high: to[0] * cos + to[1] * sin, from, to});
      return;
    }
    const numbers = step.command.slice(1).trim().split(' ').map(Number);
    const bend = step.command[0] === 'A' ? [numbers[0], numbers[4] ^ +(from === step.from)] : numbers.slice(0, -2).sort((a, b) => a - b);
    const key = `${from} ${to} ${bend}`;
    if (curves.has(key)) parts[index] = {data: `M${step.from.join(' ')}${step.command}`, length: Math.hypot(to[0] - from[0], to[1] - from[1])};
    curves.add(key);
  });
  for (const alike of lines.values()) {
    let reached = alike.sort((a, b) => a.low - b.low)[0];
    for (const line of alike.slice(1)) {
      const ends = line.high < reached.high ? line : reached;
      if (ends.high - line.low > near) parts[line.index] = {data: `M${line.from.join(' ')}L${ends.to.join(' ')}`, length: ends.high - line.low};
      if (line.high > reached.high) reached = line;
    }
  }
  return parts;
}

/** What is followed twice for more than `harmless` in a row. @type {(contours: ToolContour[], near: number, harmless: number) => string} */
export function doubledData(contours, near, harmless) {
  const parts = doubledParts(contours.flatMap(({steps}) => steps), near);
  let [data, index] = ['', 0];
  for (const {steps} of contours) {
    let [run, length] = ['', 0];
    for (let step = 0; step <= steps.length; step++) {
      const part = step < steps.length ? parts[index++] : undefined;
      if (!part && length > harmless) data += run;
      [run, length] = part ? [run + part.data, length + part.length] : ['', 0];
    }
  }
  return data;
}
