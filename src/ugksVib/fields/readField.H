// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include "volFieldsFwd.H"

#include <memory>
#include <string>

namespace Foam
{
class dimensionSet;
class fvMesh;
class regIOobject;
class word;
} // namespace Foam

namespace Foam::ugksVib
{

//- Whether the start time has a file for the field.
bool hasField(const fvMesh& mesh, const word& name);

//- As in "0/rho".
std::string fieldFile(const fvMesh& mesh, const word& name);

//- Read a volScalarField or volVectorField at the start time. It is not written
//  automatically. A mistake throws a ugks::Error that names the file and entry.
template <class FieldType>
std::unique_ptr<FieldType>
readField(const fvMesh& mesh, const word& name, const dimensionSet& units);

//- Write a field with enough digits to be read back unchanged.
bool writeExactly(const regIOobject& field);

} // namespace Foam::ugksVib
