// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include "velocity/VelocityMesh.H"

#include <vector>

namespace ugks
{

//- A velocity mesh as plain numbers, for messages and checkpoints: the
//  dimensions, the ring count and sizes, the point count, and for each point its
//  three components, weight, shape, corner count and corners.
std::vector<double> pack(const VelocityMesh& mesh);

//- Throws std::out_of_range if the numbers end early.
VelocityMesh unpack(const std::vector<double>& numbers);

} // namespace ugks
