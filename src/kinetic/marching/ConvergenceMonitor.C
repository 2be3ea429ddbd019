// SPDX-License-Identifier: GPL-3.0-or-later

#include "marching/ConvergenceMonitor.H"

#include <algorithm>

namespace ugks
{

namespace
{

//- A local step does about a hundredth of the work of an implicit iteration.
constexpr long localStepsPerIteration = 100;

//- The loads must hold within so many tolerances, over this part of the run.
constexpr double driftAllowance = 5;
constexpr double windowShare = 0.15;
constexpr std::size_t leastWindow = 10;
constexpr long anchorInterval = 10;

//- Tvib stands in as the temperature of the vibrational energy's classical share.
Primitive watchedState(const Gas& gas, const State& state)
{
    return {state.rho, state.U, state.Ttr, state.Trot, state.eVib / gas.R};
}

//- Sums over a patch.
enum PatchSum
{
    forceX,
    forceY,
    forceZ,
    heat,
    massFlow,
    energyFlow,
    grossShear,
    grossHeat,
    grossMass,
    grossEnergy,
    pressureForce,
    acousticHeat,
    acousticMass,
    patchSumCount
};

} // namespace

ConvergenceMonitor::ConvergenceMonitor(const Flow& flow) : flow_(flow) { resume(0); }

void ConvergenceMonitor::resume(long steps)
{
    steps_ = steps;
    recent_.clear();
    anchors_.clear();
    previous_ = snapshot();
}

std::vector<Primitive> ConvergenceMonitor::snapshot() const
{
    std::vector<Primitive> states(flow_.cellCount());
    flow_.forEachCell([&](int cell)
                      { states[cell] = watchedState(flow_.problem.gas, flow_.cells[cell].state); });
    return states;
}

void ConvergenceMonitor::update(Progress& progress)
{
    ++steps_;
    const double size = amplitude();
    measureResiduals(size, progress);
    const std::vector<Watched> loads = watchLoads(size, progress);

    const Settings& settings = flow_.problem.settings;
    if (settings.marching == Marching::steady
        || (settings.marching == Marching::localTimeStep && steps_ % localStepsPerIteration == 0))
    {
        measureDrift(loads, progress);
    }
}

//- The relative size of the flow's variations, so that slow flows converge as far as fast ones.
double ConvergenceMonitor::amplitude() const
{
    const double R = flow_.problem.gas.R;
    std::vector<double> extremes{0, 0, -1e300, 0, -1e300};
    for (const Primitive& state : previous_)
    {
        extremes[0] = std::max(extremes[0], magSqr(state.U) / (R * state.Ttr));
        extremes[1] = std::max(extremes[1], state.rho);
        extremes[2] = std::max(extremes[2], -state.rho);
        extremes[3] = std::max(extremes[3], state.Ttr);
        extremes[4] = std::max(extremes[4], -state.Ttr);
    }
    flow_.communicator.max(extremes);
    const double least = flow_.problem.settings.precision == Precision::float32 ? 1e-2 : 1e-6;
    return std::clamp(std::max({std::sqrt(extremes[0]), 1 + extremes[2] / extremes[1],
                                1 + extremes[4] / extremes[3]}),
                      least, 1.0);
}

std::array<double, 3> ConvergenceMonitor::changeSince(const std::vector<Primitive>& earlier,
                                                      Progress& progress) const
{
    const Gas& gas = flow_.problem.gas;
    std::vector<double> sums{0, 0, 0, static_cast<double>(flow_.cellCount())};
    progress.worstChange = 0;
    for (int cell = 0; cell < flow_.cellCount(); ++cell)
    {
        const Primitive now = watchedState(gas, flow_.cells[cell].state);
        const Primitive& before = earlier[cell];

        const double weight = flow_.importance(now.rho);
        const double rho = weight * std::abs(now.rho - before.rho) / now.rho;
        const double U =
            weight * std::sqrt(magSqr(now.U - before.U) / (magSqr(now.U) + gas.R * now.Ttr));
        const double T = weight
                       * std::max({std::abs(now.Ttr - before.Ttr), std::abs(now.Trot - before.Trot),
                                   std::abs(now.Tvib - before.Tvib)})
                       / std::max(now.Ttr, now.Trot);
        sums[0] += rho;
        sums[1] += U;
        sums[2] += T;
        if (std::max({rho, U, T}) >= progress.worstChange)
        {
            progress.worstChange = std::max({rho, U, T});
            progress.worstCell = cell;
        }
    }
    flow_.communicator.sum(sums);
    return {sums[0] / sums[3], sums[1] / sums[3], sums[2] / sums[3]};
}

void ConvergenceMonitor::measureResiduals(double amplitude, Progress& progress)
{
    const Marching marching = flow_.problem.settings.marching;
    std::array<double, 3> change = changeSince(previous_, progress);
    previous_ = snapshot();

    // A limiter can keep a few cells circling for ever. Then their net change counts.
    if (marching == Marching::steady)
    {
        if (anchors_.size() == 2)
        {
            Progress unused;
            const std::array<double, 3> net = changeSince(anchors_.front().second, unused);
            const auto age = static_cast<double>(steps_ - anchors_.front().first);
            std::transform(change.begin(), change.end(), net.begin(), change.begin(),
                           [&](double last, double total) { return std::min(last, total / age); });
        }
        if (steps_ % anchorInterval == 0)
        {
            anchors_.emplace_back(steps_, previous_);
            if (anchors_.size() > 2)
            {
                anchors_.pop_front();
            }
        }
    }
    const double factor =
        (marching == Marching::localTimeStep ? localStepsPerIteration : 1) / amplitude;
    progress.rhoResidual = factor * change[0];
    progress.UResidual = factor * change[1];
    progress.TResidual = factor * change[2];
}

std::vector<ConvergenceMonitor::Watched> ConvergenceMonitor::watchLoads(double amplitude,
                                                                        Progress& progress) const
{
    const Problem& problem = flow_.problem;
    std::vector<double> sums(patchSumCount * problem.patches.size());
    std::vector<double> peakHeat(problem.patches.size());
    for (std::size_t patch = 0; patch < problem.patches.size(); ++patch)
    {
        for (std::size_t index = 0; index < flow_.loads[patch].size(); ++index)
        {
            const Face& face = problem.mesh.faces[problem.patches[patch].faces[index]];
            const FaceLoad& load = flow_.loads[patch][index];
            const State& state = flow_.cells[face.owner].state;
            const Vec3 force = load.p * face.normal + load.tau;
            const double q = load.qTr + load.qRot + load.qVib;
            const double speed = std::sqrt(problem.gas.R * state.Ttr);
            const std::array<double, patchSumCount> terms{force[0],
                                                          force[1],
                                                          force[2],
                                                          q,
                                                          load.massFlux,
                                                          load.energyFlux,
                                                          mag(load.tau),
                                                          std::abs(q),
                                                          std::abs(load.massFlux),
                                                          std::abs(load.energyFlux),
                                                          state.rho * speed * speed,
                                                          state.rho * speed * speed * speed,
                                                          state.rho * speed};
            for (std::size_t term = 0; term < terms.size(); ++term)
            {
                sums[patch * patchSumCount + term] += face.area * terms[term];
            }
            peakHeat[patch] = std::max(peakHeat[patch], std::abs(q));
        }
    }
    flow_.communicator.sum(sums);
    flow_.communicator.max(peakHeat);

    // A load that vanishes by symmetry is judged against a small part of the gross one.
    const double small = 1e-2 * amplitude;
    std::vector<Watched> watched;
    const auto watch = [&](double value, double least) {
        watched.push_back({value, std::max(std::abs(value), least)});
    };
    std::array<double, patchSumCount> total{};
    for (std::size_t patch = 0; patch < problem.patches.size(); ++patch)
    {
        const double* sum = &sums[patch * patchSumCount];
        std::transform(total.begin(), total.end(), sum, total.begin(), std::plus<>());
        if (problem.patches[patch].condition->traits().kind != BoundaryCondition::Kind::wall)
        {
            watch(sum[massFlow], std::max(sum[grossMass], small * sum[acousticMass]));
            continue;
        }
        for (const PatchSum component : {forceX, forceY, forceZ})
        {
            watch(sum[component], std::max(0.3 * sum[grossShear], small * sum[pressureForce]));
        }
        const double leastHeat = small * sum[acousticHeat];
        watch(sum[heat], std::max(0.3 * sum[grossHeat], leastHeat));
        if (sum[grossHeat] > leastHeat)
        {
            watch(peakHeat[patch], 0);
        }
        else
        {
            watch(0, 0);
        }
    }
    const auto imbalance = [](double net, double gross) { return gross > 0 ? net / gross : 0; };
    progress.massImbalance = imbalance(total[massFlow], total[grossMass]);
    progress.energyImbalance = imbalance(
        total[energyFlow], std::max(total[grossEnergy], 1e-2 * small * total[acousticHeat]));
    return watched;
}

void ConvergenceMonitor::measureDrift(const std::vector<Watched>& loads, Progress& progress)
{
    const Settings& settings = flow_.problem.settings;
    const long iterations =
        settings.marching == Marching::steady ? steps_ : steps_ / localStepsPerIteration;
    const std::size_t window = std::max(
        leastWindow, static_cast<std::size_t>(windowShare * static_cast<double>(iterations)));
    recent_.push_back(loads);
    while (recent_.size() > window + 1)
    {
        recent_.pop_front();
    }

    progress.loadDrift = 0;
    for (const std::vector<Watched>& earlier : recent_)
    {
        for (std::size_t index = 0; index < loads.size(); ++index)
        {
            if (loads[index].scale > 0 && earlier[index].scale > 0)
            {
                progress.loadDrift =
                    std::max(progress.loadDrift, std::abs(loads[index].value - earlier[index].value)
                                                     / loads[index].scale);
            }
        }
    }
    progress.converged = recent_.size() > leastWindow
                      && progress.loadDrift < driftAllowance * settings.tolerance
                      && std::max({progress.rhoResidual, progress.UResidual, progress.TResidual})
                             < settings.tolerance;
}

} // namespace ugks
