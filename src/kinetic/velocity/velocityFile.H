// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include "velocity/Frame.H"
#include "velocity/VelocityMesh.H"
#include "velocity/tensorGrids.H"

#include <string>

namespace ugks
{

//- The velocities in the bytes of a Gmsh mesh, or of a table of velocities and
//  weights. A wedge takes the half-plane (axial, radial >= 0), weighted by area.
//  The messages of errors continue a sentence that names the file.
VelocityMesh parseVelocityFile(const std::string& bytes, Geometry geometry, const Frame& frame);

} // namespace ugks
