import { solveLinear } from '../../solver/base/linear-system.ts';

const PANELS = 160;

/** Clockwise from the trailing edge, which is closed. */
const NACA_0012 = Array.from({ length: PANELS + 1 }, (_, n) => {
  const x = (1 + Math.cos((2 * Math.PI * n) / PANELS)) / 2;
  const half = 0.6 * (0.2969 * Math.sqrt(x) + x * (-0.126 + x * (-0.3516 + x * (0.2843 - 0.1036 * x))));
  return [x, n < PANELS / 2 ? -half : half];
});

/** Hess and Smith's: a source on each panel and one vortex for all. Gives each panel with its incompressible Cp. */
function panelsAt(alpha) {
  const panels = NACA_0012.slice(1).map(([x, y], n) => {
    const [from, to] = [NACA_0012[n], [x, y]];
    return { from, to, x: (x + from[0]) / 2, y: (y + from[1]) / 2, angle: Math.atan2(y - from[1], x - from[0]) };
  });
  const influences = panels.map((at) =>
    panels.map(({ from, to, angle }, n) => {
      const [a, b] = [from, to].map(([x, y]) => [at.x - x, at.y - y]);
      const log = Math.log(Math.hypot(...b) / Math.hypot(...a));
      const seen = panels[n] === at ? Math.PI : Math.atan2(a[0] * b[1] - a[1] * b[0], a[0] * b[0] + a[1] * b[1]);
      const [sine, cosine] = [Math.sin(at.angle - angle), Math.cos(at.angle - angle)];
      return {
        normal: (sine * log + cosine * seen) / (2 * Math.PI),
        along: (sine * seen - cosine * log) / (2 * Math.PI),
      };
    }),
  );
  const sum = (values) => values.reduce((a, b) => a + b);
  const normalRows = influences.map((row) => [...row.map(({ normal }) => normal), -sum(row.map(({ along }) => along))]);
  const alongRows = influences.map((row) => [...row.map(({ along }) => along), sum(row.map(({ normal }) => normal))]);
  const streamAlong = panels.map(({ angle }) => Math.cos(angle - alpha));
  const kutta = [...alongRows[0].map((value, n) => value + alongRows.at(-1)[n]), -streamAlong[0] - streamAlong.at(-1)];
  const strengths = solveLinear([...normalRows.map((row, n) => [...row, Math.sin(panels[n].angle - alpha)]), kutta]);
  return panels.map((panel, n) => ({
    ...panel,
    pressure: 1 - (streamAlong[n] + sum(alongRows[n].map((value, k) => value * strengths[k]))) ** 2,
  }));
}

/** The lift coefficient of a NACA 0012 in potential flow, with Kármán and Tsien's correction for compressibility. */
export function potentialLift(mach, degrees) {
  const [alpha, beta] = [(Math.PI * degrees) / 180, Math.sqrt(1 - mach ** 2)];
  return panelsAt(alpha).reduce((lift, { from, to, pressure }) => {
    const corrected = pressure / (beta + (mach ** 2 * pressure) / (2 * (1 + beta)));
    return lift - corrected * ((to[0] - from[0]) * Math.cos(alpha) + (to[1] - from[1]) * Math.sin(alpha));
  }, 0);
}
