const UNITS = {
  mm: () => '(LENGTH_UNIT() NAMED_UNIT(*) SI_UNIT(.MILLI.,.METRE.))',
  m: () => '(LENGTH_UNIT() NAMED_UNIT(*) SI_UNIT($,.METRE.))',
  in: (add) => {
    const inch = add(`LENGTH_MEASURE_WITH_UNIT(LENGTH_MEASURE(25.4),${add(UNITS.mm())})`);
    return `(CONVERSION_BASED_UNIT('INCH',${inch}) LENGTH_UNIT() NAMED_UNIT(${add('DIMENSIONAL_EXPONENTS(1.,0.,0.,0.,0.,0.,0.)')}))`;
  },
};

/** A STEP file of solids of revolution about z. Each is a rising list of heights and radii, joined by true cones. */
export function stepOf(solids, unit = 'mm') {
  const entities = [];
  const add = (entity) => `#${entities.push(entity)}`;
  const real = (value) => value.toFixed(9);
  const point = (x, z) => add(`CARTESIAN_POINT('',(${real(x)},0.,${real(z)}))`);
  const axesAt = (z, up = 1) =>
    add(
      `AXIS2_PLACEMENT_3D('',${point(0, z)},${add(`DIRECTION('',(0.,0.,${up}.))`)},${add("DIRECTION('',(1.,0.,0.))")})`,
    );
  const bound = (edge, sense) =>
    add(`FACE_BOUND('',${add(`EDGE_LOOP('',(${add(`ORIENTED_EDGE('',*,*,${edge},${sense})`)}))`)},.T.)`);
  const face = (bounds, surface) => add(`ADVANCED_FACE('',(${bounds}),${add(surface)},.T.)`);

  function solidOf(rings) {
    const edges = rings.map(([z, radius]) => {
      const vertex = add(`VERTEX_POINT('',${point(radius, z)})`);
      return add(`EDGE_CURVE('',${vertex},${vertex},${add(`CIRCLE('',${axesAt(z)},${real(radius)})`)},.T.)`);
    });
    const sides = rings.slice(1).map(([top, upper], n) => {
      const [z, radius] = rings[n];
      const angle = Math.atan2(Math.abs(upper - radius), top - z);
      const surface = angle
        ? `CONICAL_SURFACE('',${axesAt(z, Math.sign(upper - radius))},${real(radius)},${real(angle)})`
        : `CYLINDRICAL_SURFACE('',${axesAt(z)},${real(radius)})`;
      return face([bound(edges[n], '.T.'), bound(edges[n + 1], '.F.')], surface);
    });
    const floor = face([bound(edges[0], '.F.')], `PLANE('',${axesAt(rings[0][0], -1)})`);
    const lid = face([bound(edges.at(-1), '.T.')], `PLANE('',${axesAt(rings.at(-1)[0])})`);
    return add(`MANIFOLD_SOLID_BREP('',${add(`CLOSED_SHELL('',(${[floor, ...sides, lid]}))`)})`);
  }

  const units = [UNITS[unit](add), '(NAMED_UNIT(*) PLANE_ANGLE_UNIT() SI_UNIT($,.RADIAN.))'].map(add);
  const context = add(
    `(GEOMETRIC_REPRESENTATION_CONTEXT(3) GLOBAL_UNIT_ASSIGNED_CONTEXT((${units})) REPRESENTATION_CONTEXT('',''))`,
  );
  const shape = add(`ADVANCED_BREP_SHAPE_REPRESENTATION('',(${solids.map(solidOf)}),${context})`);
  const application = add("APPLICATION_CONTEXT('')");
  const product = add(`PRODUCT('part','part','',(${add(`PRODUCT_CONTEXT('',${application},'mechanical')`)}))`);
  const formation = add(`PRODUCT_DEFINITION_FORMATION('','',${product})`);
  const definition = add(
    `PRODUCT_DEFINITION('','',${formation},${add(`PRODUCT_DEFINITION_CONTEXT('',${application},'design')`)})`,
  );
  add(`SHAPE_DEFINITION_REPRESENTATION(${add(`PRODUCT_DEFINITION_SHAPE('','',${definition})`)},${shape})`);
  const header = [
    "FILE_DESCRIPTION((''),'2;1')",
    "FILE_NAME('','',(''),(''),'','','')",
    "FILE_SCHEMA(('AUTOMOTIVE_DESIGN'))",
  ];
  const data = entities.map((entity, n) => `#${n + 1}=${entity}`);
  return `${['ISO-10303-21', 'HEADER', ...header, 'ENDSEC', 'DATA', ...data, 'ENDSEC', 'END-ISO-10303-21'].join(';\n')};\n`;
}

export const volumeOfRings = (rings) =>
  rings
    .slice(1)
    .reduce(
      (sum, [z, r], n) => sum + (Math.PI * (z - rings[n][0]) * (r * r + r * rings[n][1] + rings[n][1] ** 2)) / 3,
      0,
    );

/** A blunted cone on a tube, 40 across and 300 long, that points along +z. */
export const SHELL = [
  [0, 20],
  [180, 20],
  [300, 0.5],
];
