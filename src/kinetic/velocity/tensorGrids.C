// SPDX-License-Identifier: GPL-3.0-or-later

#include "velocity/tensorGrids.H"

#include "velocity/rings.H"

#include <algorithm>
#include <cmath>

namespace ugks
{

namespace
{

constexpr int smallestRing = 8;

//- The lower (side 0) or upper (side 1) end of the cell round a node.
double cellEdge(const LineRule& rule, int index, int side)
{
    const LineNode& node = rule[index];
    const int other = index + 2 * side - 1;
    if (other < 0 || other >= static_cast<int>(rule.size()))
    {
        return node.point + (side - 0.5) * node.weight;
    }
    return 0.5 * (node.point + rule[other].point);
}

VelocityCell box(const std::vector<LineRule>& rules, const Counts& index)
{
    constexpr std::array<Shape, 3> shapes{Shape::line, Shape::quadrangle, Shape::hexahedron};
    VelocityCell cell{shapes[rules.size() - 1], {}};
    for (int corner = 0; corner < 1 << rules.size(); ++corner)
    {
        const Counts side{(corner ^ (corner >> 1)) & 1, (corner >> 1) & 1, corner >> 2};
        Vec3& position = cell.corners.emplace_back();
        for (int axis = 0; axis < static_cast<int>(rules.size()); ++axis)
        {
            position[axis] = cellEdge(rules[axis], index[axis], side[axis]);
        }
    }
    return cell;
}

} // namespace

VelocityMesh tensorGrid(const std::vector<LineRule>& rules,
                        const std::function<bool(const Vec3&)>& keep)
{
    VelocityMesh mesh;
    mesh.set.dimensions = static_cast<int>(rules.size());
    std::size_t total = 1;
    for (const LineRule& rule : rules)
    {
        total *= rule.size();
    }
    for (std::size_t i = 0; i < total; ++i)
    {
        Counts index{};
        Vec3 point;
        double weight = 1;
        std::size_t rest = i;
        for (int axis = 0; axis < mesh.set.dimensions; ++axis)
        {
            index[axis] = static_cast<int>(rest % rules[axis].size());
            rest /= rules[axis].size();
            point[axis] = rules[axis][index[axis]].point;
            weight *= rules[axis][index[axis]].weight;
        }
        if (!keep || keep(point))
        {
            mesh.add(point, weight, box(rules, index));
        }
    }
    return mesh;
}

VelocityMesh uniformGrid(Geometry geometry, const Vec3& min, const Vec3& max, const Counts& counts)
{
    std::vector<LineRule> rules(geometry.dimensions);
    for (int axis = 0; axis < geometry.dimensions; ++axis)
    {
        rules[axis] = uniformRule(min[axis], max[axis], counts[axis]);
    }
    if (!geometry.axisymmetric)
    {
        return tensorGrid(rules);
    }
    const double step = (max[1] - min[1]) / (counts[1] - 1);
    rules[1] = radialStretchedRule([step](double) { return step; }, std::max(-min[1], max[1]));
    return revolve(tensorGrid(rules), smallestRing);
}

VelocityMesh
gaussHermiteGrid(Geometry geometry, const Vec3& centre, double sigma, const Counts& counts)
{
    std::vector<LineRule> rules(geometry.dimensions);
    for (int axis = 0; axis < geometry.dimensions; ++axis)
    {
        rules[axis] = gaussHermiteRule(centre[axis], sigma, counts[axis]);
    }
    if (!geometry.axisymmetric)
    {
        return tensorGrid(rules);
    }
    rules[1] = radialGaussRule(sigma, (counts[1] + 1) / 2);
    return revolve(tensorGrid(rules), smallestRing);
}

double gridSize(Geometry geometry, const Counts& counts)
{
    if (geometry.axisymmetric)
    {
        const double radii = 0.5 * counts[1];
        return counts[0] * radii * std::max<double>(smallestRing, 0.5 * pi * radii);
    }
    double size = 1;
    for (int axis = 0; axis < geometry.dimensions; ++axis)
    {
        size *= counts[axis];
    }
    return size;
}

} // namespace ugks
