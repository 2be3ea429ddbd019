// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include "Time.H"

namespace Foam::ugksVib
{

//- OpenFOAM's Time, with steps that land exactly on write times and on the end.
class Clock : public Time
{
public:
    explicit Clock(const argList& args);

    //- Count iterations, which needs deltaT 1.
    void countIterations();

    //- March in time, with the step of Courant number 1.
    void limitStep(double maxTimeStep);

    //- Take the next step, unless the run is over. Calls the function objects.
    bool step();

    //- Make the present step the last.
    void stop() { setEndTime(value()); }

    //- Whether the present step's results are due. The last step's are.
    bool due() const;

    bool finished() const;

    //- Whether something other than endTime has stopped the run.
    bool stoppedEarly() const { return stopAt_ != saEndTime; }

    bool hasFunctionObjects() const;

private:
    void readDict() override;
    void readStepControls();

    //- The step that the controls allow, before any landing.
    double fullStep() const;

    //- Zero while counting iterations.
    double maxTimeStep_ = 0;

    bool adjustTimeStep_ = false;
    double maxCo_ = 0;
    double maxDeltaT_ = 0;
    double fixedStep_ = 0;
};

} // namespace Foam::ugksVib
