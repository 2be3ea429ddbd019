// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include "velocity/VelocityMesh.H"

#include <vector>

namespace ugks
{

int dimensionsOf(Shape shape);

//- One velocity at each cell's centroid, weighted with the cell's volume.
//  Cells without volume are left out.
VelocityMesh midpointRule(const std::vector<VelocityCell>& cells);

//- The half rings of cells that lie in the half-plane (axial, zeta >= 0).
VelocityMesh revolvedMidpointRule(const std::vector<VelocityCell>& cells, double smallestRing);

//- Add the image of every velocity in the plane normal to an axis.
void addMirrorImage(VelocityMesh& mesh, int axis);

} // namespace ugks
