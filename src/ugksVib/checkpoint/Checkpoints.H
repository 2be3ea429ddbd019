// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include "marching/Solver.H"

#include <filesystem>
#include <functional>
#include <memory>
#include <optional>

namespace Foam
{
class Time;
}

namespace Foam::ugksVib
{

class VelocitySpace;

//- The checkpoints of a run, in <time>/uniform/checkpoint. Every call is
//  collective, and a failure throws a ugks::Error.
class Checkpoints
{
public:
    //- Look for a checkpoint at the start time, and offer its velocities to the
    //  space; so construct this before space.make(). The newest `keep` are kept,
    //  and none is written if that is zero. The arguments other than the problem
    //  must outlive this object.
    Checkpoints(Time& runTime,
                int keep,
                const ugks::Problem& problem,
                VelocitySpace& space,
                const ugks::Communicator& communicator);
    ~Checkpoints();

    //- Load the checkpoint if it suits the case, with its exact time.
    //  Say what was done. Returns whether the solver was loaded.
    bool resume(ugks::Solver& solver);

    //- Write the present time as one whole: the checkpoint, and all that
    //  writeFields puts in the time directory. That returns false on failure.
    void write(const ugks::Solver& solver, const std::function<bool()>& writeFields);

private:
    struct Start;

    void writeFiles(const ugks::Solver& solver, const std::filesystem::path& directory) const;

    Time& runTime_;
    int keep_;
    const VelocitySpace& space_;
    const ugks::Communicator& communicator_;
    std::unique_ptr<Start> start_;

    //- The index of the last time that is known to be on the disk.
    std::optional<long> lastWritten_;
};

} // namespace Foam::ugksVib
