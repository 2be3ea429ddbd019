// SPDX-License-Identifier: GPL-3.0-or-later

#include "gas/Equilibrium.H"

namespace ugks
{

namespace
{

using PerTerm = std::array<double, 3>;

PerTerm shares(const State& state)
{
    return {state.elasticShare(), state.rotShare, state.vibShare};
}

//- The fractions of qTr and qRot that each term keeps.
PerTerm keptTranslational(const Gas& gas)
{
    return {gas.model == Model::bgk ? 0 : 1.0 / 3, gas.omega0 / 3, gas.omega2 / 3};
}

PerTerm keptRotational(const Gas& gas)
{
    const double kept = 1 - gas.delta;
    return {kept, kept * gas.omega1, kept * gas.omega3};
}

double sumOfProducts(const PerTerm& a, const PerTerm& b)
{
    return a[0] * b[0] + a[1] * b[1] + a[2] * b[2];
}

//- The foot of a Mach 25 shock reaches about 25 (R T)^1.5. Far more comes only
//  from a stray beam in a vacuum, and would blow the equilibrium up.
Vec3 bounded(const Vec3& heatFlux, double RT)
{
    const double limitSquared = 1e4 * RT * RT * RT;
    return magSqr(heatFlux) > limitSquared ? std::sqrt(limitSquared / magSqr(heatFlux)) * heatFlux
                                           : heatFlux;
}

double maxwellianPeak(double rho, double RT, int dimensions)
{
    const double area = 2 * pi * RT;
    return rho / ((dimensions > 1 ? area : 1) * (dimensions == 2 ? 1 : std::sqrt(area)));
}

} // namespace

Equilibrium::Equilibrium(const Gas& gas, const State& state, int dimensions)
    : dimensions(dimensions), U(state.U), qTr(bounded(state.qTr / state.rho, gas.R * state.Ttr)),
      qRot(bounded(state.qRot / state.rho, gas.R * state.Ttr))
{
    const PerTerm share = shares(state);
    const PerTerm keptTr = keptTranslational(gas);
    const PerTerm keptRot = keptRotational(gas);
    const PerTerm Ttr{state.Ttr, state.T2, state.T};
    const PerTerm Trot{state.Trot, state.T2, state.T};
    const PerTerm eVib{state.eVib, state.eVib, state.eVibAtT};
    for (int index = 0; index < 3; ++index)
    {
        Term& term = terms[index];
        term.rho = share[index] * state.rho;
        term.RT = gas.R * Ttr[index];
        term.eRot = gas.cvRot() * Trot[index];
        term.eVib = eVib[index];
        term.trHeat = 0.2 * keptTr[index] / (term.RT * term.RT);
        term.rotHeat = keptRot[index] / term.RT;
        term.peak = maxwellianPeak(term.rho, term.RT, dimensions);
    }
}

Equilibrium::Equilibrium(const Gas& gas, const Primitive& state, int dimensions)
    : dimensions(dimensions), U(state.U)
{
    Term& term = terms[0];
    term.rho = state.rho;
    term.RT = gas.R * state.Ttr;
    term.eRot = gas.cvRot() * state.Trot;
    term.eVib = gas.vibrationalEnergy(state.Tvib);
    term.peak = maxwellianPeak(term.rho, term.RT, dimensions);
    terms[1].RT = terms[2].RT = term.RT;
}

Moments Equilibrium::moments() const
{
    Moments sum;
    double pressure = 0;
    for (const Term& term : terms)
    {
        const double termPressure = term.rho * term.RT;
        pressure += termPressure;
        sum.mass += term.rho;
        sum.rot += term.rho * term.eRot;
        sum.vib += term.rho * term.eVib;
        sum.qTr += 5 * termPressure * term.RT * term.trHeat * qTr;
        sum.qRot += termPressure * term.rotHeat * qRot;
    }
    for (int axis = 0; axis < dimensions; ++axis)
    {
        sum.stress[axis][axis] = pressure;
    }
    sum.unresolved = (3 - dimensions) * pressure;
    return sum;
}

void relaxHeatFluxes(const Gas& gas, const Moments& before, double weight, State& state)
{
    const PerTerm share = shares(state);
    state.qTr = before.qTr / (1 + weight * (1 - sumOfProducts(share, keptTranslational(gas))));
    state.qRot = before.qRot / (1 + weight * (1 - sumOfProducts(share, keptRotational(gas))));
}

} // namespace ugks
