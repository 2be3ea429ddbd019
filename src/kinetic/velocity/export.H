// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include "velocity/Frame.H"
#include "velocity/VelocityMesh.H"

#include <ostream>
#include <string>
#include <vector>

namespace ugks
{

//- Write the cells as a legacy VTK file in the case's frame, with their weights
//  and any named values, which are [name][velocity].
void writeVtk(std::ostream& stream,
              const VelocityMesh& mesh,
              const Frame& frame,
              const std::vector<std::string>& names = {},
              const std::vector<double>& values = {});

//- Write the columns u, v, w and weight in the case's frame, without loss.
void writeCsv(std::ostream& stream, const VelocitySet& set, const Frame& frame);

} // namespace ugks
