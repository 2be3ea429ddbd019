// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include "gas/Conserved.H"
#include "gas/Gas.H"

namespace ugks
{

//- Everything that the collision operator needs at a point.
struct State
{
    double rho = 0;
    Vec3 U;

    //- The temperature of full equilibrium, and that of translation with rotation.
    double T = 0;
    double T2 = 0;
    double Ttr = 0;
    double Trot = 0;

    //- Vibrational energy per unit mass: the present one, and that at T.
    double eVib = 0;
    double eVibAtT = 0;

    double tau = 0;

    //- 1/Zrot and 1/Zvib. Their sum is at most 1.
    double rotShare = 0;
    double vibShare = 0;

    Vec3 qTr;
    Vec3 qRot;

    double elasticShare() const { return 1 - rotShare - vibShare; }
};

Conserved conservedOf(const Gas& gas, const Primitive& state);

//- Whether the density and the translational and rotational temperatures are
//  positive and finite.
bool isPhysical(const Gas& gas, const Conserved& Q);

//- The state of physical conserved variables, with no heat flux.
State stateOf(const Gas& gas, const Conserved& Q);

//- The source S of the rotational and vibrational energies.
Conserved exchangeRate(const Gas& gas, const State& state);

//- Let the modes exchange energy for a time, implicitly, at the rates of the
//  state. It updates the state's temperatures, and leaves its rates.
Conserved exchangeEnergy(const Gas& gas, Conserved Q, double time, State& state);

//- Set tau and the collision numbers from the state's Ttr.
void updateRates(const Gas& gas, State& state);

} // namespace ugks
