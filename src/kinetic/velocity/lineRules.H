// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include <functional>
#include <vector>

namespace ugks
{

struct LineNode
{
    double point;
    double weight;
};

//- A quadrature along one axis, in ascending order. A radial rule integrates
//  zeta f(zeta) from zero for an even f; its weights leave out the factor zeta.
using LineRule = std::vector<LineNode>;

//- The distance between nodes as a smooth function of the velocity.
using Spacing = std::function<double(double)>;

//- The trapezoidal rule, with both end points.
LineRule uniformRule(double min, double max, int count);

//- Exact for a Maxwellian of this centre and sqrt(R T) times a polynomial.
LineRule gaussHermiteRule(double centre, double sigma, int count);
LineRule radialGaussRule(double sigma, int count);

//- The midpoint rule in the coordinate that makes the spacing 1, with zero
//  between two nodes. It converges spectrally for a smooth integrand.
LineRule stretchedRule(const Spacing& spacing, double min, double max);

//- Its radial counterpart, with nodes at the zeros of the Bessel function J0.
LineRule radialStretchedRule(const Spacing& spacing, double max);

} // namespace ugks
