// Files as people, spreadsheets, CAD programs and slicers save them.
import { describe, expect, test } from 'vitest';
import { parseCase } from '../../../solver/case/parse.ts';
import { loadCase } from '../../../solver/cli/load-case.ts';
import { loadModel } from '../../../solver/geometry/model.ts';
import { readAerofoil } from '../../../solver/geometry/read/aerofoil.ts';
import { readSurface } from '../../../solver/geometry/read/surface-file.ts';
import { boundsOf } from '../../../solver/geometry/triangles.ts';
import { boxSurface } from '../../support/surfaces.ts';
import { cubeLattice, cutBodies, saved } from './cutting.ts';
import { facetsOf, meshXml, modelXml, textStl, threeMf } from './spellings.ts';

const STATIONS = [0, 0.125, 0.25, 0.5, 0.75, 1];
const upper = STATIONS.map((x) => [x, (x * (1 - x)) / 2]);
const lower = STATIONS.map((x) => [x, (x * (x - 1)) / 4 + 0]);
const round = [...[...upper].reverse(), ...lower.slice(1)];
const flap = round.map(([x, y]) => [1.0625 + x / 4, y / 4 - 0.0625]);
const lines = (rows, separator = ' ') => rows.map((row) => row.join(separator)).join('\n');
const areaOf = (points) =>
  Math.abs(points.reduce((sum, [x, y], n) => sum + x * points.at(n - 1)[1] - y * points.at(n - 1)[0], 0)) / 2;
const AREA = areaOf(round);
const read = (text) => readAerofoil(Buffer.from(text));
const withCommas = (value) => value.toFixed(9).replace('.', ',');

const SECTIONS = {
  'an index with no name': `,x,y\n${lines(
    round.map((point, n) => [n, ...point]),
    ',',
  )}`,
  'an index and no header': lines(round.map((point, n) => [n + 1, ...point])),
  'an index and three coordinates': lines(
    round.map((point, n) => [n + 1, ...point, 0]),
    '\t',
  ),
  'the x–z plane': lines(round.map(([x, y]) => [x, 0.5, y])),
  'the y–z plane, with a header': `X;Y;Z\n${lines(
    round.map((point) => [0, ...point]),
    ';',
  )}`,
  'long names': `Point,X Coordinate,Y Coordinate\n${lines(
    round.map((point, n) => [`P${n}`, ...point]),
    ',',
  )}`,
  'quoted decimal commas': `"x","y"\n${lines(
    round.map((point) => point.map((value) => `"${withCommas(value)}"`)),
    ',',
  )}`,
  'decimal commas and tabs': lines(
    round.map((point) => point.map(withCommas)),
    '\t',
  ),
  'remarks after the points': `Foil\n${lines(round)}\n\n12 March 1998\nsmoothed 2 times`,
  'a title with a number': `MH 0.5\n${lines(round)}`,
  'a title with a comma': `NACA 65,2-215\n${lines(round)}`,
  'a title that looks like a header': `Wing X-29 Y station\n${lines(round)}`,
  'a title that names columns which the rows lack': `Section x y\n${lines(round)}`,
  'a title that names them the other way round': `Y wing X\n${lines(round.map((point) => [...point, 0]))}`,
  'a title that names a column of zeros': `Rib X Y\n${lines(round.map((point) => [...point, 0]))}`,
  'a line of limits': `Foil\n-2 3 -2.5 3.5\n${lines(round)}`,
  'every other line blank': lines(round).replaceAll('\n', '\n\n'),
  'a blank line at the nose': `${lines(round.slice(0, 6))}\n\n${lines(round.slice(6))}`,
  'two sides and no counts': `Foil\n${lines(upper)}\n\n${lines(lower)}`,
  'two sides and no gap': lines([...upper, ...lower]),
  'two sides with titles': `Upper surface\n${lines(upper)}\nLower surface\n${lines(lower)}`,
  'upper and lower columns': `x/c,y_upper,y_lower\n${lines(
    upper.map((point, n) => [...point, lower[n][1]]),
    ',',
  )}`,
  'the same with no header': lines(upper.map((point, n) => [...point, lower[n][1]])),
  'two pairs of columns': `xu yu xl yl\n${lines(upper.map((point, n) => [...point, ...lower[n]]))}`,
};

describe.each(['\n', '\r\n'])('with line ends of %j', (end) => {
  test.each(Object.keys(SECTIONS))('a section is read from %s', (layout) => {
    const { outlines, notes } = read(`${SECTIONS[layout]}\n`.replaceAll('\n', end));
    expect(outlines.map(areaOf)).toEqual([expect.closeTo(AREA, 8)]);
    expect(notes).toEqual([]);
  });
});

test.each(['999.0 999.0\n', '\n', 'Flap\n', ''])(
  'elements that are parted by %j are separate bodies of one solid',
  (between) => {
    const body = { type: 'aerofoil', file: saved(`Wing\n${lines(round)}\n${between}${lines(flap)}\n`, 'wing.dat') };
    expect(cutBodies([body], cubeLattice(8, 2, -2, 2)).volume).toBeCloseTo(AREA * (1 + 1 / 16), 10);
    expect(cutBodies([{ ...body, span: 1 }], cubeLattice(3, 3, -2, 2)).volume).toBeCloseTo(AREA * (1 + 1 / 16), 10);
    expect(loadModel([body], 2, '.').warnings).toEqual([expect.stringContaining('2 outlines')]);
  },
);

test.each([
  `x (mm),y (mm)\n${lines(round, ',')}`,
  `x_mm y_mm\n${lines(round)}`,
  lines(
    round.map((point) => [...point, 0].map((value) => `${value}mm`)),
    '\t',
  ),
])('a unit that the file names is pointed out, until the body has it or a chord', (text) => {
  const body = { type: 'aerofoil', file: saved(text, 'curve.txt') };
  const warningsWith = (keys) => loadModel([{ ...body, ...keys }], 2, '.').warnings;
  expect(warningsWith({})).toEqual([expect.stringContaining('Set "units": "mm"')]);
  expect([...warningsWith({ units: 'mm' }), ...warningsWith({ chord: 2 })]).toEqual([]);
});

test.each([
  [
    'words in the middle',
    `${lines(round.slice(0, 3))}\nno value\n${lines(round.slice(4))}`,
    /line 4: expected two numbers/,
  ],
  ['a damaged last row', `${lines(round.slice(0, -1))}\n1 O.0`, /line 11: expected two numbers/],
  ['a space in a number', lines(round).replace('0.25 ', '0. 25 '), /line 4: expected 2 numbers but found 3/],
  ['half of a second element', `${lines(round)}\n\n${lines(flap.slice(0, 6))}`, /may be truncated/],
  ['four unnamed columns', lines(round.map(([x, y]) => [x, y, y, x])), /four columns/],
])('a section with %s is refused', (_, text, message) => expect(() => read(text)).toThrow(message));

describe('3MF', () => {
  const [part, block] = [0, 5].map((x) => boxSurface([x, 0, 0], [x + 1, 1, 1]));
  const assembly = (attributes, inside = '') =>
    modelXml(
      `<object id="1">${meshXml(part)}</object><object id="2" ${attributes}>${inside}${meshXml(block)}</object>` +
        '<object id="3"><components><component objectid="1"/><component objectid="2"/></components></object>',
      '<item objectid="3"/>',
    );
  const bambu = (subtype) =>
    threeMf(assembly(''), {
      'Metadata/model_settings.config': `<config><object id="3"><part id="1" subtype="normal_part"/><part id="2" subtype="${subtype}"/></object></config>`,
    });
  const both = {
    positions: [...part.positions, ...block.positions],
    indices: [...part.indices, ...Array.from(block.indices, (index) => index + part.positions.length / 3)],
  };
  const prusa = (type) =>
    threeMf(modelXml(`<object id="1">${meshXml(both)}</object>`), {
      'Metadata/Slic3r_PE_model.config':
        '<config><object id="1"><volume firstid="0" lastid="11"><metadata key="volume_type" value="ModelPart"/></volume>' +
        `<volume firstid="12" lastid="23"><metadata key="volume_type" value="${type}"/></volume></object></config>`,
    });

  test.each([
    ['a support', threeMf(assembly('type="support"'))],
    ['a modifier of Bambu Studio', bambu('modifier_part')],
    ['a support blocker of Bambu Studio', bambu('support_blocker')],
    ['a modifier of PrusaSlicer', prusa('ParameterModifier')],
    ['a support blocker of Cura', threeMf(assembly('', '<metadata name="cura:anti_overhang_mesh">True</metadata>'))],
  ])('leaves out %s, and says so', (_, bytes) => {
    const { positions, indices, notes } = readSurface(bytes);
    expect(boundsOf([...indices].flatMap((vertex) => [...positions.slice(3 * vertex, 3 * vertex + 3)])).max).toEqual([
      1, 1, 1,
    ]);
    expect(notes).toEqual([expect.stringContaining('left out 1 part')]);
  });

  test('keeps every ordinary part, and passes over slices', () => {
    const slices = '<s:slicestack id="9"><s:vertices><s:vertex x="0" y="0"/></s:vertices></s:slicestack>';
    for (const bytes of [
      bambu('normal_part'),
      prusa('ModelPart'),
      threeMf(assembly('').replace('<resources>', `<resources>${slices}`)),
    ]) {
      expect(readSurface(bytes).indices).toHaveLength(72);
    }
  });

  test('refuses a negative part, and an extension that it must understand', () => {
    for (const bytes of [bambu('negative_part'), prusa('NegativeVolume')])
      expect(() => readSurface(bytes)).toThrow(/negative part/);
    const requiring = (name) =>
      threeMf(
        assembly('').replace(
          '<model ',
          `<model requiredextensions="e" xmlns:e="http://schemas.microsoft.com/3dmanufacturing/${name}/2017/02" `,
        ),
      );
    expect(() => readSurface(requiring('beamlattice'))).toThrow(/"beamlattice" extension/);
    expect(readSurface(requiring('production')).indices).toHaveLength(72);
  });
});

test('a backslash in an OBJ file may touch a number', () => {
  const { positions, indices } = readSurface(Buffer.from('v 0 0\\\n0\nv 1 0 0\nv 0 1 \\\r\n 0\nf 1\\\n2\\\n3\n'));
  expect([[...positions], [...indices]]).toEqual([
    [0, 0, 0, 1, 0, 0, 0, 1, 0],
    [0, 1, 2],
  ]);
});

test('the command goes by the content of a file, not its name', () => {
  const stl = saved(textStl(facetsOf(boxSurface([0, 0, 0], [1, 1, 1]))), 'box.stl.txt');
  expect(loadCase(stl, { mach: 2 }).model.bodies[0].triangleCount).toBe(12);
  const text =
    '// A case\n{"version":1,"bodies":[{"type":"naca","digits":"0012"}],"flow":{"type":"freestream","mach":2}}';
  expect(loadCase(saved(text, 'case.stl'), {}).setup.dimension).toBe(2);
  expect(() => loadCase(saved('{"asset":{"version":"2.0"}}', 'model.gltf'), { mach: 2 })).toThrow(/is a glTF file/);
});

test('a Windows path in a case is refused with the path that would do', () => {
  const caseWith = (file) =>
    `{"version":1,\n"bodies":[{"type":"stl","file":"${file}"}],"flow":{"type":"freestream","mach":2}}`;
  expect(() => parseCase(caseWith('parts\\nose.stl'))).toThrow(/line 2 has a single backslash.*"parts\/nose.stl"/);
  expect(parseCase(caseWith('parts\\\\n\\u00f6se.stl')).bodies[0].file).toBe('parts\\nöse.stl');
});
