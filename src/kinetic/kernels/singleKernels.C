// SPDX-License-Identifier: GPL-3.0-or-later

#include "kernels/targets.H"

#define HWY_TARGET_INCLUDE "kernels/singleKernels.C"
#include <hwy/foreach_target.h>

#include "kernels/table-inl.H"

namespace ugks::HWY_NAMESPACE
{

std::unique_ptr<Kernels> newSingle(const Kernels::Setup& setup) { return newKernels<float>(setup); }

} // namespace ugks::HWY_NAMESPACE

#if HWY_ONCE
namespace ugks
{

HWY_EXPORT(newSingle);

std::unique_ptr<Kernels> newSingleKernels(const Kernels::Setup& setup)
{
    return HWY_DYNAMIC_DISPATCH(newSingle)(setup);
}

} // namespace ugks
#endif
