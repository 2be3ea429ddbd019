// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

// All that differs between OpenFOAM's releases. scripts/check-openfoam tries another one.

#include "Pstream.H"

namespace Foam::ugksVib
{

//- Give every rank the master's value.
template <class Type>
void broadcast(Type& value)
{
#if OPENFOAM >= 2312
    Pstream::broadcast(value);
#else
    Pstream::scatter(value);
#endif
}

} // namespace Foam::ugksVib
