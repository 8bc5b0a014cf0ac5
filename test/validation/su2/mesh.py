# Half of the three-finned sport rocket on a sting, for its subsonic normal force in SU2. Lengths are in calibres.
# python mesh.py SCALE && SU2_CFD euler.cfg, where SCALE multiplies the size of every cell.
import math
import sys

import gmsh

SCALE = float(sys.argv[1])
FINS, TAIL, OUTLET, FAR = 11.5, 14, 26, 14

gmsh.initialize()
gmsh.option.setNumber('General.Verbosity', 1)
occ = gmsh.model.occ

nose = [occ.addPoint(i / 6, 0, math.sqrt(16.25**2 - (4 - i / 6) ** 2) - 15.75 if i else 0) for i in range(25)]
corners = [nose[-1]] + [occ.addPoint(x, 0, z) for x, z in [(FINS, 0.5), (TAIL, 0.5), (OUTLET, 0.5), (OUTLET, FAR), (-FAR, FAR), (-FAR, 0)]]
outline = [occ.addSpline(nose)] + [occ.addLine(a, b) for a, b in zip(corners, corners[1:] + nose[:1])]
meridian = occ.addPlaneSurface([occ.addCurveLoop(outline)])
gas = [each for each in occ.revolve([(2, meridian)], 0, 0, 0, 1, 0, 0, -math.pi) if each[0] == 3]


def diamond(x, chord, z):
    points = [occ.addPoint(x + along * chord, across * chord, z) for along, across in [(0, 0), (0.5, -0.0125), (1, 0), (0.5, 0.0125)]]
    return occ.addWire([occ.addLine(points[n], points[(n + 1) % 4]) for n in range(4)])


for turn in [0, -2 * math.pi / 3]:
    fin = [each for each in occ.addThruSections([diamond(11.5, 2.2, 0.45), diamond(12.7, 0.9, 1.7)], makeRuled=True) if each[0] == 3]
    occ.rotate(fin, 0, 0, 0, 1, 0, 0, turn)
    gas, _ = occ.cut(gas, fin)
occ.synchronize()

groups = {}
for _, tag in gmsh.model.getBoundary(gas, oriented=False):
    x0, y0, z0, x1, y1, z1 = gmsh.model.getBoundingBox(2, tag)
    if y1 - y0 < 1e-4:
        name = 'mirror'
    elif z1 - z0 > FAR:
        name = 'far'
    elif x1 > TAIL + 1:
        name = 'sting'
    else:
        name = 'nose' if x0 < 1 else 'tube' if x0 < 5 else 'tail' if x1 > TAIL - 0.01 else 'fin'
    groups.setdefault(name, []).append(tag)
for name, tags in groups.items():
    gmsh.model.addPhysicalGroup(2, tags, name=name)
gmsh.model.addPhysicalGroup(3, [gas[0][1]], name='gas')

field = gmsh.model.mesh.field


def finer_near(kind, tags, size):
    distance, threshold = field.add('Distance'), field.add('Threshold')
    field.setNumbers(distance, kind, tags)
    field.setNumber(distance, 'Sampling', 100)
    for key, value in dict(InField=distance, SizeMin=SCALE * size, SizeMax=SCALE * 2.5, DistMin=size, DistMax=10).items():
        field.setNumber(threshold, key, value)
    return threshold


edges = {abs(tag) for face in groups['fin'] for _, tag in gmsh.model.getBoundary([(2, face)])}
sizes = [('CurvesList', list(edges), 0.012), ('SurfacesList', groups['fin'], 0.04), ('SurfacesList', groups['nose'] + groups['tube'] + groups['tail'], 0.07), ('SurfacesList', groups['sting'], 0.15)]
least = field.add('Min')
field.setNumbers(least, 'FieldsList', [finer_near(*each) for each in sizes])
field.setAsBackgroundMesh(least)
gmsh.option.setNumber('Mesh.MeshSizeExtendFromBoundary', 0)
gmsh.option.setNumber('Mesh.MeshSizeFromCurvature', 16 / SCALE)
gmsh.option.setNumber('Mesh.MeshSizeMin', 0.008 * SCALE)
gmsh.model.mesh.generate(3)
gmsh.write('rocket.su2')
