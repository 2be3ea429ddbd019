// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include "core/Vec3.H"

#include <array>

namespace ugks
{

//- The solver's axes as unit vectors in the case's frame.
struct Frame
{
    std::array<Vec3, 3> axes{Vec3(1, 0, 0), Vec3(0, 1, 0), Vec3(0, 0, 1)};

    Vec3 toSolver(const Vec3& v) const
    {
        return {dot(v, axes[0]), dot(v, axes[1]), dot(v, axes[2])};
    }

    Vec3 toCase(const Vec3& v) const { return v[0] * axes[0] + v[1] * axes[1] + v[2] * axes[2]; }
};

} // namespace ugks
