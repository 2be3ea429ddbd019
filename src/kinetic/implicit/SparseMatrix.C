// SPDX-License-Identifier: GPL-3.0-or-later

#include "implicit/SparseMatrix.H"

namespace ugks
{

SparseMatrix::SparseMatrix(Graph pattern, const Halo& halo, int threads)
    : graph(std::move(pattern)), diagonal(graph.rowCount()), offDiagonal(graph.columns.size()),
      halo_(halo), threads_(threads), inversePivots_(graph.rowCount())
{
}

int SparseMatrix::runCount(int rowCount)
{
    constexpr int leastRun = 200;
    constexpr int mostRuns = 32;
    int runs = 1;
    while (runs < mostRuns && rowCount >= 2 * runs * leastRun)
    {
        runs *= 2;
    }
    return runs;
}

int SparseMatrix::runStart(int rowCount, int run)
{
    return static_cast<int>(static_cast<long>(rowCount) * run / runCount(rowCount));
}

void SparseMatrix::factorise()
{
    forEachRun(
        [&](int first, int end)
        {
            for (int row = first; row < end; ++row)
            {
                BlockMatrix pivot = diagonal[row];
                for (int entry = graph.starts[row]; entry < graph.starts[row + 1]; ++entry)
                {
                    const int column = graph.columns[entry];
                    if (column >= first && column < row)
                    {
                        pivot.add(-1, offDiagonal[entry]
                                          * (inversePivots_[column]
                                             * offDiagonal[graph.find(column, row)]));
                    }
                }
                inversePivots_[row] = pivot.inverse();
            }
        });
}

void SparseMatrix::residual(const BlockField& source, BlockField& x, BlockField& result) const
{
    halo_.fillGhosts(x, graph.ghostOwners);
    forEachRun(
        [&](int first, int end)
        {
            for (int row = first; row < end; ++row)
            {
                BlockVector sum = source[row];
                sum.add(-1, diagonal[row] * x[row]);
                for (int entry = graph.starts[row]; entry < graph.starts[row + 1]; ++entry)
                {
                    sum.add(-1, offDiagonal[entry] * x[graph.columns[entry]]);
                }
                result[row] = sum;
            }
        });
}

void SparseMatrix::smooth(BlockField& field) const
{
    const auto coupled = [&](int row, int firstColumn, int endColumn)
    {
        BlockVector sum;
        for (int entry = graph.starts[row]; entry < graph.starts[row + 1]; ++entry)
        {
            const int column = graph.columns[entry];
            if (column >= firstColumn && column < endColumn)
            {
                sum.add(1, offDiagonal[entry] * field[column]);
            }
        }
        return sum;
    };
    forEachRun(
        [&](int first, int end)
        {
            for (int row = first; row < end; ++row)
            {
                BlockVector remainder = field[row];
                remainder.add(-1, coupled(row, first, row));
                field[row] = inversePivots_[row] * remainder;
            }
            for (int row = end - 1; row >= first; --row)
            {
                field[row].add(-1, inversePivots_[row] * coupled(row, row + 1, end));
            }
        });
}

} // namespace ugks
