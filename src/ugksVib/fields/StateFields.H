// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include "gas/Gas.H"
#include "marching/results.H"
#include "mesh/Axes.H"

#include "volFields.H"

#include <array>
#include <memory>
#include <vector>

namespace Foam::ugksVib
{

//- The fields that give the initial state and carry the boundary conditions.
class StateFields
{
public:
    //- Ttr, Trot and Tvib; null where the model lacks the mode.
    using Modes = std::array<std::unique_ptr<volScalarField>, 3>;

    //- Read and check the start time's fields. The arguments must outlive this.
    StateFields(const fvMesh& mesh, const Axes& axes, const ugks::Gas& gas);

    //- Whichever of rho and p has the boundary conditions.
    const volScalarField& amount() const { return pressureGiven_ ? *p_ : *rho_; }
    bool pressureGiven() const { return pressureGiven_; }

    const volVectorField& U() const { return *U_; }
    const volScalarField& T() const { return *T_; }
    const Modes& modes() const { return modes_; }

    std::vector<ugks::Primitive> cellStates() const;

    //- What a patch does not fix is that of the adjacent cell.
    ugks::Primitive faceState(label patch, label face) const;

    //- Whether a fixed value on the patch may change with time.
    bool variesInTime(label patch) const;

    //- Evaluate and check a patch's fixed values at the present time.
    void evaluateFixedValues(label patch);

    void setCells(const std::vector<ugks::CellResult>& cells);

    //- After setCells: show the gas at a wall's face, and its solved temperature.
    void setWallFace(label patch, label face, const ugks::FaceLoad& load);

    //- Replace the values that a patch fixes by those of a state in equilibrium.
    void setFixedValues(label patch, label face, const ugks::Primitive& state);

    //- Write all the fields, or only those that were read.
    bool write(bool all = true) const;

private:
    void readAmount();
    void checkAgreement() const;
    void checkVelocity(const vector& U, const point& where) const;
    std::vector<volScalarField*> scalars() const;

    const fvMesh& mesh_;
    const Axes& axes_;
    const ugks::Gas& gas_;
    bool pressureGiven_ = false;
    std::unique_ptr<volVectorField> U_;
    std::unique_ptr<volScalarField> T_;
    std::unique_ptr<volScalarField> rho_;
    std::unique_ptr<volScalarField> p_;
    Modes modes_;
    wordList read_;
};

} // namespace Foam::ugksVib
