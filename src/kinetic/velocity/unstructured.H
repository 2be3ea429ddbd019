// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include "velocity/FlowStates.H"
#include "velocity/VelocityMesh.H"
#include "velocity/tensorGrids.H"

#include <array>
#include <vector>

namespace ugks
{

//- A ball in velocity space, and the edge length of the cells in it.
struct MeshZone
{
    Vec3 centre;
    double radius = 0;
    double size = 0;
};

//- The paper's velocity space: a ball of simplices with refined zones.
struct UnstructuredSpace
{
    Geometry geometry;
    MeshZone whole;
    std::vector<MeshZone> zones;

    //- The gain in edge length per unit distance outside a zone.
    double growth = 0.25;

    //- Divides every edge length.
    double resolution = 1;

    //- One side of each marked axis is meshed, and the other is its image.
    std::array<bool, 3> symmetric{};
};

//- A ball that holds the expected states, refined at those that are cold.
UnstructuredSpace unstructuredSpaceFor(const FlowStates& flow);

//- About how many velocities the mesh will have. It does not call Gmsh.
double estimatedCount(const UnstructuredSpace& space);

VelocityMesh unstructuredMesh(const UnstructuredSpace& space);

//- The mesh whose resolution gives about so many velocities.
VelocityMesh unstructuredMesh(UnstructuredSpace space, double count);

} // namespace ugks
