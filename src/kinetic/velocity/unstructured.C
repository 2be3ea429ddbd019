// SPDX-License-Identifier: GPL-3.0-or-later

#include "velocity/unstructured.H"

#include "velocity/Mesher.H"
#include "velocity/designStates.H"
#include "velocity/midpointRule.H"
#include "velocity/rings.H"

#include <algorithm>
#include <cmath>

namespace ugks
{

namespace
{

constexpr double smallestRing = 6;

//- The edge length at a resolution of 1, with all distances changed by a margin.
double edgeLength(const UnstructuredSpace& space, Vec3 c, double margin = 0)
{
    double size = space.whole.size;
    for (MeshZone zone : space.zones)
    {
        for (int axis = 0; axis < 3; ++axis)
        {
            c[axis] = space.symmetric[axis] ? std::abs(c[axis]) : c[axis];
            zone.centre[axis] =
                std::copysign(zone.centre[axis], space.symmetric[axis] ? 1 : zone.centre[axis]);
        }
        const double outside = std::max(mag(c - zone.centre) + margin - zone.radius, 0.0);
        size = std::min(size, zone.size + space.growth * outside);
    }
    return size;
}

//- The ball that is meshed. It lies on the planes of symmetry.
MeshZone centredBall(const UnstructuredSpace& space)
{
    MeshZone ball = space.whole;
    for (int axis = 0; axis < 3; ++axis)
    {
        ball.centre[axis] = space.symmetric[axis] ? 0 : ball.centre[axis];
    }
    ball.radius += mag(ball.centre - space.whole.centre);
    return ball;
}

double velocitiesPerVolume(const UnstructuredSpace& space, const Vec3& c)
{
    // The mean volume of Gmsh's simplices for an edge length of 1.
    constexpr std::array<double, 3> simplex{1, 0.4, 0.17};
    const int dimensions = space.geometry.dimensions;
    const double size = edgeLength(space, c) / space.resolution;
    const double cells = 1 / (simplex[dimensions - 1] * std::pow(size, dimensions));
    if (!space.geometry.axisymmetric)
    {
        return cells;
    }
    return c[1] > 0 ? cells * ringSize(c[1], size, smallestRing * space.resolution) : 0;
}

} // namespace

UnstructuredSpace unstructuredSpaceFor(const FlowStates& flow)
{
    // In units of sqrt(R T). A tetrahedron is much smaller than its edge.
    const bool solid = flow.velocityDimensions() == 3;
    const double size = std::array{0.25, solid ? 0.9 : 0.7, 1.0}[flow.dimensions - 1];
    const double reach = std::array{6.0, 5.0, 4.6}[flow.velocityDimensions() - 1];

    UnstructuredSpace space;
    space.geometry = {flow.dimensions, flow.axisymmetric};
    space.symmetric = symmetricAxes(flow);
    space.growth = 0.35 * size;

    std::vector<DesignState> states = designStates(flow);
    std::stable_sort(states.begin(), states.end(),
                     [](const DesignState& a, const DesignState& b) { return a.sigma < b.sigma; });
    space.whole.size = size * states.back().sigma;
    for (int axis = 0; axis < flow.dimensions; ++axis)
    {
        double min = states[0].U[axis];
        double max = min;
        for (const DesignState& state : states)
        {
            min = std::min(min, state.U[axis] - reach * state.sigma);
            max = std::max(max, state.U[axis] + reach * state.sigma);
        }
        space.whole.centre[axis] = 0.5 * (min + max);
    }
    for (const DesignState& state : states)
    {
        const double distance = mag(state.U - space.whole.centre) + reach * state.sigma;
        space.whole.radius = std::max(space.whole.radius, distance);

        const bool derived = state.origin == DesignState::Origin::derived;
        const double wanted = (state.origin == DesignState::Origin::wall ? 0.7 : 1) * size;
        const MeshZone zone{state.U, (derived ? 1.5 : 3) * state.sigma, wanted * state.sigma};
        if (edgeLength(space, zone.centre, zone.radius) > (derived ? 2 : 1.1) * zone.size)
        {
            space.zones.push_back(zone);
        }
    }
    return space;
}

double estimatedCount(const UnstructuredSpace& space)
{
    // Sum over boxes, which are split until the edge length is about even in each.
    const int dimensions = space.geometry.dimensions;
    const MeshZone ball = centredBall(space);
    std::vector<std::pair<Vec3, double>> boxes{{ball.centre, ball.radius}};
    double count = 0;
    for (long visited = 0; !boxes.empty(); ++visited)
    {
        const auto [centre, half] = boxes.back();
        boxes.pop_back();
        const double diagonal = half * std::sqrt(dimensions);
        const double distance = mag(centre - ball.centre);
        const double spread =
            edgeLength(space, centre, diagonal) / edgeLength(space, centre, -diagonal);

        // The limit on the boxes bounds the time for absurd sizes.
        const bool uneven = spread > 1.5 && visited < 2000000 && distance < ball.radius + diagonal;
        if (half > ball.radius / 12 || uneven)
        {
            for (int child = 0; child < 1 << dimensions; ++child)
            {
                Vec3 place = centre;
                for (int axis = 0; axis < dimensions; ++axis)
                {
                    place[axis] += (((child >> axis) & 1) - 0.5) * half;
                }
                boxes.emplace_back(place, 0.5 * half);
            }
        }
        else if (distance < ball.radius)
        {
            count += std::pow(2 * half, dimensions) * velocitiesPerVolume(space, centre);
        }
    }
    return count;
}

VelocityMesh unstructuredMesh(const UnstructuredSpace& space)
{
    const MeshZone ball = centredBall(space);
    const auto velocity = [&](const Vec3& x) { return ball.centre + ball.radius * x; };
    std::vector<VelocityCell> cells = gmshMesher().meshUnitBall(
        space.geometry.dimensions, space.symmetric,
        [&](const Vec3& x)
        { return edgeLength(space, velocity(x)) / (space.resolution * ball.radius); });
    for (VelocityCell& cell : cells)
    {
        std::transform(cell.corners.begin(), cell.corners.end(), cell.corners.begin(), velocity);
    }

    const bool wedge = space.geometry.axisymmetric;
    VelocityMesh mesh =
        wedge ? revolvedMidpointRule(cells, smallestRing * space.resolution) : midpointRule(cells);
    for (int axis = 0; axis < (wedge ? 1 : space.geometry.dimensions); ++axis)
    {
        if (space.symmetric[axis])
        {
            addMirrorImage(mesh, axis);
        }
    }
    return mesh;
}

VelocityMesh unstructuredMesh(UnstructuredSpace space, double count)
{
    const double exponent = 1.0 / (space.geometry.axisymmetric ? 3 : space.geometry.dimensions);
    space.resolution *= std::pow(count / estimatedCount(space), exponent);
    VelocityMesh best;
    const auto miss = [&](const VelocityMesh& mesh) { return std::abs(mesh.set.size() - count); };
    for (int attempt = 0; attempt < 6 && miss(best) > 0.005 * count; ++attempt)
    {
        const VelocityMesh mesh = unstructuredMesh(space);
        space.resolution *= std::pow(count / std::max(mesh.set.size(), 1), exponent);
        if (attempt == 0 || miss(mesh) < miss(best))
        {
            best = mesh;
        }
    }
    return best;
}

} // namespace ugks
