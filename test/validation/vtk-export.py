"""Reads an export with VTK's own readers, and prints what VTK makes of it as JSON."""
import json
import sys

import vtk


def measure(reader, path):
    reader.SetFileName(path)
    sizes = vtk.vtkCellSizeFilter()
    sizes.SetInputConnection(reader.GetOutputPort())
    sizes.SetComputeSum(True)
    sizes.Update()
    data = sizes.GetOutput()
    sums = [data.GetFieldData().GetArray(name).GetValue(0) for name in ("Length", "Area", "Volume")]
    return {
        "size": sum(sums),
        "pressure": data.GetCellData().GetArray("pressure").GetRange(),
    }


flow, wall = sys.argv[1:]
print(json.dumps({
    "flow": measure(vtk.vtkXMLUnstructuredGridReader(), flow),
    "wall": measure(vtk.vtkXMLPolyDataReader(), wall),
}))
