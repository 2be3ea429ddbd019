// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include "checkpoint/Index.H"
#include "marching/Solver.H"

#include <filesystem>
#include <functional>
#include <vector>

namespace ugks
{

//- What a rank stores of its cells.
struct PartSource
{
    const Mesh& mesh;

    //- As the time directory's fields have them.
    std::vector<CellResult> results;

    Precision precision;
    std::vector<double> functionScales;
    std::function<Solver::CellRecord(int cell)> record;
};

PartEntry writePart(const std::filesystem::path& directory, int part, const PartSource& source);

//- Read a whole part, and throw DamagedFile unless it is the one that was written.
void verifyPart(const std::filesystem::path& directory, int part, const PartEntry& entry);

//- Finds a rank's cells in the parts by their centres, so that neither the
//  decomposition nor the numbering matters.
class CellFinder
{
public:
    //- The states are those of the fields that the run starts from.
    CellFinder(std::filesystem::path directory,
               const std::vector<PartEntry>& parts,
               const Mesh& mesh,
               const std::vector<Primitive>& states,
               double R);

    //- Cells with no stored cell of the same centre and volume.
    int missingCells() const { return missing_; }

    //- The largest relative difference of the given states from the stored ones.
    double fieldChange() const { return fieldChange_; }

    //- Hand over the record of each cell that was found, one at a time.
    void load(const std::function<void(int cell, const Solver::CellRecord&)>& take) const;

private:
    std::filesystem::path directory_;

    //- For each part, the pairs of a place in it and a cell of the mesh.
    std::vector<std::vector<std::pair<int, int>>> found_;
    int missing_ = 0;
    double fieldChange_ = 0;
};

} // namespace ugks
