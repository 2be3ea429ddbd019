// SPDX-License-Identifier: GPL-3.0-or-later

#include "velocity/midpointRule.H"

#include "velocity/rings.H"

#include <algorithm>
#include <cmath>
#include <map>

namespace ugks
{

namespace
{

using Simplex = std::vector<int>;

const std::vector<Simplex>& simplices(Shape shape)
{
    static const std::map<Shape, std::vector<Simplex>> table{
        {Shape::line, {{0, 1}}},
        {Shape::triangle, {{0, 1, 2}}},
        {Shape::quadrangle, {{0, 1, 2}, {0, 2, 3}}},
        {Shape::tetrahedron, {{0, 1, 2, 3}}},
        {Shape::pyramid, {{0, 1, 2, 4}, {0, 2, 3, 4}}},
        {Shape::prism, {{0, 1, 2, 3}, {1, 2, 3, 4}, {2, 3, 4, 5}}},
        {Shape::hexahedron,
         {{0, 1, 2, 6}, {0, 2, 3, 6}, {0, 3, 7, 6}, {0, 7, 4, 6}, {0, 4, 5, 6}, {0, 5, 1, 6}}}};
    return table.at(shape);
}

//- Signed, so that the parts of a concave cell add up.
double volumeOf(const Simplex& simplex, const std::vector<Vec3>& corners)
{
    std::array<Vec3, 3> edge{Vec3(1, 0, 0), Vec3(0, 1, 0), Vec3(0, 0, 1)};
    double factorial = 1;
    for (std::size_t i = 1; i < simplex.size(); ++i)
    {
        edge[i - 1] = corners[simplex[i]] - corners[simplex[0]];
        factorial *= static_cast<double>(i);
    }
    double determinant = 0;
    for (int i = 0; i < 3; ++i)
    {
        const int j = (i + 1) % 3;
        const int k = (i + 2) % 3;
        determinant += edge[0][i] * (edge[1][j] * edge[2][k] - edge[1][k] * edge[2][j]);
    }
    return determinant / factorial;
}

//- Under the weight zeta the midpoint rule errs by a term on the axis: half the
//  cell's variance in zeta times its edge there. This is that volume.
double excessOnAxis(const VelocityCell& cell)
{
    double height = 0;
    for (const Vec3& corner : cell.corners)
    {
        height = std::max(height, corner[1]);
    }
    double edge = 0;
    for (std::size_t i = 0; i < cell.corners.size(); ++i)
    {
        const Vec3& a = cell.corners[i];
        const Vec3& b = cell.corners[(i + 1) % cell.corners.size()];
        edge += std::max(a[1], b[1]) < 1e-6 * height ? std::abs(a[0] - b[0]) : 0;
    }
    return 0.5 * edge * height * height / (cell.shape == Shape::triangle ? 18 : 12);
}

} // namespace

int dimensionsOf(Shape shape)
{
    return shape == Shape::vertex ? 0 : static_cast<int>(simplices(shape)[0].size()) - 1;
}

VelocityMesh midpointRule(const std::vector<VelocityCell>& cells)
{
    VelocityMesh mesh;
    for (const VelocityCell& cell : cells)
    {
        mesh.set.dimensions = dimensionsOf(cell.shape);
        double volume = 0;
        Vec3 moment;
        for (const Simplex& simplex : simplices(cell.shape))
        {
            const double part = volumeOf(simplex, cell.corners);
            volume += part;
            for (const int corner : simplex)
            {
                moment += part / (mesh.set.dimensions + 1) * cell.corners[corner];
            }
        }
        if (std::abs(volume) > 0)
        {
            mesh.add(moment / volume, std::abs(volume), cell);
        }
    }
    return mesh;
}

VelocityMesh revolvedMidpointRule(const std::vector<VelocityCell>& cells, double smallestRing)
{
    VelocityMesh halfPlane = midpointRule(cells);
    for (int i = 0; i < halfPlane.set.size(); ++i)
    {
        double& area = halfPlane.set.weights[i];
        area -= std::min(excessOnAxis(halfPlane.cells[i]) / halfPlane.set.points[i][1], 0.5 * area);
    }
    return revolve(halfPlane, smallestRing);
}

void addMirrorImage(VelocityMesh& mesh, int axis)
{
    const int count = mesh.set.size();
    for (int i = 0; i < count; ++i)
    {
        Vec3 point = mesh.set.points[i];
        point[axis] = -point[axis];
        VelocityCell cell = mesh.cells[i];
        for (Vec3& corner : cell.corners)
        {
            corner[axis] = -corner[axis];
        }
        mesh.add(point, mesh.set.weights[i], cell);
    }
    const std::vector<int> rings = mesh.set.ringSizes;
    mesh.set.ringSizes.insert(mesh.set.ringSizes.end(), rings.begin(), rings.end());
}

} // namespace ugks
