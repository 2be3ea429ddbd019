// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include "gas/Gas.H"

namespace Foam
{
class Time;
}

namespace Foam::ugksVib
{

//- Read constant/gasProperties, and print the constants in use.
ugks::Gas readGas(const Time& runTime);

} // namespace Foam::ugksVib
