// SPDX-License-Identifier: GPL-3.0-or-later

#include "velocity/rings.H"

#include <algorithm>
#include <cmath>

namespace ugks
{

namespace
{

Vec3 turned(const Vec3& point, double angle)
{
    const double zeta = std::max(point[1], 0.0);
    return {point[0], zeta * std::cos(angle), zeta * std::sin(angle)};
}

VelocityCell sector(const VelocityCell& section, const Vec3& point, double from, double to)
{
    if (section.shape == Shape::vertex)
    {
        return {Shape::vertex, {point}};
    }
    VelocityCell cell{section.shape == Shape::triangle ? Shape::prism : Shape::hexahedron, {}};
    for (const double angle : {from, to})
    {
        for (const Vec3& corner : section.corners)
        {
            cell.corners.push_back(turned(corner, angle));
        }
    }
    return cell;
}

double radialSpacing(const VelocityCell& cell, double area)
{
    if (cell.shape == Shape::vertex)
    {
        return std::sqrt(area);
    }
    const auto [low, high] =
        std::minmax_element(cell.corners.begin(), cell.corners.end(),
                            [](const Vec3& a, const Vec3& b) { return a[1] < b[1]; });
    return (*high)[1] - (*low)[1];
}

} // namespace

int ringSize(double zeta, double radialSpacing, double smallest)
{
    // 4, 6, 8, 12, 16, 24 and so on. An arc may be a third longer than the spacing.
    const double wanted = std::clamp(0.75 * pi * zeta / radialSpacing, smallest, 1e6);
    int size = 4;
    while (size < wanted)
    {
        size += size % 3 == 0 ? size / 3 : size / 2;
    }
    return size;
}

VelocityMesh revolve(const VelocityMesh& halfPlane, double smallestRing)
{
    VelocityMesh mesh;
    mesh.set.dimensions = 3;
    for (int i = 0; i < halfPlane.set.size(); ++i)
    {
        const Vec3& centre = halfPlane.set.points[i];
        const double area = halfPlane.set.weights[i];
        const VelocityCell& section = halfPlane.cells[i];
        const int size = ringSize(centre[1], radialSpacing(section, area), smallestRing);
        const double step = pi / size;
        for (int m = 0; m < size; ++m)
        {
            // Each pair of opposite points comes from one angle, and so is exact.
            Vec3 point = turned(centre, (std::min(m, size - 1 - m) + 0.5) * step);
            point[1] *= 2 * m < size ? -1 : 1;
            mesh.add(point, 2 * step * centre[1] * area,
                     sector(section, point, pi - (m + 1) * step, pi - m * step));
        }
        mesh.set.ringSizes.push_back(size);
    }
    return mesh;
}

} // namespace ugks
