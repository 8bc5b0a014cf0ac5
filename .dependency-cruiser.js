/** The folders of solver/, top first. Each imports only from itself and those after it. */
const LAYERS = [
  'cli',
  'service',
  'driver',
  'results',
  'boundary-layer',
  'stepping',
  'mesh',
  'kernels',
  'parallel',
  'plan',
  'geometry',
  'present',
  'case',
  'gas',
  'base',
];

const rule = (name, from, to) => ({ name, severity: 'error', from: { path: from }, to });

export default {
  forbidden: [
    rule('no-cycles', '', { circular: true }),
    rule('no-unresolved', '', { couldNotResolve: true }),
    ...LAYERS.slice(1).map((layer, above) =>
      rule('a-layer-imports-only-those-below', `^solver/${layer}/`, {
        path: `^solver/(${LAYERS.slice(0, above + 1).join('|')})/`,
      }),
    ),
    rule('solver-knows-no-window', '^solver/', {
      path: '^(electron|renderer)/|node_modules/(electron|react|react-dom|zustand|@kitware)/',
    }),
    rule('these-also-run-in-the-window', '^solver/(base|gas|case|present)/', { dependencyTypes: ['core'] }),
    rule('renderer-has-no-node', '^renderer/', { dependencyTypes: ['core'] }),
    rule('renderer-has-no-electron', '^renderer/', { path: 'node_modules/electron/' }),
    rule('renderer-takes-no-numerics', '^renderer/', {
      path: '^solver/',
      pathNot: '^solver/(base|gas|case|present|service)/',
    }),
    rule('renderer-takes-only-types-from-service', '^renderer/', {
      path: '^solver/service/',
      dependencyTypesNot: ['type-only'],
    }),
    rule('product-imports-no-tests', '^(solver|renderer|electron)/', { path: '^test/' }),
  ],
  options: {
    doNotFollow: { path: 'node_modules' },
    tsPreCompilationDeps: true,
    enhancedResolveOptions: { exportsFields: ['exports'], conditionNames: ['import', 'node', 'default', 'types'] },
  },
};
