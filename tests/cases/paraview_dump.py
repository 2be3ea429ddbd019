# SPDX-License-Identifier: GPL-3.0-or-later
"""For pvpython: write the cell values that ParaView reads from case.foam to dump.json."""
import json
import sys

from paraview import servermanager, simple
from vtkmodules.util.numpy_support import vtk_to_numpy
from vtkmodules.vtkCommonDataModel import vtkCompositeDataSet

reader = simple.OpenFOAMReader(FileName="case.foam", CaseType=sys.argv[1])
reader.UpdatePipelineInformation()
reader.MeshRegions = ["internalMesh", "patch/ymin", "patch/ymax"]
reader.UpdatePipeline(0.1)

blocks = {}
cursor = servermanager.Fetch(reader).NewIterator()
while not cursor.IsDoneWithTraversal():
    cells = cursor.GetCurrentDataObject().GetCellData()
    arrays = map(cells.GetArray, range(cells.GetNumberOfArrays()))
    name = cursor.GetCurrentMetaData().Get(vtkCompositeDataSet.NAME())
    blocks[name] = {array.GetName(): vtk_to_numpy(array).tolist() for array in arrays}
    cursor.GoToNextItem()
with open("dump.json", "w") as file:
    json.dump(blocks, file)
