// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include "core/Vec3.H"

#include "tensor.H"

#include <array>

namespace Foam
{
class polyMesh;
}

namespace Foam::ugksVib
{

//- The solver's axes in the case's frame. On a planar or 3-D mesh they are x, y
//  and z with the empty directions moved last. On a wedge they are the axial,
//  radial and azimuthal directions of its mid-plane.
class Axes
{
public:
    //- Collective.
    explicit Axes(const polyMesh& mesh);

    //- Solved directions in space: 2 for a wedge.
    int dimensions() const { return dimensions_; }
    bool axisymmetric() const { return wedgeAngle_ > 0; }

    //- The angle between a wedge's two sides in radians; otherwise zero.
    double wedgeAngle() const { return wedgeAngle_; }

    //- The unit vector of a solver axis.
    const vector& direction(int axis) const { return directions_[axis]; }

    //- The components along all three solver axes.
    ugks::Vec3 toSolver(const vector& v) const
    {
        return {v & directions_[0], v & directions_[1], v & directions_[2]};
    }

    //- The same with zeros in the directions that are not solved.
    ugks::Vec3 project(const vector& v) const
    {
        ugks::Vec3 result;
        for (int axis = 0; axis < dimensions_; ++axis)
        {
            result[axis] = v & directions_[axis];
        }
        return result;
    }

    //- A projected point. A wedge's radial coordinate is measured from its axis.
    ugks::Vec3 position(const vector& point) const { return project(point - origin_); }

    //- A point on a wedge's axis; otherwise zero.
    const vector& origin() const { return origin_; }

    vector toFoam(const ugks::Vec3& v) const
    {
        return v[0] * directions_[0] + v[1] * directions_[1] + v[2] * directions_[2];
    }

    tensor toFoam(const std::array<ugks::Vec3, 3>& rows) const
    {
        return directions_[0] * toFoam(rows[0]) + directions_[1] * toFoam(rows[1])
             + directions_[2] * toFoam(rows[2]);
    }

private:
    void alignWithEmptyDirections(const polyMesh& mesh);
    void alignWithWedge(const polyMesh& mesh);

    int dimensions_ = 0;
    double wedgeAngle_ = 0;
    vector origin_{0, 0, 0};
    std::array<vector, 3> directions_;
};

} // namespace Foam::ugksVib
