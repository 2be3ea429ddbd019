// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include "fields/patchTypes.H"

#include "calculatedFvPatchFields.H"
#include "volFields.H"

namespace Foam::ugksVib
{

//- Whether the user prescribes the patch's values.
template <class Type>
bool isFixed(const fvPatchField<Type>& patch)
{
    return isA<fixedValueFvPatchField<Type>>(patch) && patch.type() != Radiation::name;
}

template <class Type>
bool isCalculated(const fvPatchField<Type>& patch)
{
    return isA<calculatedFvPatchField<Type>>(patch);
}

//- A field of zeros without boundary conditions, which is not written automatically.
template <class Type>
std::unique_ptr<GeometricField<Type, fvPatchField, volMesh>>
makeField(const fvMesh& mesh, const word& name, const dimensionSet& units)
{
    return std::make_unique<GeometricField<Type, fvPatchField, volMesh>>(
        IOobject(name, mesh.time().timeName(), mesh), mesh, dimensioned<Type>(name, units, Zero));
}

//- Make the patches without values of their own follow the cells. Unlike
//  correctBoundaryConditions it needs no flux field. Collective.
template <class Type>
void followCells(GeometricField<Type, fvPatchField, volMesh>& field)
{
    constexpr auto nonBlocking = UPstream::commsTypes::nonBlocking;
    auto& patches = field.boundaryFieldRef();
    const label firstRequest = UPstream::nRequests();
    for (fvPatchField<Type>& patch : patches)
    {
        if (patch.coupled())
        {
            patch.initEvaluate(nonBlocking);
        }
    }
    if (UPstream::parRun())
    {
        UPstream::waitRequests(firstRequest);
    }
    for (fvPatchField<Type>& patch : patches)
    {
        if (polyPatch::constraintType(patch.patch().type()) || patch.type() == "slip")
        {
            patch.evaluate(nonBlocking);
        }
        else if (!isA<fixedValueFvPatchField<Type>>(patch))
        {
            patch == patch.patchInternalField();
        }
    }
}

} // namespace Foam::ugksVib
