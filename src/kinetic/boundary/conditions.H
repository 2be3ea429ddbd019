// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include <memory>

namespace ugks
{

class BoundaryCondition;
using BoundaryPtr = std::shared_ptr<const BoundaryCondition>;

struct WallProperties
{
    enum class Thermal
    {
        fixedTemperature,
        //- The wall radiates what it receives. With no radiation it is adiabatic.
        heatBalance
    };

    //- The diffusely reflected fraction; the rest reflects specularly.
    double accommodation = 1;

    //- The fractions of the internal energies that take the wall's temperature.
    double rotationalAccommodation = 1;
    double vibrationalAccommodation = 1;

    Thermal thermal = Thermal::fixedTemperature;

    //- Emissivity times the Stefan-Boltzmann constant, in the case's units.
    double radiation = 0;
    double ambientTemperature = 0;
};

//- Maxwell's wall. It uses U of the patch values and, if fixed, Ttr.
BoundaryPtr makeWall(const WallProperties& properties);

//- Molecules enter with the Maxwellian of the patch values.
BoundaryPtr makeFreeStream();

//- Non-equilibrium extrapolation. It uses no patch values.
BoundaryPtr makeOutflow();

//- Specular reflection. It uses no patch values.
BoundaryPtr makeSymmetry();

//- Molecules enter at the pressure rho R Ttr of the patch values and the
//  velocity of the gas inside. The temperatures are the patch's or the gas's.
BoundaryPtr makePressureOpening(bool fixedTemperature);

//- No molecule enters. It uses no patch values.
BoundaryPtr makeVacuum();

} // namespace ugks
