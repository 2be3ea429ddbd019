// SPDX-License-Identifier: GPL-3.0-or-later

#include "core/Error.H"
#include "kernels/targets.H"

#include <hwy/highway.h>
#include <strings.h>

#include <cstdlib>

namespace ugks
{

namespace
{

std::string nameOf(std::int64_t target)
{
    if (target == HWY_SCALAR || target == HWY_EMU128)
    {
        return "portable";
    }
    return target == HWY_AVX3 ? "AVX-512" : hwy::TargetName(target);
}

//- Make Highway dispatch to the wanted instruction set, and return its name.
std::string chooseInstructionSet()
{
    const char* wanted = std::getenv("UGKSVIB_SIMD");
    std::string valid;
    hwy::DisableTargets(0);
    for (const std::int64_t target : hwy::SupportedAndGeneratedTargets())
    {
        if (wanted == nullptr || *wanted == 0 || strcasecmp(wanted, nameOf(target).c_str()) == 0)
        {
            // Better targets have lower bits.
            hwy::DisableTargets(target - 1);
            return nameOf(target);
        }
        valid += " " + nameOf(target);
    }
    throw Error("The environment variable UGKSVIB_SIMD names an instruction set that this machine "
                "lacks. Unset it, or choose one of:"
                + valid);
}

} // namespace

std::unique_ptr<Kernels> Kernels::New(const Setup& setup, Precision precision)
{
    chooseInstructionSet();
    return precision == Precision::float32 ? newSingleKernels(setup) : newDoubleKernels(setup);
}

std::string Kernels::instructionSet() { return chooseInstructionSet(); }

} // namespace ugks
