import { dot } from '../base/vector.ts';
import type { Setup } from '../case/setup.ts';
import type { Values } from '../kernels/heap.ts';

/** The speed of its sound over that of the stream. */
const SOUND_OVER_STREAM = 1.5;

/**
 * A preconditioned run's checkpoint of version 2 holds f·(ρ, ρu, ρH) − (0, 0, p). Its internal energy is x·p∞/(γ − 1), where
 * p = p∞ + K·(x − 1/x)/2. This turns one page of that into the conserved variables.
 */
export function undoPreconditioning(page: Values[], { ambient, gas: { gamma } }: Setup): void {
  const [masses, u, v, w, energies] = page;
  const stiffness = (ambient.density * SOUND_OVER_STREAM ** 2 * dot(ambient.velocity, ambient.velocity)) / gamma;
  for (let slot = 0; slot < masses.length; slot++) {
    const kinetic = (u[slot] ** 2 + v[slot] ** 2 + w[slot] ** 2) / (2 * masses[slot]);
    const internal = energies[slot] - kinetic;
    const x = ((gamma - 1) * internal) / ambient.pressure;
    const pressure = ambient.pressure + (stiffness * (x - 1 / x)) / 2;
    const f = (internal + pressure) / ((gamma / (gamma - 1)) * pressure);
    for (const values of [masses, u, v, w]) values[slot] /= f;
    energies[slot] = pressure / (gamma - 1) + kinetic / f;
  }
}
