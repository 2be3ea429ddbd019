// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include "gas/Parker.H"

#include <string>
#include <vector>

namespace ugks
{

//- A real gas in SI units. It has no collision numbers yet.
struct GasPreset
{
    std::string name;
    Gas gas;
    Parker::Constants parker;
};

const std::vector<GasPreset>& gasPresets();

} // namespace ugks
