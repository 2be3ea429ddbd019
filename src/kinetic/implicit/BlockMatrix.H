// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include <array>
#include <cmath>
#include <utility>

namespace ugks
{

//- The unknowns of a cell, padded to whole vectors. They only predict a
//  change, so single precision is enough.
inline constexpr int unknownCount = 7;

struct alignas(32) BlockVector
{
    std::array<float, unknownCount + 1> item{};

    float operator[](int index) const { return item[index]; }
    float& operator[](int index) { return item[index]; }

    void add(float factor, const BlockVector& other)
    {
#pragma omp simd
        for (std::size_t index = 0; index < item.size(); ++index)
        {
            item[index] += factor * other.item[index];
        }
    }
};

struct BlockMatrix
{
    std::array<BlockVector, unknownCount> column{};

    void add(float factor, const BlockMatrix& other)
    {
        for (int index = 0; index < unknownCount; ++index)
        {
            column[index].add(factor, other.column[index]);
        }
    }

    BlockVector operator*(const BlockVector& vector) const
    {
        BlockVector product;
        for (int index = 0; index < unknownCount; ++index)
        {
            product.add(vector[index], column[index]);
        }
        return product;
    }

    BlockMatrix operator*(const BlockMatrix& other) const
    {
        BlockMatrix product;
        for (int index = 0; index < unknownCount; ++index)
        {
            product.column[index] = *this * other.column[index];
        }
        return product;
    }

    //- Gauss-Jordan elimination by columns, with pivoting. A row of zeros, which
    //  belongs to an unknown that the case lacks, is left out.
    BlockMatrix inverse() const
    {
        BlockMatrix reduced = *this;
        BlockMatrix result;
        for (int index = 0; index < unknownCount; ++index)
        {
            result.column[index][index] = 1;
        }
        for (int row = 0; row < unknownCount; ++row)
        {
            int pivot = row;
            for (int other = row + 1; other < unknownCount; ++other)
            {
                pivot = std::abs(reduced.column[other][row]) > std::abs(reduced.column[pivot][row])
                          ? other
                          : pivot;
            }
            std::swap(reduced.column[row], reduced.column[pivot]);
            std::swap(result.column[row], result.column[pivot]);
            const float largest = reduced.column[row][row];
            const float scale = largest != 0 ? 1 / largest : 0;
            BlockVector unit;
            BlockVector unitResult;
            unit.add(scale, reduced.column[row]);
            unitResult.add(scale, result.column[row]);
            for (int other = 0; other < unknownCount; ++other)
            {
                const float factor = -reduced.column[other][row];
                reduced.column[other].add(factor, unit);
                result.column[other].add(factor, unitResult);
            }
            reduced.column[row] = unit;
            result.column[row] = unitResult;
        }
        return result;
    }
};

} // namespace ugks
