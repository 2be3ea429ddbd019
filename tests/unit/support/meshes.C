// SPDX-License-Identifier: GPL-3.0-or-later

#include "support/meshes.H"

#include <map>

namespace ugks::test
{

namespace
{

using Index = std::pair<int, int>;

class GridBuilder
{
public:
    GridBuilder(const Grid& grid, Problem& problem) : grid_(grid), problem_(problem) {}

    //- The corners run round the cell, either way.
    void addCell(const std::vector<Index>& corners)
    {
        double area = 0;
        Vec3 centre;
        for (std::size_t corner = 0; corner < corners.size(); ++corner)
        {
            const Vec3 a = position(corners[corner]);
            const Vec3 b = position(corners[(corner + 1) % corners.size()]);
            const double cross = a[0] * b[1] - a[1] * b[0];
            area += cross / 2;
            centre += cross / 6 * (a + b);
        }
        centre = centre / area;
        problem_.mesh.centres.push_back(centre);
        problem_.mesh.volumes.push_back(std::abs(area) * depth(centre));
        for (std::size_t corner = 0; corner < corners.size(); ++corner)
        {
            addEdge(corners[corner], corners[(corner + 1) % corners.size()], area > 0 ? 1 : -1);
        }
    }

private:
    Vec3 position(const Index& node) const
    {
        return grid_.node(1.0 * node.first / grid_.nx, 1.0 * node.second / grid_.ny);
    }

    //- A wedge is a whole turn.
    double depth(const Vec3& point) const { return grid_.axisymmetric ? 2 * pi * point[1] : 1; }

    void addEdge(const Index& from, const Index& to, double orientation)
    {
        Mesh& mesh = problem_.mesh;
        const int cell = mesh.cellCount() - 1;
        const Vec3 along = position(to) - position(from);
        const Vec3 middle = position(from) + 0.5 * along;
        if (depth(middle) < 1e-12)
        {
            mesh.faces.push_back({cell, -1, {0, -1, 0}, 0, middle - mesh.centres[cell], {}});
            return;
        }
        const Vec3 offset = middle - mesh.centres[cell];
        Index key{from.first + to.first, from.second + to.second};
        key.first %= grid_.left ? 2 * grid_.nx + 1 : 2 * grid_.nx;
        key.second %= grid_.top ? 2 * grid_.ny + 1 : 2 * grid_.ny;
        const auto [known, isNew] = faces_.try_emplace(key, mesh.faceCount());
        if (!isNew)
        {
            mesh.faces[known->second].neighbour = cell;
            mesh.faces[known->second].neighbourOffset = offset;
            return;
        }
        const std::map<std::string, bool> liesOn{{"left", key.first == 0},
                                                 {"right", key.first == 2 * grid_.nx},
                                                 {"bottom", key.second == 0},
                                                 {"top", key.second == 2 * grid_.ny}};
        for (Patch& patch : problem_.patches)
        {
            if (liesOn.at(patch.name))
            {
                patch.faces.push_back(mesh.faceCount());
            }
        }
        const Vec3 normal = orientation / mag(along) * Vec3(along[1], -along[0], 0);
        mesh.faces.push_back({cell, -1, normal, mag(along) * depth(middle), offset, {}});
    }

    const Grid& grid_;
    Problem& problem_;
    std::map<Index, int> faces_;
};

} // namespace

void buildGrid(const Grid& grid, Problem& problem)
{
    problem.mesh = {};
    problem.mesh.dimensions = 2;
    problem.mesh.axisymmetric = grid.axisymmetric;
    problem.patches.clear();
    for (const auto& [name, condition] : {std::pair{"left", grid.left},
                                          {"right", grid.right},
                                          {"bottom", grid.bottom},
                                          {"top", grid.top}})
    {
        if (condition)
        {
            problem.patches.push_back({name, condition, {}, {}});
        }
    }
    GridBuilder builder(grid, problem);
    for (int j = 0; j < grid.ny; ++j)
    {
        for (int i = 0; i < grid.nx; ++i)
        {
            if (grid.triangles)
            {
                builder.addCell({{i, j}, {i + 1, j}, {i + 1, j + 1}});
                builder.addCell({{i, j}, {i + 1, j + 1}, {i, j + 1}});
            }
            else
            {
                builder.addCell({{i, j}, {i + 1, j}, {i + 1, j + 1}, {i, j + 1}});
            }
        }
    }
}

void buildLine(
    int cells, double length, const BoundaryPtr& left, const BoundaryPtr& right, Problem& problem)
{
    Mesh& mesh = problem.mesh = {};
    mesh.dimensions = 1;
    const Vec3 half(0.5 * length / cells, 0, 0);
    for (int cell = 0; cell < cells; ++cell)
    {
        mesh.centres.push_back((2 * cell + 1) * half);
        mesh.volumes.push_back(length / cells);
        mesh.faces.push_back({cell,
                              right && cell + 1 == cells ? -1 : (cell + 1) % cells,
                              {1, 0, 0},
                              1,
                              half,
                              -half});
    }
    problem.patches.clear();
    if (left)
    {
        mesh.faces.push_back({0, -1, {-1, 0, 0}, 1, -half, {}});
        problem.patches = {{"left", left, {cells}, {}}, {"right", right, {cells - 1}, {}}};
    }
}

void buildCube(int cellsPerSide, Problem& problem)
{
    Mesh& mesh = problem.mesh = {};
    mesh.dimensions = 3;
    problem.patches.clear();
    const int n = cellsPerSide;
    const double size = 1.0 / n;
    for (int cell = 0; cell < n * n * n; ++cell)
    {
        Vec3 centre;
        for (int axis = 0, stride = 1; axis < 3; ++axis, stride *= n)
        {
            const int index = cell / stride % n;
            centre[axis] = (index + 0.5) * size;
            Vec3 normal;
            normal[axis] = 1;
            mesh.faces.push_back({cell, cell + ((index + 1) % n - index) * stride, normal,
                                  size * size, size / 2 * normal, -size / 2 * normal});
        }
        mesh.centres.push_back(centre);
        mesh.volumes.push_back(size * size * size);
    }
}

Vec3 skewed(double i, double j)
{
    const double shift = std::sin(2 * pi * i) * std::sin(2 * pi * j);
    return {i + 0.06 * shift, j + 0.04 * shift, 0};
}

Grid halfCylinder(int around, int outward, double firstCell, double upstream, bool axisymmetric)
{
    Grid grid;
    grid.nx = around;
    grid.ny = outward;
    grid.node = [=](double i, double j)
    {
        const double leeward = 0.5 * (1 - std::cos(pi * i));
        const double depth = upstream + 2 * leeward * leeward;
        const double wallSlope =
            std::min(1.0, firstCell * (1 + 6 * leeward * leeward) * outward / depth);
        const double radius = 0.5 + depth * j * (wallSlope + (1 - wallSlope) * j * (1.3 - 0.3 * j));
        return Vec3(-radius * std::cos(pi * i), radius * std::sin(pi * i), 0);
    };
    grid.left = grid.right = makeSymmetry();
    grid.bottom = makeWall({});
    grid.top = makeFreeStream();
    grid.axisymmetric = axisymmetric;
    return grid;
}

} // namespace ugks::test
