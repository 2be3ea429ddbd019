// SPDX-License-Identifier: GPL-3.0-or-later

#include "gas/Gas.H"

#include <algorithm>

namespace ugks
{

namespace
{

//- Cap on thetaVib/T. It keeps a frozen oscillator's energy a normal double.
constexpr double frozenRatio = 600;

//- Solve capacity T + vibrationalEnergy(T) = target. The left side is convex,
//  so Newton's iteration descends monotonically from its upper bound.
double solveTemperature(const Gas& gas, double capacity, double target)
{
    double T = target / capacity;
    for (int iteration = 0; gas.vibrates() && iteration < 50; ++iteration)
    {
        const double ratio = std::min(gas.thetaVib / T, frozenRatio);
        const double occupation = 1 / std::expm1(ratio);
        const double cv = gas.R * ratio * ratio * occupation * (1 + occupation);
        const double excess = capacity * T + gas.R * gas.thetaVib * occupation - target;
        const double step = excess / (capacity + cv);
        T -= step;
        if (std::abs(step) < 1e-8 * T)
        {
            break;
        }
    }
    return T;
}

} // namespace

double Gas::cvVib(double T) const
{
    if (!vibrates())
    {
        return 0;
    }
    const double ratio = std::min(thetaVib / T, frozenRatio);
    const double occupation = 1 / std::expm1(ratio);
    return R * ratio * ratio * occupation * (1 + occupation);
}

double Gas::vibrationalEnergy(double T) const
{
    return vibrates() ? R * thetaVib / std::expm1(std::min(thetaVib / T, frozenRatio)) : 0;
}

double Gas::vibrationalTemperature(double energy) const
{
    const double floor = R * thetaVib * std::exp(-frozenRatio);
    return thetaVib / std::log1p(R * thetaVib / std::max(energy, floor));
}

double Gas::temperature(double thermalEnergy) const
{
    return solveTemperature(*this, 1.5 * R + cvRot(), thermalEnergy);
}

double Gas::stagnationTemperature(const Primitive& state) const
{
    const double enthalpy = 0.5 * magSqr(state.U) + 2.5 * R * state.Ttr + cvRot() * state.Trot
                          + vibrationalEnergy(state.Tvib);
    return solveTemperature(*this, 2.5 * R + cvRot(), enthalpy);
}

double Gas::meanFreePath(double rho, double T) const
{
    return 2 * viscosity(T) * (7 - 2 * omega) * (5 - 2 * omega)
         / (15 * rho * std::sqrt(2 * pi * R * T));
}

} // namespace ugks
