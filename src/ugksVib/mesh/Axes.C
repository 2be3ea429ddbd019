// SPDX-License-Identifier: GPL-3.0-or-later

#include "mesh/Axes.H"

#include "core/Error.H"
#include "input/messages.H"

#include "emptyPolyPatch.H"
#include "polyMesh.H"
#include "wedgePolyPatch.H"

namespace Foam::ugksVib
{

namespace
{

//- A plane: normal & x = distance.
struct Side
{
    vector normal;
    double distance;
};

//- The direction, made exact if it is a coordinate axis but for rounded points.
vector snapped(const vector& direction)
{
    vector result = direction / mag(direction);
    for (int i = 0; i < 3; ++i)
    {
        result[i] = mag(result[i]) < 1e-5 ? 0 : result[i];
    }
    return result / mag(result);
}

//- The planes of the wedge patches. A side may be split into several patches.
std::vector<Side> wedgeSides(const polyMesh& mesh)
{
    std::vector<Side> sides;
    for (const polyPatch& patch : mesh.boundaryMesh())
    {
        if (!isA<wedgePolyPatch>(patch) || returnReduce(patch.size(), sumOp<label>()) == 0)
        {
            continue;
        }
        vector area(Zero);
        vector moment(Zero);
        for (label face = patch.start(); face < patch.start() + patch.size(); ++face)
        {
            area += mesh.faceAreas()[face];
            moment += mag(mesh.faceAreas()[face]) * mesh.faceCentres()[face];
        }
        reduce(area, sumOp<vector>());
        reduce(moment, sumOp<vector>());

        const vector normal = area / mag(area);
        const auto isSame = [&](const Side& side) { return mag(side.normal - normal) < 1e-5; };
        if (std::none_of(sides.begin(), sides.end(), isSame))
        {
            sides.push_back({normal, (normal & moment) / mag(area)});
        }
    }
    return sides;
}

} // namespace

Axes::Axes(const polyMesh& mesh)
{
    if (wedgeSides(mesh).empty())
    {
        alignWithEmptyDirections(mesh);
    }
    else
    {
        alignWithWedge(mesh);
    }
}

void Axes::alignWithEmptyDirections(const polyMesh& mesh)
{
    // Each empty face votes for the axis nearest to its normal.
    vector votes(Zero);
    for (const polyPatch& patch : mesh.boundaryMesh())
    {
        for (label i = 0; isA<emptyPolyPatch>(patch) && i < patch.size(); ++i)
        {
            const vector extent = cmptMag(mesh.faceAreas()[patch.start() + i]);
            votes[static_cast<int>(std::max_element(extent.begin(), extent.end())
                                   - extent.begin())] += mag(extent);
        }
    }
    reduce(votes, sumOp<vector>());

    std::array<int, 3> order{0, 1, 2};
    const auto* const firstEmpty = std::stable_partition(
        order.begin(), order.end(), [&](int axis) { return votes[axis] <= 1e-12 * mag(votes); });
    dimensions_ = static_cast<int>(firstEmpty - order.begin());
    if (dimensions_ == 0)
    {
        throw ugks::Error("The mesh has empty patches in all three directions. Give the patches "
                          "of at least one direction another type, such as cyclic.");
    }
    for (int axis = 0; axis < 3; ++axis)
    {
        directions_[axis] = Zero;
        directions_[axis][order[axis]] = 1;
    }
}

void Axes::alignWithWedge(const polyMesh& mesh)
{
    const std::vector<Side> sides = wedgeSides(mesh);
    if (sides.size() != 2 || mag(sides[0].normal + sides[1].normal) < 1e-6)
    {
        throw ugks::Error(compose("The mesh's wedge patches form ", sides.size(),
                                  " planes. An axisymmetric case needs two, which meet at a "
                                  "small angle on the axis."));
    }

    // Both outward normals lean towards the axis.
    const vector inward = sides[0].normal + sides[1].normal;
    const vector across = sides[0].normal - sides[1].normal;
    const vector radial = snapped(-inward);
    vector axial = snapped(radial ^ across);
    if (cmptMax(axial) < -cmptMin(axial))
    {
        axial = -axial;
    }
    dimensions_ = 2;
    directions_ = {axial, radial, axial ^ radial};
    wedgeAngle_ = 2 * std::asin(0.5 * mag(inward));

    // Where the mesh touches the axis, its points are more exact than the planes.
    double axisHeight = -(sides[0].distance + sides[1].distance) / mag(inward);
    double lowest = GREAT;
    double highest = -GREAT;
    for (const point& vertex : mesh.points())
    {
        lowest = min(lowest, vertex & radial);
        highest = max(highest, vertex & radial);
    }
    reduce(lowest, minOp<scalar>());
    reduce(highest, maxOp<scalar>());
    if (mag(lowest - axisHeight) < 1e-5 * (highest - lowest))
    {
        axisHeight = lowest;
    }
    origin_ =
        axisHeight * radial + (sides[0].distance - sides[1].distance) / magSqr(across) * across;
}

} // namespace Foam::ugksVib
