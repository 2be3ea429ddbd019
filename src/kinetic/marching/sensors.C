// SPDX-License-Identifier: GPL-3.0-or-later

#include "marching/sensors.H"

#include <algorithm>

namespace ugks
{

namespace
{

//- Sum jumpSquared(own, other, side) over the faces, each faded where it is
//  resolved, and turn that into a sensor of fourth order in the jumps.
template <class Jump>
double sense(const Flow& flow, int cell, double halfwayJump, const Jump& jumpSquared)
{
    const State& own = flow.cells[cell].state;
    double squares = 0;
    for (const Side& side : flow.stencils.of(cell))
    {
        if (!side.onBoundary())
        {
            const State& other = flow.cells[side.neighbour].state;
            const double pathSquared =
                flow.problem.gas.R
                * std::min(own.tau * own.tau * own.Ttr, other.tau * other.tau * other.Ttr);
            squares +=
                jumpSquared(own, other, side) / (1 + 10 * pathSquared / magSqr(side.separation));
        }
    }
    const double strength = squares / (halfwayJump * halfwayJump);
    return strength * strength / (1 + strength * strength);
}

} // namespace

double shockSensor(const Flow& flow, int cell)
{
    return sense(flow, cell, 0.2,
                 [&](const State& own, const State& other, const Side& side)
                 {
                     const double pressure = relativeJump(own.rho * own.Ttr, other.rho * other.Ttr);
                     const double speed = dot(own.U - other.U, side.normal);
                     return pressure * pressure
                          + speed * speed / (8 * flow.problem.gas.R * (own.Ttr + other.Ttr));
                 });
}

double wallLayerSensor(const Flow& flow, int cell)
{
    const Stencils::Range sides = flow.stencils.of(cell);
    const int dimensions = flow.problem.mesh.dimensions;
    const auto onWall = [&](const Side& side) { return flow.onWall(side); };
    if (dimensions == 1 || sides.end() - sides.begin() > dimensions + 1
        || std::none_of(sides.begin(), sides.end(), onWall))
    {
        return 0;
    }
    return sense(flow, cell, 0.02,
                 [](const State& own, const State& other, const Side& /*side*/)
                 { return std::pow(relativeJump(own.Ttr, other.Ttr), 2); });
}

} // namespace ugks
