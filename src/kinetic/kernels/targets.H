// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include "kernels/Kernels.H"

// The instruction sets that are compiled: AVX-512, AVX2, NEON and a portable
// one. The kernels hold vectors in arrays, which scalable vectors forbid.
#define HWY_DISABLED_TARGETS                                                                       \
    (HWY_SSSE3 | HWY_SSE4 | HWY_AVX3_DL | HWY_SVE | HWY_SVE2 | HWY_SVE_256 | HWY_SVE2_128)

namespace ugks
{

// Each precision has a source file of its own, so that they compile side by side.
std::unique_ptr<Kernels> newDoubleKernels(const Kernels::Setup& setup);
std::unique_ptr<Kernels> newSingleKernels(const Kernels::Setup& setup);

} // namespace ugks
