// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include "core/Communicator.H"

namespace Foam
{
class argList;
}

namespace Foam::ugksVib
{

//- Set aside a time directory whose writing was cut short or whose checkpoint
//  is damaged, so that latestTime is the last whole write, and say so. Call it
//  before constructing the Time. A dry run only reports. Collective.
void recoverLastWholeWrite(const argList& args,
                           const ugks::Communicator& communicator,
                           bool dryRun);

} // namespace Foam::ugksVib
