const ball = {
  bodies: [{ type: 'sphere', center: [0.9, 0.47, 0.52], radius: 0.13 }],
  domain: { min: [0, 0, 0], max: [1.5, 1, 1], cells: [24, 16, 14] },
  flow: { type: 'shock', mach: 3, position: 0.7, angle: 5 },
  refinement: { levels: 1 },
  stop: { steps: 8 },
};

const aerofoil = {
  bodies: [{ type: 'naca', digits: '2412' }],
  domain: { min: [-2, -2], max: [3, 2], cells: [48, 40] },
  refinement: { levels: 2 },
};

/** For each variant of the kernels, a small case with a wall, levels and a block that overhangs the domain. */
export const KERNEL_CASES = {
  double: { ...ball, scheme: { wallOrder: 2 } },
  single: { ...ball, scheme: { precision: 'single' } },
  equilibriumAir: {
    ...aerofoil,
    gas: { model: 'equilibriumAir' },
    flow: { type: 'freestream', speed: 5000, altitude: 40_000, alpha: 20 },
    stop: { steps: 15 },
  },
};
