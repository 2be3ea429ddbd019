// SPDX-License-Identifier: GPL-3.0-or-later

#include "mesh/ordering.H"

#include <algorithm>
#include <numeric>

namespace ugks
{

namespace
{

using Iterator = std::vector<int>::iterator;

std::vector<int> naturalOrder(int count)
{
    std::vector<int> order(count);
    std::iota(order.begin(), order.end(), 0);
    return order;
}

class Bisection
{
public:
    Bisection(const Mesh& mesh, const Stencils& stencils)
        : mesh_(mesh), stencils_(stencils), marks_(mesh.cellCount())
    {
    }

    void split(Iterator first, Iterator last)
    {
        if (last - first <= 4)
        {
            std::sort(first, last);
            return;
        }
        const auto middle = first + (last - first) / 2;
        int bestAxis = 0;
        int fewest = -1;
        for (int axis = 0; axis < mesh_.dimensions; ++axis)
        {
            halve(first, middle, last, axis);
            const int cut = facesBetween(first, middle, last);
            if (fewest < 0 || cut < fewest)
            {
                fewest = cut;
                bestAxis = axis;
            }
        }
        halve(first, middle, last, bestAxis);
        split(first, middle);
        split(middle, last);
    }

private:
    void halve(Iterator first, Iterator middle, Iterator last, int axis) const
    {
        std::nth_element(first, middle, last,
                         [&](int a, int b) {
                             return std::pair(mesh_.centres[a][axis], a)
                                  < std::pair(mesh_.centres[b][axis], b);
                         });
    }

    int facesBetween(Iterator first, Iterator middle, Iterator last)
    {
        ++mark_;
        std::for_each(first, middle, [&](int cell) { marks_[cell] = mark_; });
        int count = 0;
        for (auto cell = middle; cell != last; ++cell)
        {
            for (const Side& side : stencils_.of(*cell))
            {
                count += side.opposite >= 0 && marks_[side.neighbour] == mark_ ? 1 : 0;
            }
        }
        return count;
    }

    const Mesh& mesh_;
    const Stencils& stencils_;
    std::vector<int> marks_;
    int mark_ = 0;
};

} // namespace

std::vector<int> compactOrder(const Mesh& mesh, const Stencils& stencils)
{
    std::vector<int> order = naturalOrder(mesh.cellCount());
    Bisection(mesh, stencils).split(order.begin(), order.end());
    return order;
}

std::vector<int> upwindOrder(const Mesh& mesh, const Stencils& stencils, const Vec3& direction)
{
    const auto feedsNeighbour = [&](const Side& side) {
        return side.opposite >= 0 && side.neighbour != side.cell && dot(side.normal, direction) > 0;
    };
    std::vector<int> waitingFor(mesh.cellCount());
    for (int index = 0; index < stencils.sideCount(); ++index)
    {
        if (feedsNeighbour(stencils[index]))
        {
            ++waitingFor[stencils[index].neighbour];
        }
    }

    std::vector<int> upstreamFirst = naturalOrder(mesh.cellCount());
    std::stable_sort(upstreamFirst.begin(), upstreamFirst.end(),
                     [&](int a, int b)
                     { return dot(mesh.centres[a] - mesh.centres[b], direction) < 0; });
    std::vector<int> ready;
    std::copy_if(upstreamFirst.rbegin(), upstreamFirst.rend(), std::back_inserter(ready),
                 [&](int cell) { return waitingFor[cell] == 0; });

    std::vector<int> order;
    auto candidate = upstreamFirst.begin();
    while (order.size() < upstreamFirst.size())
    {
        if (ready.empty())
        {
            candidate = std::find_if(candidate, upstreamFirst.end(),
                                     [&](int cell) { return waitingFor[cell] > 0; });
            waitingFor[*candidate] = 0;
            ready.push_back(*candidate);
        }
        order.push_back(ready.back());
        ready.pop_back();
        for (const Side& side : stencils.of(order.back()))
        {
            if (feedsNeighbour(side) && --waitingFor[side.neighbour] == 0)
            {
                ready.push_back(side.neighbour);
            }
        }
    }
    return order;
}

} // namespace ugks
