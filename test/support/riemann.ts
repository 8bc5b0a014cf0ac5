const GAMMA = 1.4;
const MU = (GAMMA - 1) / (GAMMA + 1);

const soundOf = ([density, , pressure]) => Math.sqrt((GAMMA * pressure) / density);

function velocityChange(gas, star) {
  const [density, , pressure] = gas;
  if (star > pressure) return (star - pressure) * Math.sqrt((1 - MU) / (density * (star + MU * pressure)));
  return ((2 * soundOf(gas)) / (GAMMA - 1)) * ((star / pressure) ** ((GAMMA - 1) / (2 * GAMMA)) - 1);
}

/** The density on the left of the contact, at x/t = `speed`. */
function densityOnLeft(gas, star, starVelocity, speed) {
  const [density, velocity, pressure] = gas;
  const ratio = star / pressure;
  if (ratio > 1) {
    const behind = (density * (ratio + MU)) / (MU * ratio + 1);
    return speed < (behind * starVelocity - density * velocity) / (behind - density) ? density : behind;
  }
  const soundRatio = 1 - MU + (MU * (velocity - speed)) / soundOf(gas);
  return density * Math.max(ratio ** (1 / GAMMA), Math.min(1, Math.max(0, soundRatio)) ** (2 / (GAMMA - 1)));
}

/** The exact solution between two gases (ρ, u, p), by bisection, sharing nothing with the solver's. */
export function solveRiemann(left, right) {
  let [low, high] = [0, 1e6];
  for (let n = 0; n < 100; n++) {
    const middle = (low + high) / 2;
    if (velocityChange(left, middle) + velocityChange(right, middle) + right[1] - left[1] > 0) high = middle;
    else low = middle;
  }
  const velocity = left[1] - velocityChange(left, low);
  const mirrored = [right[0], -right[1], right[2]];
  return {
    pressure: low,
    densityAt: (speed) =>
      speed < velocity ? densityOnLeft(left, low, velocity, speed) : densityOnLeft(mirrored, low, -velocity, -speed),
  };
}
