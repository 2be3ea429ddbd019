// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include "marching/Flow.H"

namespace ugks
{

constexpr double relativeJump(double a, double b) { return (a - b) / (a + b); }

// Measures of what the mesh fails to resolve at a cell, from 0 to 1. Both
// vanish in smooth flow, and on cells under a few mean free paths.

//- A shock, from the jumps of pressure and normal velocity.
double shockSensor(const Flow& flow, int cell);

//- A thermal layer in a triangle or tetrahedron on a wall. Such a cell has just
//  enough neighbours to fix a gradient, and extrapolates a steep one unstably.
double wallLayerSensor(const Flow& flow, int cell);

} // namespace ugks
