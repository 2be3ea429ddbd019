// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include "checkpoint/Store.H"

#include <functional>

namespace Foam
{
class Time;
}

namespace Foam::ugksVib
{

//- Write the present time so that the next start finds all of it or sets it
//  aside. Older checkpoints beyond `keep`, and the times that purgeWrite gives
//  up, go only after that. A failure throws a ugks::Error. Collective.
void writeWhole(Time& runTime,
                int keep,
                const std::function<void(const Path&)>& writeCheckpoint,
                const std::function<bool()>& writeFields);

} // namespace Foam::ugksVib
