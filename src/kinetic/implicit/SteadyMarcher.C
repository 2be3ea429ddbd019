// SPDX-License-Identifier: GPL-3.0-or-later

#include "implicit/SteadyMarcher.H"
#include "implicit/knob.H"

#include <algorithm>
#include <cstring>

namespace ugks
{

SteadyMarcher::SteadyMarcher(Flow& flow)
    : flow_(flow), active_(flow), pass_(flow, &active_), predictor_(flow, pass_),
      sweeper_(flow, active_), rates_(flow.cellCount()), predicted_(flow.cellCount()),
      targets_(flow.cellCount()), limited_(flow.cellCount()), courant_(KNOB(CFL0, 5))
{
    settleCells();
}

//- Finish any pending collisions, and measure the quadrature errors.
void SteadyMarcher::settleCells()
{
    mass_ = flow_.mass();
    flow_.forEachCell(
        [&](int index)
        {
            Cell& cell = flow_.cells[index];
            const Equilibrium equilibrium = flow_.equilibriumOf(cell.state);
            flow_.summarise(index, equilibrium,
                            flow_.kernels->open(equilibrium, cell.pending, 0, flow_.store[index],
                                                sweeper_.rate(index)));
            cell.pending = 0;
            cell.Q = flow_.madePhysical(cell.Q);
        });
}

std::vector<double> SteadyMarcher::history() const
{
    return {static_cast<double>(iteration_), courant_};
}

void SteadyMarcher::resume(const std::vector<double>& history)
{
    settleCells();
    iteration_ = history.size() >= 2 ? std::lround(history[0]) : KNOB(FIRST, 10);
    courant_ = history.size() >= 2 ? history[1] : 50;
}

void SteadyMarcher::advance(double /*deltaT*/, Progress& progress)
{
    const Settings& settings = flow_.problem.settings;
    flow_.forEachCell([&](int cell) { active_.gather(cell); });
    if (settings.threads > 1 && iteration_ % 10 == 5)
    {
        pass_.balance();
    }
    const Reconstruction secondOrder =
        settings.limiter ? Reconstruction::limited : Reconstruction::linear;
    pass_.run({iteration_ < KNOB(FIRST, 10) ? Reconstruction::constant : secondOrder}, *this);

    std::vector<Conserved> changes = predictor_.predict(rates_, courant_);
    const bool predicted = changes.size() == rates_.size();
    changes.resize(rates_.size());
    flow_.forEachCell([&](int cell) { setTarget(cell, changes[cell]); });
    progress.activeShare = sweeper_.run(targets_);
    flow_.forEachCell([&](int cell) { takeMoments(cell); });
    if (flow_.closed())
    {
        flow_.restoreMass(mass_);
    }

    std::vector<double> counts{static_cast<double>(std::count(limited_.begin(), limited_.end(), 1)),
                               static_cast<double>(limited_.size())};
    flow_.communicator.sum(counts);
    progress.limitedCells = std::lround(counts[0]);
    progress.pseudoCourant = courant_;
    const bool trouble = !predicted || counts[0] > KNOB(TROUBLE, 0.05) * counts[1];
    courant_ =
        std::clamp(courant_ * (trouble ? KNOB(DOWN, 0.7) : KNOB(UP, 1.2)), 2.0, KNOB(CFLMAX, 1e4));
    ++iteration_;
}

void SteadyMarcher::close(int cell, const Outflow& outflow, const Conserved& net)
{
    flow_.kernels->transportRate(outflow, sweeper_.rate(cell),
                                 {0, flow_.layout.blockCount(), active_.carried[cell]});
    rates_[cell] = exchangeRate(flow_.problem.gas, flow_.cells[cell].state) - net;
}

void SteadyMarcher::setTarget(int index, const Conserved& change)
{
    const Gas& gas = flow_.problem.gas;
    const Cell& cell = flow_.cells[index];
    const auto stepped = [&](double share)
    {
        Conserved Q = cell.Q + share * change;
        const double vib = std::max(Q.vib, 0.5 * cell.Q.vib);
        Q.vib = vib;
        return Q;
    };

    // The step may take away at most half of the density or of a temperature.
    double share = KNOB(RELAX, 1);
    limited_[index] = 0;
    while (!isPhysical(gas, stepped(2 * share)) || share * change.rho > KNOB(RISE, 1) * cell.Q.rho)
    {
        share = share > 1e-6 ? 0.5 * share : 0;
        limited_[index] = flow_.nearVacuum(cell.Q) ? 0 : 1;
    }
    predicted_[index] = stepped(share);
    State state = stateOf(gas, predicted_[index]);
    state.qTr = cell.state.qTr;
    state.qRot = cell.state.qRot;
    targets_[index] = {flow_.equilibriumOf(state), 1 / state.tau,
                       KNOB(KDAMP, 1) * predictor_.damping(index)};
}

//- The equilibrium's moments are taken exactly and only the departure from it
//  by quadrature, which cancels the quadrature's error.
void SteadyMarcher::takeMoments(int index)
{
    const Gas& gas = flow_.problem.gas;
    Cell& cell = flow_.cells[index];
    const Equilibrium& target = targets_[index].equilibrium;
    const SweepSums sums = sweeper_.sums(index);
    Moments moments = target.moments();
    moments.add(1, sums.departure);
    cell.Q = moments.conserved(target.U);
    cell.Q.vib = std::max(cell.Q.vib, 0.0);
    if (isPhysical(gas, cell.Q))
    {
        cell.state = stateOf(gas, cell.Q);
        relaxHeatFluxes(gas, moments.shifted(cell.state.U - target.U), 0, cell.state);
        flow_.summarise(index, target, sums.equilibrium);
        return;
    }

    if (flow_.nearVacuum(cell.Q))
    {
        cell.Q = flow_.madePhysical(cell.Q);
        cell.state = stateOf(gas, cell.Q);
        flow_.summaries[index] = {cell.state.rho, cell.state.U, {}};
        return;
    }

    // Start the cell afresh from its prediction.
    limited_[index] = 1;
    cell.Q = predicted_[index];
    cell.state = stateOf(gas, cell.Q);
    const Equilibrium fresh = flow_.equilibriumOf(cell.state);
    flow_.kernels->evaluate(fresh, flow_.store[index]);
    flow_.summarise(index, fresh,
                    flow_.kernels->moments(flow_.store[index], fresh.U, flow_.layout.all()));
    std::fill_n(active_.significant[index], flow_.layout.blockCount(), 1);
}

} // namespace ugks
