// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include "velocity/VelocityMesh.H"

#include <array>
#include <functional>
#include <string>
#include <vector>

namespace ugks
{

//- Gmsh's services. They live in libugksGmsh, which is loaded at first use,
//  because Gmsh's libraries take 40 MiB in every process that links them.
class Mesher
{
public:
    virtual ~Mesher() = default;

    //- Lines, triangles or tetrahedra that fill a ball of radius 1 round the
    //  origin, or its positive half along the marked axes.
    virtual std::vector<VelocityCell>
    meshUnitBall(int dimensions,
                 const std::array<bool, 3>& halved,
                 const std::function<double(const Vec3&)>& edgeLength) const = 0;

    //- The elements of the highest dimension in a .msh file.
    virtual std::vector<VelocityCell> read(const std::string& path) const = 0;
};

const Mesher& gmshMesher();

} // namespace ugks
