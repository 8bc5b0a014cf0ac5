// Writes the OpenFOAM case for one of Kerf's set-ups: a shock along +x past one STL file.
import { copyFileSync, mkdirSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';

const COURANT_NUMBER = 0.5;
const UNIVERSAL_GAS_CONSTANT = 8314.46261815324;
/** Any gas constant gives the same flow. With 1, a temperature is pressure over density. */
const temperatureOf = ({ pressure, density }) => pressure / density;

/** In OpenFOAM's syntax: an array is a list, and an object a dictionary. */
function textOf(value) {
  if (Array.isArray(value)) return `(${value.map(textOf).join(' ')})`;
  return typeof value === 'object' ? `{\n${entriesOf(value)}}` : String(value);
}

const entriesOf = (dictionary) =>
  Object.entries(dictionary)
    .map(([key, value]) => `${key} ${textOf(value)}${value.constructor === Object ? '' : ';'}\n`)
    .join('');

const spacingOf = ({ domain }) => (domain.max[0] - domain.min[0]) / domain.cells[0];

/** A 2D mesh is one cell thick. */
export const thicknessOf = (setup) => (setup.dimension === 2 ? spacingOf(setup) : 1);

/** A flat mesh starts one layer below its place, since it is made anew on top of its front. */
const depthsOf = (setup) =>
  setup.dimension === 2
    ? [-1.5, -0.5].map((layers) => layers * thicknessOf(setup))
    : [setup.domain.min[2], setup.domain.max[2]];

function blockMesh(setup) {
  const { min, max, cells } = setup.domain;
  const corners = [
    [min[0], min[1]],
    [max[0], min[1]],
    [max[0], max[1]],
    [min[0], max[1]],
  ];
  const patch = (name, ...faces) => [name, { type: 'patch', faces }];
  return {
    vertices: depthsOf(setup).flatMap((z) => corners.map((corner) => [...corner, z])),
    blocks: ['hex', [0, 1, 2, 3, 4, 5, 6, 7], cells, 'simpleGrading', [1, 1, 1]],
    boundary: [
      ...patch('inflow', [0, 4, 7, 3]),
      ...patch('open', [1, 2, 6, 5], [0, 1, 5, 4], [3, 7, 6, 2]),
      ...patch('back', [0, 3, 2, 1]),
      ...patch('front', [4, 5, 6, 7]),
    ],
  };
}

const snappyHexMesh = (setup) => ({
  castellatedMesh: true,
  snap: true,
  addLayers: false,
  geometry: { 'body.stl': { type: 'triSurfaceMesh', name: 'body' } },
  castellatedMeshControls: {
    maxLocalCells: 1e9,
    maxGlobalCells: 1e9,
    minRefinementCells: 0,
    nCellsBetweenLevels: 3,
    features: [],
    refinementSurfaces: { body: { level: Array(2).fill(setup.refinement.levels), patchInfo: { type: 'wall' } } },
    resolveFeatureAngle: 30,
    refinementRegions: {},
    // In the first cell, and on no face that refinement could make.
    locationInMesh: setup.domain.min.with(2, depthsOf(setup)[0]).map((low) => low + spacingOf(setup) / Math.PI),
    allowFreeStandingZoneFaces: false,
  },
  snapControls: { nSmoothPatch: 3, tolerance: 2, nSolveIter: 30, nRelaxIter: 5 },
  addLayersControls: {},
  meshQualityControls: {
    ...{ maxNonOrtho: 65, maxBoundarySkewness: 20, maxInternalSkewness: 4, maxConcave: 80 },
    ...{ minVol: 1e-20, minTetQuality: 1e-15, minArea: -1, minTwist: 0.02, minTriangleTwist: -1 },
    ...{ minDeterminant: 0.001, minFaceWeight: 0.05, minVolRatio: 0.01, nSmoothScale: 4, errorReduction: 0.75 },
  },
  mergeTolerance: 1e-6,
});

/** snappyHexMesh works only in 3D, so a flat mesh is made from one side of its result. */
const extrudeMesh = (setup) => ({
  constructFrom: 'patch',
  sourceCase: '"."',
  sourcePatches: ['front'],
  exposedPatchName: 'back',
  flipNormals: false,
  extrudeModel: 'linearNormal',
  nLayers: 1,
  expansionRatio: 1,
  linearNormalCoeffs: { thickness: thicknessOf(setup) },
  mergeFaces: false,
  mergeTol: 0,
});

const control = (setup) => ({
  application: 'rhoCentralFoam',
  startFrom: 'startTime',
  startTime: 0,
  stopAt: 'endTime',
  endTime: setup.stop.time,
  deltaT: (0.1 * spacingOf(setup)) / 2 ** setup.refinement.levels,
  adjustTimeStep: true,
  maxCo: COURANT_NUMBER,
  maxDeltaT: 1,
  writeControl: 'adjustableRunTime',
  writeInterval: setup.stop.time,
  writeFormat: 'binary',
  writePrecision: 12,
  runTimeModifiable: false,
});

const SCHEMES = {
  fluxScheme: 'Kurganov',
  ddtSchemes: { default: 'Euler' },
  gradSchemes: { default: 'Gauss linear' },
  divSchemes: { default: 'none', 'div(tauMC)': 'Gauss linear' },
  laplacianSchemes: { default: 'Gauss linear corrected' },
  interpolationSchemes: {
    default: 'linear',
    'reconstruct(rho)': 'vanLeer',
    'reconstruct(U)': 'vanLeerV',
    'reconstruct(T)': 'vanLeer',
  },
  snGradSchemes: { default: 'corrected' },
};

const inviscidGas = ({ gas: { gamma } }) => ({
  thermoType: {
    ...{ type: 'hePsiThermo', mixture: 'pureMixture', transport: 'const', thermo: 'hConst' },
    ...{ equationOfState: 'perfectGas', specie: 'specie', energy: 'sensibleInternalEnergy' },
  },
  mixture: {
    specie: { molWeight: UNIVERSAL_GAS_CONSTANT },
    thermodynamics: { Cp: gamma / (gamma - 1), Hf: 0 },
    transport: { mu: 0, Pr: 1 },
  },
});

const FIELDS = {
  p: { kind: 'Scalar', dimensions: '[1 -1 -2 0 0 0 0]', of: ({ pressure }) => pressure },
  T: { kind: 'Scalar', dimensions: '[0 0 0 1 0 0 0]', of: temperatureOf },
  U: { kind: 'Vector', dimensions: '[0 1 -1 0 0 0 0]', of: ({ velocity }) => velocity, wall: 'slip' },
};

const startingField = ({ ambient, inflow, dimension }, { dimensions, of, wall = 'zeroGradient' }) => ({
  dimensions,
  internalField: `uniform ${textOf(of(ambient))}`,
  boundaryField: {
    inflow: { type: 'fixedValue', value: `uniform ${textOf(of(inflow))}` },
    open: { type: 'zeroGradient' },
    '"(back|front)"': { type: dimension === 2 ? 'empty' : 'zeroGradient' },
    body: { type: wall },
  },
});

function shockedGas({ inflow, start }) {
  const fieldValues = Object.entries(FIELDS).flatMap(([name, { kind, of }]) => [
    `vol${kind}FieldValue`,
    name,
    of(inflow),
  ]);
  const box = `${textOf([-1e9, -1e9, -1e9])} ${textOf([start.position, 1e9, 1e9])}`;
  return { regions: ['boxToCell', { box, fieldValues }] };
}

/** Read from the last state, once the clock has stopped. */
const answers = ({ probes, ambient }) => ({
  functions: {
    probes: {
      ...{ type: 'probes', libs: ['"libsampling.so"'], fields: ['p'] },
      ...{ interpolationScheme: 'cellPoint', probeLocations: probes.map(({ at }) => at) },
    },
    forces: { type: 'forces', libs: ['"libforces.so"'], patches: ['body'], pRef: ambient.pressure, CofR: [0, 0, 0] },
  },
});

export function writeFoamCase(folder, setup) {
  function write(path, dictionary, type = 'dictionary') {
    const FoamFile = { version: '2.0', format: 'ascii', class: type, object: path.split('/').at(-1) };
    mkdirSync(dirname(join(folder, path)), { recursive: true });
    writeFileSync(join(folder, path), entriesOf({ FoamFile, ...dictionary }));
  }
  write('system/blockMeshDict', blockMesh(setup));
  write('system/snappyHexMeshDict', snappyHexMesh(setup));
  if (setup.dimension === 2) write('system/extrudeMeshDict', extrudeMesh(setup));
  write('system/setFieldsDict', shockedGas(setup));
  write('system/controlDict', control(setup));
  write('system/answers', answers(setup));
  write('system/fvSchemes', SCHEMES);
  write('system/fvSolution', { solvers: { '"(rho|rhoU|rhoE)"': { solver: 'diagonal' } } });
  write('constant/thermophysicalProperties', inviscidGas(setup));
  write('constant/turbulenceProperties', { simulationType: 'laminar' });
  for (const [name, field] of Object.entries(FIELDS))
    write(`0/${name}`, startingField(setup, field), `vol${field.kind}Field`);
  mkdirSync(join(folder, 'constant/triSurface'));
  copyFileSync(setup.bodies[0].file, join(folder, 'constant/triSurface/body.stl'));
}
