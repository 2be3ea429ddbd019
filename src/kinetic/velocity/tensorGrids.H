// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include "velocity/VelocityMesh.H"
#include "velocity/lineRules.H"

#include <array>
#include <functional>
#include <vector>

namespace ugks
{

//- The product of one rule per axis, less the points that keep refuses.
VelocityMesh tensorGrid(const std::vector<LineRule>& rules,
                        const std::function<bool(const Vec3&)>& keep = {});

//- The mesh's dimensions, and whether it is a wedge.
struct Geometry
{
    int dimensions = 0;
    bool axisymmetric = false;
};

using Counts = std::array<int, 3>;

//- Evenly spaced velocities, end points included. On a wedge the radial speeds
//  have the spacing of the second axis, and reach as far.
VelocityMesh uniformGrid(Geometry geometry, const Vec3& min, const Vec3& max, const Counts& counts);

//- Gauss-Hermite velocities for a Maxwellian of this centre and sqrt(R T).
VelocityMesh
gaussHermiteGrid(Geometry geometry, const Vec3& centre, double sigma, const Counts& counts);

//- About how many velocities either grid has.
double gridSize(Geometry geometry, const Counts& counts);

} // namespace ugks
