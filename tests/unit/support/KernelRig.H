// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include "kernels/Kernels.H"
#include "support/paper.H"

namespace ugks::test
{

//- Where a gas's stored functions stand among G, H, R and B.
inline std::vector<int> storedFunctions(const Gas& gas, int dimensions)
{
    const std::array<bool, 4> stored{true, dimensions < 3, gas.rotates(), gas.vibrates()};
    std::vector<int> functions;
    for (int function = 0; function < 4; ++function)
    {
        if (stored[function])
        {
            functions.push_back(function);
        }
    }
    return functions;
}

//- Rearrange values that are laid out as [function][velocity].
inline paper::Distribution
byVelocity(const std::vector<double>& values, const Gas& gas, const VelocitySet& velocities)
{
    paper::Distribution f(velocities.size());
    auto value = values.begin();
    for (const int function : storedFunctions(gas, velocities.dimensions))
    {
        for (paper::Phi& phi : f)
        {
            phi[function] = *value++;
        }
    }
    return f;
}

//- The kernels for a gas, with slabs that take and give the paper's distributions.
class KernelRig
{
public:
    KernelRig(Gas gas, VelocitySet velocities, Precision precision)
        : gas(std::move(gas)), velocities(std::move(velocities)), layout(this->velocities),
          kernels(Kernels::New({this->velocities, layout, this->gas.internalModes(), {1.0 / 64, 2}},
                               precision))
    {
    }

    const Gas gas;
    const VelocitySet velocities;
    const Layout layout;
    const std::unique_ptr<const Kernels> kernels;

    Slab* newSlab() { return slabs_.emplace_back(1, kernels->slabBytes())[0]; }

    Slab* newSlab(const paper::Distribution& f)
    {
        std::vector<double> values;
        for (const int function : storedFunctions(gas, velocities.dimensions))
        {
            for (int k = 0; k < velocities.size(); ++k)
            {
                values.push_back(velocities.weights[k] * f[k][function]);
            }
        }
        Slab* slab = newSlab();
        kernels->pack(values, slab);
        return slab;
    }

    paper::Distribution read(const Slab* slab) const
    {
        std::vector<double> values;
        kernels->unpack(slab, values);
        for (std::size_t index = 0; index < values.size(); ++index)
        {
            values[index] /= velocities.weights[index % velocities.weights.size()];
        }
        return byVelocity(values, gas, velocities);
    }

    paper::Distribution evaluate(const State& state)
    {
        Slab* slab = newSlab();
        kernels->evaluate({gas, state, velocities.dimensions}, slab);
        return read(slab);
    }

private:
    std::vector<SlabArray> slabs_;
};

} // namespace ugks::test
