import { cross, norm, scaled, subtract, type Vec3 } from '../../solver/base/vector.ts';

/** Rings are a rising list of heights and radii about z, joined by true cones. Faces are flat, and anticlockwise from outside. */
export type Solid = { name: string } & ({ rings: number[][] } | { faces: Vec3[][] });

export type StepUnit = 'mm' | 'm' | 'in';

const MILLIMETRE = '(LENGTH_UNIT() NAMED_UNIT(*) SI_UNIT(.MILLI.,.METRE.))';

const reals = (values: number[]): string => values.map((value) => (value + 0).toFixed(9).replace(/0+$/, '')).join();

/** The entities of a file. Each method adds one, and gives its reference. */
class Entities {
  readonly list: string[] = [];

  add(entity: string): string {
    return `#${this.list.push(entity)}`;
  }

  lengthUnit(unit: StepUnit): string {
    if (unit !== 'in') return this.add(unit === 'mm' ? MILLIMETRE : MILLIMETRE.replace('.MILLI.', '$'));
    const inch = this.add(`LENGTH_MEASURE_WITH_UNIT(LENGTH_MEASURE(25.4),${this.add(MILLIMETRE)})`);
    const exponents = this.add('DIMENSIONAL_EXPONENTS(1.,0.,0.,0.,0.,0.,0.)');
    return this.add(`(CONVERSION_BASED_UNIT('INCH',${inch}) LENGTH_UNIT() NAMED_UNIT(${exponents}))`);
  }

  solid(solid: Solid): string {
    const faces = 'rings' in solid ? this.revolved(solid.rings) : this.polyhedron(solid.faces);
    return this.add(`MANIFOLD_SOLID_BREP('',${this.add(`CLOSED_SHELL('',(${faces}))`)})`);
  }

  private point(at: Vec3): string {
    return this.add(`CARTESIAN_POINT('',(${reals(at)}))`);
  }

  private direction(vector: Vec3): string {
    return this.add(`DIRECTION('',(${reals(scaled(vector, 1 / norm(vector)))}))`);
  }

  private axes(at: Vec3, normal: Vec3, first: Vec3 = [1, 0, 0]): string {
    return this.add(`AXIS2_PLACEMENT_3D('',${this.point(at)},${this.direction(normal)},${this.direction(first)})`);
  }

  /** Each loop is of edges, with whether it runs their own way. */
  private face(loops: [string, boolean][][], surface: string): string {
    const bounds = loops.map((loop) => {
      const edges = loop.map(([edge, isAlong]) => this.add(`ORIENTED_EDGE('',*,*,${edge},${isAlong ? '.T.' : '.F.'})`));
      return this.add(`FACE_BOUND('',${this.add(`EDGE_LOOP('',(${edges}))`)},.T.)`);
    });
    return this.add(`ADVANCED_FACE('',(${bounds}),${this.add(surface)},.T.)`);
  }

  private revolved(rings: number[][]): string[] {
    const axesAt = (z: number, up = 1): string => this.axes([0, 0, z], [0, 0, up]);
    const edges = rings.map(([z, radius]) => {
      const vertex = this.add(`VERTEX_POINT('',${this.point([radius, 0, z])})`);
      return this.add(
        `EDGE_CURVE('',${vertex},${vertex},${this.add(`CIRCLE('',${axesAt(z)},${reals([radius])})`)},.T.)`,
      );
    });
    const sides = rings.slice(1).map(([top, upper], n) => {
      const [z, radius] = rings[n];
      const angle = Math.atan2(Math.abs(upper - radius), top - z);
      const surface = angle
        ? `CONICAL_SURFACE('',${axesAt(z, Math.sign(upper - radius))},${reals([radius, angle])})`
        : `CYLINDRICAL_SURFACE('',${axesAt(z)},${reals([radius])})`;
      return this.face([[[edges[n], true]], [[edges[n + 1], false]]], surface);
    });
    const last = rings.length - 1;
    const floor = this.face([[[edges[0], false]]], `PLANE('',${axesAt(rings[0][0], -1)})`);
    return [floor, ...sides, this.face([[[edges[last], true]]], `PLANE('',${axesAt(rings[last][0])})`)];
  }

  private polyhedron(faces: Vec3[][]): string[] {
    const known = new Map<string, string>();
    const once = (key: unknown, entity: () => string): string =>
      known.get(String(key)) ?? (known.set(String(key), this.add(entity())).get(String(key)) as string);
    const vertex = (at: Vec3): string => once(at, () => `VERTEX_POINT('',${this.point(at)})`);
    const edge = (from: Vec3, to: Vec3): string =>
      once([from, to], () => {
        const vector = this.add(`VECTOR('',${this.direction(subtract(to, from))},1.)`);
        return `EDGE_CURVE('',${vertex(from)},${vertex(to)},${this.add(`LINE('',${this.point(from)},${vector})`)},.T.)`;
      });
    return faces.map((corners) => {
      const loop = corners.map((from, n): [string, boolean] => {
        const to = corners[(n + 1) % corners.length];
        return known.has(String([to, from])) ? [edge(to, from), false] : [edge(from, to), true];
      });
      const [first, second] = [1, 2].map((n) => subtract(corners[n], corners[0]));
      return this.face([loop], `PLANE('',${this.axes(corners[0], cross(first, second), first)})`);
    });
  }
}

/** A STEP file with a named product for each solid. */
export function stepFileOf(solids: Solid[], unit: StepUnit = 'mm'): string {
  const entities = new Entities();
  const add = (entity: string): string => entities.add(entity);
  const units = [entities.lengthUnit(unit), add('(NAMED_UNIT(*) PLANE_ANGLE_UNIT() SI_UNIT($,.RADIAN.))')];
  const context = add(
    `(GEOMETRIC_REPRESENTATION_CONTEXT(3) GLOBAL_UNIT_ASSIGNED_CONTEXT((${units})) REPRESENTATION_CONTEXT('',''))`,
  );
  const application = add("APPLICATION_CONTEXT('')");
  for (const solid of solids) {
    const shape = add(`ADVANCED_BREP_SHAPE_REPRESENTATION('',(${entities.solid(solid)}),${context})`);
    const product = add(
      `PRODUCT('${solid.name}','${solid.name}','',(${add(`PRODUCT_CONTEXT('',${application},'mechanical')`)}))`,
    );
    const formation = add(`PRODUCT_DEFINITION_FORMATION('','',${product})`);
    const definition = add(
      `PRODUCT_DEFINITION('','',${formation},${add(`PRODUCT_DEFINITION_CONTEXT('',${application},'design')`)})`,
    );
    add(`SHAPE_DEFINITION_REPRESENTATION(${add(`PRODUCT_DEFINITION_SHAPE('','',${definition})`)},${shape})`);
  }
  const header = [
    "FILE_DESCRIPTION((''),'2;1')",
    "FILE_NAME('','',(''),(''),'','','')",
    "FILE_SCHEMA(('AUTOMOTIVE_DESIGN'))",
  ];
  const data = entities.list.map((entity, n) => `#${n + 1}=${entity}`);
  return `${['ISO-10303-21', 'HEADER', ...header, 'ENDSEC', 'DATA', ...data, 'ENDSEC', 'END-ISO-10303-21'].join(';\n')};\n`;
}
