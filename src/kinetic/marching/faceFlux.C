// SPDX-License-Identifier: GPL-3.0-or-later

#include "marching/faceFlux.H"

namespace ugks
{

namespace
{

//- Weight of the equilibrium in a face value after streaming for a time s.
//  It tends to 0 in free-molecular flow and to 1 in the continuum.
constexpr double equilibriumWeight(double s, double tau) { return s / (tau + s); }

Conserved collide(const Flow& flow,
                  const Moments& streamed,
                  const Vec3& frame,
                  const Vec3& normal,
                  double s,
                  double smoothness,
                  Slab* values,
                  Blocks blocks)
{
    const Gas& gas = flow.problem.gas;
    const Conserved Q = streamed.conserved(frame);
    if (!isPhysical(gas, Q))
    {
        // Next to a vacuum there is no state to collide towards.
        Equilibrium idle;
        idle.U = frame;
        return flow.kernels->collide(idle, 0, normal, values, blocks);
    }
    State state = stateOf(gas, Q);
    exchangeEnergy(gas, Q, s, state);
    relaxHeatFluxes(gas, streamed.shifted(state.U - frame), s / state.tau, state);
    return flow.kernels->collide(flow.equilibriumOf(state),
                                 smoothness * equilibriumWeight(s, state.tau), normal, values,
                                 blocks);
}

} // namespace

Conserved interiorFlux(const Flow& flow, const Side& side, double s, Slab* values, Blocks blocks)
{
    const CellSummary& own = flow.summaries[side.cell];
    const CellSummary& other = flow.summaries[side.neighbour];
    const Vec3 frame = 0.5 * (own.U + other.U);
    Moments streamed = flow.kernels->moments(values, frame, blocks);

    // Taking out the cells' quadrature error keeps a uniform gas exactly uniform.
    Moments defect = own.defect.shifted(frame - own.U);
    defect.add(1, other.defect.shifted(frame - other.U));
    streamed.add(-streamed.mass / (own.rho + other.rho + defect.mass), defect);

    // In a shock that the mesh does not resolve, free flight supplies the damping.
    return collide(flow, streamed, frame, side.normal, s, flow.smoothness(side), values, blocks);
}

Conserved boundaryFlux(Flow& flow,
                       const Side& side,
                       double s,
                       const Slab* cellValues,
                       Slab* values,
                       const SlabArray& scratch)
{
    const BoundaryLink& link = flow.boundaries[side.face];
    const Patch& patch = flow.problem.patches[link.patch];
    FaceLoad& load = flow.loads[link.patch][link.index];
    BoundaryFace face{flow.problem.gas,
                      *flow.kernels,
                      flow.problem.velocities.dimensions,
                      flow.layout.all(),
                      side.normal,
                      patch.values[link.index],
                      s,
                      flow.cells[side.cell].state,
                      cellValues,
                      flow.summaries[side.cell].defect,
                      link.reflection,
                      values,
                      scratch[0],
                      scratch[1],
                      load};

    patch.condition->prepare(face);
    patch.condition->impose(face);
    collide(flow, face.correctedMoments(), face.cell.U, side.normal, s, 1, values, face.blocks);
    patch.condition->impose(face);
    const Conserved flux = patch.condition->flux(face);

    load.massFlux = flux.rho;
    load.energyFlux = flux.energy;
    load.p = dot(flux.momentum, side.normal);
    load.tau = tangential(flux.momentum, side.normal);
    return flux;
}

} // namespace ugks
