// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include "boundary/Reflection.H"

namespace ugks
{

//- Reflection where the set lacks the mirror images. The departure from a
//  symmetric Maxwellian is interpolated, and a smooth factor then restores the
//  fluxes of mass, momentum and each energy.
class ObliqueReflection final : public Reflection
{
public:
    //- nearImage lists, for each velocity, those nearest to its mirror image.
    ObliqueReflection(const Gas& gas,
                      const VelocitySet& velocities,
                      const Kernels& kernels,
                      const Vec3& normal,
                      const std::vector<std::vector<std::uint32_t>>& nearImage);

    bool exact() const override { return false; }
    void reflect(const Slab* values, const State& nearby, Slab* image) const override;

private:
    struct Link
    {
        std::uint32_t target;
        std::uint32_t source;
        float weight;
    };

    void restoreMassMomentumAndEnergy(const double* G, const State& nearby, double* image) const;
    void restoreTotal(const double* values, double* image) const;

    const Gas& gas_;
    const VelocitySet& velocities_;
    const Kernels& kernels_;
    Vec3 normal_;
    std::vector<Link> links_;
};

} // namespace ugks
