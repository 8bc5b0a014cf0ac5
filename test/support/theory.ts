// Exact solutions and fits for an ideal gas, written without any of the solver's code. Angles are in radians, and
// pressures and densities are ratios to those upstream.

export const GAMMA = 1.4;

/** The root of `f` between two points at which it has opposite signs. */
export function bisect(f, from, to) {
  const startsPositive = f(from) > 0;
  if (startsPositive === f(to) > 0) throw new Error(`There is no change of sign between ${from} and ${to}.`);
  let [near, far] = [from, to];
  for (let halving = 0; halving < 50; halving++) {
    const middle = (near + far) / 2;
    if (f(middle) > 0 === startsPositive) near = middle;
    else far = middle;
  }
  return (near + far) / 2;
}

const totalTemperature = (mach) => 1 + ((GAMMA - 1) / 2) * mach ** 2;

/** The pressure of a stream that is brought to rest without loss. */
export const stagnationPressure = (mach) => totalTemperature(mach) ** (GAMMA / (GAMMA - 1));

export function normalShock(mach) {
  return {
    pressure: (2 * GAMMA * mach ** 2 - (GAMMA - 1)) / (GAMMA + 1),
    density: ((GAMMA + 1) * mach ** 2) / ((GAMMA - 1) * mach ** 2 + 2),
    mach: Math.sqrt(totalTemperature(mach) / (GAMMA * mach ** 2 - (GAMMA - 1) / 2)),
  };
}

/** Rayleigh's pitot formula: a normal shock, and then a compression to rest without loss. */
export function pitotPressure(mach) {
  const behind = normalShock(mach);
  return behind.pressure * stagnationPressure(behind.mach);
}

/** A shock at `angle` to the stream, which it turns by `deflection`. */
export function obliqueShock(mach, angle) {
  const normal = normalShock(mach * Math.sin(angle));
  const angleBehind = Math.atan2(Math.sin(angle) / normal.density, Math.cos(angle));
  return { ...normal, mach: normal.mach / Math.sin(angleBehind), deflection: angle - angleBehind };
}

/** The weak shock that turns a stream by `deflection`, or for a negative one, Prandtl and Meyer's fan. */
export function turned(mach, deflection) {
  if (deflection > 0) {
    const excess = (angle) => obliqueShock(mach, angle).deflection - deflection;
    return obliqueShock(mach, bisect(excess, Math.asin(1 / mach), 1.1));
  }
  const k = Math.sqrt((GAMMA + 1) / (GAMMA - 1));
  const fanAngle = (m) => k * Math.atan(Math.sqrt(m * m - 1) / k) - Math.atan(Math.sqrt(m * m - 1));
  const after = bisect((m) => fanAngle(m) - fanAngle(mach) + deflection, 1, 50);
  return { mach: after, pressure: stagnationPressure(mach) / stagnationPressure(after) };
}

export const pressureCoefficient = (mach, pressure) => (pressure - 1) / ((GAMMA / 2) * mach ** 2);

/** Shock-expansion theory for a diamond aerofoil of unit chord. The moment is about its middle, and raises the nose. */
export function diamondTheory(mach, halfAngle, alpha) {
  const [upper, lower] = [-alpha, alpha].map((incidence) => {
    const front = turned(mach, halfAngle + incidence);
    const rear = front.pressure * turned(front.mach, -2 * halfAngle).pressure;
    return [front.pressure, rear].map((pressure) => pressureCoefficient(mach, pressure));
  });
  const height = Math.tan(halfAngle) / 2;
  const [front, rear] = [lower[0] - upper[0], lower[1] - upper[1]];
  const normal = (front + rear) / 2;
  const axial = height * (upper[0] + lower[0] - upper[1] - lower[1]);
  return {
    drag: axial * Math.cos(alpha) + normal * Math.sin(alpha),
    lift: normal * Math.cos(alpha) - axial * Math.sin(alpha),
    pitchingMoment: (front - rear) * (1 / 8 - height ** 2 / 2),
    normal,
  };
}

/** Billig's fits (1967) to the measured distance of a bow shock from the nose, in nose radii. */
export const BILLIG_STANDOFF = {
  sphere: (mach) => 0.143 * Math.exp(3.24 / mach ** 2),
  cylinder: (mach) => 0.386 * Math.exp(4.67 / mach ** 2),
};

/** The Taylor–Maccoll equation, for the velocity along and across a ray in units of the greatest possible speed. */
function conicalSlope(angle, [along, across]) {
  const soundSquared = ((GAMMA - 1) / 2) * (1 - along ** 2 - across ** 2);
  const forcing = along * across ** 2 - soundSquared * (2 * along + across / Math.tan(angle));
  return [across, forcing / (soundSquared - across ** 2)];
}

/** Integrates by the midpoint rule from a conical shock inwards, to the ray that no gas crosses. */
function coneBehind(mach, shockAngle) {
  const step = -2e-5;
  const behind = obliqueShock(mach, shockAngle);
  const speed = Math.sqrt(1 - 1 / totalTemperature(behind.mach));
  const advanced = (velocity, slope, by) => velocity.map((part, n) => part + by * slope[n]);

  let angle = shockAngle;
  let velocity = [speed * Math.cos(angle - behind.deflection), -speed * Math.sin(angle - behind.deflection)];
  for (; velocity[1] < 0; angle += step) {
    const halfway = advanced(velocity, conicalSlope(angle, velocity), step / 2);
    velocity = advanced(velocity, conicalSlope(angle + step / 2, halfway), step);
  }
  const surfaceMach = Math.sqrt(2 / (GAMMA - 1) / (velocity[0] ** -2 - 1));
  return {
    shockAngle,
    shockPressure: behind.pressure,
    halfAngle: angle - velocity[1] / conicalSlope(angle, velocity)[1],
    mach: surfaceMach,
    pressure: (behind.pressure * stagnationPressure(behind.mach)) / stagnationPressure(surfaceMach),
  };
}

/** The attached shock of a sharp cone, and the flow on its surface. */
export function taylorMaccoll(mach, halfAngle) {
  const excess = (shockAngle) => coneBehind(mach, shockAngle).halfAngle - halfAngle;
  return coneBehind(mach, bisect(excess, Math.asin(1 / mach) + 1e-4, 1.1));
}

/**
 * Von Neumann's three-shock theory, for a shock that moves into still gas and a triple point whose path is at
 * `pathAngle` to the shock's own direction. The gas behind the reflected shock and that behind the stem have one
 * pressure and one direction. `slipDensity` is the ratio of their densities.
 */
export function threeShocks(shockMach, pathAngle) {
  const mach = shockMach / Math.cos(pathAngle);
  const incident = obliqueShock(mach, Math.PI / 2 - pathAngle);
  const shockOf = (upstream, pressure) => {
    const normalMach = Math.sqrt(((GAMMA + 1) * pressure + GAMMA - 1) / (2 * GAMMA));
    return obliqueShock(upstream, Math.asin(Math.min(1, normalMach / upstream)));
  };
  const reflectedAt = (pressure) => shockOf(incident.mach, pressure / incident.pressure);
  const mismatch = (pressure) =>
    incident.deflection - reflectedAt(pressure).deflection - shockOf(mach, pressure).deflection;
  const pressure = bisect(mismatch, 1.01 * incident.pressure, normalShock(mach).pressure);
  const slipDensity = (incident.density * reflectedAt(pressure).density) / shockOf(mach, pressure).density;
  return { pressure, slipDensity };
}
