// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include "velocity/VelocityMesh.H"

namespace ugks
{

//- The even number of points, from a few values, that spaces a half ring about
//  as closely as its neighbours lie in the radial direction.
int ringSize(double zeta, double radialSpacing, double smallest);

//- Turn a set on the half-plane (axial, zeta), whose weights are areas, into
//  the half rings of an axisymmetric set.
VelocityMesh revolve(const VelocityMesh& halfPlane, double smallestRing);

} // namespace ugks
