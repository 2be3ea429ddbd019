// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include "mesh/Stencils.H"

namespace ugks
{

//- An order by recursive bisection. Neighbours mostly lie close in it, which
//  suits the caches, and any run of it is a compact part of the mesh.
std::vector<int> compactOrder(const Mesh& mesh, const Stencils& stencils);

//- An order in which each cell follows its upwind neighbours, as far as the
//  mesh allows. Cycles are cut at their most upstream cell.
std::vector<int> upwindOrder(const Mesh& mesh, const Stencils& stencils, const Vec3& direction);

} // namespace ugks
