import { cube, UNIT_AIR } from '../support/cases.ts';
import { describeSameBits } from '../support/same-bits.ts';
import { allSides } from '../support/simulate.ts';

// Merges, repairs and a probe all lie on the planes where the ranks meet.
describeSameBits('two spheres at Mach 20', {
  bodies: [-0.27, 0.29].map((x) => ({ type: 'sphere', center: [x, 0.1 * x, 0.02], radius: 0.32 })),
  domain: cube(3, -1, 1, 32),
  flow: { type: 'regions', ...UNIT_AIR, velocity: [12, 16, 0] },
  boundaries: allSides('periodic'),
  probes: [{ name: 'above', at: [0, 0.5, 0] }],
  stop: { steps: 40 },
});
