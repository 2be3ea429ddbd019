// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include "marching/ActiveBlocks.H"

namespace ugks
{

//- What a cell relaxes towards in a sweep.
struct SweepTarget
{
    Equilibrium equilibrium;
    double rho = 0;
    double collisionRate = 0;
    double damping = 0;

    //- The predicted relative change of density.
    double growth = 0;
};

//- Solves for the change of the distributions. Each sector of velocities goes
//  through the mesh once, downwind, which solves first-order transport nearly
//  exactly. Sectors are independent, so the threads share them.
class Sweeper
{
public:
    Sweeper(Flow& flow, ActiveBlocks& active);

    //- Where the flux pass leaves a cell's rate of change by transport.
    Slab* rate(int cell) const { return changes_[cell]; }

    //- Update the store. Returns the share of the blocks that were worked on.
    double run(const std::vector<SweepTarget>& targets, double relaxation);

    //- A cell's sums from the last run, in the frame of its target.
    SweepSums sums(int cell) const;

private:
    struct Order
    {
        std::vector<int> cells;
        std::vector<int> positionOf;
    };

    //- Blocks of one sector, or of a pair whose rings are joined.
    struct Task
    {
        std::vector<std::pair<int, Blocks>> sectors;
        double work = 0;
    };

    struct Worker
    {
        std::vector<Task*> tasks;
        std::vector<SweepSums> sums;
        SlabArray scratch;
        SweepCell cell;
    };

    void shareTasks();
    double sweep(const Order& order,
                 Blocks blocks,
                 const std::vector<SweepTarget>& targets,
                 Worker& worker);

    Flow& flow_;
    ActiveBlocks& active_;
    SlabArray changes_;
    BlockFlags hasChange_;
    std::vector<Order> orders_;
    std::vector<Task> tasks_;
    std::vector<Worker> workers_;
    double inflation_ = 1;
};

} // namespace ugks
