// SPDX-License-Identifier: GPL-3.0-or-later

#include "velocity/export.H"

#include <limits>
#include <map>

namespace ugks
{

void writeVtk(std::ostream& stream,
              const VelocityMesh& mesh,
              const Frame& frame,
              const std::vector<std::string>& names,
              const std::vector<double>& values)
{
    std::map<std::array<double, 3>, std::size_t> numbers;
    std::size_t listSize = 0;
    for (const VelocityCell& cell : mesh.cells)
    {
        listSize += 1 + cell.corners.size();
        for (const Vec3& corner : cell.corners)
        {
            numbers[corner.component] = 0;
        }
    }

    stream.precision(9);
    stream << "# vtk DataFile Version 3.0\nugksVibFoam velocity space\nASCII\n"
           << "DATASET UNSTRUCTURED_GRID\nPOINTS " << numbers.size() << " double\n";
    std::size_t next = 0;
    for (auto& [c, number] : numbers)
    {
        number = next++;
        const Vec3 point = frame.toCase({c[0], c[1], c[2]});
        stream << point[0] << ' ' << point[1] << ' ' << point[2] << '\n';
    }

    const std::size_t count = mesh.cells.size();
    stream << "CELLS " << count << ' ' << listSize << '\n';
    for (const VelocityCell& cell : mesh.cells)
    {
        stream << cell.corners.size();
        for (const Vec3& corner : cell.corners)
        {
            stream << ' ' << numbers[corner.component];
        }
        stream << '\n';
    }
    stream << "CELL_TYPES " << count << '\n';
    for (const VelocityCell& cell : mesh.cells)
    {
        stream << static_cast<int>(cell.shape) << '\n';
    }

    const auto writeArray = [&](const std::string& name, const double* first)
    {
        stream << name << " 1 " << count << " double\n";
        for (std::size_t i = 0; i < count; ++i)
        {
            stream << first[i] << '\n';
        }
    };
    stream << "CELL_DATA " << count << "\nFIELD FieldData " << names.size() + 1 << '\n';
    writeArray("weight", mesh.set.weights.data());
    for (std::size_t i = 0; i < names.size(); ++i)
    {
        writeArray(names[i], &values[i * count]);
    }
}

void writeCsv(std::ostream& stream, const VelocitySet& set, const Frame& frame)
{
    stream.precision(std::numeric_limits<double>::max_digits10);
    stream << "u,v,w,weight\n";
    for (int i = 0; i < set.size(); ++i)
    {
        const Vec3 c = frame.toCase(set.points[i]);
        stream << c[0] << ',' << c[1] << ',' << c[2] << ',' << set.weights[i] << '\n';
    }
}

} // namespace ugks
