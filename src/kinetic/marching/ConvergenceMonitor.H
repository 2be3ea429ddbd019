// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include "marching/Flow.H"

#include <deque>

namespace ugks
{

//- Measures the residuals, the balances and the drift of the loads. A run has
//  converged when its fields have stopped changing, and its loads have held
//  still over the last part of the run, which a slow mode would not.
class ConvergenceMonitor
{
public:
    explicit ConvergenceMonitor(const Flow& flow);

    //- Call after each step. Collective.
    void update(Progress& progress);

    //- Go on from loaded cells that have taken so many steps.
    void resume(long steps);

    long steps() const { return steps_; }

private:
    //- A load, and the size against which its change is judged.
    struct Watched
    {
        double value;
        double scale;
    };

    double amplitude() const;
    std::vector<Primitive> snapshot() const;

    //- The mean relative changes of density, velocity and temperature since a
    //  snapshot. It notes the worst cell.
    std::array<double, 3> changeSince(const std::vector<Primitive>& earlier,
                                      Progress& progress) const;
    void measureResiduals(double amplitude, Progress& progress);
    std::vector<Watched> watchLoads(double amplitude, Progress& progress) const;
    void measureDrift(const std::vector<Watched>& loads, Progress& progress);

    const Flow& flow_;
    std::vector<Primitive> previous_;

    //- Steady only: the last two of the snapshots taken at regular steps, with those steps.
    std::deque<std::pair<long, std::vector<Primitive>>> anchors_;
    std::deque<std::vector<Watched>> recent_;
    long steps_ = 0;
};

} // namespace ugks
