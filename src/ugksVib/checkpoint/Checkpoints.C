// SPDX-License-Identifier: GPL-3.0-or-later

#include "checkpoint/Checkpoints.H"

#include "checkpoint/BlockFile.H"
#include "checkpoint/Store.H"
#include "checkpoint/parts.H"
#include "checkpoint/signatures.H"
#include "checkpoint/wholeWrite.H"
#include "input/messages.H"
#include "parallel/PstreamCommunicator.H"
#include "velocitySpace/VelocitySpace.H"

#include "Time.H"

#include <cmath>
#include <optional>

namespace Foam::ugksVib
{

//- What the start time holds.
struct Checkpoints::Start
{
    Path directory;
    ugks::CheckpointIndex index;
    std::optional<ugks::CellFinder> cells;

    //- Why the distributions cannot be loaded, if so.
    std::string obstacle;
    bool sameBoundary = false;
};

Checkpoints::Checkpoints(Time& runTime,
                         int keep,
                         const ugks::Problem& problem,
                         VelocitySpace& space,
                         const ugks::Communicator& communicator)
    : runTime_(runTime), keep_(keep), space_(space), communicator_(communicator),
      start_(std::make_unique<Start>())
{
    Start& start = *start_;
    start.directory = Store(std::string(runTime.globalPath())).findCheckpoint(runTime.timeName());
    if (start.directory.empty())
    {
        start.obstacle = "there is no checkpoint";
        return;
    }
    try
    {
        failTogether(
            [&]
            {
                start.index = ugks::CheckpointIndex::read(start.directory);
                start.cells.emplace(start.directory, start.index.parts, problem.mesh,
                                    problem.initial, problem.gas.R);
            });
    }
    catch (const ugks::Error& error)
    {
        start.obstacle = error.what();
        return;
    }

    double surplusCells = communicator.sumOf(problem.mesh.cellCount());
    for (const ugks::PartEntry& part : start.index.parts)
    {
        surplusCells -= part.cellCount;
    }

    // Fields that were written as text have lost their last digits.
    const double rounding = std::max(1e-4, 20 * std::pow(0.1, IOstream::defaultPrecision()));
    if (communicator.sumOf(start.cells->missingCells()) > 0 || surplusCells != 0)
    {
        start.obstacle = "the checkpoint is of a different mesh";
    }
    else if (!ugks::agree(start.index.thermodynamics, ugks::thermodynamicsSignature(problem.gas),
                          1e-12))
    {
        start.obstacle = "the gas's model, R or thetaVib has changed since the checkpoint";
    }
    else if (communicator.maxOf(start.cells->fieldChange()) > rounding)
    {
        start.obstacle = "the fields have been changed since the checkpoint";
    }
    else
    {
        start.sameBoundary = ugks::agree(
            start.index.boundary, ugks::boundarySignature(problem, space.roles(), communicator),
            0.2 * rounding);
        space.offer(start.index.velocityRequest, start.index.velocities, start.sameBoundary);
    }
}

Checkpoints::~Checkpoints() = default;

bool Checkpoints::resume(ugks::Solver& solver)
{
    const std::unique_ptr<Start> start = std::move(start_);
    const ugks::CheckpointIndex& index = start->index;
    if (start->obstacle.empty() && !ugks::agree(index.velocities.set, space_.velocityMesh().set))
    {
        start->obstacle = "the velocity space has changed since the checkpoint";
    }
    if (!start->obstacle.empty())
    {
        say(compose("Starting from the macroscopic fields at time ", runTime_.timeName().c_str(),
                    ": ", start->obstacle, "."));
        return false;
    }

    failTogether(
        [&]
        {
            start->cells->load([&](int cell, const ugks::Solver::CellRecord& record)
                               { solver.loadCell(cell, record); });
        });
    const bool sameGas =
        ugks::agree(index.transport, ugks::transportSignature(solver.problem().gas), 1e-12);
    solver.resume(sameGas && start->sameBoundary ? index.history : std::vector<double>());

    // The name of a time is rounded, unless its directory was renamed.
    if (Time::timeName(index.time) == runTime_.timeName())
    {
        runTime_.setTime(index.time, runTime_.timeIndex());
    }
    lastWritten_ = runTime_.timeIndex();

    say(compose("Resuming from the checkpoint at time ", runTime_.timeName().c_str(), ".",
                start->sameBoundary ? "" : " The boundary conditions have changed since.",
                sameGas ? "" : " The gas's constants have changed since."));
    return true;
}

void Checkpoints::writeFiles(const ugks::Solver& solver, const Path& directory) const
{
    const ugks::Problem& problem = solver.problem();
    const ugks::PartSource source{problem.mesh, solver.cellResults(), problem.settings.precision,
                                  solver.functionScales(),
                                  [&](int cell) { return solver.saveCell(cell); }};
    ugks::PartEntry own;
    failTogether([&] { own = ugks::writePart(directory, Pstream::myProcNo(), source); });

    const ugks::CheckpointIndex index{
        runTime_.value(),

        ugks::thermodynamicsSignature(problem.gas),
        ugks::transportSignature(problem.gas),
        ugks::boundarySignature(problem, space_.roles(), communicator_),
        solver.saveHistory(),
        space_.request(),
        space_.velocityMesh(),
        ugks::PartEntry::list(gatherOnMaster(own.numbers()))};
    onMaster([&] { index.write(directory); });
}

void Checkpoints::write(const ugks::Solver& solver, const std::function<bool()>& writeFields)
{
    // Writing a time again could only damage it.
    if (lastWritten_ == runTime_.timeIndex())
    {
        return;
    }
    writeWhole(
        runTime_, keep_, [&](const Path& directory) { writeFiles(solver, directory); },
        writeFields);
    lastWritten_ = runTime_.timeIndex();
}

} // namespace Foam::ugksVib
