// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include "core/Vec3.H"

namespace ugks
{

//- The paper's Q, or a flux or a change of it. The energy is the total, which
//  includes the rotational and vibrational ones.
struct Conserved
{
    double rho = 0;
    Vec3 momentum;
    double energy = 0;
    double rot = 0;
    double vib = 0;

    //- The same with a velocity added to every molecule.
    constexpr Conserved boosted(const Vec3& velocity) const
    {
        return {rho, momentum + rho * velocity,
                energy + dot(velocity, momentum + 0.5 * rho * velocity), rot, vib};
    }

    //- The energy of all thermal motion, per unit volume.
    constexpr double thermal() const { return energy - 0.5 * magSqr(momentum) / rho; }
};

constexpr Conserved operator+(const Conserved& a, const Conserved& b)
{
    return {a.rho + b.rho, a.momentum + b.momentum, a.energy + b.energy, a.rot + b.rot,
            a.vib + b.vib};
}

constexpr Conserved operator*(double factor, const Conserved& a)
{
    return {factor * a.rho, factor * a.momentum, factor * a.energy, factor * a.rot, factor * a.vib};
}

constexpr Conserved operator-(const Conserved& a, const Conserved& b) { return a + (-1.0) * b; }
constexpr Conserved& operator+=(Conserved& a, const Conserved& b) { return a = a + b; }

} // namespace ugks
