// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include "gas/Gas.H"

namespace ugks
{

//- Parker's rotational collision number, converted from collisions of variable
//  hard spheres to relaxation times.
class Parker : public CollisionNumber
{
public:
    //- The defaults are nitrogen's.
    struct Constants
    {
        double ZrotInf = 15.7;
        double Tstar = 80;
        double Pr = 0.72;
    };

    Parker(const Gas& gas, const Constants& constants)
        : hotLimit_(constants.Pr / 30 * (7 - 2 * gas.omega) * (5 - 2 * gas.omega)
                    * translationalShare * constants.ZrotInf),
          Tstar_(constants.Tstar)
    {
    }

    double at(double Ttr) const override
    {
        const double ratio = Tstar_ / Ttr;
        return hotLimit_ / (1 + pi / 2 * std::sqrt(pi * ratio) + (pi * pi / 4 + pi) * ratio);
    }

private:
    //- Ktr/(Ktr + Krot)
    static constexpr double translationalShare = 3.0 / 5;

    double hotLimit_;
    double Tstar_;
};

} // namespace ugks
